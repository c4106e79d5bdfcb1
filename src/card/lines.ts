// Twin of layouts/partials/og-card/lines.html: one block of the card, wrapped and cut off with "…".

import { cellWidth } from "../wrap/characters.js";
import { type Budget, fillLines, type Paragraph } from "../wrap/wrap.js";

export interface Block {
  /** As they are drawn. */
  lines: string[];
  /** How many lines the whole text would take; more than `lines` has when it is truncated. */
  linesNeeded: number;
  /** The words that a drawn line ends inside. */
  cutWords: string[];
}

export const ELLIPSIS = "…";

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
    if (cellWidth(last) >= maxChars - (maxLines === 1 ? 0 : padChars)) last = last.replace(/ ?.$/su, "");
    lines.splice(maxLines - 1, Infinity, last + ELLIPSIS);
  }
  return { lines, linesNeeded, cutWords: cuts.filter((cut) => cut.line < lines.length - 1).map((cut) => cut.word) };
}
