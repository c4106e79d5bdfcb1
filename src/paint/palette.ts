// Paints a card at one byte a pixel, if it is text on plain colours or on a flat picture. That needs under 256 colours,
// and a quarter of the bytes to fill and compress halves the work for such a card, and leaves a quarter of the file.

import { perObject, remember } from "../base/memo.js";
import type { Drawing, Rectangle } from "../drawing/drawing.js";
import type { Size } from "../image/picture.js";
import { borrow, giveBack } from "./buffers.js";
import { eachMask } from "./glyph-mask.js";
import { rasterOf, whole } from "./paint.js";
import { type Color, type Mask, parseColor, pixelsOf, type Raster } from "./raster.js";
import type { scaled } from "./scale.js";

/** A glyph's edge takes this many shades between two colours, which is at most 8/255 from the exact one. */
const SHADES = 16;
const MAX_COLORS = 256;
/** A picture must leave room for the shades of three texts. */
const MAX_PICTURE_COLORS = MAX_COLORS - 3 * SHADES;
/** These rows are compressed by their runs alone, which would leave a pattern or a dithered picture heavy. */
const LEAST_MEAN_RUN = 16;

export interface Paletted extends Size {
  /** Red, green and blue for each colour. */
  palette: number[];
  /** As a PNG has them: each row is a 0, then the index of each pixel's colour. */
  rows: Buffer;
}

/** Undefined for a drawing that needs more: an overlay, transparency, or too many colours. */
export async function paintPaletted(drawing: Drawing, scale?: typeof scaled): Promise<Paletted | undefined> {
  const { background, operations } = drawing;
  if (operations.some((operation) => "picture" in operation)) return undefined;
  const target =
    typeof background === "string"
      ? filledWith(parseColor(background), drawing)
      : copyOf(palettedOf(await rasterOf(whole(background), scale)));
  if (!target) return undefined;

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

function filledWith([red, green, blue, alpha]: Color, { width, height }: Size): Paletted | undefined {
  if (alpha < 255) return undefined;
  return { width, height, palette: [red, green, blue], rows: borrow((width + 1) * height).fill(0) };
}

function copyOf(image: Paletted | false): Paletted | undefined {
  if (!image) return undefined;
  const rows = borrow(image.rows.length);
  rows.set(image.rows);
  return { ...image, palette: [...image.palette], rows };
}

/** False for a picture that is not flat and opaque. */
const palettedOf = perObject((raster: Raster): Paletted | false => {
  const { width, height } = raster;
  const pixels = pixelsOf(raster);
  const rows = Buffer.alloc((width + 1) * height);
  const indexes = new Map<number, number>();
  let [index, runs] = [0, 0];
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at] as number;
    if (at === 0 || pixel !== pixels[at - 1]) {
      index = remember(indexes, pixel, () => indexes.size);
      if (pixel >>> 24 < 255 || index >= MAX_PICTURE_COLORS || ++runs > pixels.length / LEAST_MEAN_RUN) return false;
    }
    rows[at + Math.floor(at / width) + 1] = index;
  }
  const palette = [...indexes.keys()].flatMap((pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255]);
  return { width, height, palette, rows };
});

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
