// TrueType outlines, from the glyf table, in whole font units as Hugo keeps them.

import { Cursor, demand, subview } from "./bytes.js";
import { type Curves, MAX_GLYPH_BYTES, type OutlineReader, type Point } from "./outline.js";
import type { Sfnt } from "./sfnt.js";

interface Dot extends Point {
  isOnCurve: boolean;
}

const POINT = { onCurve: 1, shortX: 2, shortY: 4, repeat: 8, sameX: 16, sameY: 32 };
const PART = { longOffsets: 1, offsets: 2, scale: 8, more: 32, twoScales: 64, matrix: 128 };
const HEADER_BYTES = 10;
const COMPOUND = -1;
const MAX_DEPTH = 7;
const MAX_PARTS = 64;
/** Parts may share parts, so a few bytes could ask for millions. */
const MAX_PARTS_IN_ALL = 1000;
const ONE = 2 ** 14;

export function readTrueType({ tables, table, placeBytes }: Sfnt): OutlineReader {
  const loca = table("loca");
  const glyf = tables.get("glyf") ?? subview(loca, 0, 0);
  const place = (glyph: number): number =>
    placeBytes === 2 ? 2 * loca.getUint16(2 * glyph) : loca.getUint32(4 * glyph);
  let partsRead = 0;

  /** `partsAbove`: how many parts the glyphs that hold this one have. */
  function read(glyph: number, depth: number, partsAbove: number): Curves[] {
    const length = place(glyph + 1) - place(glyph);
    if (length === 0) return [];
    demand(length >= HEADER_BYTES && length <= MAX_GLYPH_BYTES, "a bad length");
    const data = new Cursor(subview(glyf, place(glyph), length), HEADER_BYTES);
    const count = data.view.getInt16(0);
    if (count !== COMPOUND) return readContours(data, count).map(toCurves);

    const parts = readParts(data);
    partsRead += parts.length;
    demand(
      depth < MAX_DEPTH && partsAbove + parts.length <= MAX_PARTS && partsRead <= MAX_PARTS_IN_ALL,
      "too many parts",
    );
    return parts.flatMap(({ glyph, move }) =>
      read(glyph, depth + 1, partsAbove + parts.length).map(({ start, segments }) => ({
        start: move(start),
        segments: segments.map((segment) => segment.map(move)),
      })),
    );
  }

  return (glyph) => {
    partsRead = 0;
    return read(glyph, 0, 0);
  };
}

function readContours(data: Cursor, count: number): Dot[][] {
  demand(count >= 0, "a bad count of contours");
  if (count === 0) return [];
  const ends = Array.from({ length: count }, () => data.uint16() + 1);
  const total = ends.at(-1) as number;
  data.skip(data.uint16()); // Hinting, which Hugo does not apply.

  const flags: number[] = [];
  while (flags.length < total) {
    const flag = data.uint8();
    for (let times = flag & POINT.repeat ? data.uint8() : 0; times >= 0; times--) flags.push(flag);
  }
  demand(flags.length === total, "too many points");

  const xs = readCoordinates(data, flags, POINT.shortX, POINT.sameX);
  const ys = readCoordinates(data, flags, POINT.shortY, POINT.sameY);
  const dots = flags.map((flag, i) => ({
    x: xs[i] as number,
    y: ys[i] as number,
    isOnCurve: (flag & POINT.onCurve) > 0,
  }));
  return ends.map((end, i) => {
    const start = ends[i - 1] ?? 0;
    demand(start < end, "an empty contour");
    return dots.slice(start, end);
  });
}

/** Each is a step from the last. For a step of one byte, the `same` bit is its sign. */
function readCoordinates(data: Cursor, flags: number[], short: number, same: number): number[] {
  let value = 0;
  return flags.map((flag) => {
    if (flag & short) value += flag & same ? data.uint8() : -data.uint8();
    else if (!(flag & same)) value += data.int16();
    return value;
  });
}

function toCurves(contour: Dot[]): Curves {
  // Between two control points lies a point on the curve. Hugo truncates it to whole units.
  const dots = contour.flatMap((dot, i) => {
    const next = contour[(i + 1) % contour.length] as Dot;
    if (dot.isOnCurve || next.isOnCurve) return [dot];
    return [dot, { x: Math.trunc((dot.x + next.x) / 2), y: Math.trunc((dot.y + next.y) / 2), isOnCurve: true }];
  });

  const first = dots.findIndex((dot) => dot.isOnCurve);
  const segments: Point[][] = [];
  let segment: Point[] = [];
  for (let i = 1; i <= dots.length; i++) {
    const dot = dots[(first + i) % dots.length] as Dot;
    segment.push(dot);
    if (!dot.isOnCurve) continue;
    segments.push(segment);
    segment = [];
  }
  return { start: dots[first] as Dot, segments };
}

/** The glyphs that a compound one is made of, such as "e" and an accent. */
function readParts(data: Cursor): { glyph: number; move(point: Point): Point }[] {
  const parts = [];
  for (let flags = PART.more; flags & PART.more; ) {
    flags = data.uint16();
    const glyph = data.uint16();
    demand(flags & PART.offsets, "Hugo cannot place a part by matching points");
    const dx = flags & PART.longOffsets ? data.int16() : data.int8();
    const dy = flags & PART.longOffsets ? data.int16() : data.int8();
    const [xx, xy, yx, yy] = readMatrix(data, flags);
    // Hugo rounds each product by itself.
    const times = (value: number, factor: number): number => Math.round((value * factor) / ONE);
    const move = ({ x, y }: Point): Point => ({
      x: dx + times(x, xx) + times(y, yx),
      y: dy + times(x, xy) + times(y, yy),
    });
    parts.push({ glyph, move });
  }
  return parts;
}

function readMatrix(data: Cursor, flags: number): [number, number, number, number] {
  if (flags & PART.scale) {
    const scale = data.int16();
    return [scale, 0, 0, scale];
  }
  if (flags & PART.twoScales) return [data.int16(), 0, 0, data.int16()];
  if (flags & PART.matrix) return [data.int16(), data.int16(), data.int16(), data.int16()];
  return [ONE, 0, 0, ONE];
}
