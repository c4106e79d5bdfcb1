// Resizes a raster with two of Hugo's filters. Colours count by their alpha.

import type { Size } from "../image/picture.js";
import type { Raster } from "./raster.js";

/** The first and last source pixel of a target pixel. */
export type Span = [first: number, last: number];

/** The box filter's spans: the source pixels whose centres each covers. Hugo works in float32, which decides the ties. */
export function spansOf(sourceLength: number, length: number): Span[] {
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

/** The box filter: each pixel is the plain mean of its spans. */
export function shrink(source: Raster, columns: Span[], rows: Span[]): Raster {
  const from = source.data;
  const data = Buffer.alloc(columns.length * rows.length * 4);

  let to = 0;
  for (const [top, bottom] of rows) {
    for (const [left, right] of columns) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let row = top; row <= bottom; row++) {
        for (let at = (row * source.width + left) * 4; at <= (row * source.width + right) * 4; at += 4) {
          const weight = from[at + 3] as number;
          red += (from[at] as number) * weight;
          green += (from[at + 1] as number) * weight;
          blue += (from[at + 2] as number) * weight;
          alpha += weight;
        }
      }
      data[to++] = red / alpha + 0.5;
      data[to++] = green / alpha + 0.5;
      data[to++] = blue / alpha + 0.5;
      data[to++] = alpha / ((bottom - top + 1) * (right - left + 1)) + 0.5;
    }
  }
  return { width: columns.length, height: rows.length, data };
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
