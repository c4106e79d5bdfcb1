// Twin of layouts/partials/helpers/terminal-wordwrap.html: the same steps in the same order.
// It counts cells and knows nothing of fonts.

import { InputError, quote } from "../errors.js";
import { cellWidth, splitWords } from "./characters.js";

export interface WrapOptions {
  /** What to wrap. A newline forces a break. */
  text: string | number | boolean | null | undefined;
  /** The first line's budget, in terminal cells. */
  maxChars: number | string;
  /** Ends every line but the last, and counts against the budget. Default `""`. */
  continuation?: string;
  /** Later lines get `maxChars - padChars`. No padding is written: indent them in pixels. Default 0. */
  padChars?: number | string;
}

export interface Wrap {
  firstLine: string;
  /** The later lines, joined by newlines. */
  rest: string;
  lineCount: number;
}

export interface Budget {
  maxChars: number;
  padChars: number;
  continuation: string;
}

export interface Paragraph {
  words: { text: string; width: number }[];
  /** Of the words joined by one space. */
  width: number;
}

export interface Filled {
  lines: string[];
  /** The words that a line ends inside, each with the index of the first such line. */
  cuts: { word: string; line: number }[];
}

/**
 * Wraps text as a shell does, exactly as the `helpers/terminal-wordwrap.html` partial does.
 * @throws InputError when the budget leaves no room for text.
 */
export function terminalWordwrap({ text, maxChars, continuation, padChars }: WrapOptions): Wrap {
  const budget = {
    maxChars: Math.trunc(Number(maxChars)),
    padChars: Math.trunc(Number(padChars ?? 0)),
    continuation: continuation ?? "",
  };
  if (!hasRoom(budget)) throw new InputError(describeNoRoom(budget));
  return toWrap(fillLines(splitParagraphs(String(text ?? "")), budget).lines);
}

export function hasRoom({ maxChars, padChars, continuation }: Budget): boolean {
  return padChars >= 0 && maxChars - padChars - cellWidth(continuation) >= 1;
}

export function describeNoRoom({ maxChars, padChars, continuation }: Budget): string {
  const shown = Number.isNaN(maxChars) ? "(missing)" : maxChars;
  const least = padChars + cellWidth(continuation) + 1;
  const fix = padChars >= 0 ? `maxChars must be at least ${least}` : "padChars must be 0 or more";
  return `maxChars ${shown}, padChars ${padChars} and continuation ${quote(continuation)} leave no room for text: ${fix}`;
}

/** The part of the wrap that no budget changes, so that `tune` does it once a title. */
export function splitParagraphs(text: string): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  for (const line of text.split("\n")) {
    const words = splitWords(line).map((word) => ({ text: word, width: cellWidth(word) }));
    if (words.length > 0) paragraphs.push({ words, width: words.reduce((sum, word) => sum + word.width + 1, -1) });
  }
  return paragraphs;
}

export function fillLines(paragraphs: Paragraph[], { maxChars, padChars, continuation }: Budget): Filled {
  const continuationWidth = cellWidth(continuation);
  const laterBudget = maxChars - padChars;
  const { lines, cuts }: Filled = { lines: [], cuts: [] };

  let budget = maxChars;
  for (const paragraph of paragraphs) {
    const isLastParagraph = paragraph === paragraphs.at(-1);
    let line = "";
    let used = 0;
    // The width of the paragraph from the current piece on.
    let ahead = paragraph.width;

    for (const word of paragraph.words) {
      // A word too wide for a later line goes in character by character.
      const isLastWord = isLastParagraph && ahead === word.width;
      const isTooWide = word.width + (isLastWord ? 0 : continuationWidth) > laterBudget;
      const pieces = isTooWide ? [...word.text].map((text) => ({ text, width: cellWidth(text) })) : [word];

      let gap = used === 0 ? "" : " ";
      let isCut = false;
      for (const piece of pieces) {
        const room = budget - used - gap.length;
        const allFits = isLastParagraph && ahead <= room;
        const pieceFits = piece.width + continuationWidth <= room;
        if (used > 0 && !allFits && !pieceFits) {
          if (gap === "" && !isCut) {
            cuts.push({ word: word.text, line: lines.length });
            isCut = true;
          }
          lines.push(line + continuation);
          line = "";
          used = 0;
          budget = laterBudget;
          gap = "";
        }
        line += gap + piece.text;
        used += gap.length + piece.width;
        ahead -= piece.width;
        gap = "";
      }
      ahead -= 1;
    }

    lines.push(isLastParagraph ? line : line + continuation);
    budget = laterBudget;
  }
  return { lines, cuts };
}

export function toWrap(lines: string[]): Wrap {
  return { firstLine: lines[0] ?? "", rest: lines.slice(1).join("\n"), lineCount: lines.length };
}
