// Everything we print goes through here, so that a user's text can never be an escape sequence.

// Control characters but the newline, and the marks that reorder text.
const UNPRINTABLE = /[^\P{Cc}\n]|[\u2028-\u202e\u2066-\u2069]/gu;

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
  process.stdout.write(`${printable(text)}\n`);
}

/** Progress, a warning or an error, on stderr. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** The escapes that `printable` writes are JSON's too, so the document keeps its meaning. */
export function printJson(document: unknown): void {
  print(JSON.stringify(document, null, 2));
}

/** Rows as aligned lines: every column to the right, but the last. */
export function columns(rows: string[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const aligned = (cell: string, column: number, row: string[]): string =>
    column < row.length - 1 ? cell.padStart(width(column)) : cell;
  return rows.map((row) => row.map(aligned).join("  ").trimEnd());
}
