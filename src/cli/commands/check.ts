import type { Command } from "commander";
import { checkPages } from "../../preview/check.js";
import { reportOf } from "../../preview/report.js";
import { notWired } from "../../preview/site-problems.js";
import { addSettingFlags } from "../card-flags.js";
import { addPageFlags, openPages, PATHS_HELP, type PageFlags } from "../site-flags.js";
import { addVerdictFlags, printVerdict, type VerdictFlags } from "../verdict.js";

const EXAMPLES = `
Examples:
  og-preview check
  og-preview check --strict --format github`;

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("list each page's problems; draws nothing")
    .argument("[paths...]", PATHS_HELP);
  addPageFlags(addSettingFlags(addVerdictFlags(command)))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(paths: string[], flags: PageFlags & VerdictFlags): Promise<void> {
  const { previewer, pages } = openPages(paths, flags);
  const { pages: reports, problems } = await checkPages(previewer, pages, reportOf);
  const isMultilingual = previewer.site.languages.length > 1;
  printVerdict(
    { pages: reports, problems: [...problems, ...notWired(previewer.site)], isMultilingual },
    "checked",
    flags,
  );
}
