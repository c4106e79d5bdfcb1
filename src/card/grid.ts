// Twin of og-card/text/grid.html: a font's cell and ascent at a size, rounded to 1/64 px as images.Text rounds.

import type { Font } from "../font/font.js";
import { ceilPx, emSize } from "../geometry/fixed.js";
import type { Settings } from "../settings/schema.js";
import { RIGHT_MARGIN } from "../text/layout.js";

/** A cell is as wide as this character, as CSS's `ch` is. In a monospace font any other would do. */
export const CELL_CHARACTER = 0x30;

/** Hugo rounds a line and its last word up apart, and breaks on an exact fit: that takes up to 3 px more. */
export const WRAP_MARGIN: number = RIGHT_MARGIN + 3;

/** The command's character grid, in px. */
export interface Grid {
  size: number;
  cell: number;
  ascent: number;
  linespacing: number;
  pitch: number;
  padPx: number;
}

/** @param em a value to use in place of the font's own. */
export function cellOf(font: Font, size: number, em?: number): number {
  const units = font.advance(font.glyphIndex(CELL_CHARACTER));
  return Math.max(1, Math.round(em ? em * emSize(size) : (units * emSize(size)) / font.unitsPerEm)) / 64;
}

export function ascentOf(font: Font, size: number, em?: number): number {
  return ceilPx(Math.round(em ? em * emSize(size) : (font.ascender * emSize(size)) / font.unitsPerEm));
}

/** How far tails hang below the baseline, near enough for any font. */
export function descentOf(size: number): number {
  return Math.round(size / 4);
}

/** Spacing and indent are written for `size`, and scale with the size that a title gets. */
export function gridOf(s: Settings, font: Font, size: number = s.size): Grid {
  const scaled = (px: number): number => Math.floor((px * size) / s.size + 0.5);
  const cell = cellOf(font, size, s.fontAdvance);
  const ascent = ascentOf(font, size, s.fontAscent);
  const linespacing = scaled(s.linespacing);
  const padPx = s.padPx === undefined ? Math.round(s.padChars * cell) : scaled(s.padPx);
  return { size, cell, ascent, linespacing, pitch: ascent + linespacing, padPx };
}
