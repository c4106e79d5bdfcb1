// Tells whether the canvas's way of decoding a JPEG's colour can show in a scaled picture; see `decodeUnblended`.

import { pixelsOf, type Raster } from "./raster.js";

/** Shrinking this many times averages the difference out. */
const SHRINK_THAT_HIDES_IT = 3;

/** Blending is off by at most 7/8 of the change in colour over two pixels, so a smaller change stays within 64/255. */
const SHARP_CHANGE = 72;

/** Well inside the 50 pixels that may differ. */
const SHARP_PIXELS = 16;

/** @param shrink how many times smaller than the picture the raster is. */
export function showsBlending(raster: Raster, shrink: number): boolean {
  if (shrink >= SHRINK_THAT_HIDES_IT) return false;
  const { width, height } = raster;
  const pixels = pixelsOf(raster);
  const reach = Math.ceil(2 / Math.min(1, shrink));
  let sharp = 0;
  for (let y = 0, at = 0; y < height && sharp <= SHARP_PIXELS; y++) {
    for (let x = 0; x < width; x++, at++) {
      const pixel = pixels[at] as number;
      if (x >= reach && isSharp(pixel, pixels[at - reach] as number)) sharp++;
      else if (y >= reach && isSharp(pixel, pixels[at - reach * width] as number)) sharp++;
    }
  }
  return sharp > SHARP_PIXELS;
}

/** A change in brightness, which is stored in full, does not count. */
function isSharp(a: number, b: number): boolean {
  const red = (a & 255) - (b & 255);
  const green = ((a >> 8) & 255) - ((b >> 8) & 255);
  const blue = ((a >> 16) & 255) - ((b >> 16) & 255);
  const brightness = (77 * red + 150 * green + 29 * blue) >> 8;
  return Math.abs(red - brightness) > SHARP_CHANGE || Math.abs(blue - brightness) > SHARP_CHANGE;
}
