// Twin of layouts/partials/og-card/picture/extended.html: a picture in the middle of a box, with its edges' colours around it.

import type { Size } from "../image/picture.js";
import { overlay, partOf, type Raster } from "./raster.js";
import { enlarge, rangesOf, shrink } from "./resample.js";

/** How many px of an edge give its colours. */
const DEPTH = 4;
/** How many colours are taken along an edge. One leaves a seam on a photo. More make streaks, worst when upright. */
const COLORS = { width: 2, height: 4 };

export function extended(picture: Raster, box: Size): Raster {
  return stretched(stretched(picture, "width", box.width), "height", box.height);
}

function stretched(picture: Raster, side: keyof Size, length: number): Raster {
  const spare = length - picture[side];
  if (spare === 0) return picture;
  const { width, height } = picture;
  const at = (offset: number) => (side === "width" ? { x: offset, y: 0 } : { x: 0, y: offset });
  const depth = Math.min(DEPTH, picture[side]);
  const colors = { width: Math.min(COLORS.width, width), height: Math.min(COLORS.height, height), [side]: 1 };

  const before = Math.floor(spare / 2);
  const target = partOf(picture, { ...at(-before), width, height, [side]: length });
  for (const { from, to, room } of [
    { from: 0, to: 0, room: before },
    { from: picture[side] - depth, to: before + picture[side], room: spare - before },
  ]) {
    const edge = partOf(picture, { ...at(from), width, height, [side]: depth });
    const { x, y } = at(to);
    overlay(target, enlarge(meansOf(edge, colors), { width, height, [side]: room }), x, y);
  }
  return target;
}

function meansOf(raster: Raster, { width, height }: Size): Raster {
  const columns = rangesOf(raster.width, width);
  return shrink({ ...raster, read: (part) => partOf(raster, part) }, columns, rangesOf(raster.height, height));
}
