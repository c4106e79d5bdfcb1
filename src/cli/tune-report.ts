// What `tune` found, in words.

import { count, quote } from "../errors.js";
import type { Findings, Fitting, TableRow, Titled, Tuning } from "../tune/tuning.js";
import { problemLines } from "./problems.js";
import { bold, columns, dim, oneLine } from "./terminal.js";

const TITLES_SHOWN = 5;
const UNMENDED_SHOWN = 20;
const SIZE_BANDS = 6;
const BAR_CELLS = 30;

/** Paragraphs, each a list of lines; some are empty. */
export function tuneReport(tuning: Tuning, isMultilingual: boolean): string[][] {
  const { fitting, minSize } = tuning;
  const found =
    minSize !== undefined
      ? [fitting ? lowered(minSize, fitting) : sizesGot(tuning, minSize)]
      : fitting?.isAdvised
        ? [pulledDown(tuning, fitting), table(tuning), offer(tuning, fitting)]
        : [pulledDown(tuning, fitting), table(tuning), binding(tuning), fitting ? offer(tuning, fitting) : []];
  return [...found, unmended(tuning, isMultilingual)];
}

function pagesIn({ pagesBySize }: TableRow): number {
  return Object.values(pagesBySize).reduce((sum, pages) => sum + pages, 0);
}

function sizesGot({ current }: Tuning, minSize: number): string[] {
  const sizes = Object.entries(current.pagesBySize)
    .map(([size, pages]) => ({ size: Number(size), pages }))
    .sort((a, b) => b.size - a.size);
  const perBand = Math.ceil(sizes.length / SIZE_BANDS);
  const rows = Array.from({ length: Math.ceil(sizes.length / perBand) }, (_, i) => {
    const band = sizes.slice(i * perBand, (i + 1) * perBand);
    const pages = band.reduce((sum, one) => sum + one.pages, 0);
    const label = [...new Set([band[0]?.size, band.at(-1)?.size])].join(" to ");
    return [`  ${label} px`, count(pages, "page"), "█".repeat(Math.ceil((BAR_CELLS * pages) / pagesIn(current)))];
  });
  const range = `from size ${current.size} down to minSize ${Math.min(minSize, current.size)}`;
  return [
    `Each title fits itself, ${range}, so there is nothing to tune. The sizes that titles got:`,
    "",
    ...columns(rows),
  ];
}

function lowered(before: number, { minSize, shrunk }: Fitting): string[] {
  return [
    `With minSize = ${minSize} and maxChars = "auto", titles fit that do not at minSize ${before}.`,
    ...titles(shrunk),
  ];
}

function titles(pages: Titled[]): string[] {
  return [
    ...pages
      .slice(0, TITLES_SHOWN)
      .map(({ source, title }) => oneLine(`  ${source ?? "a page with no file"}: ${quote(title)}`)),
    ...(pages.length > TITLES_SHOWN ? [`  and ${pages.length - TITLES_SHOWN} more`] : []),
  ];
}

/** First of all, since rewording those titles may be better than any setting. */
function pulledDown({ current, candidates: [best], binding }: Tuning, fitting: Fitting | undefined): string[] {
  if (best.size >= 0.9 * current.size) return [];
  const fitted = fitting?.shrunk.filter(({ size }) => size < 0.9 * current.size) ?? [];
  const pages = fitted.length > 0 ? fitted : (binding?.pages ?? []);
  if (pages.length === 0) return [];
  const pull = `${count(pages.length, "title")} of ${pagesIn(current)} ${pages.length === 1 ? "pulls" : "pull"}`;
  return [
    bold(`${pull} the size that suits every card down from ${current.size} to ${best.size} px:`),
    ...titles(pages),
  ];
}

export function table({ current, candidates }: Findings): string[] {
  const row = (label: string, candidate: TableRow): string[] => {
    const { size, maxChars, padChars, padPx, errors, truncated, cutWords, pagesByLines } = candidate;
    const byLines = Object.entries(pagesByLines).map(
      ([lines, pages], i) => `${pages} on ${i === 0 ? count(Number(lines), "line") : lines}`,
    );
    return [
      label,
      ...[size, maxChars, padChars, padPx, errors, truncated, cutWords].map((value) => `${value ?? "-"}`),
      byLines.join(", "),
    ];
  };
  const [head = "", ...rows] = columns([
    [
      count(pagesIn(current), "page"),
      "size",
      "maxChars",
      "padChars",
      "padPx",
      "errors",
      "cut off",
      "cut words",
      "titles",
    ],
    row("current", current),
    ...candidates.map((candidate, i) => row(i === 0 ? "best" : "", candidate)),
  ]);
  return [dim(head), ...rows];
}

function binding({ binding }: Tuning): string[] {
  if (!binding) return [];
  const { size, maxChars, padChars } = binding.runnerUp;
  return [
    `These titles bind the choice; they do worse at size ${size}, maxChars ${maxChars}, padChars ${padChars}:`,
    ...titles(binding.pages),
  ];
}

function offer({ current, changes }: Tuning, { minSize, shrunk, isAdvised }: Fitting): string[] {
  const size = (isAdvised && changes.size) || current.size;
  const gain = `only ${count(shrunk.length, "title")} would shrink, and the rest stay at ${size} px`;
  return [
    `${isAdvised ? "Better" : "Or"}, let each title fit itself: with minSize = ${minSize} and maxChars = "auto", ${gain}.`,
  ];
}

export function unmended({ unmended, problems }: Findings, isMultilingual: boolean): string[] {
  const lines = problemLines({ problems, pages: unmended, isMultilingual });
  if (lines.length === 0) return [];
  return [
    "No size or budget mends these:",
    ...lines.slice(0, UNMENDED_SHOWN).map((line) => `  ${line}`),
    ...(lines.length > UNMENDED_SHOWN
      ? [`  and ${lines.length - UNMENDED_SHOWN} more, which \`og-preview check\` lists`]
      : []),
  ];
}
