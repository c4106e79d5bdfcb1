// Everything we print goes through here, so that a user's text can never be an escape sequence, or a command to a CI runner.

import { published } from "../check/problem.js";

// Control characters but the newline, and the marks that reorder text.
const UNPRINTABLE = /[^\P{Cc}\n]|[\u2028-\u202e\u2066-\u2069]/gu;

// GitHub Actions obeys a line that starts with `::name::`, and `##[name]` anywhere. Others have `##vso[` and the like.
const RUNNER_COMMAND = /:(?<=^\s*:)(?=:.*::)|#(?=#[a-z]*\[)/gim;

// A style travels in the text as a mark that no user's text can hold. Only the stream that it is written to decides
// whether it becomes a colour.
const MARK = `\ue000${Math.random().toString(36).slice(2)}:`;
const MARKS = new RegExp(`${MARK}(\\d+)m`, "g");

/** Goes before a line that GitHub Actions is meant to obey. */
export const OUR_COMMAND: string = `${MARK}command`;

function style(on: number, off: number): (text: string) => string {
  return (text) => `${MARK}${on}m${text}${MARK}${off}m`;
}

/** For `print` and `tell`, which show them on a terminal and drop them elsewhere. */
export const bold = style(1, 22);
export const dim = style(2, 22);
export const red = style(31, 39);
export const green = style(32, 39);
export const yellow = style(33, 39);

/** Whether a person is reading this stream as it is written. */
export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

let status = "";

/** On a terminal, a last line that says what is going on. The next one replaces it, and any other output clears it. */
export function showStatus(line: string): void {
  if (line === status || !isTerminal(process.stderr)) return;
  process.stderr.write(`\r${line}\x1b[K`);
  status = line;
}

function writeLine(stream: NodeJS.WriteStream, text: string): void {
  showStatus("");
  const hasColour = isTerminal(stream) && !process.env.NO_COLOR;
  const styled = printable(text).replace(MARKS, hasColour ? "\x1b[$1m" : "");
  stream.write(`${styled.replace(RUNNER_COMMAND, escaped).replaceAll(OUR_COMMAND, "")}\n`);
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped);
}

/** For text that must stay on its own line: a newline in it could pass for a line of ours. */
export function oneLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

/** A result, on stdout. */
export function print(text: string): void {
  writeLine(process.stdout, text);
}

/** Progress, a warning or an error, on stderr. */
export function tell(text: string): void {
  writeLine(process.stderr, text);
}

export function warnAll(warnings: string[]): void {
  for (const warning of warnings) tell(`${yellow("warning")}: ${oneLine(warning)}`);
}

/** The escapes that `print` writes are JSON's too, so the document keeps its meaning. */
export function printJson(document: unknown): void {
  print(JSON.stringify(document, (_, value) => (value?.severity ? published(value) : value), 2));
}

/** Rows as aligned lines: every column to the right, but the last. */
export function columns(rows: string[][]): string[] {
  const length = (cell: string = ""): number => cell.replace(MARKS, "").length;
  const width = (column: number): number => Math.max(...rows.map((row) => length(row[column])));
  const aligned = (cell: string, column: number, row: string[]): string =>
    column < row.length - 1 ? " ".repeat(width(column) - length(cell)) + cell : cell;
  return rows.map((row) => row.map(aligned).join("  ").trimEnd());
}
