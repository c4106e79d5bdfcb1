// Twin of og-card/output/: the lines below the command.

import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import type { Frame } from "./frame.js";
import { ascentOf, cellOf, descentOf } from "./grid.js";
import { blockOf, headOf, paragraphsOf } from "./lines.js";
import type { CardText } from "./text/drawable.js";
import { cardTextOf, drawable } from "./text/drawable.js";
import { fill, type PageContext } from "./text/fill.js";
import { type Fonts, lackedByOwnFont } from "./text/fonts.js";

/** The px that some lines of output take after the command's last; none if the output is pinned. */
export function heightBelow(lines: number, s: Settings, font: Font): number {
  if (lines === 0 || s["output.y"] !== undefined) return 0;
  const { "output.size": size, "output.linespacing": linespacing } = s;
  return s["output.gap"] + lines * (ascentOf(font, size) + linespacing) - linespacing + descentOf(size);
}

/**
 * A text with {pages} in it keeps its rows, however many they are.
 * @param maxLines fewer than the setting, where the command leaves no room for more.
 */
export function outputOf(context: PageContext, fonts: Fonts, frame: Frame, maxLines: number): CardText {
  const { page, settings: s } = context;
  const source = page.isHome ? "home.output" : "output.text";
  const fitting = Math.max(1, Math.floor((frame.right - s.x) / cellOf(fonts.first, s["output.size"])));
  const written = s["output.maxChars"] === "auto" ? fitting : s["output.maxChars"];

  const filled = fill(s[source], context);
  if (filled.values.get("pages")) {
    const rows = filled.text.split("\n").flatMap((row) => rowOf(row, written || fitting, fonts));
    // What is wrong with a title is said of its own page.
    return cardTextOf(source, filled, drawable(s[source], fonts), rows);
  }

  const text = drawable(headOf(filled.text, written, maxLines).replaceAll("\n", " "), fonts);
  // Hugo cannot break a text that takes several fonts.
  const wrapsItself = written === 0 && lackedByOwnFont(text.text, fonts).length > 0;
  const budget = {
    maxChars: wrapsItself ? fitting : written,
    maxLines: wrapsItself ? 0 : maxLines,
    padChars: 0,
    continuation: "",
  };
  return cardTextOf(source, filled, text, blockOf(paragraphsOf(text.text), budget).lines);
}

/** A row that cannot be drawn is left out by itself. */
function rowOf(written: string, maxChars: number, fonts: Fonts): string[] {
  const { text, refused } = drawable(headOf(written, maxChars, 1), fonts);
  const { lines } = blockOf(paragraphsOf(text), { maxChars, maxLines: 1, padChars: 0, continuation: "" });
  return lines.filter((line) => !refused.some((letter) => line.includes(letter)));
}
