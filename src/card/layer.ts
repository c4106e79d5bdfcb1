// Twin of og-card/layers/: one fill, image or text of the settings, in its place.

import type { Fill, Overlay, Part } from "../drawing/drawing.js";
import { fitInto, type Picture, type Size } from "../image/picture.js";
import type { SettingKey } from "../settings/schema.js";
import { ascentOf, cellOf, descentOf, WRAP_MARGIN } from "./grid.js";
import type { ListedLayer } from "./layer-list.js";
import { blockOf, headOf, paragraphsOf } from "./lines.js";
import type { Materials } from "./materials.js";
import type { CardText } from "./text/drawable.js";
import { cardTextOf, drawable } from "./text/drawable.js";
import { fill, type PageContext } from "./text/fill.js";
import { type Fonts, lackedByOwnFont } from "./text/fonts.js";
import type { Placed } from "./text/place.js";
import { place, runsOf, shiftOf } from "./text/place.js";

export type ArrangedLayer = ListedLayer & { maxChars: number };

export function layerOf(layer: ArrangedLayer, context: PageContext, materials: Materials, canvas: Size): Placed {
  if (layer.text) return textLayer(layer, context, fontsOf(layer.part, materials), canvas);
  const picture = materials[layer.part.source as `layers.${string}.image`];
  // Its place stays empty if there is no logo, or the image cannot be used.
  return { layers: layer.image && !picture ? [] : [shapeLayer(layer, picture, canvas)], cardTexts: [] };
}

export function fontsOf({ font }: Part, materials: Materials): Fonts {
  return { first: materials[font as "font"], fallbacks: materials.fallbacks };
}

function shapeLayer(layer: ArrangedLayer, picture: Picture | undefined, canvas: Size): Fill | Overlay {
  const { part } = layer;
  // A fill runs on to the card's edges, and an image keeps its size if the card can hold it.
  const rest = picture ? canvas : { width: canvas.width - layer.x, height: canvas.height - layer.y };
  const box = { width: layer.width ?? Math.max(1, rest.width), height: layer.height ?? Math.max(1, rest.height) };
  const size = picture ? fitInto(picture, box) : box;
  const x = layer.x - shiftOf(layer.alignx, size.width);
  const y = layer.y + (layer.height && layer.aligny === "center" ? Math.floor((layer.height - size.height) / 2) : 0);
  return { part, x, y, ...size, ...(picture ? { picture, crop: false } : { color: layer.fill }) };
}

function linesOf(layer: ArrangedLayer, context: PageContext, fonts: Fonts, canvas: Size): CardText {
  const { size, x, alignx, maxChars, maxLines } = layer;
  const isOneLine = maxChars > 0 && maxLines === 1;
  const filled = fill(layer.text, context, isOneLine ? maxChars : 0);
  const head = headOf(filled.text, maxChars, maxLines);
  const text = drawable(isOneLine ? head.replaceAll("\n", " ") : head, fonts);
  const wrapped = (maxChars: number, maxLines: number): string[] =>
    blockOf(paragraphsOf(text.text), { maxChars, maxLines, padChars: 0, continuation: "" }).lines;

  // Hugo can be left to break a text only if we need not know where its lines end.
  let lines = text.text.split("\n");
  if (maxChars > 0) lines = wrapped(maxChars, maxLines);
  else if (alignx !== "left" || layer.background || lackedByOwnFont(text.text, fonts).length > 0) {
    const toEdge = canvas.width - WRAP_MARGIN - x;
    const room = { left: toEdge, center: 2 * Math.min(toEdge, x), right: x }[alignx];
    lines = wrapped(Math.max(1, Math.floor(room / cellOf(fonts.first, size))), 0);
  }
  return cardTextOf(layer.part.source as SettingKey, filled, text, lines);
}

function textLayer(layer: ArrangedLayer, context: PageContext, fonts: Fonts, canvas: Size): Placed {
  const { part, size, x, alignx, padding } = layer;
  const cardText = linesOf(layer, context, fonts, canvas);
  const { lines, refused } = cardText;
  const cardTexts = [cardText];
  if (refused.length > 0 || lines.length === 0) return { layers: [], cardTexts };

  // In a band, the capitals are centred; they are about two thirds of the size.
  const ascent = ascentOf(fonts.first, size);
  const between = (lines.length - 1) * (ascent + layer.linespacing);
  const y = layer.height ? layer.y + Math.floor((layer.height + (size * 2) / 3 - between) / 2) - ascent : layer.y;
  const layers = place(lines, { part, fonts, size, x, y, alignx, linespacing: layer.linespacing, color: layer.color });
  if (!layer.background) return { layers, cardTexts };

  const width = Math.max(...lines.map((line) => runsOf(line, fonts, size).width));
  const background = {
    part,
    color: layer.background,
    x: x - shiftOf(alignx, width) - padding,
    y: layer.height ? layer.y : layer.y - padding,
    width: Math.max(1, width + 2 * padding),
    height: layer.height ?? Math.max(1, ascent + between + descentOf(size) + 2 * padding),
  };
  return { layers: [background, ...layers], cardTexts };
}
