// Wraps text as a shell does. It counts terminal cells, and knows nothing of fonts.
// Twin of layouts/partials/helpers/terminal-wordwrap.html.

import { InputError, quote } from "../errors.js";
import { BREAKS, type Breaks, type Piece, type Word, widthOf, wordsOf } from "./pieces.js";

export interface WrapOptions {
  /** What to wrap. A newline forces a break. */
  text: string | number | boolean | null | undefined;
  /** The first line's budget, in terminal cells. */
  maxChars: number | string;
  /** Ends every line but the last, and counts against the budget. Default `""`. */
  continuation?: string;
  /** Later lines get `maxChars - padChars`. No padding is written: indent them in pixels. Default 0. */
  padChars?: number | string;
  /**
   * `"anywhere"`, the default, cuts a word that is too wide where the line ends. `"natural"` breaks it after `-`, `/`,
   * `_` or `.` first, and follows the rules of Chinese, Japanese, no-break spaces, combining marks and emoji.
   */
  breaks?: Breaks;
  /** Also return `lines` and `cutLine`. */
  details?: boolean;
}

export interface Wrap {
  firstLine: string;
  /** The later lines, joined by newlines. */
  rest: string;
  lineCount: number;
}

export interface DetailedWrap extends Wrap {
  lines: string[];
  /** The index of the first line that is cut between letters, or -1. */
  cutLine: number;
}

export interface Budget {
  maxChars: number;
  padChars: number;
  continuation: string;
}

export interface Paragraph {
  words: Word[];
  /** Of the words joined by one space. */
  width: number;
  breaks: Breaks;
}

export interface FilledLines {
  lines: string[];
  /** The pieces that are cut between letters, each with the index of the first line that ends inside it. */
  cuts: { word: string; line: number }[];
}

/**
 * Wraps text as a shell does, exactly as the `helpers/terminal-wordwrap.html` partial does.
 * @throws InputError for an option of the wrong kind, or a budget that leaves no room for text.
 */
export function terminalWordwrap(options: WrapOptions & { details: true }): DetailedWrap;
export function terminalWordwrap(options: WrapOptions): Wrap;
export function terminalWordwrap(options: WrapOptions): Wrap | DetailedWrap {
  const { text, breaks, ...budget } = readOptions(options);
  if (!hasRoom(budget, breaks)) throw new InputError(describeNoRoom(budget, breaks));
  const { lines, cuts } = fillLines(splitParagraphs(text, breaks), budget);
  return options.details ? { ...toWrap(lines), lines, cutLine: cuts[0]?.line ?? -1 } : toWrap(lines);
}

function readOptions(options: WrapOptions): Budget & { text: string; breaks: Breaks } {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(
      `terminalWordwrap takes options such as { text: "hello", maxChars: 28 }, not ${quote(options)}`,
    );
  }
  const refuse = (key: keyof WrapOptions, kind: string): never => {
    throw new InputError(`${key} is ${quote(options[key])}, but must be ${kind}`);
  };
  const cells = (key: "maxChars" | "padChars", unset: number): number => {
    const value: unknown = options[key] ?? undefined;
    if (value === undefined) return unset;
    const number = typeof value === "object" || typeof value === "symbol" ? Number.NaN : Math.trunc(Number(value));
    return Number.isNaN(number) ? refuse(key, "a number") : number;
  };

  const text = options.text ?? "";
  const continuation = options.continuation ?? "";
  const breaks = options.breaks ?? "anywhere";
  if (!["string", "number", "bigint", "boolean"].includes(typeof text)) refuse("text", "a string");
  if (typeof continuation !== "string") refuse("continuation", "a string");
  if (!BREAKS.includes(breaks)) refuse("breaks", '"anywhere" or "natural"');
  return {
    text: String(text),
    maxChars: cells("maxChars", Number.NaN),
    padChars: cells("padChars", 0),
    continuation,
    breaks,
  };
}

export function hasRoom({ maxChars, padChars, continuation }: Budget, breaks: Breaks = "natural"): boolean {
  return padChars >= 0 && maxChars - padChars - widthOf(continuation, breaks) >= 1;
}

export function describeNoRoom({ maxChars, padChars, continuation }: Budget, breaks: Breaks = "natural"): string {
  const shown = Number.isNaN(maxChars) ? "(missing)" : maxChars;
  const least = padChars + widthOf(continuation, breaks) + 1;
  const fix = padChars >= 0 ? `maxChars must be at least ${least}` : "padChars must be 0 or more";
  return `maxChars ${shown}, padChars ${padChars} and continuation ${quote(continuation)} leave no room for text: ${fix}`;
}

/** The part of the wrap that no budget changes, so that fitting and `tune` do it once a title. */
export function splitParagraphs(text: string, breaks: Breaks = "anywhere"): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  for (const line of text.split("\n")) {
    const words = wordsOf(line, breaks);
    const width = words.reduce((sum, word) => sum + word.width + 1, -1);
    if (words.length > 0) paragraphs.push({ words, width, breaks });
  }
  return paragraphs;
}

export function fillLines(paragraphs: Paragraph[], { maxChars, padChars, continuation }: Budget): FilledLines {
  const continuationWidth = widthOf(continuation, paragraphs[0]?.breaks ?? "natural");
  const laterBudget = maxChars - padChars;
  const lines: string[] = [];
  const cuts = new Map<Piece, number>();

  let line = "";
  let room = maxChars;
  // The width of the text that is left, which must fit to need no continuation; endless before the last paragraph.
  let ahead = 0;

  function endLine(ending: string): void {
    lines.push(line + ending);
    line = "";
    room = laterBudget;
  }

  /** `isLast`: nothing follows it in the text. `cutPiece`: what a break before it would cut between letters. */
  function place(piece: Piece, gap: string, isLast: boolean, cutPiece?: Piece): void {
    const opened = piece.width + (isLast ? 0 : continuationWidth) > laterBudget ? piece.open() : undefined;
    if (!opened) {
      ahead -= gap.length;
      const needed = gap.length + Math.min(ahead, piece.width + continuationWidth);
      if (line !== "" && needed > room) {
        if (cutPiece && !cuts.has(cutPiece)) cuts.set(cutPiece, lines.length);
        endLine(continuation);
      }
      const joint = line === "" ? "" : gap;
      line += joint + piece.text;
      room -= joint.length + piece.width;
      ahead -= piece.width;
      return;
    }

    for (const [i, part] of opened.pieces.entries()) {
      const endsText = isLast && i === opened.pieces.length - 1;
      if (i === 0) place(part, gap, endsText, cutPiece);
      else place(part, opened.gap, endsText, opened.isCut ? piece : undefined);
    }
  }

  for (const paragraph of paragraphs) {
    const isLastParagraph = paragraph === paragraphs.at(-1);
    const lastPiece = isLastParagraph && paragraph.words.at(-1)?.pieces.at(-1);
    ahead = isLastParagraph ? paragraph.width : Infinity;
    for (const word of paragraph.words) {
      let gap = line === "" ? "" : " ";
      for (const piece of word.pieces) {
        place(piece, gap, piece === lastPiece);
        gap = "";
      }
    }
    endLine(isLastParagraph ? "" : continuation);
  }
  return { lines, cuts: Array.from(cuts, ([{ text }, line]) => ({ word: text, line })) };
}

export function toWrap(lines: string[]): Wrap {
  return { firstLine: lines[0] ?? "", rest: lines.slice(1).join("\n"), lineCount: lines.length };
}
