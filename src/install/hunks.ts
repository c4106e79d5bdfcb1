// An edit of a file, as an author is shown it.

import type * as Diff from "diff";
import { lazy } from "../base/lazy.js";
import { linesOf } from "../base/text-range.js";

/** Whole lines that an edit replaces. */
export interface Hunk {
  line: number;
  /** Each starts with "-", with "+", or with a space if it stays. */
  lines: string[];
}

const diff = lazy<typeof Diff>("diff");

/**
 * The texts have one character a byte, as a template's has.
 * @param context how many lines that stay to show around each change.
 */
export function hunksOf(before: string, after: string, context: number = 0): Hunk[] {
  const [old = "", now = ""] = [before, after].map((text) =>
    linesOf(Buffer.from(text, "latin1").toString())
      .map((line) => `${line.replaceAll("\t", "  ")}\n`)
      .join(""),
  );
  const { hunks } = diff().structuredPatch("", "", old, now, "", "", { context });
  return hunks.map(({ oldStart, lines }) => ({ line: oldStart, lines }));
}

/** With the first line's number in the margin, and without the indentation that all have. */
export function hunkLines({ line, lines }: Hunk): string[] {
  const start = Math.min(...lines.flatMap((text) => /^. *(?=\S)/.exec(text)?.[0].length ?? []));
  return lines.map((text, i) =>
    `${(i === 0 ? String(line) : "").padStart(5)} ${text[0]} ${text.slice(start)}`.trimEnd(),
  );
}
