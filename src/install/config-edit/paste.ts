// Words a change to a config file as a text to paste by hand, and the place for it.

import type { TextRange } from "../../base/text-range.js";
import { type Document, parseDocument } from "../../data/document.js";
import { toml } from "../../data/libraries.js";
import { lineAt } from "../../data/syntax.js";
import { nested, type Table } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import { differences, editorFor, leavesOf } from "./edit.js";
import type { Path } from "./editor.js";
import { type Part, partsOfTable, spelledAsIn } from "./toml.js";
import { spanOfKey } from "./yaml.js";

export interface Paste {
  /** A sentence that says where the text goes, such as "Add this to hugo.toml:". */
  where: string;
  /** Whole lines, indented for that place. */
  text: string;
}

/** What to paste so that `card` is the table at `path`, whether or not the file has one there. */
export function pasteFor(document: Document, path: Path, card: Table): Paste {
  const parts = document.format === "toml" ? partsOfTable(document.text, path) : undefined;
  return parts ? asSections(document, parts, path, card) : asLines(document, path, card);
}

function asSections({ file, text }: Document, parts: Part[], path: Path, card: Table): Paste {
  // The writer wants ordinary objects.
  const sections = `${toml()
    .stringify(JSON.parse(JSON.stringify(nested(spelledAsIn(text, path), card))))
    .trim()}\n`;
  if (parts.length === 0) return { where: `Add this to ${file}:`, text: sections };

  const runs: TextRange[] = [];
  for (const { start, end } of parts) {
    const run = runs.at(-1);
    if (run && text.slice(run.end, start).replace(/#.*/g, "").trim() === "") run.end = end;
    else runs.push({ start, end });
  }
  const lines = runs.map(({ start, end }) => linesFrom(lineAt(text, start), lineAt(text, end))).join(" and ");
  // A header in the midst of other keys would take those below it for its own.
  const where =
    runs.length === 1 && parts.at(-1)?.isSection
      ? `Put this in place of the ogCard settings in ${file}, ${lines}:`
      : `Delete the ogCard settings in ${file}, ${lines}, and add this at the end:`;
  return { where, text: sections };
}

/** Makes the edit on a copy, and gives the lines that differ. */
function asLines(document: Document, path: Path, card: Table): Paste {
  const { file, format } = document;
  const text = document.text.replaceAll("\r\n", "\n").replace(/([^\n])$/, "$1\n");
  const edited = editorFor(format).set(text, path, card);
  if (!isRight(document, edited, path, card)) {
    const where = `Set these by hand in ${file}, since pasting them there would change other keys:`;
    return { where, text: editorFor(format).set("", path, card) };
  }

  const [before, after] = [text.split("\n"), edited.split("\n")];
  const old = format === "toml" ? undefined : spanOfKey(text, path);
  const most = Math.min(before.length, after.length);
  const above = sameLines(before, after, old ? lineAt(text, old.start) - 1 : most - 1);
  const below = sameLines(
    before.toReversed(),
    after.toReversed(),
    old ? before.length - lineAt(text, old.end) : most - above,
  );
  const lines = `${after.slice(above, after.length - below).join("\n")}\n`;

  const last = before.length - below;
  if (last > above) {
    const what = old
      ? `the ogCard settings in ${file}, ${linesFrom(above + 1, last)}`
      : `${linesFrom(above + 1, last)} of ${file}`;
    return { where: `Put this in place of ${what}:`, text: lines };
  }
  if (/^\S/.test(lines) && below === 1) return { where: `Add this to the end of ${file}:`, text: lines };
  const under = format === "yaml" && /^ /.test(lines) && path.length > 1 ? "under params: in" : "to";
  return { where: `Add this ${under} ${file}, after line ${above}:`, text: lines };
}

/** Whether the edited text has the card, and all else as it was. */
function isRight(document: Document, edited: string, path: Path, card: Table): boolean {
  const read = attempt(() => parseDocument({ ...document, text: edited }));
  if (read instanceof InputError) return false;
  const name = path.join(".").toLowerCase();
  const others = [...leavesOf(document.data)].filter(([key]) => !`${key}.`.startsWith(`${name}.`));
  const ours = [...leavesOf(card, `${name}.`)].map(([key, value]): [string, string] => [key.toLowerCase(), value]);
  return differences(leavesOf(read.data), new Map([...others, ...ours])).length === 0;
}

function sameLines(a: string[], b: string[], most: number): number {
  let same = 0;
  while (same < most && a[same] === b[same]) same++;
  return same;
}

function linesFrom(first: number, last: number): string {
  return first === last ? `line ${first}` : `lines ${first} to ${last}`;
}
