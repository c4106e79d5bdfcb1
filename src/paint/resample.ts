// Resizes a raster with two of Hugo's filters. Colours count by their alpha.

import type { Size } from "../image/picture.js";
import type { Decoded } from "./decode.js";
import { pixelsOf, type Raster } from "./raster.js";

/** The first and last source pixel of a target pixel. */
export type SourceRange = [first: number, last: number];

/** The box filter's ranges: the source pixels whose centres each covers. Hugo works in float32, which decides the ties. */
export function rangesOf(sourceLength: number, length: number): SourceRange[] {
  const f32 = Math.fround;
  const ratio = f32(sourceLength / length);
  return Array.from({ length }, (_, i) => {
    const centre = f32(f32((i + 0.5) * ratio) - 0.5);
    const covers = (pixel: number): boolean => Math.abs(f32(f32(pixel - centre) / ratio)) <= 0.5;
    let first = Math.max(0, Math.floor(centre - ratio / 2));
    let last = Math.min(sourceLength - 1, Math.ceil(centre + ratio / 2));
    while (first < last && !covers(first)) first++;
    while (last > first && !covers(last)) last--;
    return [first, last];
  });
}

/** Source pixels are read about this many at a time, so that the canvas they pass through stays small. */
const BAND_PIXELS = 2 ** 17;

/** The box filter: each pixel is the plain mean of its ranges. */
export function shrink(source: Decoded, columns: SourceRange[], rows: SourceRange[]): Raster {
  const target = { width: columns.length, height: rows.length, data: Buffer.alloc(columns.length * rows.length * 4) };
  const [x, width] = extentOf(columns);
  const rowsInBand = Math.ceil((BAND_PIXELS * rows.length) / (width * extentOf(rows)[1]));
  for (let first = 0; first < rows.length; first += rowsInBand) {
    const ranges = rows.slice(first, first + rowsInBand);
    const [y, height] = extentOf(ranges);
    const band = pixelsOf(source.read({ x, y, width, height }));
    for (const [i, [top, bottom]] of ranges.entries()) {
      const row = pixelsOf(target).subarray((first + i) * columns.length);
      shrinkRow(band.subarray((top - y) * width, (bottom + 1 - y) * width), width, columns, row);
    }
  }
  return target;
}

function extentOf(ranges: SourceRange[]): [start: number, length: number] {
  const [start] = ranges[0] as SourceRange;
  return [start, (ranges.at(-1) as SourceRange)[1] + 1 - start];
}

/** `from` has the source rows of one target row, and starts at the first range's column. */
function shrinkRow(from: Int32Array, width: number, columns: SourceRange[], to: Int32Array): void {
  const start = (columns[0] as SourceRange)[0];
  for (let column = 0; column < columns.length; column++) {
    const range = columns[column] as SourceRange;
    const left = range[0] - start;
    const across = range[1] + 1 - range[0];
    to[column] = opaqueMean(from, width, left, across) || weightedMean(from, width, left, across);
  }
}

/** `weightedMean` for the usual case, and 0 for any other. Up to 257 bytes sum to 16 bits, so channels go in pairs. */
function opaqueMean(from: Int32Array, width: number, left: number, across: number): number {
  if (across > 257) return 0;
  let red = 0;
  let green = 0;
  let blue = 0;
  let count = 0;
  for (let rowStart = left; rowStart < from.length; rowStart += width, count += across) {
    let redBlue = 0;
    let greenAlpha = 0;
    for (let at = rowStart; at < rowStart + across; at++) {
      const pixel = from[at] as number;
      redBlue = (redBlue + (pixel & 0xff00ff)) | 0;
      greenAlpha = (greenAlpha + ((pixel >> 8) & 0xff00ff)) | 0;
    }
    if (greenAlpha >>> 16 !== 255 * across) return 0;
    red += redBlue & 0xffff;
    green += greenAlpha & 0xffff;
    blue += redBlue >>> 16;
  }
  return pixelOf(red / count, green / count, blue / count, 255);
}

function weightedMean(from: Int32Array, width: number, left: number, across: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  let alpha = 0;
  let count = 0;
  for (let rowStart = left; rowStart < from.length; rowStart += width, count += across) {
    for (let at = rowStart; at < rowStart + across; at++) {
      const pixel = from[at] as number;
      const weight = pixel >>> 24;
      red += (pixel & 255) * weight;
      green += ((pixel >> 8) & 255) * weight;
      blue += ((pixel >> 16) & 255) * weight;
      alpha += weight;
    }
  }
  return alpha && pixelOf(red / alpha, green / alpha, blue / alpha, alpha / count);
}

function pixelOf(red: number, green: number, blue: number, alpha: number): number {
  return (red + 0.5) | ((green + 0.5) << 8) | ((blue + 0.5) << 16) | ((alpha + 0.5) << 24);
}

/** The linear filter: each pixel is a blend of the four around its centre. */
export function enlarge(source: Raster, { width, height }: Size): Raster {
  const from = source.data;
  const data = Buffer.alloc(width * height * 4);
  const centre = (i: number, length: number, sourceLength: number): number =>
    Math.min(sourceLength - 1, Math.max(0, ((i + 0.5) * sourceLength) / length - 0.5));

  for (let row = 0, to = 0; row < height; row++) {
    const y = centre(row, height, source.height);
    for (let column = 0; column < width; column++) {
      const x = centre(column, width, source.width);
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let nearY = Math.floor(y); nearY < y + 1; nearY++) {
        for (let nearX = Math.floor(x); nearX < x + 1; nearX++) {
          const at = (nearY * source.width + nearX) * 4;
          const weight = (1 - Math.abs(nearX - x)) * (1 - Math.abs(nearY - y)) * (from[at + 3] as number);
          red += (from[at] as number) * weight;
          green += (from[at + 1] as number) * weight;
          blue += (from[at + 2] as number) * weight;
          alpha += weight;
        }
      }
      data[to++] = red / alpha + 0.5;
      data[to++] = green / alpha + 0.5;
      data[to++] = blue / alpha + 0.5;
      data[to++] = alpha + 0.5;
    }
  }
  return { width, height, data };
}
