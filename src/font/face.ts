// A font at one size, with every measure rounded as Hugo rounds it.

import { perObject, remember } from "../base/memo.js";
import type { Box } from "../geometry/box.js";
import { ceilPx, emSize, type Px64, roundAway } from "../geometry/fixed.js";
import type { Font } from "./font.js";
import { boundsOf, flatten, type Outline, type Point } from "./outline.js";

export interface Glyph {
  /** 0 for a character that the font lacks. */
  readonly index: number;
  readonly advance: Px64;
  /** Hugo cannot read it, so it draws nothing and does not move on. */
  readonly isLeftOut: boolean;
  /** From the glyph's origin on the baseline. */
  readonly outline: Outline;
  readonly ink: Box | undefined;
}

export interface Face {
  font: Font;
  /** From the top of a line to its baseline, in whole px. */
  ascent: number;
  glyph(codePoint: number): Glyph;
  kerning(left: Glyph, right: Glyph): Px64;
}

const FACES_KEPT = 128;
const LATIN_END = 0x100;
const facesOf = perObject((_: Font) => new Map<Px64, Face>());

export function faceOf(font: Font, size: number): Face {
  const em = emSize(size);
  return remember(facesOf(font), em, () => createFace(font, em), FACES_KEPT);
}

function createFace(font: Font, em: Px64): Face {
  const scale = (units: number): Px64 => roundAway((units * em) / font.unitsPerEm);
  const missing = new ScaledGlyph(font, 0, scale);
  // By code point. An array is quicker than a Map, but only for as long as it has no large gap.
  const latin = new Array<Glyph | undefined>(LATIN_END).fill(undefined);
  const others = new Map<number, Glyph>();

  function createGlyph(codePoint: number): Glyph {
    const index = font.glyphIndex(codePoint);
    const glyph = index === 0 ? missing : new ScaledGlyph(font, index, scale);
    if (codePoint < LATIN_END) latin[codePoint] = glyph;
    else others.set(codePoint, glyph);
    return glyph;
  }

  return {
    font,
    ascent: ceilPx(scale(font.ascender)),
    glyph: (codePoint) => (codePoint < LATIN_END ? latin[codePoint] : others.get(codePoint)) ?? createGlyph(codePoint),
    // Hugo does not scale kerning: -80 font units are -80/64 px at every size.
    kerning: (left, right) => font.kerning(left.index, right.index),
  };
}

/** Its shape is worked out on first use, since measuring a text needs only advances. */
class ScaledGlyph implements Glyph {
  readonly index: number;
  readonly advance: Px64;
  readonly #font: Font;
  readonly #scale: (units: number) => Px64;
  #isLeftOut: boolean | undefined;
  #shape: Pick<Glyph, "outline" | "ink"> | undefined;

  constructor(font: Font, index: number, scale: (units: number) => Px64) {
    this.index = index;
    this.advance = scale(font.advance(index));
    this.#font = font;
    this.#scale = scale;
  }

  get isLeftOut(): boolean {
    this.#isLeftOut ??= this.#font.contours(this.index) === undefined;
    return this.#isLeftOut;
  }

  get outline(): Outline {
    return (this.#shape ?? this.#findShape()).outline;
  }

  get ink(): Box | undefined {
    return (this.#shape ?? this.#findShape()).ink;
  }

  #findShape(): Pick<Glyph, "outline" | "ink"> {
    const toPx = ({ x, y }: Point): Point => ({ x: this.#scale(x) / 64, y: -this.#scale(y) / 64 });
    const outline = (this.#font.contours(this.index) ?? []).map(({ start, segments }) =>
      flatten({ start: toPx(start), segments: segments.map((segment) => segment.map(toPx)) }),
    );
    this.#shape = { outline, ink: boundsOf(outline) };
    return this.#shape;
  }
}
