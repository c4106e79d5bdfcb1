// Twin of layouts/partials/og-card/image.html: everything on a card, in its place and ready to paint or check.

import { type Face, faceOf } from "../font/face.js";
import type { Font } from "../font/font.js";
import { fitInto, type Picture } from "../image/picture.js";
import type { Settings } from "../settings/schema.js";
import { layoutText, type TextLayout } from "../text/layout.js";
import type { Drawing, Shape } from "./drawing.js";
import { type Card, cardOf, type Layer } from "./layers.js";
import type { PageText } from "./page-text.js";

export interface CardText extends Layer {
  face: Face;
  layout: TextLayout;
}

export interface CardScene extends Drawing {
  settings: Settings;
  card: Card;
  font: Font;
  texts: CardText[];
}

/** The files that the settings and the page name, already read. */
export interface Materials {
  font: Font;
  "header.font"?: Font | undefined;
  base?: Picture | undefined;
  thumbnail?: Picture | undefined;
}

export function sceneOf(page: PageText, settings: Settings, materials: Materials): CardScene {
  // Background or base image
  const { width, height } = materials.base ?? settings;
  const background = materials.base ?? settings.background;

  // Thumbnail
  const shapes: Shape[] = [];
  if (materials.thumbnail) {
    const box = { width: settings["thumbnail.width"], height: settings["thumbnail.height"] };
    const size = fitInto(materials.thumbnail, box);
    const x = settings["thumbnail.x"] ?? width - settings["thumbnail.right"] - size.width;
    shapes.push({ picture: materials.thumbnail, crop: false, x, y: settings["thumbnail.top"], ...size });
  }

  // Text
  const card = cardOf(page, settings);
  const texts = card.layers.map((layer) => {
    const face = faceOf(materials[layer.font] ?? materials.font, layer.size);
    return { ...layer, face, layout: layoutText(layer.text, face, layer, width) };
  });

  return { width, height, background, shapes, texts, settings, card, font: materials.font };
}
