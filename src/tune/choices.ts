// The settings that `tune` tries.

import { isMonospace } from "../check/metrics.js";
import { safeCells, safeMaxChars } from "../check/room.js";
import type { Font } from "../font/font.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../settings/schema.js";
import { hasRoom } from "../wrap/wrap.js";
import type { Choice } from "./search.js";

export const USUAL_PADS: number[] = range(0, 8);

/** Prose in a proportional font runs to about 0.8 cells a character; this leaves room for narrower titles. */
const PROPORTIONAL_SLACK = 1.5;
const MOST_SIZES = 64;

export function range(from: number, to: number, step: number = 1): number[] {
  return Array.from({ length: Math.max(0, Math.floor((to - from) / step) + 1) }, (_, i) => from + i * step);
}

/**
 * The current settings first, then every whole size down to `minSize`, with each usual indent and each budget up
 * to a full line. Whatever is in `held` stays as it is. Of choices that rank alike, the earlier is preferred.
 */
export function choicesFor(
  current: Settings & Choice,
  held: Partial<Settings>,
  font: Font,
  width: number,
  minSize: number,
): Choice[] {
  const step = Math.ceil(Math.max(1, current.size - minSize) / MOST_SIZES);
  const sizes =
    "size" in held ? [current.size] : [current.size, ...range(Math.ceil(minSize), Math.ceil(current.size) - 1, step)];
  // With maxChars 0 the breaking is Hugo's, and only the size is ours to choose.
  const isWrapped = current.maxChars > 0;
  const pads = "padChars" in held || !isWrapped ? [current.padChars] : [...new Set([current.padChars, ...USUAL_PADS])];

  const choices: Choice[] = [
    { size: current.size, maxChars: current.maxChars, padChars: current.padChars, padPx: current.padPx },
  ];
  for (const size of sizes) {
    const line = Math.ceil(safeCells(font, size, current.x, width) * (isMonospace(font) ? 1 : PROPORTIONAL_SLACK));
    for (const padChars of pads) {
      // A padPx in the config was chosen for its size and indent; at any other it follows padChars.
      const isSameIndent = size === current.size && padChars === current.padChars;
      const padPx = "padPx" in held || isSameIndent ? current.padPx : undefined;
      const widest = Math.min(LIMITS.cells, line + 1 + (padPx === undefined ? 0 : padChars));
      // Of budgets that wrap today's titles alike, one that is safe for tomorrow's too comes first.
      const aim = Math.min(current.maxChars, safeMaxChars({ ...current, size, padChars, padPx }, font, width));
      const budgets = "maxChars" in held || !isWrapped ? [current.maxChars] : range(1, widest);
      for (const maxChars of budgets.sort((a, b) => Math.abs(a - aim) - Math.abs(b - aim))) {
        const isCurrent = isSameIndent && maxChars === current.maxChars;
        if (!isCurrent && (!isWrapped || hasRoom({ maxChars, padChars, continuation: current.continuation }))) {
          choices.push({ size, maxChars, padChars, padPx });
        }
      }
    }
  }
  return choices;
}
