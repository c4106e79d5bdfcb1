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

const ELLIPSIS = "…";

/** A word, in a script that has spaces between them. */
export const WORD: RegExp = /[^\s\u2e80-\ua4cf\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]+/gu;
const STOPS = /(?:[ .,;:…、。，．；：]| [-–—|#]+)+$/;

/** The dot of an initial, a small number or a usual abbreviation ends nothing. Nor does a stop before a small letter. */
const ABBREVIATION = /((?:^|[ \n(])(?:(?:\p{L}\.)*\p{L}|\d\d?|Mrs?|Ms|Dr|Prof|St|No|Nr|Fig|Vol|vs|cf|ca|al|bzw))\./gu;
const TO_LAST_START = /^.*(?:[.!?]["'”’»)]*[ \n][^\p{Ll}»]|[。！？][”」』）]*\n?[^”」』）\n])/su;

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

export function blockOf(
  paragraphs: Paragraph[],
  budget: Budget & { maxLines: number; cut?: "word" | "sentence" },
): Block {
  const { maxChars, padChars, continuation, maxLines } = budget;
  if (maxChars === 0) {
    const lines = paragraphs.map(({ words }) => words.map((word) => word.text).join(" "));
    return { lines, linesNeeded: lines.length, cutWords: [] };
  }

  const { lines, cuts } = fillLines(paragraphs, budget);
  const linesNeeded = lines.length;
  if (maxLines > 0 && lines.length > maxLines) {
    const kept = lines.slice(0, maxLines).join("\n");
    const sentences = budget.cut === "sentence" && wholeSentences(kept, lines[maxLines] as string);
    if (sentences) return { lines: sentences.split("\n"), linesNeeded, cutWords: [] };

    const withContinuation = lines[maxLines - 1] as string;
    const last = withContinuation.slice(0, withContinuation.length - continuation.length);
    const room = maxChars - (maxLines === 1 ? 0 : padChars);
    lines.splice(maxLines - 1, Infinity, shortened(last, room, paragraphs));
  }
  return { lines, linesNeeded, cutWords: cuts.filter((cut) => cut.line < lines.length - 1).map((cut) => cut.word) };
}

/** Twin of og-card/sentences.html: `kept` up to the end of its last whole sentence; "" if that is under a third of it. */
function wholeSentences(kept: string, [next]: string): string {
  const [found = ""] = TO_LAST_START.exec(`${kept}\n${next}`.replace(ABBREVIATION, "$1_")) ?? [];
  const [length, characters] = [[...found].length - 1, [...kept]];
  return 3 * length >= characters.length ? characters.slice(0, length).join("").trimEnd() : "";
}

/**
 * Twin of og-card/shorten.html: the cut is between words, with no stop or comma before it. Chinese, Japanese and a word
 * that is too long for any line are cut between letters.
 */
export function shortened(last: string, room: number, paragraphs: Paragraph[]): string {
  let line = last.replace(STOPS, "");
  const endsInJoint = /[-/]$/.test(line);
  const isTooWide = cellWidth(line) >= room;
  if (endsInJoint || isTooWide) {
    const lastWord = line.match(WORD)?.at(-1) ?? "";
    const before = line.slice(0, line.length - lastWord.length);
    const words = paragraphs.flatMap(({ words }) => words.flatMap(({ text }): string[] => text.match(WORD) ?? []));
    const isAlone = !/[\p{L}\p{N}]/u.test(before);
    // A whole word goes if the "…" has no room; the start of one, if the wrap broke it after a hyphen or a slash.
    const goes = line.endsWith(lastWord) && words.includes(lastWord) ? isTooWide : endsInJoint;
    if (goes && !isAlone) line = before.replace(STOPS, "");
    while (cellWidth(line) >= room) line = line.replace(/.$/su, "").replace(STOPS, "");
  }
  return line + ELLIPSIS;
}
