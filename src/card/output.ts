// Twin of og-card/output/: the lines below the command.

import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import { ascentOf, cellOf, descentOf } from "./grid.js";
import { blockOf, headOf, paragraphsOf } from "./lines.js";
import type { CardText } from "./text/drawable.js";
import { cardTextOf, drawable } from "./text/drawable.js";
import type { Filled, PageContext } from "./text/fill.js";
import { type Fonts, lackedByOwnFont } from "./text/fonts.js";

/** The px that some lines of output take after the command's last; none if the output is pinned. */
export function heightBelow(lines: number, s: Settings, font: Font): number {
  if (lines === 0 || s["output.y"] !== undefined) return 0;
  const { "output.size": size, "output.linespacing": linespacing } = s;
  return s["output.gap"] + lines * (ascentOf(font, size) + linespacing) - linespacing + descentOf(size);
}

/** How many lines a title that fits itself leaves room for. A pinned output keeps two, however little room it has. */
export function roomFor(commandHeight: number, s: Settings, font: Font, bottom: number): number {
  if (s.minSize === undefined) return Infinity;
  const { "output.size": size, "output.linespacing": linespacing, "output.y": pinned } = s;
  const pitch = Math.max(1, ascentOf(font, size) + linespacing);
  const linesIn = (px: number): number => Math.floor((px + linespacing - descentOf(size)) / pitch);
  if (pinned !== undefined) return Math.max(2, linesIn((pinned < s.y ? s.y : bottom) - pinned));
  return Math.max(0, linesIn(Math.max(0, bottom - s.y - commandHeight) - s["output.gap"]));
}

export function outputSource({ page }: PageContext): "home.output" | "output.text" {
  return page.isHome ? "home.output" : "output.text";
}

/**
 * A text with {pages} in it keeps its rows, however many they are.
 * @param room how many lines it is cut to, if that is under `output.maxLines`.
 */
export function outputOf(filled: Filled, context: PageContext, fonts: Fonts, right: number, room: number): CardText {
  const s = context.settings;
  const source = outputSource(context);
  const fitting = Math.max(1, Math.floor((right - s.x) / cellOf(fonts.first, s["output.size"])));
  const written = s["output.maxChars"] === "auto" ? fitting : s["output.maxChars"];
  const allowed = s["output.maxLines"] || Infinity;

  if (filled.values.get("pages")) {
    const rows = filled.text.split("\n");
    const linesEach = allowed >= 4 && 2 * rows.length <= Math.min(4, room) ? 2 : 1;
    const lines = rows.flatMap((row) => rowOf(row, written || fitting, linesEach, fonts));
    // What is wrong with a title is said of its own page.
    return cardTextOf(source, filled, drawable(s[source], fonts), lines);
  }

  const maxLines = room < allowed ? room : s["output.maxLines"];
  const text = drawable(headOf(filled.text, written, maxLines).replaceAll("\n", " "), fonts);
  // Hugo cannot break a text that takes several fonts.
  const wrapsItself = written === 0 && lackedByOwnFont(text.text, fonts).length > 0;
  const budget = {
    maxChars: wrapsItself ? fitting : written,
    maxLines: wrapsItself ? 0 : maxLines,
    padChars: 0,
    continuation: "",
    cut: s["output.cut"],
  };
  return cardTextOf(source, filled, text, blockOf(paragraphsOf(text.text), budget).lines);
}

/** A row that cannot be drawn is left out by itself. */
function rowOf(written: string, maxChars: number, maxLines: number, fonts: Fonts): string[] {
  const { text, refused } = drawable(headOf(written, maxChars, maxLines), fonts);
  const { lines } = blockOf(paragraphsOf(text), { maxChars, maxLines, padChars: 0, continuation: "" });
  return refused.some((letter) => lines.join("").includes(letter)) ? [] : lines;
}
