// Twin of og-card/command/fit.html, try.html and even.html: the size that a command gets, and its lines.

import { cellWidth } from "../wrap/characters.js";
import { LONE_CLOSING } from "../wrap/pieces.js";
import type { Paragraph } from "../wrap/wrap.js";
import { type Block, blockOf, paragraphsOf, WORD } from "./lines.js";
import type { Step } from "./steps.js";

export interface Fit {
  step: Step;
  block: Block;
}

/** What is to be fitted. `spare` is the cells that must be left after its last line. */
interface Text {
  paragraphs: Paragraph[];
  width: number;
  spare: number;
}

const LONE_DASH = /^[-–—|]+( |$)/;

/**
 * The first step at which the command is whole, has no cut word and keeps within the frame; else the last. With
 * `balance`, it goes on down by up to a quarter to save a line, and evens the lines out.
 */
export function bestFit(written: Paragraph[], steps: Step[], spare: number): Fit {
  const last = steps.at(-1) as Step;
  const paragraphs = last.balance ? withDashesHeld(written) : written;
  const text = { paragraphs, spare, width: paragraphs.reduce((sum, paragraph) => sum + paragraph.width, 0) };

  let found: Fit | undefined;
  for (const step of last.balance || steps.length > 1 ? steps : []) {
    if (found && !isSlightlySmaller(step, found.step)) break;
    const most = found ? Math.min(step.roomyLines, found.block.lines.length - 1) : step.roomyLines;
    const capacity = most * step.maxChars - (most - 1) * step.breakCost;
    const block = most >= 1 && text.width <= capacity && tryAt(text, step, step.maxChars, most);
    if (!block) continue;
    const hasSaved = found !== undefined;
    found = { step, block };
    if (hasSaved || block.lines.length === 1 || !step.balance) break;
  }

  if (!found) return { step: last, block: blockOf(paragraphs, last) };
  return last.balance && found.block.lines.length > 1 ? { step: found.step, block: evened(text, found) } : found;
}

function isSlightlySmaller({ grid }: Step, than: Step): boolean {
  return grid.size < than.grid.size && grid.size >= than.grid.size * 0.75;
}

/** A no-break space keeps a lone dash or bar off the start of a line. */
function withDashesHeld(paragraphs: Paragraph[]): Paragraph[] {
  const lines = paragraphs.map(({ words }) => words.map(({ text }) => text.replaceAll(" ", "\u00a0")).join(" "));
  const text = lines.join("\n");
  const held = text.replace(/\s+([-–—|]+(?:\s|$))/g, "\u00a0$1");
  return held === text ? paragraphs : paragraphsOf(held);
}

function tryAt({ paragraphs, spare }: Text, step: Step, maxChars: number, most: number): Block | undefined {
  const block = blockOf(paragraphs, {
    maxChars,
    padChars: step.padChars,
    continuation: step.continuation,
    maxLines: 0,
  });
  const { lines, cutWords } = block;
  if (lines.length === 0 || lines.length > most || cutWords.length > 0) return undefined;
  const endsOpen = lines.join("\n").includes(`«${step.continuation}\n`);
  if (endsOpen || lines.slice(1).some((line) => LONE_CLOSING.test(line))) return undefined;
  if (step.balance && lines.slice(1).some((line) => LONE_DASH.test(line))) return undefined;
  const ends = lines.map((line, i) => cellWidth(line) + (i > 0 ? step.padChars : 0));
  return Math.max(...ends, (ends.at(-1) as number) + spare) <= step.cells ? block : undefined;
}

/** At the smallest budget that gives as many lines and breaks no more words. */
function evened(text: Text, { step, block }: Fit): Block {
  const wordCount = ({ lines }: Block): number => lines.join("\n").match(WORD)?.length ?? 0;
  const count = block.lines.length;
  // Below this, the lines could not hold the text.
  const least = Math.max(Math.ceil((text.width + (count - 1) * step.breakCost) / count), step.breakCost + 2);
  for (let maxChars = least; maxChars < step.maxChars; maxChars++) {
    const tried = tryAt(text, step, maxChars, count);
    if (tried && wordCount(tried) <= wordCount(block)) return tried;
  }
  return block;
}
