// Keeps a glyph's filled outline for each of the 64 positions that it can take within a pixel.

import { perObject } from "../base/memo.js";
import type { Glyph } from "../font/face.js";
import type { Box } from "../geometry/box.js";
import type { Px64 } from "../geometry/fixed.js";
import { coverageOf } from "./coverage.js";
import type { Mask } from "./raster.js";

/** Masks are forgotten past this much, so that memory stays flat however many glyphs and sizes pass. */
const CACHE_BYTES = 32 * 2 ** 20;

const emptyCache = (): ((glyph: Glyph) => Mask[]) => perObject(() => []);
let masksOf = emptyCache();
let cachedBytes = 0;

/** The mask of a glyph whose origin is `phase` to the right of a whole pixel, placed from that pixel. */
export function maskOf(glyph: Glyph, ink: Box, phase: Px64): Mask {
  let mask = masksOf(glyph)[phase];
  if (!mask) {
    if (cachedBytes > CACHE_BYTES) [masksOf, cachedBytes] = [emptyCache(), 0];
    mask = fill(glyph, ink, phase / 64);
    masksOf(glyph)[phase] = mask;
    cachedBytes += mask.coverage.length;
  }
  return mask;
}

function fill(glyph: Glyph, ink: Box, shift: number): Mask {
  // One spare pixel each side, for edges that drift.
  const left = Math.floor(ink.left + shift) - 1;
  const top = Math.floor(ink.top);
  const width = Math.ceil(ink.right + shift) + 1 - left;
  const height = Math.ceil(ink.bottom) - top;
  const coverage = coverageOf(glyph.outline, { x: left - shift, y: top }, { width, height });
  return { left, top, width, height, coverage };
}
