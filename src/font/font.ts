// A font file's glyphs, in font units. One code point is one glyph: images.Text has no shaping and no fallback font.
// Twin of og-card/font/open.html and advance.html, which read all but outlines and kerning.

import { remember } from "../base/memo.js";
import { InputError } from "../errors.js";
import { demand, tagAt } from "./bytes.js";
import { readKerning } from "./kerning.js";
import { drawnByHugo } from "./left-out.js";
import { curvesOf, readWithOpenType } from "./opentype.js";
import type { Curves } from "./outline.js";
import { COLOUR_ONLY, readSfnt, type Sfnt, Unsupported } from "./sfnt.js";

export interface Font {
  /** The name to show in messages. */
  file: string;
  unitsPerEm: number;
  ascender: number;
  /** Of a variable font whose default, which is all that Hugo draws, is its thinnest and lighter than regular. */
  thinWeight: number | undefined;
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
const AXIS_BYTES = 20;
const REGULAR_WEIGHT = 400;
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
      // opentype.js throws errors of every kind, a TypeError too, on what it cannot read.
      if (error instanceof InputError) throw error;
      throw new InputError("this font is damaged or cut short; replace it with a complete TTF or OTF file", { file });
    }
  }

  return guarded(() => {
    const sfnt = readSfnt(bytes);
    const kerning = readKerning(sfnt.tables);
    const parsed = readWithOpenType(sfnt);
    const isDrawn = drawnByHugo(sfnt, parsed);
    const glyphIndex = (codePoint: number): number => parsed.tables.cmap.glyphIndexMap[codePoint] ?? 0;
    const known = new Map<number, Curves[] | undefined>();

    function contoursOf(glyph: number): Curves[] | undefined {
      const contours = isDrawn(glyph) ? curvesOf(parsed, glyph) : undefined;
      for (const { x, y } of contours?.flatMap(({ start, segments }) => [start, ...segments.flat()]) ?? []) {
        demand(Math.max(Math.abs(x), Math.abs(y)) <= MAX_REACH_EM * parsed.unitsPerEm, "too far out");
      }
      return contours;
    }

    const font: Font = {
      file,
      unitsPerEm: parsed.unitsPerEm,
      ascender: parsed.ascender,
      thinWeight: thinWeightOf(sfnt),
      glyphIndex,
      advance: (glyph) => (glyph < parsed.numGlyphs ? guarded(() => parsed.glyphs.get(glyph).advanceWidth) : 0),
      contours: (glyph) => remember(known, glyph, () => guarded(() => contoursOf(glyph)), CONTOURS_KEPT),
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

/** Each axis in `fvar` has a tag, and then its least, default and greatest values, in 16.16 bits. */
function thinWeightOf({ tables }: Sfnt): number | undefined {
  const fvar = tables.get("fvar");
  // Hugo never reads this table, so a damaged one is no reason to refuse the font.
  if (!fvar || fvar.byteLength < 16) return undefined;
  const end = Math.min(fvar.byteLength, fvar.getUint16(4) + AXIS_BYTES * fvar.getUint16(8));
  for (let axis = fvar.getUint16(4); axis + AXIS_BYTES <= end; axis += AXIS_BYTES) {
    const [least, usual] = [fvar.getInt16(axis + 4), fvar.getInt16(axis + 8)];
    if (tagAt(fvar, axis) === "wght" && usual === least && usual < REGULAR_WEIGHT) return usual;
  }
  return undefined;
}

function refuseUnusable(font: Font, { tables, hasColour }: Sfnt): void {
  const probe = hasColour ? COLOUR_PROBES.find(font.glyphIndex) : undefined;
  if (probe && font.isUndrawable(probe)) throw new Unsupported(COLOUR_ONLY);

  // An old font does not state its letters' heights. Hugo then measures two glyphs, and fails if it cannot read them.
  if ((tables.get("OS/2")?.getUint16(0) ?? 0) >= 2) return;
  const letter = ["x", "H"].find((one) => font.isUndrawable(one.charCodeAt(0)));
  if (letter) throw new Unsupported(`font fails in Hugo, which cannot read its "${letter}"; use another font`);
}
