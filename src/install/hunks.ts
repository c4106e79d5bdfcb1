// An edit of a file, as an author is shown it.

import type * as Diff from "diff";
import { lazy } from "../base/lazy.js";
import { linesOf } from "../base/text-range.js";

/** Whole lines that an edit replaces. */
export interface Hunk {
  line: number;
  removed: string[];
  added: string[];
}

const diff = lazy<typeof Diff>("diff");

/** The texts have one character a byte, as a template's has. */
export function hunksOf(before: string, after: string): Hunk[] {
  const [old = "", now = ""] = [before, after].map((text) =>
    linesOf(Buffer.from(text, "latin1").toString())
      .map((line) => `${line}\n`)
      .join(""),
  );
  return diff()
    .structuredPatch("", "", old, now, "", "", { context: 0 })
    .hunks.map(({ oldStart, lines }) => {
      const marked = (mark: string): string[] => lines.flatMap((line) => (line[0] === mark ? line.slice(1) : []));
      return { line: oldStart, removed: marked("-"), added: marked("+") };
    });
}

/** Each has a margin for the line's number, and then "-" or "+". */
export function hunkLines({ line, removed, added }: Hunk): string[] {
  const lines = [...removed.map((text) => `- ${text.trim()}`), ...added.map((text) => `+ ${text.trim()}`)];
  return lines.map((text, i) => `${(i === 0 ? String(line) : "").padStart(5)} ${text.replaceAll("\t", " ")}`);
}
