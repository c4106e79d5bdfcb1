import { type Command, Option } from "commander";
import { isError, type Problem } from "../../check/problem.js";
import { count } from "../../errors.js";
import { reportOf, SharedProblems } from "../../preview/report.js";
import { addSettingFlags } from "../card-flags.js";
import { annotation, problemLine } from "../problems.js";
import { addPageFlags, openPages, PATHS_HELP, type PageFlags } from "../site-flags.js";
import { print, printJson } from "../terminal.js";

interface CheckFlags extends PageFlags {
  strict?: boolean;
  format: "text" | "github" | "json";
  json?: boolean;
}

const EXAMPLES = `
Examples:
  og-preview check
  og-preview check --strict --format github`;

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("list each page's problems; draws nothing")
    .argument("[paths...]", PATHS_HELP)
    .option("--strict", "fail on warnings too")
    .addOption(
      new Option("--format <name>", "github writes annotations").choices(["text", "github", "json"]).default("text"),
    )
    .addOption(new Option("--json", "print the result as JSON").conflicts("format"));
  addPageFlags(addSettingFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

function run(paths: string[], flags: CheckFlags): void {
  const { previewer, pages } = openPages(paths, flags);
  const shared = new SharedProblems(previewer);
  const reports = pages.map((page) => reportOf(shared.add(previewer.preview(page))));
  const problems = [...shared.all, ...reports.flatMap((page) => page.problems)];
  if (problems.some((problem) => flags.strict || isError(problem))) process.exitCode = 1;

  if (flags.json || flags.format === "json") printJson({ pages: reports, problems: shared.all });
  else {
    const lines = problems.map(flags.format === "github" ? annotation : problemLine);
    print([...lines, `${count(pages.length, "page")} checked: ${tally(problems)}`].join("\n"));
  }
}

function tally(problems: Problem[]): string {
  const errors = problems.filter(isError).length;
  return problems.length === 0
    ? "no problems"
    : `${count(errors, "error")}, ${count(problems.length - errors, "warning")}`;
}
