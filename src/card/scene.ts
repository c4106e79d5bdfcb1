// Twin of layouts/partials/og-card/image.html: everything on a card, in its place and ready to paint or check.

import { type Face, faceOf } from "../font/face.js";
import type { Font } from "../font/font.js";
import { fitInto, type Picture, type Size } from "../image/picture.js";
import type { Settings } from "../settings/schema.js";
import { layoutText, type TextLayout } from "../text/layout.js";
import { type Card, cardOf, type Layer, type PageText } from "./layers.js";

/** What the painter needs, for a card or for anything else. */
export interface Scene extends Size {
  /** A hex colour or a base image. */
  background: string | Picture;
  thumbnail?: (Size & { picture: Picture; x: number; y: number }) | undefined;
  texts: { color: string; layout: TextLayout }[];
}

export interface CardText extends Layer {
  face: Face;
  layout: TextLayout;
}

export interface CardScene extends Scene {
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
  let thumbnail: Scene["thumbnail"];
  if (materials.thumbnail) {
    const box = { width: settings["thumbnail.width"], height: settings["thumbnail.height"] };
    const size = fitInto(materials.thumbnail, box);
    const x = settings["thumbnail.x"] ?? width - settings["thumbnail.right"] - size.width;
    thumbnail = { picture: materials.thumbnail, x, y: settings["thumbnail.top"], ...size };
  }

  // Text
  const card = cardOf(page, settings);
  const texts = card.layers.map((layer) => {
    const face = faceOf(materials[layer.font] ?? materials.font, layer.size);
    return { ...layer, face, layout: layoutText(layer.text, face, layer, width) };
  });

  return { width, height, background, thumbnail, texts, settings, card, font: materials.font };
}
