// Twin of og-card/layers/: one fill, image or text of the settings, in its place.

import type { Fill, Overlay } from "../drawing/drawing.js";
import type { Font } from "../font/font.js";
import { fitInto, type Picture, type Size } from "../image/picture.js";
import type { SettingKey } from "../settings/schema.js";
import { ascentOf, cellOf, descentOf, WRAP_MARGIN } from "./grid.js";
import { blockOf, headOf, paragraphsOf } from "./lines.js";
import type { Materials } from "./materials.js";
import type { Spec } from "./specs.js";
import type { CardText } from "./text/drawable.js";
import { cardTextOf, drawable } from "./text/drawable.js";
import { fill, type PageContext } from "./text/fill.js";
import { type Fonts, lackedByOwnFont } from "./text/fonts.js";
import type { Placed } from "./text/place.js";
import { place, runsOf, shiftOf } from "./text/place.js";

export function layerOf(spec: Spec, context: PageContext, materials: Materials, canvas: Size): Placed {
  const file = (key: string | undefined): unknown => materials[key as keyof Materials];
  if (spec.text)
    return textLayer(spec, context, { first: file(spec.part.font) as Font, fallbacks: materials.fallbacks }, canvas);
  return {
    layers: [shapeLayer(spec, spec.image ? (file(spec.part.source) as Picture) : undefined, canvas)],
    cardTexts: [],
  };
}

function shapeLayer(spec: Spec, picture: Picture | undefined, canvas: Size): Fill | Overlay {
  const { part, y } = spec;
  // A fill runs on to the card's edges, and an image keeps its size if the card can hold it.
  const rest = picture ? canvas : { width: canvas.width - spec.x, height: canvas.height - y };
  const box = { width: spec.width ?? Math.max(1, rest.width), height: spec.height ?? Math.max(1, rest.height) };
  const size = picture ? fitInto(picture, box) : box;
  const x = spec.x - shiftOf(spec.alignx, size.width);
  return { part, x, y, ...size, ...(picture ? { picture, crop: false } : { color: spec.fill }) };
}

function linesOf(spec: Spec, context: PageContext, fonts: Fonts, canvas: Size): CardText {
  const { size, x, alignx, maxChars, maxLines } = spec;
  const isOneLine = maxChars > 0 && maxLines === 1;
  const filled = fill(spec.text, context, isOneLine ? maxChars : 0);
  const head = headOf(filled.text, maxChars, maxLines);
  const text = drawable(isOneLine ? head.replaceAll("\n", " ") : head, fonts);
  const wrapped = (maxChars: number, maxLines: number): string[] =>
    blockOf(paragraphsOf(text.text), { maxChars, maxLines, padChars: 0, continuation: "" }).lines;

  // Hugo can be left to break a text only if we need not know where its lines end.
  let lines = text.text.split("\n");
  if (maxChars > 0) lines = wrapped(maxChars, maxLines);
  else if (alignx !== "left" || spec.background || lackedByOwnFont(text.text, fonts).length > 0) {
    const toEdge = canvas.width - WRAP_MARGIN - x;
    const room = { left: toEdge, center: 2 * Math.min(toEdge, x), right: x }[alignx];
    lines = wrapped(Math.max(1, Math.floor(room / cellOf(fonts.first, size))), 0);
  }
  return cardTextOf(spec.part.source as SettingKey, filled, text, lines);
}

function textLayer(spec: Spec, context: PageContext, fonts: Fonts, canvas: Size): Placed {
  const { part, size, x, alignx, padding } = spec;
  const cardText = linesOf(spec, context, fonts, canvas);
  const { lines, refused } = cardText;
  const cardTexts = [cardText];
  if (refused.length > 0 || lines.length === 0) return { layers: [], cardTexts };

  // In a band, the capitals are centred; they are about two thirds of the size.
  const ascent = ascentOf(fonts.first, size);
  const between = (lines.length - 1) * (ascent + spec.linespacing);
  const y = spec.height ? spec.y + Math.floor((spec.height + (size * 2) / 3 - between) / 2) - ascent : spec.y;
  const layers = place(lines, { part, fonts, size, x, y, alignx, linespacing: spec.linespacing, color: spec.color });
  if (!spec.background) return { layers, cardTexts };

  const width = Math.max(...lines.map((line) => runsOf(line, fonts, size).width));
  const background = {
    part,
    color: spec.background,
    x: x - shiftOf(alignx, width) - padding,
    y: spec.height ? spec.y : spec.y - padding,
    width: Math.max(1, width + 2 * padding),
    height: spec.height ?? Math.max(1, ascent + between + descentOf(size) + 2 * padding),
  };
  return { layers: [background, ...layers], cardTexts };
}
