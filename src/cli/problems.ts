// Problems as lines for a terminal, and as annotations for GitHub Actions.

import { resolve } from "node:path";
import type { Problem } from "../check/problem.js";
import { formatPlace } from "../errors.js";
import { pathFrom } from "../files/read.js";
import { oneLine, printable, tell } from "./terminal.js";

export function problemLine({ rule, severity, message, file, line }: Problem): string {
  return oneLine(`${file ? `${formatPlace({ file, line })}: ` : ""}${severity}: ${message} [${rule}]`);
}

/** For the commands that draw anyway: there, only a card that is missing is an error. */
export function warnOfProblems(problems: Problem[]): void {
  const lines = problems.map((problem) =>
    problemLine(problem.rule === "unreadable" ? problem : { ...problem, severity: "warning" }),
  );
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
