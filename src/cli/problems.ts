// Problems as lines for a terminal, and as annotations for GitHub Actions.

import { resolve } from "node:path";
import { groupProblems, type Listing, type PageProblems, type ProblemGroup } from "../check/groups.js";
import { isError, type Problem } from "../check/problem.js";
import { count, formatPlace } from "../errors.js";
import { pathFrom } from "../files/read.js";
import { bold, dim, green, isTerminal, oneLine, printable, red, tell, yellow } from "./terminal.js";

const FILES_NAMED = 10;

/** @param note follows the message, in brackets. */
export function problemLine({ rule, severity, message, file, line }: Problem, note: string = ""): string {
  const place = file ? `${bold(formatPlace({ file, line }))}: ` : "";
  const label = (severity === "error" ? red : yellow)(severity);
  return oneLine(`${place}${label}: ${message}${note && ` ${bold(`(${note})`)}`} ${dim(`[${rule}]`)}`);
}

export function groupLine(group: ProblemGroup): string {
  return problemLine(group.problem, extentOf(group));
}

/** "the first of 12 pages in ja". */
function extentOf({ pages, languages }: ProblemGroup): string {
  const notes = [
    pages.size > 1 && `the first of ${count(pages.size, "page")}`,
    languages.size > 0 && `in ${[...languages].join(", ")}`,
  ];
  return notes.filter(Boolean).join(" ");
}

export function problemLines(listing: Listing, stream: NodeJS.WriteStream = process.stdout): string[] {
  return groupProblems(listing, isTerminal(stream)).map(groupLine);
}

export function allProblems({ problems, pages }: Pick<Listing, "problems" | "pages">): Problem[] {
  return [...problems, ...pages.flatMap((page) => page.problems)];
}

/** "no problems", or "1 error, 2 warnings", counting a group once. If one has several pages, it adds "on 12 pages". */
export function tally(groups: ProblemGroup[]): string {
  if (groups.length === 0) return green("no problems");
  const errors = groups.filter(({ problem }) => isError(problem)).length;
  const part = (n: number, noun: string, colour: typeof red): string => (n > 0 ? colour : String)(count(n, noun));
  const touched = new Set(groups.flatMap(({ pages }) => [...pages]));
  const extent = groups.some(({ pages }) => pages.size > 1) ? `, on ${count(touched.size, "page")}` : "";
  return `${part(errors, "error", red)}, ${part(groups.length - errors, "warning", yellow)}${extent}`;
}

/** For the commands that draw anyway, and do not fail on a card's problems. */
export function warnOfProblems(problems: Problem[], pages: PageProblems[] = [], isMultilingual: boolean = false): void {
  const lines = problemLines({ problems, pages, isMultilingual }, process.stderr);
  if (lines.length > 0) tell(lines.join("\n"));
}

/** GitHub shows ten errors and ten warnings for a step, so one annotation names the other files of its cause. */
export function annotation(group: ProblemGroup): string {
  const { rule, severity, message, file, line } = group.problem;
  const data = (text: string): string =>
    printable(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
  const property = (text: string): string => data(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
  // GitHub wants the path from the repository's root, wherever the step runs.
  const inRepository = (path: string): string => pathFrom(process.env.GITHUB_WORKSPACE ?? ".", resolve(path));
  const place = file ? `file=${property(inRepository(file))},line=${line ?? 1},` : "";
  const extent = extentOf(group);
  const others = [...group.files].filter((other) => other !== file);
  const named = others.slice(0, FILES_NAMED).map(inRepository).join(", ");
  const also =
    named && `\nAlso in ${named}${others.length > FILES_NAMED ? ` and ${others.length - FILES_NAMED} more` : ""}`;
  return `::${severity} ${place}title=${rule}::${data(`${message}${extent && ` (${extent})`}${also}`)}`;
}
