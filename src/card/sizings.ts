// Twin of og-card/command/sizings.html: the sizes that a command may take, and what each holds.

import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import { cellWidth } from "../wrap/characters.js";
import type { Budget } from "../wrap/wrap.js";
import type { Frame } from "./frame.js";
import { descentOf, type Grid, gridOf } from "./grid.js";

/** The command at one size. */
export interface Sizing extends Budget {
  grid: Grid;
  /** How many cells fit between `x` and the frame's right edge. */
  cells: number;
  /** How many lines leave room for the output. */
  linesAboveOutput: number;
  /** How many fit at all; 0 for any number. */
  maxLines: number;
  /** A break costs a continuation and an indent, and takes the place of a space. */
  breakCost: number;
  /** Whether its lines are to be evened out. */
  balance: boolean;
}

/**
 * From `size` down to `minSize`. Under a fixed `maxChars` smaller letters would only make shorter lines, so the sizes
 * then come a second time, with lines that keep their width in px.
 */
export function sizingsOf(s: Settings, font: Font, frame: Frame): Sizing[] {
  const smallest = Math.min(s.size, Math.ceil(s.minSize ?? Infinity));
  const sizings: Sizing[] = [];
  const isFixed = s.maxChars !== "auto" && s.maxChars > 0 && smallest < s.size;
  for (const keepsWidth of isFixed ? [false, true] : [false]) {
    for (let size = s.size; size >= smallest; size = Math.ceil(size) - 1) {
      const sizing = sizingAt(size, keepsWidth, s, font, frame);
      const above = sizings.at(-1);
      const holdsMore = (["cells", "maxChars", "linesAboveOutput"] as const).some(
        (key) => sizing[key] !== above?.[key],
      );
      if (holdsMore || size === s.size || size === smallest) sizings.push(sizing);
    }
  }
  return sizings;
}

function sizingAt(size: number, keepsWidth: boolean, s: Settings, font: Font, frame: Frame): Sizing {
  const { padChars, continuation } = s;
  const grid = gridOf(s, font, size);
  const overhang = s.padPx === undefined ? 0 : Math.max(0, grid.padPx - padChars * grid.cell);
  const cells = Math.floor((frame.right - s.x - overhang) / grid.cell);
  const leastChars = padChars + cellWidth(continuation) + 1;
  let maxChars = s.maxChars === "auto" ? Math.max(cells, leastChars) : s.maxChars;
  if (keepsWidth) maxChars = Math.max(maxChars, Math.min(cells, Math.floor((maxChars * s.size) / size)));
  const budget = { maxChars, padChars, continuation, breakCost: leastChars - 2 };
  const most = s.maxLines || 1e6;
  const sizing = {
    ...budget,
    grid,
    cells,
    linesAboveOutput: most,
    maxLines: s.maxLines,
    balance: s.balance && maxChars > 0,
  };
  if (s.minSize === undefined) return sizing;

  const pinned = s["output.y"];
  const room = (pinned !== undefined && pinned > s.y ? Math.min(pinned, frame.bottom) : frame.bottom) - s.y;
  const linesIn = (px: number): number => Math.min(most, Math.floor(px / Math.max(1, grid.pitch)));
  const alone = linesIn(room + grid.linespacing - descentOf(size));
  const { reserved } = frame;
  return { ...sizing, linesAboveOutput: reserved ? linesIn(room - reserved) : alone, maxLines: Math.max(1, alone) };
}
