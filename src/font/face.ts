// A font at one size, with every measure rounded as Hugo rounds it.

import { perObject, remember } from "../base/memo.js";
import type { Box } from "../geometry/box.js";
import { ceilPx, emSize, type Px64, roundAway } from "../geometry/fixed.js";
import type { Font } from "./font.js";
import { boundsOf, flatten, type Outline, type Point } from "./outline.js";

export interface Glyph {
  /** 0 for a character that the font lacks. */
  index: number;
  advance: Px64;
  /** From the glyph's origin on the baseline. */
  outline: Outline;
  ink: Box | undefined;
}

export interface Face {
  font: Font;
  /** From the top of a line to its baseline, in whole px. */
  ascent: number;
  glyph(codePoint: number): Glyph;
  kerning(left: Glyph, right: Glyph): Px64;
}

const FACES_KEPT = 128;
const facesOf = perObject((_: Font) => new Map<Px64, Face>());

export function faceOf(font: Font, size: number): Face {
  const em = emSize(size);
  return remember(facesOf(font), em, () => createFace(font, em), FACES_KEPT);
}

function createFace(font: Font, em: Px64): Face {
  const scale = (units: number): Px64 => roundAway((units * em) / font.unitsPerEm);
  const toPx = ({ x, y }: Point): Point => ({ x: scale(x) / 64, y: -scale(y) / 64 });

  function createGlyph(index: number): Glyph {
    const outline = font
      .contours(index)
      .map(({ start, segments }) => flatten({ start: toPx(start), segments: segments.map((s) => s.map(toPx)) }));
    return { index, advance: scale(font.advance(index)), outline, ink: boundsOf(outline) };
  }

  const glyphs = new Map<number, Glyph>();
  return {
    font,
    ascent: ceilPx(scale(font.ascender)),
    glyph(codePoint) {
      const index = font.glyphIndex(codePoint);
      return glyphs.get(index) ?? remember(glyphs, index, () => createGlyph(index));
    },
    // Hugo does not scale kerning: -80 font units are -80/64 px at every size.
    kerning: (left, right) => font.kerning(left.index, right.index),
  };
}
