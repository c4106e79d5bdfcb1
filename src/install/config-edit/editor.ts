// What the editors of all formats share. They splice the text, so whatever they do not touch keeps its bytes.

import { remember } from "../../base/memo.js";
import type { TextRange } from "../../base/text-range.js";
import type { Value } from "../../data/table.js";

/** Keys as we spell them. They match a file's in any letter case. */
export type Path = readonly string[];

/** Where a change cannot be made, the text comes back as it was. */
export interface Editor {
  set(text: string, path: Path, value: Value): string;
  remove(text: string, path: Path): string;
  /** Adds to the end of the list at `path`, or starts one. */
  addItem(text: string, path: Path, item: Value): string;
  removeItem(text: string, path: Path, index: number): string;
  /** From the first to the last place where a table's keys are written. */
  rangeOf(text: string, path: Path): TextRange | undefined;
  comments(text: string): string[];
}

/** Keeps what the last few texts gave: the tuner asks for a snippet, and so for each edit, at every step of a slider. */
export function perText<T>(parse: (text: string) => T): (text: string) => T {
  const last = new Map<string, T>();
  return (text) => remember(last, text, () => parse(text), 32);
}

/** How many keys two paths have in common at their start. */
export function sharedLength(a: Path, b: Path): number {
  const at = a.findIndex((key, i) => key.toLowerCase() !== b[i]?.toLowerCase());
  return at < 0 ? a.length : at;
}

export function startsWith(path: Path, start: Path): boolean {
  return sharedLength(start, path) === start.length;
}

/** A quoted "header.size" is the same setting as header.size. */
export function isSamePath(a: Path, b: Path): boolean {
  return a.join(".").toLowerCase() === b.join(".").toLowerCase();
}

/** A text, number or boolean, in the spelling that TOML, YAML and JSON have in common. */
export function literal(value: Value | undefined): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped);
}

/** Replaces a range. New lines get the line ending of the line that they are put into, or else of the file's first. */
export function splice(text: string, { start, end }: TextRange, insert: string): string {
  const lineEnding = /\r?\n/.exec(text.slice(end) + text)?.[0] ?? "\n";
  return text.slice(0, start) + insert.replaceAll("\n", lineEnding) + text.slice(end);
}

export function insertAt(text: string, at: number, insert: string): string {
  return splice(text, { start: at, end: at }, insert);
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

/** Before the line's CR or LF. */
export function lineEnd(text: string, at: number): number {
  return at + text.slice(at).search(/\r?\n|$/);
}

export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, at), at))?.[0] ?? "";
}

export function startsLine(text: string, at: number): boolean {
  return text.slice(lineStart(text, at), at).trim() === "";
}

export function indented(lines: string, indent: string): string {
  return lines.replaceAll("\n", `\n${indent}`);
}

/** Adds lines at the end. A file with no final newline stays so. */
export function append(text: string, lines: string): string {
  return insertAt(text, text.length, text === "" || text.endsWith("\n") ? `${lines}\n` : `\n${lines}`);
}

/** Takes out a range, and its line if nothing else is on it but a comment about it. */
export function cut(text: string, { start, end }: TextRange): string {
  const after = end + text.slice(end).search(/[^ \t]|$/);
  const isLast = after === lineEnd(text, end) || text[after] === "#";
  if (!startsLine(text, start) || !isLast) return splice(text, { start, end: after }, "");
  const [above, below] = [text.slice(0, lineStart(text, start)), text.slice(lineEnd(text, end))];
  return below === "" ? above.replace(/\r?\n$/, "") : above + below.replace(/^\r?\n/, "");
}
