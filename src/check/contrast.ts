// Text that is hard to read against the plain colour behind it.

import { perObject, remember } from "../base/memo.js";
import { type Drawing, type Text, textsOf } from "../drawing/drawing.js";
import { type Color, parseColor } from "../paint/raster.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";

/** WCAG's least for large text. */
const LEAST = 3;

/** Rules, blocks and dots are not read. */
const ORNAMENT = /^[\s\u2500-\u25ff]*$/;

const colors = new Map<string, Color>();
const colorOf = (hex: string): Color => remember(colors, hex, () => parseColor(hex), 1000);

/** WCAG's ratio, from 1 to 21. */
export function contrastOf(a: Color, b: Color): number {
  const [one, other] = [luminanceOf(a) + 0.05, luminanceOf(b) + 0.05];
  return Math.max(one / other, other / one);
}

export function contrastProblems(drawing: Drawing, origins: Origins): Problem[] {
  return textsOf(drawing).flatMap((text) => {
    if (ORNAMENT.test(text.text)) return [];
    const ground = groundOf(text, drawing);
    const ratio = ground ? contrastOf(over(colorOf(text.color), ground), ground) : Infinity;
    const key = text.part.color;
    if (ratio >= LEAST || !key) return [];
    const what = `${key} (${text.color}) has a contrast of ${(Math.floor(ratio * 10) / 10).toFixed(1)} with what is behind it`;
    const message = `${what}, and under ${LEAST} is hard to read in a feed; choose a ${luminanceOf(ground as Color) < 0.18 ? "lighter" : "darker"} colour`;
    return [problem("low-contrast", message, blame(origins, undefined, [key, "background", "scheme"], message))];
  });
}

/** The colour behind the middle of a text; undefined on a picture, or where the platform's own shows through. */
function groundOf({ layout: { ink } }: Text, { background, operations }: Drawing): Color | undefined {
  if (!ink) return undefined;
  const [x, y] = [(ink.left + ink.right) / 2, (ink.top + ink.bottom) / 2];
  let ground = typeof background === "string" ? over(colorOf(background), undefined) : undefined;
  for (const shape of operations) {
    if ("layout" in shape) continue;
    if (x < shape.x || y < shape.y || x > shape.x + shape.width || y > shape.y + shape.height) continue;
    ground = "color" in shape ? over(colorOf(shape.color), ground) : undefined;
  }
  return ground;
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
