// Paints a card that has no picture at one byte a pixel. Text on plain colours needs under 256 of them, and a quarter
// of the bytes to fill and compress halves the work for such a card, and leaves a quarter of the file.

import type { Drawing, Rectangle } from "../drawing/drawing.js";
import type { Size } from "../image/picture.js";
import { borrow, giveBack } from "./buffers.js";
import { eachMask } from "./glyph-mask.js";
import { type Color, type Mask, parseColor } from "./raster.js";

/** A glyph's edge takes this many shades between two colours, which is at most 8/255 from the exact one. */
const SHADES = 16;
const MAX_COLORS = 256;

export interface Paletted extends Size {
  /** Red, green and blue for each colour. */
  palette: number[];
  /** As a PNG has them: each row is a 0, then the index of each pixel's colour. */
  rows: Buffer;
}

/** Undefined for a drawing that needs more: a picture, transparency, or too many colours. */
export function paintPaletted({ width, height, background, operations }: Drawing): Paletted | undefined {
  if (typeof background !== "string" || operations.some((operation) => "picture" in operation)) return undefined;
  const [red, green, blue, alpha] = parseColor(background);
  if (alpha < 255) return undefined;

  const target = { width, height, palette: [red, green, blue], rows: borrow((width + 1) * height).fill(0) };
  for (const operation of operations) {
    if ("picture" in operation) continue;
    const ink = new Ink(target, operation.color);
    if ("layout" in operation) eachMask(operation.layout, target, (mask, x, y) => paintMask(target, mask, x, y, ink));
    else fill(target, operation, ink);
  }
  if (target.palette.length <= 3 * MAX_COLORS) return target;
  giveBack(target.rows);
  return undefined;
}

/** A colour to paint with, which adds its mixtures to the palette as they are needed. */
class Ink {
  readonly color: Color;
  readonly #palette: number[];
  readonly #known: number[] = [];

  constructor({ palette }: Paletted, hex: string) {
    this.color = parseColor(hex);
    this.#palette = palette;
  }

  /** The index of what it makes of the colour under it, where it covers so many shades of the pixel. */
  over(under: number, shade: number): number {
    const key = under * (SHADES + 1) + shade;
    this.#known[key] ??= this.#indexOf(under, (shade / SHADES) * (this.color[3] / 255));
    return this.#known[key];
  }

  #indexOf(under: number, share: number): number {
    const palette = this.#palette;
    const mixed = [0, 1, 2].map((i) =>
      Math.round((this.color[i] as number) * share + (palette[3 * under + i] as number) * (1 - share)),
    );
    for (let at = 0; at < palette.length; at += 3) {
      if (palette[at] === mixed[0] && palette[at + 1] === mixed[1] && palette[at + 2] === mixed[2]) return at / 3;
    }
    return palette.push(...mixed) / 3 - 1;
  }
}

function fill({ rows, ...size }: Paletted, { x, y, width, height }: Rectangle, ink: Ink): void {
  const [left, right] = [Math.max(0, x), Math.min(size.width, x + width)];
  for (let row = Math.max(0, y); row < Math.min(size.height, y + height) && left < right; row++) {
    const start = row * (size.width + 1) + 1;
    if (ink.color[3] === 255) rows.fill(ink.over(0, SHADES), start + left, start + right);
    else for (let at = start + left; at < start + right; at++) rows[at] = ink.over(rows[at] as number, SHADES);
  }
}

/** Paints through a mask whose origin is at x, y. */
function paintMask({ rows, ...size }: Paletted, mask: Mask, x: number, y: number, ink: Ink): void {
  const { coverage, width } = mask;
  const [left, top] = [x + mask.left, y + mask.top];
  const [fromColumn, toColumn] = [Math.max(0, -left), Math.min(width, size.width - left)];
  for (let row = Math.max(0, -top); row < Math.min(mask.height, size.height - top); row++) {
    let at = (top + row) * (size.width + 1) + 1 + left + fromColumn;
    for (let i = row * width + fromColumn, end = row * width + toColumn; i < end; i++, at++) {
      const shade = ((coverage[i] as number) * SHADES + 128) >> 8;
      if (shade > 0) rows[at] = ink.over(rows[at] as number, shade);
    }
  }
}
