// A font file's glyphs, in font units. One code point is one glyph: images.Text has no shaping and no fallback font.
// Twin of og-card/font/open.html and advance.html, which read all but outlines and kerning.

import { remember } from "../base/memo.js";
import { InputError } from "../errors.js";
import { demand } from "./bytes.js";
import { readCff } from "./cff.js";
import { readCharacterMap } from "./character-map.js";
import { readKerning } from "./kerning.js";
import type { Curves, OutlineReader } from "./outline.js";
import { COLOUR_ONLY, readSfnt, type Sfnt, Unsupported } from "./sfnt.js";
import { readTrueType } from "./truetype.js";

export interface Font {
  /** The name to show in messages. */
  file: string;
  unitsPerEm: number;
  ascender: number;
  /** 0, the `.notdef` glyph, for a character that the font lacks. */
  glyphIndex(codePoint: number): number;
  advance(glyph: number): number;
  /** y upwards. Undefined for a glyph that Hugo cannot read, and leaves out. */
  contours(glyph: number): Curves[] | undefined;
  /** Whether the font has the character, and yet Hugo draws nothing: it cannot read the glyph, or that is all colour. */
  isUndrawable(codePoint: number): boolean;
  kerning(left: number, right: number): number;
}

/** Real glyphs stay within about 4 em of their origin; a damaged one could ask for a bitmap of any size. */
const MAX_REACH_EM = 8;
const CONTOURS_KEPT = 5000;
/** The first of these that a colour font has tells whether it has plain outlines too. */
const COLOUR_PROBES = [0x41, 0x1f600];
const INKLESS = /[\p{Z}\p{C}\p{Variation_Selector}]/u;

/** @throws InputError, also later from the font's methods: glyphs are read when first used. */
export function parseFont(bytes: Uint8Array, file: string): Font {
  function guarded<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof Unsupported) throw new InputError(`this ${error.message}`, { file });
      if (!(error instanceof RangeError)) throw error;
      throw new InputError("this font is damaged or cut short; replace it with a complete TTF or OTF file", { file });
    }
  }

  return guarded(() => {
    const sfnt = readSfnt(bytes);
    const glyphIndex = readCharacterMap(sfnt.table("cmap"));
    const kerning = readKerning(sfnt.tables);
    const outlines = sfnt.isPostScript ? readCff(sfnt) : readTrueType(sfnt);
    const metrics = sfnt.table("hmtx");
    const known = new Map<number, Curves[] | undefined>();

    const font: Font = {
      file,
      unitsPerEm: sfnt.unitsPerEm,
      ascender: sfnt.table("hhea").getInt16(4),
      glyphIndex,
      // Four bytes a glyph. Those after the last that is listed have its advance.
      advance: (glyph) => (glyph < sfnt.glyphCount ? metrics.getUint16(4 * Math.min(glyph, sfnt.metricCount - 1)) : 0),
      contours: (glyph) =>
        remember(known, glyph, () => guarded(() => contoursOf(glyph, outlines, sfnt)), CONTOURS_KEPT),
      isUndrawable(codePoint) {
        const glyph = glyphIndex(codePoint);
        if (glyph === 0) return false;
        const contours = font.contours(glyph);
        return !contours || (sfnt.hasColour && contours.length === 0 && !INKLESS.test(String.fromCodePoint(codePoint)));
      },
      kerning: kerning ? (left, right) => guarded(() => kerning(left, right)) : () => 0,
    };
    refuseUnusable(font, sfnt);
    return font;
  });
}

function contoursOf(glyph: number, outlines: OutlineReader, { unitsPerEm }: Sfnt): Curves[] | undefined {
  let contours: Curves[];
  try {
    contours = outlines(glyph);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  for (const { start, segments } of contours) {
    for (const points of [[start], ...segments]) {
      for (const { x, y } of points)
        demand(Math.max(Math.abs(x), Math.abs(y)) <= MAX_REACH_EM * unitsPerEm, "too far out");
    }
  }
  return contours;
}

function refuseUnusable(font: Font, { tables, hasColour }: Sfnt): void {
  const probe = hasColour ? COLOUR_PROBES.find(font.glyphIndex) : undefined;
  if (probe && font.isUndrawable(probe)) throw new Unsupported(COLOUR_ONLY);

  // An old font does not state its letters' heights. Hugo then measures two glyphs, and fails if it cannot read them.
  if ((tables.get("OS/2")?.getUint16(0) ?? 0) >= 2) return;
  const letter = ["x", "H"].find((one) => font.isUndrawable(one.charCodeAt(0)));
  if (letter) throw new Unsupported(`font fails in Hugo, which cannot read its "${letter}"; use another font`);
}
