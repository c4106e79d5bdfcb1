// Items with commas, between { and } or [ and ]: JSON, YAML's flow style, and TOML's inline tables and arrays.

import type { TextRange } from "../../base/text-range.js";
import { cut, indentAt, indented, insertAt, lineEnd, splice, startsLine } from "./editor.js";

export interface Braces extends TextRange {
  items: TextRange[];
}

/** Up to and with the comma after an item, past any comments. */
const TO_COMMA = /^(\s|#.*\n|#.*\r\n)*,/;

/** Whether each item has a line of its own. */
export function isSpread(text: string, { items }: Braces): boolean {
  return items.length > 0 && items.every(({ start }) => startsLine(text, start));
}

export function addItem(text: string, braces: Braces, item: string): string {
  const last = braces.items.at(-1);
  if (!last) return splice(text, braces, text[braces.start] === "[" ? `[${item}]` : `{ ${item} }`);
  if (!isSpread(text, braces)) return insertAt(text, last.end, `, ${item}`);

  // A comment stays on the line that it is about.
  const comma = TO_COMMA.exec(text.slice(last.end, braces.end))?.[0] ?? "";
  const after = last.end + comma.length;
  const at = lineEnd(text, after) < braces.end ? lineEnd(text, after) : after;
  const added = insertAt(text, at, indented(`\n${item}${comma && ","}`, indentAt(text, last.start)));
  return comma ? added : insertAt(added, last.end, ",");
}

export function removeItem(text: string, braces: Braces, item: TextRange): string {
  const commaAfter = ({ end }: TextRange): number =>
    end + (TO_COMMA.exec(text.slice(end, braces.end))?.[0].length ?? 0);
  if (commaAfter(item) > item.end) return cut(text, { start: item.start, end: commaAfter(item) });

  const previous = braces.items.findLast(({ end }) => end <= item.start);
  if (!previous) return splice(text, braces, text[braces.start] === "[" ? "[]" : "{}");
  if (!startsLine(text, item.start)) return splice(text, { start: previous.end, end: item.end }, "");
  return splice(cut(text, item), { start: commaAfter(previous) - 1, end: commaAfter(previous) }, "");
}
