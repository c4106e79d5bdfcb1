// Turns a drawing into pixels. It decides nothing: every position is already in the drawing.

import { type Drawing, isDrawing, type Overlay } from "../drawing/drawing.js";
import type { Picture } from "../image/picture.js";
import { extended } from "./extend.js";
import { eachMask } from "./glyph-mask.js";
import { copyOf, overlay, paintFill, paintMask, parseColor, plainRaster, type Raster } from "./raster.js";
import { recent } from "./recent-pictures.js";
import { scaled } from "./scale.js";

/** @param scale `scaled`, or a cache in front of it. */
export async function paint(drawing: Drawing, scale: typeof scaled = scaled): Promise<Raster> {
  const { background } = drawing;
  const raster =
    typeof background === "string"
      ? plainRaster(drawing, parseColor(background))
      : copyOf(await rasterOf(whole(background), scale));

  for (const operation of drawing.operations) {
    if ("picture" in operation) {
      overlay(raster, await rasterOf(operation, scale), operation.x, operation.y);
      continue;
    }
    const color = parseColor(operation.color);
    if ("layout" in operation) eachMask(operation.layout, raster, (mask, x, y) => paintMask(raster, mask, x, y, color));
    else paintFill(raster, operation, color);
  }
  return raster;
}

type Scaled = Pick<Overlay, "picture" | "width" | "height" | "crop" | "extendedFrom">;

export function whole(picture: Picture): Scaled {
  return { picture, width: picture.width, height: picture.height, crop: false };
}

/** An overlay's pixels, at the size that it is drawn. Cards share them, so they must not be changed. */
export async function rasterOf(
  { picture, width, height, crop, extendedFrom }: Scaled,
  scale: typeof scaled = scaled,
): Promise<Raster> {
  const size = extendedFrom ?? { width, height };
  if (isDrawing(picture)) return paint(picture, scale);
  const raster = await recent(picture, size, crop, () => scale(picture, size, crop));
  return extended(raster, { width, height });
}
