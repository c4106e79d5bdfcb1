import { join } from "node:path";
import type { Command } from "commander";
import { isError } from "../../check/problem.js";
import { count } from "../../errors.js";
import { statOf } from "../../files/read.js";
import { writeWhole } from "../../files/write.js";
import { drawAll } from "../../preview/batch.js";
import { checkOutput } from "../../preview/output-names.js";
import type { Preview } from "../../preview/producer.js";
import { installProblems } from "../../preview/site-problems.js";
import { runFlagsOf } from "../../web/shared/run-flags.js";
import { type Extras, extrasOf, problemsOfSite, tileOf } from "../../web/shared/tiles.js";
import { contactSheet, isOurSheet, SHEET_NAME } from "../../web/sheet/sheet.js";
import { addSettingFlags } from "../card-flags.js";
import { ignoreInGit, outputFolder } from "../output-folder.js";
import { allProblems, warnOfProblems } from "../problems.js";
import { startProgress } from "../progress.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { openCards, type RecipeFlags } from "../recipe-flags.js";
import { addPageFlags, PATHS_HELP } from "../site-flags.js";
import { bold, green, print, printJson, red, yellow } from "../terminal.js";

interface BatchFlags extends RecipeFlags {
  output?: string;
  guides?: boolean;
  json?: boolean;
}

const EXAMPLES = `
Examples:
  og-preview batch
  og-preview batch content/posts -D --size 56 --max 32 -o cards`;

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("draw every page's card, and a contact sheet")
    .argument("[paths...]", PATHS_HELP)
    .option("-o, --output <dir>", "the folder to write; by default og-preview")
    .option("--guides", "draw the cell grid, the indent and Hugo's wrap edge")
    .option("--json", "print the result as JSON");
  addPageFlags(addSettingFlags(addRecipeFlag(command)))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(paths: string[], given: BatchFlags): Promise<void> {
  const flags = withRecipeChosen(paths, given);
  const { producer, pages, leftOut, knobs } = await openCards(paths, flags);
  const folder = outputFolder(producer.site, flags);
  const { languages } = producer.site;
  checkOutput(folder, [SHEET_NAME], isOurSheet);
  const isNew = !statOf(folder);

  const countOne = startProgress(pages.length, "drawn");
  const extras: Extras[] = [];
  const onDrawn = (preview: Preview, index: number): void => {
    extras[index] = extrasOf(preview);
    countOne();
  };
  const batch = await drawAll(producer, pages, { folder, guides: flags.guides, onDrawn });
  const drawn = batch.pages;
  const sheet = join(folder, SHEET_NAME);
  if (isNew || flags.output === undefined) ignoreInGit(producer.site, folder);
  const runFlags = runFlagsOf(producer.site, flags);
  const tiles = drawn.map((page, index) => tileOf(page, extras[index] as Extras, runFlags));
  const ofSite = [...batch.problems, ...(flags.recipe ? [] : installProblems(producer.site))];
  writeWhole(sheet, contactSheet(languages[0].title, tiles, problemsOfSite(ofSite, runFlags)));

  const cards = drawn.filter(({ image }) => image !== null).length;
  const skipped = drawn.filter((page) => page.skipped).length;
  const failed = drawn.length - cards - skipped;
  // A recipe that draws nothing has failed, though each page is only skipped.
  if (failed > 0 || (cards === 0 && batch.problems.some(isError))) process.exitCode = 1;
  const problems = allProblems(batch);
  warnOfProblems(batch.problems, drawn, languages.length > 1);
  if (flags.json) {
    const opened = drawn.map((page) => ({ ...page, image: page.image && join(folder, page.image) }));
    return printJson({ knobs, pages: opened, problems: batch.problems, sheet });
  }
  const summary = [
    `${count(cards, "card")} drawn (${problems.length > 0 ? yellow(count(problems.length, "problem")) : green("no problems")})`,
    failed > 0 && red(`${count(failed, "page")} unreadable`),
    skipped > 0 &&
      `${count(skipped, "page")} skipped (${flags.recipe ? "the sheet says why" : "see enabled and ownImage"})`,
    leftOut > 0 && `${count(leftOut, "unpublished page")} left out (see -D, -F and -E)`,
    `open ${bold(sheet)}`,
  ];
  print(summary.filter(Boolean).join("; "));
}
