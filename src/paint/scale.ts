// Twin of layouts/partials/og-card/picture/scaled.html: a picture's pixels, upright and at the size that they are drawn.

import type { Turn } from "../image/exif.js";
import { type Picture, type Size, turned } from "../image/picture.js";
import { decode } from "./decode.js";
import { pixelsOf, type Raster } from "./raster.js";
import { enlarge, type Span, shrink, spansOf } from "./resample.js";

/** With `crop` the picture fills `size` from its centre. Without, `size` is from `fitInto`. */
export async function scaled(picture: Picture, size: Size, crop: boolean): Promise<Raster> {
  // It is scaled as it is stored and turned afterwards, when it is small.
  const box = turned(size, picture.turn);
  const source = await decode(picture, box);
  const raster = crop ? fill(source, box) : resize(source, box, box);
  return picture.turn ? upright(raster, picture.turn) : raster;
}

function fill(source: Raster, box: Size): Raster {
  const ratio = Math.min(source.width / box.width, source.height / box.height);
  const each = ({ width, height }: Size, change: (side: number) => number): Size => ({
    width: Math.max(1, Math.round(change(width))),
    height: Math.max(1, Math.round(change(height))),
  });
  if (ratio >= 1)
    return resize(
      source,
      each(source, (side) => side / ratio),
      box,
    );
  return enlarge(
    resize(
      source,
      source,
      each(box, (side) => side * ratio),
    ),
    box,
  );
}

/** Shrinks to `size`, and keeps the middle of that. */
function resize(source: Raster, size: Size, kept: Size): Raster {
  if (
    size.width === source.width &&
    size.height === source.height &&
    kept.width === size.width &&
    kept.height === size.height
  )
    return source;
  const middle = (side: keyof Size): Span[] => {
    const first = Math.floor((size[side] - kept[side]) / 2);
    return spansOf(source[side], size[side]).slice(first, first + kept[side]);
  };
  return shrink(source, middle("width"), middle("height"));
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
