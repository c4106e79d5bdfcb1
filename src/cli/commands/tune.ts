import type { Command } from "commander";
import { InputError } from "../../errors.js";
import { saveSettings } from "../../install/config-edit/plan.js";
import { type Snippet, snippetFor } from "../../install/snippet.js";
import { fontSize } from "../../settings/schema.js";
import { parseValue } from "../../settings/values.js";
import { type Tuning, tune } from "../../tune/tuning.js";
import { addSettingFlags } from "../card-flags.js";
import { addPageFlags, openPages, PATHS_HELP, type PageFlags, requireSite } from "../site-flags.js";
import { oneLine, print, printJson, tell } from "../terminal.js";
import { tuneReport } from "../tune-report.js";

interface TuneFlags extends PageFlags {
  minSize?: string;
  write?: boolean;
  json?: boolean;
}

const COULD_NOT_WRITE = 2;

const EXAMPLES = `
--size, --max and --pad hold that setting fixed. Without --write, nothing is edited.

Examples:
  og-preview tune
  og-preview tune --pad 4 --min-size 48 --write`;

export function addTune(program: Command): void {
  const command = program
    .command("tune")
    .description("find the best size, maxChars and padChars for a site's titles")
    .argument("[paths...]", PATHS_HELP)
    .option("--min-size <px>", "the smallest size to try; by default 32, on a card 1200 px wide")
    .option("--write", "save the best settings in the site's config")
    .option("--json", "print the result as JSON");
  addPageFlags(addSettingFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

async function run(paths: string[], flags: TuneFlags): Promise<void> {
  const minSize = flags.minSize === undefined ? undefined : parseValue(fontSize, flags.minSize, "--min-size");
  const { previewer, pages } = openPages(paths, flags);
  const { site } = previewer;
  if (flags.write) requireSite(site, "--write needs one to save the settings in");
  if (pages.length === 0)
    throw new InputError("there are no pages to tune for; name other paths, or add -D for drafts");

  const tuning = tune(previewer, pages, minSize);
  const { changes } = tuning;
  const snippet = snippetFor(site, changes);
  if (tuning.unmended.some(({ problems }) => problems[0]?.rule === "unreadable")) process.exitCode = 1;

  const isNews = !tuning.isCurrentBest || Object.keys(previewer.flags.values).length > 0;
  const saving = flags.write && isNews ? saveSettings(site, changes) : { touched: [] };
  const written = "touched" in saving ? saving.touched.map(({ file }) => file) : [];
  if ("reason" in saving) {
    tell(`error: nothing was saved: ${oneLine(saving.reason)}`);
    process.exitCode = COULD_NOT_WRITE;
  }

  if (flags.json) return printJson({ ...documentOf(tuning), snippet: snippet.text, where: snippet.where, written });
  const paragraphs = [...tuneReport(tuning, site.languages.length > 1), verdict(tuning, snippet, isNews, written)];
  print(
    paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n"),
  );
}

function documentOf({
  candidates,
  current,
  isCurrentBest,
  fitting,
  binding,
  unmended,
  problems,
  minSize,
}: Tuning): object {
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
  if (written.length > 0) return [oneLine(`Saved in ${written.join(" and ")}:`), "", text.trimEnd()];
  if (!isNews) return minSize === undefined ? ["The current settings are already the best."] : [];
  return [isCurrentBest ? `The settings given are already the best. ${where}` : where, "", text.trimEnd()];
}
