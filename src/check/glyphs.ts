// Characters that a font cannot draw, and how a message names them.

import { type Drawing, drawingsIn, textsOf } from "../drawing/drawing.js";
import type { Font } from "../font/font.js";
import { splitWords } from "../wrap/characters.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";

const NAMED_AT_MOST = 6;

/**
 * Characters that reach `images.Text` and that it cannot draw. Our partials leave out what a font lacks. So on our cards
 * these are only glyphs that the font has but Hugo cannot read, which a template has no way to notice.
 */
export function glyphProblems(drawing: Drawing, origins: Origins): Problem[] {
  return drawingsIn(drawing)
    .flatMap(textsOf)
    .flatMap(({ part, font, text, layout }) => {
      const lacked = layout.lines.some((line) => line.lacksGlyph) ? lackedBy(font, text) : [];
      if (lacked.length === 0) return [];
      const isBox = font.glyphIndex(lacked[0]?.codePointAt(0) ?? 0) === 0;
      const result = isBox ? "so Hugo draws a box" : "and leaves a gap";
      const message = `${describeLack(font, lacked)}, ${result} in the ${part.name}; use another font`;
      const cause = `${font.file} ${lacked.toSorted().join("")}`;
      return [problem("missing-glyph", message, blame(origins, part.field, [part.font], message), cause)];
    });
}

/** Hugo cannot choose a variable font's weight. */
export function thinFonts(drawing: Drawing, origins: Origins): Problem[] {
  return drawingsIn(drawing)
    .flatMap(textsOf)
    .flatMap(({ part, font: { file, thinWeight } }) => {
      if (thinWeight === undefined) return [];
      const what = `${file} is a variable font, and Hugo draws only its default weight, ${thinWeight}, which is its thinnest`;
      const message = `${what}; use a static file of the weight that you want, such as the Regular one`;
      return [problem("thin-font", message, blame(origins, undefined, [part.font, "fallbackFonts"], message))];
    });
}

export function lackedBy(font: Font, text: string): string[] {
  return [...new Set(splitWords(text).join(""))].filter((character) => {
    const code = character.codePointAt(0) as number;
    return font.glyphIndex(code) === 0 || font.isUndrawable(code);
  });
}

export function describeLack(font: Font, characters: string[]): string {
  const isThere = font.glyphIndex(characters[0]?.codePointAt(0) ?? 0) !== 0;
  const file = font.file.split(/[/\\]/).at(-1);
  return isThere
    ? `Hugo cannot read the glyph for ${namesOf(characters)} in ${file}`
    : `${file} has no ${namesOf(characters)}`;
}

export function namesOf(characters: string[]): string {
  const more = characters.length > NAMED_AT_MOST ? ` or ${characters.length - NAMED_AT_MOST} more` : "";
  return characters.slice(0, NAMED_AT_MOST).map(nameOf).join(", ") + more;
}

function nameOf(character: string): string {
  const code = `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;
  return /^[\p{C}\p{M}]/u.test(character) ? code : `"${character}" (${code})`;
}
