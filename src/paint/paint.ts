// Turns a scene into pixels. It decides nothing: every position is already in the scene.

import { remember } from "../base/memo.js";
import type { Drawing } from "../card/drawing.js";
import { intersection } from "../geometry/box.js";
import type { Picture } from "../image/picture.js";
import { inkOf, type TextLayout } from "../text/layout.js";
import { decode } from "./decode.js";
import { maskOf } from "./glyph-mask.js";
import { type Color, copyOf, overlay, paintMask, parseColor, plainRaster, type Raster } from "./raster.js";

/** Decoded pictures, for the cards that share a base image and the tuner's repeated cards. */
const bases = new Map<Picture, Promise<Raster>>();
const thumbnails = new Map<Picture, Map<string, Promise<Raster>>>();
const KEPT = { bases: 4, thumbnails: 48 };

export async function paint(scene: Drawing): Promise<Raster> {
  const { background, shapes } = scene;
  const raster =
    typeof background === "string"
      ? plainRaster(scene, parseColor(background))
      : copyOf(await remember(bases, background, () => decode(background, background), KEPT.bases));

  for (const thumbnail of shapes.filter((shape) => "picture" in shape)) {
    const { picture, width, height, x, y } = thumbnail;
    const sizes = remember(thumbnails, picture, () => new Map<string, Promise<Raster>>(), KEPT.thumbnails);
    overlay(raster, await remember(sizes, `${width}x${height}`, () => decode(picture, thumbnail), 1), x, y);
  }

  for (const { layout, color } of scene.texts) paintText(raster, layout, parseColor(color));
  return raster;
}

function paintText(raster: Raster, layout: TextLayout, color: Color): void {
  const image = { left: 0, top: 0, right: raster.width, bottom: raster.height };
  for (const { glyphs, baseline } of layout.lines) {
    for (const placed of glyphs) {
      const { glyph, x } = placed;
      if (!glyph.ink || !intersection(inkOf(placed, baseline), image)) continue;
      const pixel = Math.floor(x / 64);
      paintMask(raster, maskOf(glyph, glyph.ink, x - pixel * 64), pixel, baseline, color);
    }
  }
}
