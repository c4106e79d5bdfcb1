// Twin of og-card/text/place.html: lines as images.Text filters, one for each stretch that has a font of its own.

import type { Part, TextFilter } from "../../drawing/drawing.js";
import type { AlignX } from "../../text/layout.js";
import { ascentOf } from "../grid.js";
import { beyondFirst, type Fonts } from "./fonts.js";
import { runsOf } from "./runs.js";

export interface Style {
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

export function place(lines: string[], style: Style): TextFilter[] {
  const { part, fonts, size, x, y, linespacing, color, alignx = "left" } = style;
  const text = lines.join("\n");
  if (text === "") return [];
  if (alignx === "left" && beyondFirst(text, fonts).length === 0) {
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
