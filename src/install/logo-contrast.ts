// Whether a logo can be made out on a ground, judged by its pixels at the size that a card draws it.

import { contrastOf } from "../check/contrast.js";
import { type Color, overlay, plainRaster, type Raster } from "../paint/raster.js";

/** What WCAG asks of a graphic. */
const LEAST_CONTRAST = 3;
/** A logo on nothing must stand out in most of its ink: a bright mark does not make up for a black name beside it. */
const LEAST_OF_INK = 0.7;
/** A logo that fills this share of its box, as a disc does, brings its own ground. */
const FILLED = 0.75;
/** On its own ground, a few letters are enough. */
const LEAST_OF_FILLED = 0.02;
/** What is this near to the logo's edge is its outline, which is only a smudge if the rest is lost. */
const OUTLINE_PX = 3;

export function showsOn(ground: Color, logo: Raster): boolean {
  const { width, height } = logo;
  const drawn = plainRaster(logo, ground);
  overlay(drawn, logo, 0, 0);

  const isInk = (at: number): boolean => (logo.data[4 * at + 3] ?? 0) >= 128;
  const ink = [...Array(width * height).keys()].filter(isInk);
  const shown = ink.filter((at) => contrastOf(colorAt(drawn, at), ground) >= LEAST_CONTRAST);
  if (shown.length > ink.length * LEAST_OF_INK) return true;

  const isInside = (at: number): boolean =>
    at % width >= OUTLINE_PX &&
    at % width < width - OUTLINE_PX &&
    [-1, 1, -width, width].every((step) => isInk(at + step * OUTLINE_PX));
  return ink.length >= width * height * FILLED && shown.filter(isInside).length > ink.length * LEAST_OF_FILLED;
}

/** The colour of each pixel that is not clear. */
export function inkOf(logo: Raster): Color[] {
  return Array.from({ length: logo.width * logo.height }, (_, at) => colorAt(logo, at)).filter(
    ([, , , alpha]) => alpha >= 128,
  );
}

function colorAt({ data }: Raster, at: number): Color {
  return [...data.subarray(4 * at, 4 * at + 4)] as unknown as Color;
}
