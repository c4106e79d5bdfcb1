// Twin of og-card/command/steps.html, step.html and fit.html: the size that a command gets, and its lines.

import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import { cellWidth } from "../wrap/characters.js";
import type { Budget, Paragraph } from "../wrap/wrap.js";
import type { Frame } from "./frame.js";
import { descentOf, type Grid, gridOf } from "./grid.js";
import { type Block, blockOf } from "./lines.js";
import { heightBelow } from "./output.js";

/** The command at one size. */
export interface Step extends Budget {
  grid: Grid;
  /** How many cells fit between `x` and the frame's right edge. */
  cells: number;
  /** How many lines leave room for the output, and how many fit at all; 0 for any number. */
  roomyLines: number;
  maxLines: number;
  /** A break costs a continuation and an indent, and takes the place of a space. */
  breakCost: number;
}

/** From `size` down to `minSize`, less each size that holds no more than the one above it. */
export function stepsOf(s: Settings, font: Font, frame: Frame): Step[] {
  const steps: Step[] = [];
  const smallest = Math.min(s.size, Math.ceil(s.minSize ?? Infinity));
  for (let size = s.size; size >= smallest; size = Math.ceil(size) - 1) {
    const step = stepAt(size, s, font, frame);
    const above = steps.at(-1);
    if (size === smallest || step.cells !== above?.cells || step.roomyLines !== above.roomyLines) steps.push(step);
  }
  return steps;
}

function stepAt(size: number, s: Settings, font: Font, frame: Frame): Step {
  const { padChars, continuation } = s;
  const grid = gridOf(s, font, size);
  const overhang = s.padPx === undefined ? 0 : Math.max(0, grid.padPx - padChars * grid.cell);
  const cells = Math.floor((frame.right - s.x - overhang) / grid.cell);
  const leastChars = padChars + cellWidth(continuation) + 1;
  const maxChars = s.maxChars === "auto" ? Math.max(cells, leastChars) : s.maxChars;
  const budget = { maxChars, padChars, continuation, breakCost: leastChars - 2 };
  const step = { ...budget, grid, cells, roomyLines: s.maxLines, maxLines: s.maxLines };
  if (s.minSize === undefined) return step;

  const pinned = s["output.y"];
  const room = (pinned !== undefined && pinned > s.y ? Math.min(pinned, frame.bottom) : frame.bottom) - s.y;
  const linesIn = (px: number): number => Math.min(s.maxLines || Infinity, Math.floor(px / Math.max(1, grid.pitch)));
  const alone = linesIn(room + grid.linespacing - descentOf(size));
  const reserved = s["output.text"] ? heightBelow(Math.min(2, s["output.maxLines"] || 2), s, font) : 0;
  return { ...step, roomyLines: reserved ? linesIn(room - reserved) : alone, maxLines: Math.max(1, alone) };
}

/**
 * The first step at which the command is whole, has no cut word and keeps within the frame; else the last.
 * @param spare the cells that must be left after its last line.
 */
export function bestFit(paragraphs: Paragraph[], steps: Step[], spare: number): { step: Step; block: Block } {
  const width = paragraphs.reduce((sum, paragraph) => sum + paragraph.width, 0);
  for (const step of steps.slice(0, -1)) {
    const capacity = step.roomyLines * step.maxChars - (step.roomyLines - 1) * step.breakCost;
    if (step.roomyLines < 1 || width > capacity) continue;
    const block = tryAt(paragraphs, step, step.roomyLines, spare);
    if (block) return { step, block };
  }
  const step = steps.at(-1) as Step;
  return { step, block: blockOf(paragraphs, step) };
}

/** Twin of og-card/command/try.html. */
function tryAt(paragraphs: Paragraph[], step: Step, most: number, spare: number): Block | undefined {
  const block = blockOf(paragraphs, step);
  const ends = block.lines.map((line, i) => cellWidth(line) + (i > 0 ? step.padChars : 0));
  const isInside = Math.max(...ends, (ends.at(-1) ?? 0) + spare) <= step.cells;
  return block.linesNeeded <= most && block.cutWords.length === 0 && isInside ? block : undefined;
}
