// Turns a scene into pixels. It decides nothing: every position is already in the scene.

import type { Drawing } from "../card/drawing.js";
import type { Picture, Size } from "../image/picture.js";
import { eachMask } from "./glyph-mask.js";
import { copyOf, overlay, paintFill, paintMask, parseColor, plainRaster, type Raster } from "./raster.js";
import { recent } from "./recent-pictures.js";
import { scaled } from "./scale.js";

/** @param scale `scaled`, or a cache in front of it. */
export async function paint(scene: Drawing, scale: typeof scaled = scaled): Promise<Raster> {
  const pixelsOf = (picture: Picture, size: Size, crop: boolean): Promise<Raster> =>
    recent(picture, size, crop, () => scale(picture, size, crop));

  const { background, shapes } = scene;
  const raster =
    typeof background === "string"
      ? plainRaster(scene, parseColor(background))
      : copyOf(await pixelsOf(background, background, false));

  for (const shape of shapes) {
    if ("color" in shape) paintFill(raster, shape, parseColor(shape.color));
    else overlay(raster, await pixelsOf(shape.picture, shape, shape.crop), shape.x, shape.y);
  }

  for (const { layout, color } of scene.texts) {
    const parsed = parseColor(color);
    eachMask(layout, raster, (mask, x, y) => paintMask(raster, mask, x, y, parsed));
  }
  return raster;
}
