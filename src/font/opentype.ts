// The only file that calls opentype.js, which reads a font's characters, advances and outlines.

import { lazy } from "../base/lazy.js";
import { chosenMap } from "./chosen-map.js";
import type { Curves, Point } from "./outline.js";
import type { Sfnt } from "./sfnt.js";

// The package ships no types, and the community's describe version 1.
type PathCommand = { type: "M" | "L" | "Q" | "C" | "Z" } & Record<"x" | "y" | "x1" | "y1" | "x2" | "y2", number>;
export type Subroutines = { _subrs: ArrayLike<number>[]; _subrsBias: number };

export interface ParsedFont {
  unitsPerEm: number;
  ascender: number;
  numGlyphs: number;
  outlinesFormat: "truetype" | "cff";
  glyphs: { get(index: number): { advanceWidth: number; path: { commands: PathCommand[] } } };
  gsubrs: ArrayLike<number>[];
  gsubrsBias: number;
  tables: {
    cmap: { glyphIndexMap: Record<number, number> };
    cff: { topDict: Subroutines & { charStrings: number; _fdArray?: Subroutines[]; _fdSelect?: number[] } };
  };
}

const opentype = lazy<{ parse(file: ArrayBuffer, options: { lowMemory: boolean }): ParsedFont }>(
  "opentype.js/dist/opentype.min.js",
);

/** It parses every table that it sees, and fails on some that Hugo never reads. So it is handed only these. */
const DRAWN_FROM = ["CFF ", "glyf", "head", "hhea", "hmtx", "loca", "maxp"];
const NO_NAMES = new Uint8Array(6);
const NO_GLYPH_NAMES = Uint8Array.from({ length: 32 }, (_, i) => (i === 1 ? 3 : 0));

export function readWithOpenType({ tables, table, isPostScript }: Sfnt): ParsedFont {
  const handed = new Map<string, ArrayBufferView>(isPostScript ? [] : [["glyf", new Uint8Array(0)]]);
  for (const tag of DRAWN_FROM) if (tables.has(tag)) handed.set(tag, table(tag));
  handed
    .set("cmap", chosenMap(table("cmap")))
    .set("name", NO_NAMES)
    .set("post", NO_GLYPH_NAMES);

  const directory = Buffer.alloc(12 + 16 * handed.size);
  directory.write(isPostScript ? "OTTO" : "true");
  directory.writeUInt16BE(handed.size, 4);
  let offset = directory.length;
  const bodies = [...handed].map(([tag, view], i) => {
    directory.write(tag, 12 + 16 * i);
    directory.writeUInt32BE(offset, 20 + 16 * i);
    offset += view.byteLength;
    return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  });
  return opentype().parse(new Uint8Array(Buffer.concat([directory, ...bodies])).buffer, { lowMemory: true });
}

/** A glyph's contours in whole font units, as Hugo keeps them. Undefined for one that cannot be read. */
export function curvesOf(font: ParsedFont, glyph: number): Curves[] | undefined {
  let commands: PathCommand[];
  try {
    commands = font.glyphs.get(glyph).path.commands;
  } catch {
    return undefined;
  }
  const whole = font.outlinesFormat === "cff" ? roundingSteps() : truncated;
  const contours: Curves[] = [];
  for (const { type, x, y, x1, y1, x2, y2 } of commands) {
    const segments = contours.at(-1)?.segments;
    if (type === "M") contours.push({ start: whole(x, y), segments: [] });
    if (type === "L") segments?.push([whole(x, y)]);
    if (type === "Q") segments?.push([whole(x1, y1), whole(x, y)]);
    if (type === "C") segments?.push([whole(x1, y1), whole(x2, y2), whole(x, y)]);
  }
  return contours;
}

/** In TrueType, the point on the curve between two control points can lie at a half. */
function truncated(x: number, y: number): Point {
  return { x: Math.trunc(x), y: Math.trunc(y) };
}

/** In CFF each point is a step from the last. Hugo rounds each step, so the error adds up along a glyph. */
function roundingSteps(): (x: number, y: number) => Point {
  let exact: Point = { x: 0, y: 0 };
  let pen = exact;
  return (x, y) => {
    pen = { x: pen.x + Math.round(x - exact.x), y: pen.y + Math.round(y - exact.y) };
    exact = { x, y };
    return pen;
  };
}
