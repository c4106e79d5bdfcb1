// Twin of layouts/partials/og-card/layers.html: the card's text layers, from the settings and the page alone.
// Like the partial, it never looks at the font.

import { InputError } from "../errors.js";
import { ceilPx, emSize } from "../geometry/fixed.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../settings/schema.js";
import { cellWidth, splitWords } from "../wrap/characters.js";
import { type Paragraph, splitParagraphs } from "../wrap/wrap.js";
import { type Block, blockOf } from "./lines.js";
import type { PageText } from "./page-text.js";

export type LayerName = "header" | "prompt" | "first line" | "continuation lines" | "output";

/** One `images.Text` filter. */
export interface Layer {
  name: LayerName;
  text: string;
  font: "font" | "header.font";
  size: number;
  x: number;
  y: number;
  linespacing: number;
  color: string;
}

/** The command's character grid, in px. */
export interface Grid {
  cell: number;
  ascent: number;
  pitch: number;
  padPx: number;
}

export interface Card {
  title: string;
  command: Block;
  grid: Grid;
  /** In drawing order, without the empty ones. */
  layers: Layer[];
}

export function titleOf(page: PageText, settings: Settings): string {
  return settings.title ?? (page.isHome ? page.siteDescription || page.siteTitle : page.title);
}

export function gridOf(s: Settings): Grid {
  const cell = Math.round(s.fontAdvance * emSize(s.size)) / 64;
  const ascent = ceilPx(Math.round(s.fontAscent * emSize(s.size)));
  return { cell, ascent, pitch: ascent + s.linespacing, padPx: s.padPx ?? Math.round(s.padChars * cell) };
}

export function promptOf(settings: Settings): string {
  return splitWords(settings.prompt).join(" ");
}

export function commandOf(page: PageText, settings: Settings): Paragraph[] {
  return splitParagraphs(`${promptOf(settings)} ${titleOf(page, settings)}`);
}

export function cardOf(page: PageText, s: Settings): Card {
  const title = titleOf(page, s);
  const values = { site: page.siteTitle, section: page.section, title, description: page.description };
  const grid = gridOf(s);
  const style = { font: "font", size: s.size, x: s.x, y: s.y, linespacing: s.linespacing, color: s.color } as const;

  // Header
  const layers: Layer[] = [
    {
      name: "header",
      text: fill(s, "header.text", values),
      font: s["header.font"] ? "header.font" : "font",
      size: s["header.size"],
      x: s["header.x"] ?? s.x,
      y: s["header.y"],
      linespacing: 2,
      color: s["header.color"],
    },
  ];

  // Command: the prompt, the rest of the first line, and the continuation lines
  const command = blockOf(commandOf(page, s), s);
  // With maxChars 0 Hugo may break any line, so they all stay in one layer.
  const [first = "", ...rest] = s.maxChars === 0 ? [command.lines.join("\n")] : command.lines;
  const prompt = first.startsWith(promptOf(s)) ? promptOf(s) : first;
  const afterPrompt = first.slice(prompt.length);
  const cells = cellWidth(prompt) + (afterPrompt.startsWith(" ") ? 1 : 0);
  layers.push(
    { ...style, name: "prompt", text: prompt, color: s.promptColor },
    { ...style, name: "first line", text: afterPrompt.replace(/^ /, ""), x: s.x + Math.round(cells * grid.cell) },
    { ...style, name: "continuation lines", text: rest.join("\n"), x: s.x + grid.padPx, y: s.y + grid.pitch },
  );

  // Output
  if (!page.isHome) {
    const text = splitParagraphs(fill(s, "output.text", values).replaceAll("\n", " "));
    const budget = { maxChars: s["output.maxChars"], maxLines: s["output.maxLines"], padChars: 0, continuation: "" };
    layers.push({
      ...style,
      name: "output",
      text: blockOf(text, budget).lines.join("\n"),
      size: s["output.size"],
      y: s["output.y"] ?? s.y + command.lines.length * grid.pitch + s["output.gap"],
      linespacing: s["output.linespacing"],
      color: s["output.color"],
    });
  }

  return { title, command, grid, layers: layers.filter((layer) => layer.text !== "") };
}

/** Twin of og-card/fill.html: one pass, so that braces inside a value stay text. */
function fill(settings: Settings, key: "header.text" | "output.text", values: Record<string, string>): string {
  let added = 0;
  return settings[key].replace(/\{(site|section|title|description)\}/g, (_, name: string) => {
    const value = values[name] as string;
    added += value.length;
    if (added > 4 * LIMITS.textLength)
      throw new InputError(`${key} is too long once filled in; use fewer placeholders`);
    return value;
  });
}
