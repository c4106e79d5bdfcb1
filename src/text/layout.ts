// Where Hugo's images.Text puts each glyph. Pure arithmetic: painting and checking both start from its result.

import type { Face, Glyph } from "../font/face.js";
import { type Box, union } from "../geometry/box.js";
import { ceilPx, type Px64 } from "../geometry/fixed.js";
import { splitWords } from "../wrap/characters.js";

export const ALIGN_X = ["left", "center", "right"] as const;
export type AlignX = (typeof ALIGN_X)[number];
export const ALIGN_Y = ["top", "center", "bottom"] as const;

/** The options of `images.Text` that place text, under Hugo's names. */
export interface Placement {
  x: number;
  y: number;
  linespacing: number;
  alignx?: AlignX;
  aligny?: (typeof ALIGN_Y)[number];
}

export interface PlacedGlyph {
  glyph: Glyph;
  x: Px64;
}

export interface Line {
  text: string;
  baseline: number;
  left: number;
  face: Face;
  ink: Box | undefined;
  /** Whether the font lacks a character, or one other than the space has no ink. */
  lacksGlyph: boolean;
}

export interface TextLayout {
  lines: Line[];
  ink: Box | undefined;
  /** The lines of the text that Hugo broke, each with the px that it lacked. */
  broken: { text: string; excess: number }[];
}

/** Hugo keeps text this far from the image's right edge. */
export const RIGHT_MARGIN = 20;

export function layoutText(text: string, face: Face, placement: Placement, imageWidth: number): TextLayout {
  const { x, y, linespacing, alignx = "left", aligny = "top" } = placement;
  const { texts, broken } = breakLines(text, face, roomFor(placement, imageWidth));

  // The descender plays no part in the block's height or in the line pitch.
  const height = texts.length * face.ascent + (texts.length - 1) * linespacing;
  const top = y - { top: 0, center: Math.trunc(height / 2), bottom: height }[aligny];

  const lines = texts.map((line, i) => {
    const width = alignx === "left" ? 0 : ceilPx(walk(line, face));
    const left = x - (alignx === "center" ? Math.trunc(width / 2) : width);
    return placeLine(line, face, left, top + face.ascent + i * (face.ascent + linespacing));
  });
  const ink = lines.reduce<Box | undefined>((all, line) => (line.ink ? union(all, line.ink) : all), undefined);
  return { lines, ink, broken };
}

export function roomFor({ x, alignx = "left" }: Pick<Placement, "x" | "alignx">, imageWidth: number): number {
  const toEdge = imageWidth - RIGHT_MARGIN - x;
  return { left: toEdge, center: 2 * Math.min(toEdge, x), right: x }[alignx];
}

/**
 * By how many px a word overruns the room after a line that ends in a space; above 0, Hugo starts a new line.
 * It rounds the two widths up separately, and breaks on an exact fit too.
 */
export function overrun(line: Px64, word: Px64, room: number): number {
  return ceilPx(line) + ceilPx(word) - room + 1;
}

function breakLines(text: string, face: Face, room: number): { texts: string[]; broken: TextLayout["broken"] } {
  const space = face.glyph(0x20);
  const texts: string[] = [];
  const broken: TextLayout["broken"] = [];

  for (const source of text.replaceAll("\r", "").split("\n")) {
    let words: string[] = [];
    let width: Px64 = 0;
    let unbrokenWidth: Px64 = 0;
    let excess = 0;
    for (const word of splitWords(source)) {
      const wordWidth = walk(word, face);
      // This holds for a line's first word too: an over-wide one leaves an empty line above it.
      if (overrun(width, wordWidth, room) > 0) {
        texts.push(words.join(" "));
        words = [];
        width = 0;
      }
      excess = Math.max(excess, overrun(unbrokenWidth, wordWidth, room));
      const joint = face.kerning(space, face.glyph(word.codePointAt(0) as number));
      const last = face.glyph(lastCodePoint(word));
      const withSpace = wordWidth + face.kerning(last, space) + space.advance;
      width += (words.length > 0 ? joint : 0) + withSpace;
      unbrokenWidth += (unbrokenWidth > 0 ? joint : 0) + withSpace;
      words.push(word);
    }
    texts.push(words.join(" "));
    if (excess > 0) broken.push({ text: source, excess });
  }
  return { texts, broken };
}

function lastCodePoint(text: string): number {
  const pair = text.codePointAt(text.length - 2) ?? 0;
  return pair > 0xffff ? pair : text.charCodeAt(text.length - 1);
}

function placeLine(text: string, face: Face, left: number, baseline: number): Line {
  const line: Line = { text, baseline, left, face, ink: undefined, lacksGlyph: false };
  const space = face.glyph(0x20);
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  eachGlyph(line, (glyph, x) => {
    const { ink } = glyph;
    if (ink) {
      box.left = Math.min(box.left, ink.left + x / 64);
      box.top = Math.min(box.top, ink.top + baseline);
      box.right = Math.max(box.right, ink.right + x / 64);
      box.bottom = Math.max(box.bottom, ink.bottom + baseline);
    }
    line.lacksGlyph ||= glyph.index === 0 || (!ink && glyph !== space);
  });
  if (box.left < box.right) line.ink = box;
  return line;
}

/** Not kept in the line, since checking a card seldom needs more than its box. */
export function glyphsOf(line: Line): PlacedGlyph[] {
  const glyphs: PlacedGlyph[] = [];
  eachGlyph(line, (glyph, x) => glyphs.push({ glyph, x }));
  return glyphs;
}

function eachGlyph({ text, face, left }: Line, visit: (glyph: Glyph, x: Px64) => void): void {
  let origin: Px64 = left * 64;
  walk(text, face, (glyph, offset) => {
    visit(glyph, origin + offset);
    // Hugo measures a glyph that it cannot draw, but then leaves no gap for it.
    if (glyph.isLeftOut) origin -= glyph.advance;
  });
}

export function inkOf({ glyph: { ink }, x }: PlacedGlyph, baseline: number): Box | undefined {
  if (!ink) return undefined;
  return { left: ink.left + x / 64, top: ink.top + baseline, right: ink.right + x / 64, bottom: ink.bottom + baseline };
}

/** The one walk over a string's glyphs, for measuring and for placing. Returns the width. */
function walk(text: string, face: Face, visit?: (glyph: Glyph, x: Px64) => void): Px64 {
  let x: Px64 = 0;
  let previous: Glyph | undefined;
  for (let i = 0; i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code > 0xffff) i++;
    const glyph = face.glyph(code);
    if (previous) x += face.kerning(previous, glyph);
    visit?.(glyph, x);
    x += glyph.advance;
    previous = glyph;
  }
  return x;
}
