// Text that is hard to read against what is behind it. A plain colour is judged at once; a picture has to be decoded.

import { perObject, remember } from "../base/memo.js";
import { type Drawing, drawingsIn, type Operation, type Overlay, type Text, textsOf } from "../drawing/drawing.js";
import type { Box } from "../geometry/box.js";
import { rasterOf, whole } from "../paint/paint.js";
import { type Color, parseColor, type Raster } from "../paint/raster.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";

/** WCAG's least for large text. */
const LEAST = 3;

/** Rules, blocks and dots are not read. */
const ORNAMENT = /^[\s\u2500-\u25ff]*$/;

/** A picture is looked at in this many places behind a text. */
const GRID = { columns: 16, rows: 4 };
/** The share of those places that may be too near the text's colour. A few bright spots do not keep it from being read. */
const SHARE_FORGIVEN = 1 / 3;

/** The decoded pictures, by the overlay, or by the drawing whose background they are. */
type Pixels = Map<Overlay | Drawing, Raster>;
const NO_PIXELS: Pixels = new Map();

const colors = new Map<string, Color>();
const colorOf = (hex: string): Color => remember(colors, hex, () => parseColor(hex), 1000);

/** WCAG's ratio, from 1 to 21. */
export function contrastOf(a: Color, b: Color): number {
  const [one, other] = [luminanceOf(a) + 0.05, luminanceOf(b) + 0.05];
  return Math.max(one / other, other / one);
}

export function isDark(color: Color): boolean {
  return contrastOf(color, [255, 255, 255, 255]) > contrastOf(color, [0, 0, 0, 255]);
}

/** Of the texts on a plain colour. */
export function contrastProblems(drawing: Drawing, origins: Origins): Problem[] {
  return drawingsIn(drawing).flatMap((within) =>
    textsOf(within).flatMap((text) => {
      const ground = isRead(text) && plainGround(text, within);
      if (!ground || ratioOn(ground, text) >= LEAST) return [];
      const message = describe(text, ground, "what is behind it", "");
      const keys = [text.part.color, "background", "scheme"];
      return [problem("low-contrast", message, blame(origins, undefined, keys, message))];
    }),
  );
}

/**
 * Of the texts on a picture.
 * @throws InputError if a picture cannot be decoded.
 */
export async function contrastOnPictures(drawing: Drawing, origins: Origins): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const within of drawingsIn(drawing)) {
    for (const text of textsOf(within)) {
      if (!isRead(text) || plainGround(text, within)) continue;
      const overlays = overlaysUnder(text, within);
      const ground = worstGround(text, within, await pixelsOf(within, overlays));
      if (!ground || ratioOn(ground, text) >= LEAST) continue;
      const message = describe(text, ground, "the picture behind it", ", or change the picture");
      const field = overlays.find(({ part }) => part.field)?.part.field;
      const identity = `low-contrast ${text.part.color} ${text.color}`;
      const place = blame(origins, field, [text.part.color, "base"], identity);
      problems.push(problem("low-contrast", message, place, field && identity));
    }
  }
  return problems;
}

function isRead({ text, layout }: Text): boolean {
  return layout.ink !== undefined && !ORNAMENT.test(text);
}

function ratioOn(ground: Color, { color }: Text): number {
  return contrastOf(over(colorOf(color), ground), ground);
}

function describe(text: Text, ground: Color, behind: string, otherwise: string): string {
  const { part, color } = text;
  const ratio = (Math.floor(ratioOn(ground, text) * 10) / 10).toFixed(1);
  const what = `${part.color ?? `the ${part.name}`} (${color}) has a contrast of ${ratio} with ${behind}`;
  const fix = `choose a ${luminanceOf(ground) < 0.18 ? "lighter" : "darker"} colour${otherwise}`;
  return `${what}, and under ${LEAST} is hard to read in a feed; ${fix}`;
}

/** The colour behind the middle of a text, unless that is a picture's. */
function plainGround(text: Text, drawing: Drawing): Color | undefined {
  const { left, top, right, bottom } = text.layout.ink as Box;
  return colorBehind(text, drawing, (left + right) / 2, (top + bottom) / 2, NO_PIXELS);
}

/** The colour with the least contrast, once the worst places are forgiven. */
function worstGround(text: Text, drawing: Drawing, pixels: Pixels): Color | undefined {
  const { left, top, right, bottom } = text.layout.ink as Box;
  const places: { ground: Color; ratio: number }[] = [];
  for (let row = 0.5; row < GRID.rows; row++) {
    for (let column = 0.5; column < GRID.columns; column++) {
      const [x, y] = [left + ((right - left) * column) / GRID.columns, top + ((bottom - top) * row) / GRID.rows];
      const ground = colorBehind(text, drawing, x, y, pixels);
      // On a flat picture, most places are like the one before.
      const last = places.at(-1);
      if (last && ground?.every((value, i) => value === last.ground[i])) places.push(last);
      else if (ground) places.push({ ground, ratio: ratioOn(ground, text) });
    }
  }
  return places.sort((a, b) => a.ratio - b.ratio)[Math.floor(places.length * SHARE_FORGIVEN)]?.ground;
}

function overlaysUnder(text: Text, { operations }: Drawing): Overlay[] {
  const { left, top, right, bottom } = text.layout.ink as Box;
  return operations
    .slice(0, operations.indexOf(text))
    .filter((operation) => "picture" in operation)
    .filter(({ x, y, width, height }) => x < right && y < bottom && x + width > left && y + height > top);
}

async function pixelsOf(drawing: Drawing, overlays: Overlay[]): Promise<Pixels> {
  const pixels: Pixels = new Map();
  if (typeof drawing.background !== "string") pixels.set(drawing, await rasterOf(whole(drawing.background)));
  for (const overlay of overlays) pixels.set(overlay, await rasterOf(overlay));
  return pixels;
}

/** Undefined on a picture that is not decoded, and where the platform's own background shows through. */
function colorBehind(text: Operation, drawing: Drawing, x: number, y: number, pixels: Pixels): Color | undefined {
  const { background } = drawing;
  const first = typeof background === "string" ? colorOf(background) : pixelAt(pixels.get(drawing), x, y);
  let ground = first && over(first, undefined);
  for (const under of drawing.operations) {
    if (under === text) break;
    if ("layout" in under || x < under.x || y < under.y || x > under.x + under.width || y > under.y + under.height)
      continue;
    const color = "color" in under ? colorOf(under.color) : pixelAt(pixels.get(under), x - under.x, y - under.y);
    ground = color && over(color, ground);
  }
  return ground;
}

function pixelAt(raster: Raster | undefined, x: number, y: number): Color | undefined {
  if (!raster || x < 0 || y < 0 || x >= raster.width || y >= raster.height) return undefined;
  const at = 4 * (Math.floor(y) * raster.width + Math.floor(x));
  const [red = 0, green = 0, blue = 0, alpha = 0] = raster.data.subarray(at, at + 4);
  return [red, green, blue, alpha];
}

function over<G extends Color | undefined>(color: Color, ground: G): Color | G {
  if (color[3] === 255) return color;
  const mix = (i: 0 | 1 | 2): number => (color[i] * color[3] + (ground as Color)[i] * (255 - color[3])) / 255;
  return ground && [mix(0), mix(1), mix(2), 255];
}

const luminanceOf = perObject(([red, green, blue]: Color): number => {
  const linear = (value: number): number => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
});
