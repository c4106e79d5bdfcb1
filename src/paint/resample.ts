// Shrinks a raster with Hugo's box filter: a pixel is the plain mean of the source pixels whose centres it covers.

import type { Size } from "../image/picture.js";
import type { Raster } from "./raster.js";

export function shrink(source: Raster, { width, height }: Size): Raster {
  if (width === source.width && height === source.height) return source;
  const columns = spans(source.width, width);
  const from = source.data;
  const data = Buffer.alloc(width * height * 4);

  let to = 0;
  for (const [top, bottom] of spans(source.height, height)) {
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
  return { width, height, data };
}

/** The first and last source pixel of each target pixel. Hugo works in float32, which decides the ties. */
function spans(sourceLength: number, length: number): [first: number, last: number][] {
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
