// Turns lines into images.Text filters. A filter has one font, so each stretch of a fallback font gets its own.
// Twin of og-card/text/place.html.

import type { Fill, Overlay, Part, TextFilter } from "../../drawing/drawing.js";
import type { Font } from "../../font/font.js";
import type { AlignX } from "../../text/layout.js";
import { splitWords } from "../../wrap/characters.js";
import { ascentOf } from "../grid.js";
import type { CardText } from "./drawable.js";
import { advanceOf, EM, type Fonts, fontFor, lackedByOwnFont } from "./fonts.js";

export type Layer = Fill | Overlay | TextFilter;

/** Layers in their places, and the texts that went into them. */
export interface Placed {
  layers: Layer[];
  cardTexts: CardText[];
}

export interface TextStyle {
  part: Part;
  fonts: Fonts;
  size: number;
  x: number;
  y: number;
  linespacing: number;
  color: string;
  alignx?: AlignX;
}

/** How much of a thing's width lies left of its x. Older Hugos have no `alignx`, so the card does without it. */
export function shiftOf(alignx: AlignX | undefined, width: number): number {
  return alignx === "right" ? width : alignx === "center" ? Math.floor(width / 2) : 0;
}

export function place(lines: string[], style: TextStyle): TextFilter[] {
  const { part, fonts, size, x, y, linespacing, color, alignx = "left" } = style;
  const text = lines.join("\n");
  if (text === "") return [];
  if (alignx === "left" && lackedByOwnFont(text, fonts).length === 0) {
    return [{ part, text, font: fonts.first, size, x, y, linespacing, color }];
  }

  const ascent = ascentOf(fonts.first, size);
  return lines.flatMap((line, i) => {
    const { runs, width } = runsOf(line, fonts, size);
    const left = x - shiftOf(alignx, width);
    const baseline = y + ascent + i * (ascent + linespacing);
    return runs.map(({ text, font, start }) => {
      const position = { x: left + start, y: baseline - ascentOf(font, size) };
      return { part, text, font, size, ...position, linespacing, color };
    });
  });
}

interface Run {
  text: string;
  font: Font;
  /** From the start of the line, in px. */
  start: number;
}

/** A line in stretches of one font, each starting where the last one ends. Twin of og-card/text/runs.html. */
export function runsOf(line: string, fonts: Fonts, size: number): { runs: Run[]; width: number } {
  const space = advanceOf(fonts.first, " ");
  const runs: Run[] = [];
  let run: Run | undefined;
  let width = 0;

  for (const [i, word] of splitWords(line).entries()) {
    let gap = i > 0 ? " " : "";
    for (const character of word) {
      const font = fontFor(character, fonts);
      if (!font) continue;
      if (gap) {
        // Each run costs Hugo a copy of the image, so one goes on across a space, unless its own space is too wide.
        const own = font === run?.font ? advanceOf(font, " ") : 0;
        if (!(own > 0 && own <= space)) run = undefined;
        width += run ? own : space;
      }
      if (run?.font === font) run.text += gap + character;
      else {
        run = { text: character, font, start: Math.round((width * size) / EM) };
        runs.push(run);
      }
      width += advanceOf(font, character);
      gap = "";
    }
  }
  return { runs, width: Math.round((width * size) / EM) };
}
