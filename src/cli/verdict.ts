// What the commands that judge a site share: their flags, their three formats and their exit status.

import { type Command, Option } from "commander";
import { groupProblems, type Listing } from "../check/groups.js";
import { isError } from "../check/problem.js";
import { count, grouped } from "../errors.js";
import type { Knob } from "../recipe/knobs.js";
import { allProblems, annotation, groupLine, tally } from "./problems.js";
import { isTerminal, OUR_COMMAND, print, printJson } from "./terminal.js";

export interface VerdictFlags {
  strict?: boolean;
  format: "text" | "github" | "json";
  json?: boolean;
}

export function addVerdictFlags(command: Command): Command {
  return command
    .option("--strict", "fail on warnings too")
    .addOption(
      new Option("--format <name>", "github writes annotations").choices(["text", "github", "json"]).default("text"),
    )
    .addOption(new Option("--json", "print the result as JSON").conflicts("format"));
}

/** @param done what was done to the pages: "checked". */
export function printVerdict(
  listing: Listing & { knobs?: Knob[] | undefined },
  done: string,
  flags: VerdictFlags,
): void {
  const problems = allProblems(listing);
  if (problems.some((problem) => flags.strict || isError(problem))) process.exitCode = 1;

  if (flags.json || flags.format === "json")
    printJson({ knobs: listing.knobs, pages: listing.pages, problems: listing.problems });
  else {
    const isGithub = flags.format === "github";
    const groups = groupProblems(listing, isGithub || isTerminal(process.stdout));
    const lines = groups.map((group) => (isGithub ? OUR_COMMAND + annotation(group) : groupLine(group)));
    // With our own card, even a page that has none is judged: by its own image, or its tags.
    const skipped = listing.knobs ? listing.pages.filter((page) => page.skipped).length : 0;
    const pages = `${count(listing.pages.length - skipped, "page")} ${done}`;
    print([...lines, `${pages}${skipped > 0 ? `, ${grouped(skipped)} skipped` : ""}: ${tally(groups)}`].join("\n"));
  }
}
