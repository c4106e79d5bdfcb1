// Problems as lines for a terminal, and as annotations for GitHub Actions.

import { resolve } from "node:path";
import { remember } from "../base/memo.js";
import { isError, type Problem } from "../check/problem.js";
import { count, formatPlace } from "../errors.js";
import { pathFrom } from "../files/read.js";
import { bold, dim, green, isTerminal, oneLine, printable, red, tell, yellow } from "./terminal.js";

export interface PageProblems {
  lang: string;
  problems: Problem[];
}

export interface Listing {
  /** The faults of the settings, which belong to no page. */
  problems: Problem[];
  pages: PageProblems[];
  isMultilingual: boolean;
}

interface Group {
  first: Problem;
  lang: string;
  pages: Set<PageProblems>;
}

/** @param note follows the message, in brackets. */
function noted({ rule, severity, message, file, line }: Problem, note: string): string {
  const place = file ? `${bold(formatPlace({ file, line }))}: ` : "";
  const label = (severity === "error" ? red : yellow)(severity);
  return oneLine(`${place}${label}: ${message}${note && ` ${bold(`(${note})`)}`} ${dim(`[${rule}]`)}`);
}

export function problemLine(problem: Problem): string {
  return noted(problem, "");
}

/**
 * A line for each problem, but one for all the pages of a language that share a cause. For a person at a terminal, the
 * same message is the same cause; a program that reads the lines gets each of those pages.
 */
export function problemLines(listing: Listing, stream: NodeJS.WriteStream = process.stdout): string[] {
  const groups = new Map<string | Problem, Group>();
  for (const page of listing.pages) {
    for (const first of page.problems) {
      const cause = first.cause ?? (isTerminal(stream) ? first.message : undefined);
      const key = cause === undefined ? first : `${first.rule} ${page.lang} ${cause}`;
      remember(groups, key, () => ({ first, lang: page.lang, pages: new Set() })).pages.add(page);
    }
  }
  const line = ({ first, lang, pages }: Group): string => {
    const notes = [
      pages.size > 1 && `the first of ${count(pages.size, "page")}`,
      listing.isMultilingual && `in ${lang}`,
    ];
    return noted(first, notes.filter(Boolean).join(" "));
  };
  return [...listing.problems.map(problemLine), ...[...groups.values()].map(line)];
}

export function allProblems({ problems, pages }: Pick<Listing, "problems" | "pages">): Problem[] {
  return [...problems, ...pages.flatMap((page) => page.problems)];
}

/** "no problems", or "1 error, 2 warnings". */
export function tally(problems: Problem[]): string {
  if (problems.length === 0) return green("no problems");
  const errors = problems.filter(isError).length;
  const part = (n: number, noun: string, colour: typeof red): string => (n > 0 ? colour : String)(count(n, noun));
  return `${part(errors, "error", red)}, ${part(problems.length - errors, "warning", yellow)}`;
}

/** For the commands that draw anyway: there, only a card that is missing is an error. */
export function warnOfProblems(problems: Problem[], pages: PageProblems[] = [], isMultilingual: boolean = false): void {
  const soften = (problem: Problem): Problem =>
    problem.rule === "unreadable" ? problem : { ...problem, cause: problem.cause, severity: "warning" };
  const softened = pages.map((page) => ({ lang: page.lang, problems: page.problems.map(soften) }));
  const lines = problemLines({ problems: problems.map(soften), pages: softened, isMultilingual }, process.stderr);
  if (lines.length > 0) tell(lines.join("\n"));
}

export function annotation({ rule, severity, message, file, line }: Problem): string {
  const data = (text: string): string =>
    printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
  const property = (text: string): string => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  // GitHub wants the path from the repository's root, wherever the step runs.
  const path = file && pathFrom(process.env.GITHUB_WORKSPACE ?? ".", resolve(file));
  const place = path ? `file=${property(path)},line=${line ?? 1},` : "";
  return `::${severity} ${place}title=${rule}::${data(message)}`;
}
