// Twin of layouts/partials/og-card/picture/scaled.html: a picture's pixels, upright and at the size that they are drawn.

import { type Crop, sharesBefore } from "../image/anchor.js";
import type { Turn } from "../image/exif.js";
import { type Picture, type Size, turned } from "../image/picture.js";
import { showsBlending } from "./blending.js";
import { type Decoded, decode, decodeUnblended } from "./decode.js";
import { pixelsOf, type Raster } from "./raster.js";
import { enlarge, rangesOf, type SourceRange, shrink } from "./resample.js";

/** With `crop` the picture fills `size`. Without, `size` is from `fitInto`. */
export async function scaled(picture: Picture, size: Size, crop: Crop): Promise<Raster> {
  // It is scaled as it is stored and turned afterwards, when it is small.
  const box = turned(size, picture.turn);
  const ratio = Math.min(picture.width / size.width, picture.height / size.height);
  const shares = sharesBefore(crop, picture.turn);
  function scale(source: Decoded): Raster {
    if (!crop) return keptOf(source, box, box, shares);
    if (ratio >= 1) return keptOf(source, rounded(source.width / ratio, source.height / ratio), box, shares);
    return enlarge(keptOf(source, source, rounded(box.width * ratio, box.height * ratio), shares), box);
  }

  let raster = await decode(picture, scale);
  if (picture.isSubsampled && showsBlending(raster, ratio)) raster = (await decodeUnblended(picture, scale)) ?? raster;
  return picture.turn ? upright(raster, picture.turn) : raster;
}

function rounded(width: number, height: number): Size {
  return { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
}

/** Shrinks to `size`, and keeps a part of that. `shares` is from `sharesBefore`. */
function keptOf(source: Decoded, size: Size, kept: Size, shares: Size): Raster {
  const ranges = (side: keyof Size): SourceRange[] => {
    const first = Math.floor((size[side] - kept[side]) * shares[side]);
    return rangesOf(source[side], size[side]).slice(first, first + kept[side]);
  };
  return shrink(source, ranges("width"), ranges("height"));
}

function upright(source: Raster, turn: Turn): Raster {
  const { width, height } = source;
  const from = pixelsOf(source);
  const to = new Int32Array(from.length);
  for (let row = 0, i = 0; row < height; row++) {
    const y = turn.mirrorsY ? height - 1 - row : row;
    for (let column = 0; column < width; column++, i++) {
      const x = turn.mirrorsX ? width - 1 - column : column;
      to[turn.swaps ? x * height + y : y * width + x] = from[i] as number;
    }
  }
  return { ...turned(source, turn), data: Buffer.from(to.buffer) };
}
