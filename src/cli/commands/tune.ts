import type { Command } from "commander";
import { count, InputError, quote } from "../../errors.js";
import { type Snippet, snippetFor } from "../../install/snippet.js";
import { fontSize } from "../../settings/schema.js";
import { parseValue } from "../../settings/values.js";
import type { Page } from "../../site/content/page.js";
import { type Candidate, type Tuning, tune } from "../../tune/tuning.js";
import { addSettingFlags } from "../card-flags.js";
import { problemLine } from "../problems.js";
import { addPageFlags, openPages, PATHS_HELP, type PageFlags } from "../site-flags.js";
import { columns, oneLine, print, printJson } from "../terminal.js";

interface TuneFlags extends PageFlags {
  minSize?: string;
  json?: boolean;
}

const BINDING_SHOWN = 5;
const UNMENDED_SHOWN = 20;

const EXAMPLES = `
--size, --max and --pad hold that setting fixed. Nothing is edited.

Examples:
  og-preview tune
  og-preview tune --pad 4 --min-size 48`;

export function addTune(program: Command): void {
  const command = program
    .command("tune")
    .description("find the best size, maxChars and padChars for a site's titles")
    .argument("[paths...]", PATHS_HELP)
    .option("--min-size <px>", "the smallest size to try; by default half the current one")
    .option("--json", "print the result as JSON");
  addPageFlags(addSettingFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

function run(paths: string[], flags: TuneFlags): void {
  const minSize = flags.minSize === undefined ? undefined : parseValue(fontSize, flags.minSize, "--min-size");
  const { previewer, pages } = openPages(paths, flags);
  if (pages.length === 0)
    throw new InputError("there are no pages to tune for; name other paths, or add -D for drafts");
  const tuning = tune(previewer, pages, minSize);
  const snippet = snippetFor(previewer.site, tuning.changes, ["size", "maxChars", "padChars"]);
  if (tuning.unmended.some(({ problems }) => problems[0]?.rule === "unreadable")) process.exitCode = 1;

  if (flags.json) {
    const { candidates, current, isCurrentBest, unmended, problems } = tuning;
    const { size, maxChars, padChars, padPx } = candidates[0];
    const binding = tuning.binding.pages.map(({ source, text }) => ({ source, title: text.title }));
    printJson({
      best: { size, maxChars, padChars, padPx },
      candidates,
      current,
      isCurrentBest,
      binding,
      unmended,
      problems,
      snippet: snippet.text,
    });
  } else {
    const hasFlags = Object.keys(previewer.flags.values).length > 0;
    const sections = [
      table(tuning, pages.length),
      binding(tuning),
      unmended(tuning),
      verdict(tuning, snippet, hasFlags),
    ];
    print(
      sections
        .filter((lines) => lines.length > 0)
        .map((lines) => lines.join("\n"))
        .join("\n\n"),
    );
  }
}

function table({ current, candidates }: Tuning, pageCount: number): string[] {
  const row = (label: string, candidate: Candidate): string[] => {
    const { size, maxChars, padChars, padPx, errors, truncated, cutWords, pagesByLines } = candidate;
    const byLines = Object.entries(pagesByLines).map(([lines, pages]) => `${lines}:${pages}`);
    return [label, ...[size, maxChars, padChars, padPx, errors, truncated, cutWords].map(String), byLines.join("  ")];
  };
  return columns([
    [
      count(pageCount, "page"),
      "size",
      "maxChars",
      "padChars",
      "padPx",
      "errors",
      "truncated",
      "cut words",
      "lines:pages",
    ],
    row("current", current),
    ...candidates.map((candidate, i) => row(i === 0 ? "best" : "", candidate)),
  ]);
}

function binding({ binding: { rival, pages } }: Tuning): string[] {
  if (pages.length === 0) return [];
  const line = ({ source, text }: Page): string => oneLine(`  ${source ?? "the home page"}: ${quote(text.title)}`);
  return [
    `These titles bind the choice; they do worse at size ${rival.size}, maxChars ${rival.maxChars}, padChars ${rival.padChars}:`,
    ...pages.slice(0, BINDING_SHOWN).map(line),
    ...(pages.length > BINDING_SHOWN ? [`  and ${pages.length - BINDING_SHOWN} more`] : []),
  ];
}

function unmended({ unmended, problems }: Tuning): string[] {
  const all = [...problems, ...unmended.flatMap((page) => page.problems)];
  if (all.length === 0) return [];
  return [
    "No choice of size, maxChars and padChars mends these:",
    ...all.slice(0, UNMENDED_SHOWN).map((problem) => `  ${problemLine(problem)}`),
    ...(all.length > UNMENDED_SHOWN
      ? [`  and ${all.length - UNMENDED_SHOWN} more, which \`og-preview check\` lists`]
      : []),
  ];
}

function verdict({ isCurrentBest }: Tuning, { file, replaces, text }: Snippet, hasFlags: boolean): string[] {
  if (isCurrentBest && !hasFlags) return ["The current settings are already the best."];
  const where = replaces ? `Put this in place of the ogCard settings in ${file}:` : `Add this to ${file}:`;
  return [isCurrentBest ? `The settings given are already the best. ${where}` : where, "", text.trimEnd()];
}
