// A font file's glyphs, in font units. One code point is one glyph: Hugo has no shaping and no fallback font.

import { lazy } from "../base/lazy.js";
import { InputError } from "../errors.js";
import { readKerning } from "./kerning.js";
import type { OpenType, PathCommand } from "./opentype.js";
import type { Curves, Point } from "./outline.js";
import { readTables, withOutlinesOnly } from "./sfnt.js";

export interface Font {
  /** The name to show in messages. */
  file: string;
  unitsPerEm: number;
  ascender: number;
  /** 0, the `.notdef` glyph, for a character that the font lacks. */
  glyphIndex(codePoint: number): number;
  advance(glyph: number): number;
  /** y upwards. */
  contours(glyph: number): Curves[];
  kerning(left: number, right: number): number;
}

const opentype = lazy<OpenType>("opentype.js/dist/opentype.min.js");

/** Real glyphs stay within about 4 em of their origin; a damaged one could ask for a bitmap of any size. */
const MAX_REACH_EM = 8;

/** @throws InputError, also later from the font's methods: glyphs are read when first used. */
export function parseFont(bytes: Uint8Array, file: string): Font {
  function guarded<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError("this font is damaged or cut short; replace it with a complete TTF or OTF file", { file });
    }
  }

  const tables = guarded(() => readTables(bytes, file));
  const kerning = guarded(() => readKerning(tables));
  const { font, ascender, indexes } = guarded(() => {
    const font = opentype().parse(withOutlinesOnly(bytes), { lowMemory: true });
    if (font.unitsPerEm < 16) throw new RangeError("the em is too small");
    return { font, ascender: font.tables.hhea.ascender, indexes: font.tables.cmap.glyphIndexMap };
  });

  // Hugo keeps points in whole font units. That truncates the midpoints implied between TrueType's control points.
  const whole = font.outlinesFormat === "truetype" ? Math.trunc : Math.round;
  const point = (x: number, y: number): Point => {
    if (!(Math.max(Math.abs(x), Math.abs(y)) <= MAX_REACH_EM * font.unitsPerEm)) throw new RangeError("too far out");
    return { x: whole(x), y: whole(y) };
  };

  return {
    file,
    unitsPerEm: font.unitsPerEm,
    ascender,
    glyphIndex: (codePoint) => indexes[codePoint] ?? 0,
    advance: (glyph) => guarded(() => font.glyphs.get(glyph).advanceWidth ?? 0),
    contours: (glyph) => guarded(() => toContours(font.glyphs.get(glyph).path.commands, point)),
    kerning: kerning ? (left, right) => guarded(() => kerning(left, right)) : () => 0,
  };
}

function toContours(commands: PathCommand[], point: (x: number, y: number) => Point): Curves[] {
  const contours: Curves[] = [];
  for (const command of commands) {
    if (command.type === "Z") continue;
    const end = point(command.x, command.y);
    const segments = contours.at(-1)?.segments;
    if (command.type === "M") contours.push({ start: end, segments: [] });
    if (command.type === "L") segments?.push([end]);
    if (command.type === "Q") segments?.push([point(command.x1, command.y1), end]);
    if (command.type === "C") segments?.push([point(command.x1, command.y1), point(command.x2, command.y2), end]);
  }
  return contours;
}
