// One bare images.Text filter, with none of the card around it.

import { describeLack, lackedBy } from "../check/glyphs.js";
import { type Problem, problem, published } from "../check/problem.js";
import { fixedPart, laidOut } from "../drawing/drawing.js";
import { InputError } from "../errors.js";
import { paintWrapEdge } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import { encodePng } from "../paint/png.js";
import { hexOf } from "../settings/colors.js";
import type { CardSettings } from "../settings/schema.js";
import { DEFAULTS, parseSource } from "../settings/settings.js";
import { oneOf, parseValue, text } from "../settings/values.js";
import { ALIGN_X, ALIGN_Y, type Placement } from "../text/layout.js";
import { Assets } from "./assets.js";
import { checkOptions } from "./options.js";

const TEXT_KEYS = ["size", "x", "y", "color", "linespacing", "font", "base", "width", "height", "background"] as const;

export const HUGO_TEXT_DEFAULTS = { size: 20, x: 10, y: 10, color: "#ffffff", linespacing: 2 } as const;

/** The options of `images.Text`, with Hugo's defaults, and the canvas to draw on, with the card's. */
export interface TextOptions extends Pick<Placement, "alignx" | "aligny"> {
  text: string;
  /** File names are relative to the working folder. */
  settings?: Pick<CardSettings, (typeof TEXT_KEYS)[number]>;
  /** Also draw the edge at which Hugo breaks lines. */
  guides?: boolean;
}

export interface RenderedText {
  png: Uint8Array;
  /** As Hugo breaks them. */
  lines: string[];
  /** Of the rules, only `missing-glyph` applies to bare text. */
  problems: Problem[];
}

/**
 * Draws text as Hugo's `images.Text` does.
 * @throws InputError for a bad option or file.
 */
export async function renderText(options: TextOptions): Promise<RenderedText> {
  checkOptions("renderText", options, { text: "text", settings: "table" });
  const source = parseSource(options.settings ?? {});
  const stray = Object.keys(source.values).find((key) => !(TEXT_KEYS as readonly string[]).includes(key));
  if (stray) throw new InputError(`${stray} is a setting of the card; bare text takes ${TEXT_KEYS.join(", ")}`);

  const settings = { ...DEFAULTS, ...HUGO_TEXT_DEFAULTS, ...source.values };
  const alignx = parseValue(oneOf(ALIGN_X), options.alignx ?? "left", "alignx");
  const aligny = parseValue(oneOf(ALIGN_Y), options.aligny ?? "top", "aligny");
  const { font, base } = new Assets().materials(settings, [source]);
  const { width, height } = base ?? settings;

  const { size, x, y, linespacing } = settings;
  const placement = { x, y, linespacing, alignx, aligny };
  const written = parseValue(text, options.text, "the text");
  const color = hexOf(settings, settings.color);
  const drawn = laidOut({ part: fixedPart("text"), text: written, font, size, color, ...placement }, width);
  const background = base ?? hexOf(settings, settings.background);
  const raster = await paint({ width, height, background, operations: [drawn] });
  if (options.guides) paintWrapEdge(raster);

  const lines = drawn.layout.lines.map((line) => line.text);
  const lacked = lackedBy(font, lines.join(" "));
  const problems =
    lacked.length > 0 ? [published(problem("missing-glyph", `${describeLack(font, lacked)}; use another font`))] : [];
  return { png: await encodePng(raster), lines, problems };
}
