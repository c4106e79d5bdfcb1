import type { Command } from "commander";
import { InputError } from "../../errors.js";
import { saveSettings } from "../../install/config-edit/plan.js";
import { type Snippet, snippetFor } from "../../install/snippet.js";
import { checkPages } from "../../preview/check.js";
import { reportOf } from "../../preview/report.js";
import { describeEdits } from "../../recipe/describe.js";
import { fontSize } from "../../settings/schema.js";
import { parseValue } from "../../settings/values.js";
import { rowOf, trialOf, tuneRecipe } from "../../tune/recipe.js";
import { type Findings, type Tuning, tune } from "../../tune/tuning.js";
import { proveWrap } from "../../tune/wrap-proof.js";
import { addSettingFlags } from "../card-flags.js";
import { stage, waitFor } from "../progress.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { openRecipeOf, type RecipeFlags, RUNNING_RECIPE, underWrapFlags } from "../recipe-flags.js";
import { addPageFlags, openPages, PATHS_HELP, requireSite } from "../site-flags.js";
import { oneLine, print, printJson, tell } from "../terminal.js";
import { table, tuneReport, unmended } from "../tune-report.js";

interface TuneFlags extends RecipeFlags {
  minSize?: string;
  write?: boolean;
  json?: boolean;
}

const COULD_NOT_WRITE = 2;

const EXAMPLES = `
--size, --max and --pad hold that setting fixed. Without --write, nothing is edited.

Examples:
  og-preview tune
  og-preview tune --pad 4 --min-size 48 --write
  og-preview tune --wrap --write`;

export function addTune(program: Command): void {
  const command = program
    .command("tune")
    .description("find the best size, maxChars and padChars for a site's titles")
    .argument("[paths...]", PATHS_HELP)
    .option("--min-size <px>", "the smallest size to try; by default 32, on a card 1200 px wide")
    .option("--wrap", "add the wrap to the site's own template; --max, --pad, --pad-px and --continuation do too")
    .option("--write", "save the best settings in the site's config, or in its own template")
    .option("--json", "print the result as JSON");
  addPageFlags(addSettingFlags(addRecipeFlag(command)))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(paths: string[], given: TuneFlags): Promise<void> {
  const flags = withRecipeChosen(paths, { ...given, recipe: given.recipe ?? given.wrap });
  const minSize = flags.minSize === undefined ? undefined : parseValue(fontSize, flags.minSize, "--min-size");
  if (flags.recipe) return runOnRecipe(paths, flags, minSize);
  const { previewer, pages } = openPages(paths, flags);
  const { site } = previewer;
  if (flags.write) requireSite(site, "--write needs one to save the settings in");
  requirePages(pages);

  const tuning = tune(previewer, pages, minSize);
  const { changes } = tuning;
  const snippet = snippetFor(site, changes);
  if (hasUnreadable(tuning)) process.exitCode = 1;

  const isNews = !tuning.isCurrentBest || Object.keys(previewer.flags.values).length > 0;
  const saving = flags.write && isNews ? saveSettings(site, changes) : { touched: [] };
  const written = "touched" in saving ? saving.touched.map(({ file }) => file) : [];
  if ("reason" in saving) {
    tell(`error: nothing was saved: ${oneLine(saving.reason)}`);
    process.exitCode = COULD_NOT_WRITE;
  }

  if (flags.json) return printJson({ ...documentOf(tuning), snippet: snippet.text, where: snippet.where, written });
  const paragraphs = [...tuneReport(tuning, site.languages.length > 1), verdict(tuning, snippet, isNews, written)];
  printParagraphs(paragraphs);
}

async function runOnRecipe(paths: string[], flags: TuneFlags, minSize: number | undefined): Promise<void> {
  const opened = openRecipeOf(paths, flags);
  const { pages } = await waitFor(RUNNING_RECIPE, opened.readPages(paths));
  requirePages(pages);
  const onTry = (size: number, maxChars: number): void =>
    stage(`trying size ${size}${maxChars ? `, maxChars ${maxChars}` : ""}`);
  const start = await underWrapFlags(opened, pages, flags);
  const trials = await tuneRecipe(start, pages, { held: start.edits, minSize, onTry });
  const { producer } = trials.best;
  if (start !== opened) await proveWrap(opened, producer, pages);
  const current = start === opened ? trials.current : await trialOf(opened, pages);
  const checked = await checkPages(producer, pages, reportOf);
  const found: Findings = {
    current: rowOf(current),
    candidates: [rowOf(trials.best)],
    isCurrentBest: trials.best === current,
    unmended: checked.pages.filter(({ problems }) => problems.length > 0),
    problems: checked.problems,
  };
  const written = flags.write ? producer.save().map(({ file }) => file) : [];
  const changes = describeEdits(producer, written.length > 0);
  if (hasUnreadable(found)) process.exitCode = 1;

  const { notes } = trials;
  const where = "Make these changes in the template, or add --write:";
  if (flags.json) {
    const { knobs, values } = producer;
    const snippet = changes.map((line) => `${line}\n`).join("");
    return printJson({ knobs: knobs.all, values, ...documentOf(found), binding: null, notes, snippet, where, written });
  }
  const heading = written.length > 0 ? savedIn(written) : where;
  const advice =
    changes.length > 0
      ? [heading, "", ...changes.map(oneLine)]
      : trials.leftAlone.length > 0
        ? []
        : ["The template's values are already the best."];
  printParagraphs([table(found), unmended(found, producer.site.languages.length > 1), notes.map(oneLine), advice]);
}

function hasUnreadable({ unmended }: Findings): boolean {
  return unmended.some(({ problems }) => problems[0]?.rule === "unreadable");
}

function savedIn(files: string[]): string {
  return oneLine(`Saved in ${files.join(" and ")}:`);
}

function requirePages(pages: unknown[]): void {
  if (pages.length === 0)
    throw new InputError("there are no pages to tune for; name other paths, or add -D for drafts");
}

function printParagraphs(paragraphs: string[][]): void {
  print(
    paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n"),
  );
}

function documentOf(found: Findings & Partial<Pick<Tuning, "fitting" | "binding" | "minSize">>): object {
  const { candidates, current, isCurrentBest, fitting, binding, unmended, problems, minSize } = found;
  const { size, maxChars, padChars, padPx } = candidates[0];
  const best = { size, maxChars, padChars, padPx, minSize };
  return {
    best,
    candidates,
    current,
    isCurrentBest,
    fitting: fitting ?? null,
    binding: binding?.pages ?? [],
    unmended,
    problems,
  };
}

function verdict(
  { isCurrentBest, minSize }: Tuning,
  { where, text }: Snippet,
  isNews: boolean,
  written: string[],
): string[] {
  if (written.length > 0) return [savedIn(written), "", text.trimEnd()];
  if (!isNews) return minSize === undefined ? ["The current settings are already the best."] : [];
  return [isCurrentBest ? `The settings given are already the best. ${where}` : where, "", text.trimEnd()];
}
