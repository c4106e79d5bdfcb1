// Twin of layouts/partials/og-card/card.html: everything on a card, in its place and ready to paint or check.

import { perObject, remember } from "../base/memo.js";
import { fixedPart, laidOut, type Part } from "../drawing/drawing.js";
import type { DrawnTitle, Scene, WrappedTitle } from "../drawing/scene.js";
import type { Size } from "../image/picture.js";
import { hexOf } from "../settings/colors.js";
import { belowCover } from "../settings/covered.js";
import type { Settings } from "../settings/schema.js";
import { type Arrangement, arrange } from "./arrange.js";
import { type Body, bodyOf } from "./body.js";
import { type Command, titleOf } from "./command.js";
import { type Frame, frameOf } from "./frame.js";
import { layerOf } from "./layer.js";
import { SHARED_FACTS } from "./layer-list.js";
import type { Materials } from "./materials.js";
import type { PageText } from "./page-text.js";
import type { CardText } from "./text/drawable.js";
import { fill } from "./text/fill.js";
import { thumbnailOf } from "./thumbnail.js";

/** A scene that was made from our settings, with what only the rules about those need. */
export interface CardScene extends Scene {
  title: DrawnTitle & { wrap: WrappedTitle };
  settings: Settings;
  materials: Materials;
  command: Command;
  cardTexts: CardText[];
}

/** As in Hugo, what a section's pages share is made once, for as long as the settings and the files are the same. */
const arrangements = perObject((_: Settings) =>
  perObject((_: Materials["fallbacks"]) => new Map<string, Arrangement>()),
);

const BASE: Part = { ...fixedPart("base"), source: "base", isGround: true };

/** A base gives the card its size, unless it is cropped to the card's. */
export function canvasOf(settings: Settings, { base }: Materials): Size {
  const { width, height } = base && !settings.crop ? base : settings;
  return { width, height };
}

export function sceneOf(page: PageText, merged: Settings, materials: Materials): CardScene {
  const settings = materials.thumbnail ? belowCover(merged) : merged;
  const { base, fallbacks } = materials;
  const canvas = canvasOf(settings, materials);
  const background = base && !settings.crop ? base : hexOf(settings, settings.background);
  const ground = base && settings.crop ? [{ part: BASE, picture: base, crop: true, x: 0, y: 0, ...canvas }] : [];
  const thumbnail = materials.thumbnail ? thumbnailOf(materials.thumbnail, settings, canvas) : [];
  const outputFont = materials["output.font"] ?? materials.font;
  const frame = frameOf(settings, canvas, thumbnail[0], outputFont);

  const context = { page, settings, title: titleOf(page, settings) };
  const body = bodyOf(context, { first: materials.font, fallbacks }, { first: outputFont, fallbacks }, frame);
  const section = SHARED_FACTS.map((name) => page.fact(name)).join("\n");
  const arranged = remember(arrangements(settings)(fallbacks), section, () => arrange(context, materials, canvas));
  const allPlaced = [
    ...arranged.map(({ layer, placed }) => placed ?? layerOf(layer, context, materials, canvas)),
    body,
  ];
  const layers = allPlaced.flatMap((one) => one.layers);

  // The thumbnail lies on the fills, and under all else. The texts come last.
  const shapes = [...ground, ...layers.filter((layer) => "width" in layer)];
  shapes.splice(shapes.filter(({ part }) => part.isGround).length, 0, ...thumbnail);
  const texts = layers.filter((layer) => "text" in layer).map((layer) => laidOut(layer, canvas.width));

  return {
    width: canvas.width,
    height: canvas.height,
    background,
    operations: [...shapes, ...texts],
    format: settings.format !== "auto" ? settings.format : base || materials.thumbnail ? "jpeg" : "png",
    values: settings,
    title: { text: context.title, size: body.command.sizing.grid.size, wrap: wrapOf(body, settings, frame) },
    settings,
    materials,
    command: body.command,
    // The alt text is not drawn, but its placeholders are checked with the others.
    cardTexts: [
      ...allPlaced.flatMap((one) => one.cardTexts),
      { ...fill(settings.alt, context), source: "alt", lines: [], refused: [], dropped: [] },
    ],
  };
}

function wrapOf({ command, top }: Body, s: Settings, { right, bottom }: Frame): WrappedTitle {
  const { maxChars, grid } = command.sizing;
  const { padPx, cell, pitch } = grid;
  const usesFrame = s.minSize !== undefined || s.maxChars === "auto" || s.aligny === "center";
  const frame = usesFrame ? { left: s.x, top: s.y, right, bottom } : undefined;
  return { lines: command.lines, maxChars, padChars: s.padChars, padPx, x: s.x, y: top, cell, pitch, frame };
}
