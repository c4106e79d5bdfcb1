// Twin of og-card/text/fonts.html and glyph.html: which font draws a character.

import { perObject } from "../../base/memo.js";
import type { Font } from "../../font/font.js";

/** A text's own font, and those to fall back on. Each of these is opened when a character first needs it. */
export interface Fonts {
  first: Font;
  fallbacks: readonly (() => Font)[];
}

export function has(font: Font, character: string): boolean {
  return font.glyphIndex(character.codePointAt(0) as number) !== 0;
}

export function fontFor(character: string, { first, fallbacks }: Fonts): Font | undefined {
  return has(first, character) ? first : fallbacks.find((open) => has(open(), character))?.();
}

/** Advances are whole millionths of an em, so that a sum is the same in whatever order a twin adds it up. */
export const EM = 1e6;

/** 0 for a character that the font lacks. */
export function advanceOf(font: Font, character: string): number {
  const glyph = font.glyphIndex(character.codePointAt(0) as number);
  return glyph === 0 ? 0 : Math.round((font.advance(glyph) * EM) / font.unitsPerEm);
}

/** The white space of Go, which `images.Text` draws as a plain space. */
const SPACE = /[\t-\r \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/;

/** The characters of a text that its own font lacks, each once. */
export function lackedByOwnFont(text: string, { first }: Fonts): string[] {
  if (hasAscii(first) && !/[^ -~\n]/.test(text)) return [];
  return [...new Set(text)].filter((character) => !has(first, character) && !SPACE.test(character));
}

const hasAscii = perObject((font: Font) =>
  Array.from({ length: 94 }, (_, i) => font.glyphIndex(33 + i)).every(Boolean),
);
