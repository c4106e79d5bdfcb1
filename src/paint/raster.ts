// Pixels in memory, and the ways Hugo puts something on top of them.

import type { Rectangle } from "../drawing/drawing.js";
import type { Size } from "../image/picture.js";
import { borrow } from "./buffers.js";

/** Red, green, blue and alpha bytes, row by row, not premultiplied. */
export interface Raster extends Size {
  data: Buffer;
}

/** How much of each pixel a shape covers, 0 to 255. */
export interface Mask extends Size {
  left: number;
  top: number;
  coverage: Uint8Array | Uint8ClampedArray;
}

export type Color = readonly [red: number, green: number, blue: number, alpha: number];

export function parseColor(hex: string): Color {
  const digits = hex.replace("#", "");
  const bytes = Buffer.from(digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits, "hex");
  return [bytes[0] ?? 0, bytes[1] ?? 0, bytes[2] ?? 0, bytes[3] ?? 255];
}

/** One number a pixel, with red in its lowest byte. */
export function pixelsOf({ data }: Raster): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, data.length / 4);
}

function packed([red, green, blue, alpha]: Color): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** After the pixels is a byte for each row, which the PNG encoder needs. */
function roomFor({ width, height }: Size): Buffer {
  return borrow((4 * width + 1) * height).subarray(0, 4 * width * height);
}

export function plainRaster({ width, height }: Size, color: Color): Raster {
  return { width, height, data: roomFor({ width, height }).fill(Uint8Array.from(color)) };
}

export function copyOf(raster: Raster): Raster {
  const data = roomFor(raster);
  data.set(raster.data);
  return { ...raster, data };
}

export function partOf(source: Raster, { x, y, width, height }: Rectangle): Raster {
  const part = { width, height, data: Buffer.alloc(width * height * 4) };
  overlay(part, source, -x, -y);
  return part;
}

export function paintFill(target: Raster, { x, y, width, height }: Rectangle, color: Color): void {
  const [left, right] = [Math.max(0, x), Math.min(target.width, x + width)];
  const pixels = pixelsOf(target);
  for (let row = Math.max(0, y); row < Math.min(target.height, y + height) && left < right; row++) {
    const [from, to] = [row * target.width + left, row * target.width + right];
    if (color[3] === 255) pixels.fill(packed(color), from, to);
    else for (let at = from; at < to; at++) over(target.data, at * 4, color[0], color[1], color[2], color[3] / 255);
  }
}

/** Paints a colour through a mask whose origin is at x, y. */
export function paintMask(target: Raster, mask: Mask, x: number, y: number, color: Color): void {
  const { data } = target;
  const pixels = pixelsOf(target);
  const { coverage, width } = mask;
  const left = x + mask.left;
  const top = y + mask.top;
  const fromColumn = Math.max(0, -left);
  const toColumn = Math.min(width, target.width - left);
  const toRow = Math.min(mask.height, target.height - top);
  const solid = packed(color);

  for (let row = Math.max(0, -top); row < toRow; row++) {
    let at = (top + row) * target.width + left + fromColumn;
    for (let i = row * width + fromColumn, end = row * width + toColumn; i < end; i++, at++) {
      const covered = coverage[i] as number;
      if (covered === 0) continue;
      const under = pixels[at] as number;
      if ((under & solid) >>> 24 === 255) pixels[at] = mixOpaque(under, solid, covered);
      else over(data, at * 4, color[0], color[1], color[2], (color[3] * covered) / (255 * 255));
    }
  }
}

/** `over` for the usual case, two opaque pixels. Red and blue are far enough apart to share one multiplication. */
function mixOpaque(under: number, color: number, covered: number): number {
  const share = covered + (covered >> 7);
  const redBlue = Math.imul(color & 0xff00ff, share) + Math.imul(under & 0xff00ff, 256 - share) + 0x800080;
  const green = (color & 0xff00) * share + (under & 0xff00) * (256 - share) + 0x8000;
  return 0xff000000 | ((redBlue >>> 8) & 0xff00ff) | ((green >> 8) & 0xff00);
}

/** Lays one raster over another, with its top left corner at x, y. */
export function overlay(target: Raster, source: Raster, x: number, y: number): void {
  const [from, to] = [pixelsOf(source), pixelsOf(target)];
  const [left, right] = [Math.max(0, -x), Math.min(source.width, target.width - x)];
  for (let row = Math.max(0, -y); row < Math.min(source.height, target.height - y); row++) {
    let at = (y + row) * target.width + x + left;
    for (let i = row * source.width + left, end = row * source.width + right; i < end; i++, at++) {
      const pixel = from[i] as number;
      if (pixel >>> 24 === 255) to[at] = pixel;
      else over(target.data, at * 4, pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255, (pixel >>> 24) / 255);
    }
  }
}

/** Composites a colour, with alpha from 0 to 1, over one pixel. */
function over(data: Uint8Array, at: number, red: number, green: number, blue: number, alpha: number): void {
  if (alpha === 0) return;
  const total = alpha + ((data[at + 3] as number) / 255) * (1 - alpha);
  const share = alpha / total;
  data[at] = red * share + (data[at] as number) * (1 - share) + 0.5;
  data[at + 1] = green * share + (data[at + 1] as number) * (1 - share) + 0.5;
  data[at + 2] = blue * share + (data[at + 2] as number) * (1 - share) + 0.5;
  data[at + 3] = total * 255 + 0.5;
}
