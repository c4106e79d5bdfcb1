// Chooses the size that a command gets, and its lines. Twin of og-card/command/fit.html and try.html.

import { cellWidth } from "../wrap/characters.js";
import { KANA, LONE_CLOSING } from "../wrap/pieces.js";
import type { Paragraph } from "../wrap/wrap.js";
import { type Block, blockOf, paragraphsOf, WORD } from "./lines.js";
import type { Sizing } from "./sizings.js";

export interface Fit {
  sizing: Sizing;
  block: Block;
}

/** What is to be fitted. `spare` is the cells that must be left after its last line. */
interface Fitting {
  paragraphs: Paragraph[];
  width: number;
  spare: number;
}

const ENDS_A_PHRASE = /^([-–—|]+|\d+:)( |$)/;
/** In Japanese, a run of one script with its hiragana counts as a word too. */
const JAPANESE_WORD = new RegExp(`(?:${WORD.source}|[ァ-ヾ]+|[々一-鿿]+)[ぁ-ゖ]*|[ぁ-ゖ]+`, "gu");

/**
 * The first sizing at which the command is whole, has no cut word and keeps within the frame; else the last. With
 * `balance`, it goes on down by up to a quarter to save a line, and evens the lines out.
 */
export function bestFit(written: Paragraph[], sizings: Sizing[], spare: number): Fit {
  const last = sizings.at(-1) as Sizing;
  const paragraphs = last.balance ? withEndsHeld(written) : written;
  const text = { paragraphs, spare, width: paragraphs.reduce((sum, paragraph) => sum + paragraph.width, 0) };

  const hasChoice = last.balance || sizings.length > 1;
  const found = hasChoice ? largestFit(text, sizings) : undefined;
  if (!found) return { sizing: last, block: blockOf(paragraphs, last) };
  return last.balance && found.block.lines.length > 1 ? { sizing: found.sizing, block: evened(text, found) } : found;
}

function largestFit(text: Fitting, sizings: Sizing[]): Fit | undefined {
  let found: Fit | undefined;
  for (const sizing of sizings) {
    if (found && !isSlightlySmaller(sizing, found.sizing)) break;
    const most = found ? Math.min(sizing.linesAboveOutput, found.block.lines.length - 1) : sizing.linesAboveOutput;
    const capacity = most * sizing.maxChars - (most - 1) * sizing.breakCost;
    const block = most >= 1 && text.width <= capacity && tryAt(text, sizing, sizing.maxChars, most);
    if (!block) continue;
    const hasSaved = found !== undefined;
    found = { sizing, block };
    if (hasSaved || block.lines.length === 1 || !sizing.balance) break;
  }
  return found;
}

function isSlightlySmaller({ grid }: Sizing, than: Sizing): boolean {
  return grid.size < than.grid.size && grid.size >= than.grid.size * 0.75;
}

/** A no-break space keeps a lone dash or bar off the start of a line, and so a number such as that of "Part 3:". */
function withEndsHeld(paragraphs: Paragraph[]): Paragraph[] {
  const lines = paragraphs.map(({ words }) => words.map(({ text }) => text.replaceAll(" ", "\u00a0")).join(" "));
  const text = lines.join("\n");
  const held = text
    .replace(/\s+([-–—|]+(?:\s|$))/g, "\u00a0$1")
    .replace(/[ \u00a0]+(#?(?:\d[\d.]*|[IVX]+)(?:[:)](?:\s|$)|\u00a0[-–—|]))/g, "\u00a0$1");
  return held === text ? paragraphs : paragraphsOf(held);
}

function tryAt({ paragraphs, spare }: Fitting, sizing: Sizing, maxChars: number, most: number): Block | undefined {
  const { padChars, continuation } = sizing;
  const block = blockOf(paragraphs, { maxChars, padChars, continuation, maxLines: 0 });
  const { lines, cutWords } = block;
  if (lines.length === 0 || lines.length > most || cutWords.length > 0) return undefined;
  const endsOpen = lines.join("\n").includes(`«${continuation}\n`);
  if (endsOpen || lines.slice(1).some((line) => LONE_CLOSING.test(line))) return undefined;
  if (sizing.balance && lines.slice(1).some((line) => ENDS_A_PHRASE.test(line))) return undefined;
  const ends = lines.map((line, i) => cellWidth(line) + (i > 0 ? padChars : 0));
  return Math.max(...ends, (ends.at(-1) as number) + spare) <= sizing.cells ? block : undefined;
}

/** At the smallest budget that gives as many lines and breaks no more words. */
function evened(text: Fitting, { sizing, block }: Fit): Block {
  const word = block.lines.some((line) => KANA.test(line)) ? JAPANESE_WORD : WORD;
  const wordCount = ({ lines }: Block): number => lines.join("\n").match(word)?.length ?? 0;
  const count = block.lines.length;
  // Below this, the lines could not hold the text.
  const least = Math.max(Math.ceil((text.width + (count - 1) * sizing.breakCost) / count), sizing.breakCost + 2);
  for (let maxChars = least; maxChars < sizing.maxChars; maxChars++) {
    const tried = tryAt(text, sizing, maxChars, count);
    if (tried && wordCount(tried) <= wordCount(block)) return tried;
  }
  return block;
}
