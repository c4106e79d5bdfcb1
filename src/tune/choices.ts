// The settings that `tune` tries.

import { gridOf } from "../card/grid.js";
import { isMonospace } from "../check/metrics.js";
import { safeCells, safeMaxChars } from "../check/room.js";
import { InputError } from "../errors.js";
import type { Font } from "../font/font.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../settings/schema.js";
import { hasRoom } from "../wrap/wrap.js";

/** `padPx` is absent where it follows `padChars`. */
export type Choice = Pick<Settings, "size" | "padChars" | "padPx"> & { maxChars: number };

export const USUAL_PADS: number[] = range(0, 8);

/** Prose in a proportional font runs to about 0.8 cells a character; this leaves room for narrower titles. */
const PROPORTIONAL_SLACK = 1.5;

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);
}

/**
 * 32 px on a card of the usual width; a smaller title is hard to read in a feed. It does not depend on the current
 * size, so that a second run tries nothing that the first did not.
 */
export function smallestSize(cardWidth: number): number {
  return Math.ceil((32 * cardWidth) / 1200);
}

export function checkMinSize(minSize: number | undefined, size: number): void {
  if (minSize === undefined || minSize <= size) return;
  throw new InputError(`--min-size ${minSize} is above size ${size}, and tune only goes down; lower it, or raise size`);
}

/** The most cells that a line from x can hold: exactly in a monospace font, and at a generous guess in another. */
export function fullLine(font: Font, size: number, x: number, width: number): number {
  return Math.ceil(safeCells(font, size, x, width) * (isMonospace(font) ? 1 : PROPORTIONAL_SLACK));
}

/** The current size, and then every whole size below it from `smallest` up. Above 100 px the steps grow. */
function sizesBelow(current: number, smallest: number): number[] {
  const sizes = [current];
  for (let size = Math.ceil(smallest); size < current; size += Math.ceil(size / 100)) sizes.push(size);
  return sizes;
}

/**
 * The current settings first, then each size with each usual indent and each budget up to a full line. Whatever is in
 * `held` stays as it is. Of choices that rank alike, the earlier is preferred.
 */
export function choicesFor(
  current: Settings & Choice,
  held: Partial<Settings>,
  font: Font,
  width: number,
  minSize: number,
): Choice[] {
  const sizes = "size" in held ? [current.size] : sizesBelow(current.size, minSize);
  // With maxChars 0 the breaking is Hugo's, and only the size is ours to choose.
  const isWrapped = current.maxChars > 0;
  const pads = "padChars" in held || !isWrapped ? [current.padChars] : [...new Set([current.padChars, ...USUAL_PADS])];

  const choices: Choice[] = [
    { size: current.size, maxChars: current.maxChars, padChars: current.padChars, padPx: current.padPx },
  ];
  for (const size of sizes) {
    const line = fullLine(font, size, current.x, width);
    const { cell } = gridOf(current, font, size);
    for (const padChars of pads) {
      // A padPx in the config was chosen for its size and indent; at any other it is worked out anew.
      const isSameIndent = size === current.size && padChars === current.padChars;
      const keepsPadPx = "padPx" in held || isSameIndent || current.padPx === undefined;
      const padPx = keepsPadPx ? current.padPx : Math.round(padChars * cell);
      const unusedIndent = padPx === undefined ? 0 : Math.max(0, padChars - Math.round(padPx / cell));
      const widest = Math.min(LIMITS.cells, line + 1 + unusedIndent);
      // Of budgets that wrap today's titles alike, one that is safe for tomorrow's too comes first.
      const aim = Math.min(current.maxChars, safeMaxChars({ ...current, size, padChars, padPx }, font, width));
      const budgets = "maxChars" in held || !isWrapped ? [current.maxChars] : range(1, widest);
      for (const maxChars of budgets.sort((a, b) => Math.abs(a - aim) - Math.abs(b - aim))) {
        const isCurrent = isSameIndent && maxChars === current.maxChars;
        if (!isCurrent && (!isWrapped || hasRoom({ maxChars, padChars, continuation: current.continuation }))) {
          choices.push({ size, maxChars, padChars, ...(padPx !== undefined && { padPx }) });
        }
      }
    }
  }
  return choices;
}
