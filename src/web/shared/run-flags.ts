// The flags that chose this run's site and pages. A command that the tuner or the sheet offers repeats them.

import type { Problem } from "../../check/problem.js";
import { displayPath } from "../../files/read.js";
import { findSiteRoot } from "../../site/config/find.js";
import type { Site, SiteOptions } from "../../site/config/site.js";
import type { BuildFlags } from "../../site/content/publishing.js";
import { findRecipe } from "../../site/templates/recipe.js";
import { callsCard } from "../../site/templates/wiring.js";

/** Quoted for a POSIX shell. Only the commands that work on pages take `ofPages`. */
export interface RunFlags {
  ofSite: string[];
  ofPages: string[];
}

export function runFlagsOf(site: Site, flags: SiteOptions & BuildFlags & { recipe?: boolean | undefined }): RunFlags {
  const isElsewhere = !site.isPlain && findSiteRoot(process.cwd()) !== site.root;
  const environment = site.environment === "production" ? "" : site.environment;
  const ofSite = wordsOf({
    "--site": isElsewhere ? displayPath(site.root) : "",
    "--config": flags.config,
    "-e": environment,
  });
  if (!flags.recipe && !site.isPlain && !callsCard(site) && findRecipe(site)) ofSite.push("--no-recipe");
  const ofPages = [flags.buildDrafts && "-D", flags.buildFuture && "-F", flags.buildExpired && "-E"];
  return { ofSite, ofPages: ofPages.flatMap((flag) => flag || []) };
}

/** Adds the flags to each command that the problem's advice names. */
export function withRunFlags(problem: Problem, { ofSite, ofPages }: RunFlags): Problem {
  const repeated = (command: string): string => [command, ...ofSite, ...ofPages].join(" ");
  return { ...problem, message: problem.message.replace(/(?<=`)og-preview (batch|check|serve|tune)\b/g, repeated) };
}

/** The flags that have a value. */
export function wordsOf(flags: Record<string, string | undefined>): string[] {
  return Object.entries(flags).flatMap(([flag, value]) => (value ? [flag, shellWord(value)] : []));
}

export function shellWord(word: string): string {
  return /^[\w./:@+-][\w./:@+=,-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
