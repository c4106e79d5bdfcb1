// Twin of layouts/partials/og-card/card.html: everything on a card, in its place and ready to paint or check.

import { perObject, remember } from "../base/memo.js";
import { type Face, faceOf } from "../font/face.js";
import type { Size } from "../image/picture.js";
import { hexOf } from "../settings/colors.js";
import type { Settings } from "../settings/schema.js";
import { layoutText, type TextLayout } from "../text/layout.js";
import { bodyOf } from "./body.js";
import { type Command, titleOf } from "./command.js";
import type { Drawing } from "./drawing.js";
import { type Frame, frameOf } from "./frame.js";
import type { Grid } from "./grid.js";
import { layerOf } from "./layer.js";
import type { Materials } from "./materials.js";
import type { PageText } from "./page-text.js";
import type { Part, Piece, ShapeLayer, TextLayer, Wording } from "./parts.js";
import { SHARED_FACTS, type Spec, specsOf } from "./specs.js";
import { thumbnailOf } from "./thumbnail.js";

export interface CardText extends TextLayer {
  face: Face;
  layout: TextLayout;
}

export interface Card {
  /** As written, even if it is left out. */
  title: string;
  command: Command;
  grid: Grid;
  /** Of the command's first line. */
  top: number;
  frame: Frame;
  wordings: Wording[];
}

export interface CardScene extends Drawing {
  settings: Settings;
  materials: Materials;
  card: Card;
  format: "png" | "jpeg";
  shapes: ShapeLayer[];
  texts: CardText[];
}

/** As in Hugo, what a section's pages share is made once, for as long as the settings and the files are the same. */
const sharedPieces = perObject((_: Spec) => perObject((_: Materials["fallbacks"]) => new Map<string, Piece>()));

const BASE: Part = { name: "base", x: [], y: [], size: [], source: "base", isGround: true };

/** A base gives the card its size, unless it is cropped to the card's. */
export function canvasOf(settings: Settings, { base }: Materials): Size {
  const { width, height } = base && !settings.crop ? base : settings;
  return { width, height };
}

export function sceneOf(page: PageText, settings: Settings, materials: Materials): CardScene {
  const { base, fallbacks } = materials;
  const canvas = canvasOf(settings, materials);
  const background = base && !settings.crop ? base : hexOf(settings, settings.background);
  const ground = base && settings.crop ? [{ part: BASE, picture: base, crop: true, x: 0, y: 0, ...canvas }] : [];
  const thumbnail = materials.thumbnail ? thumbnailOf(materials.thumbnail, settings, canvas) : [];
  const frame = frameOf(settings, canvas, thumbnail[0]);

  const subject = { page, settings, title: titleOf(page, settings) };
  const body = bodyOf(subject, { first: materials.font, fallbacks }, frame);
  const section = SHARED_FACTS.map((name) => page.fact(name)).join("\n");
  const pieces = specsOf(settings).map((spec) => {
    const make = (): Piece => layerOf(spec, subject, materials, canvas);
    return spec.part.field ? make() : remember(sharedPieces(spec)(fallbacks), section, make);
  });
  pieces.push(body);
  const layers = pieces.flatMap((piece) => piece.layers);

  // The thumbnail lies on the fills, and under all else.
  const shapes: ShapeLayer[] = [...ground, ...layers.filter((layer) => "width" in layer)];
  shapes.splice(shapes.filter(({ part }) => part.isGround).length, 0, ...thumbnail);
  const texts = layers.filter((layer) => "text" in layer).map((layer) => laidOut(layer, canvas.width));

  const { command, top } = body;
  const wordings = pieces.flatMap((piece) => piece.wordings);
  const card = { title: subject.title, command, grid: command.step.grid, top, frame, wordings };
  const format = settings.format !== "auto" ? settings.format : base || materials.thumbnail ? "jpeg" : "png";
  return { width: canvas.width, height: canvas.height, background, shapes, texts, settings, materials, card, format };
}

/** Added to the layer itself, so that one that pages share is laid out once. */
function laidOut(layer: TextLayer & Partial<CardText>, imageWidth: number): CardText {
  layer.face ??= faceOf(layer.font, layer.size);
  layer.layout ??= layoutText(layer.text, layer.face, layer, imageWidth);
  return layer as CardText;
}
