import type { Command } from "commander";
import { checkPages } from "../../preview/check.js";
import { reportOf } from "../../preview/report.js";
import { installProblems } from "../../preview/site-problems.js";
import { addSettingFlags } from "../card-flags.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { openCards, type RecipeFlags } from "../recipe-flags.js";
import { addPageFlags, PATHS_HELP } from "../site-flags.js";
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
  addPageFlags(addSettingFlags(addVerdictFlags(addRecipeFlag(command))))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(paths: string[], given: RecipeFlags & VerdictFlags): Promise<void> {
  const flags = withRecipeChosen(paths, given);
  const { producer, pages, knobs } = await openCards(paths, flags, true);
  const { site } = producer;
  const checked = await checkPages(producer, pages, reportOf);
  if (!flags.recipe) checked.problems.push(...installProblems(site));
  printVerdict({ ...checked, isMultilingual: site.languages.length > 1, knobs }, "checked", flags);
}
