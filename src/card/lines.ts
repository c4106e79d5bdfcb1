// Twin of layouts/partials/og-card/lines.html: one block of the card, wrapped and cut off with "…".

import { cellWidth } from "../wrap/characters.js";
import { type Budget, fillLines, type Paragraph, splitParagraphs } from "../wrap/wrap.js";

export interface Block {
  /** As they are drawn. */
  lines: string[];
  /** How many lines the whole text would take; more than `lines` has when it is truncated. */
  linesNeeded: number;
  /** The words that a drawn line ends inside. */
  cutWords: string[];
}

export const ELLIPSIS = "…";

export function paragraphsOf(text: string): Paragraph[] {
  return splitParagraphs(text, "natural");
}

export function isTruncated({ lines, linesNeeded }: Block): boolean {
  return linesNeeded > lines.length;
}

/**
 * As much of a text as a block could show, with some to spare for characters that take no room. Templates are slow
 * to go through the rest.
 */
export function headOf(text: string, maxChars: number, maxLines: number): string {
  const most = 2 * (maxLines + 2) * (maxChars + 1);
  return maxChars > 0 && maxLines > 0 && text.length > most ? [...text].slice(0, most).join("") : text;
}

export function blockOf(paragraphs: Paragraph[], budget: Budget & { maxLines: number }): Block {
  const { maxChars, padChars, continuation, maxLines } = budget;
  if (maxChars === 0) {
    const lines = paragraphs.map(({ words }) => words.map((word) => word.text).join(" "));
    return { lines, linesNeeded: lines.length, cutWords: [] };
  }

  const { lines, cuts } = fillLines(paragraphs, budget);
  const linesNeeded = lines.length;
  if (maxLines > 0 && lines.length > maxLines) {
    const withContinuation = lines[maxLines - 1] as string;
    let last = withContinuation.slice(0, withContinuation.length - continuation.length);
    const room = maxChars - (maxLines === 1 ? 0 : padChars);
    while (cellWidth(last) >= room) last = last.replace(/ ?.$/su, "");
    lines.splice(maxLines - 1, Infinity, last + ELLIPSIS);
  }
  return { lines, linesNeeded, cutWords: cuts.filter((cut) => cut.line < lines.length - 1).map((cut) => cut.word) };
}
