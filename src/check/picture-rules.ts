// The rules for a picture as a whole: whether Hugo can read it, and whether platforms show it well. They serve cards,
// and a page's own image.

import { type Drawing, fixedPart, isDrawing, type Part } from "../drawing/drawing.js";
import { grouped } from "../errors.js";
import type { Picture, Size } from "../image/picture.js";
import { blame, type Origins, type Problem, problem } from "./problem.js";

/** Platforms show 1.91:1. These take in 16:9 and 2:1, which lose little to the crop. */
const RATIOS = { least: 1.6, most: 2.3 };
const WIDEST = 2400;
const HEAVY_BYTES = 300_000;

const BASE: Part = { ...fixedPart("base"), source: "base" };

/** The picture files that a drawing is made from. */
export function picturesIn({ background, operations }: Drawing): { picture: Picture; part: Part }[] {
  const pictures = typeof background === "string" ? [] : [{ picture: background, part: BASE }];
  for (const operation of operations) {
    if (!("picture" in operation)) continue;
    const { picture, part } = operation;
    pictures.push(...(isDrawing(picture) ? picturesIn(picture) : [{ picture, part }]));
  }
  return pictures;
}

export function unbuildablePictures(drawing: Drawing, origins: Origins): Problem[] {
  return picturesIn(drawing).flatMap(({ picture, part }) => {
    if (!picture.breaksBuild) return [];
    const message = `${picture.file}: ${picture.breaksBuild}`;
    return [problem("breaks-build", message, blame(origins, part.field, [part.source], message))];
  });
}

export function oddSize({ width, height, background }: Drawing, origins: Origins): Problem[] {
  const why = whyOddSize({ width, height });
  if (!why) return [];
  const isPlain = typeof background === "string";
  const fix = isPlain ? "1200×630 is the usual size" : "with crop = true the base fills a card of the usual size";
  const message = `the card is ${width}×${height}, and ${why}; ${fix}`;
  return [problem("odd-size", message, blame(origins, undefined, isPlain ? ["width", "height"] : ["base"], message))];
}

/** Undefined for a size that is fine. */
export function whyOddSize({ width, height }: Size): string | undefined {
  if (width / height < RATIOS.least || width / height > RATIOS.most) return "platforms crop it to about 1.91:1";
  return width > WIDEST ? `over ${grouped(WIDEST)} px wide only makes it heavy` : undefined;
}

/** Undefined for a card's file that is light enough. */
export function heaviness(
  bytes: number,
  format: string | undefined,
  isRecipe: boolean = false,
): { message: string; cure: string } | undefined {
  const why = whyHeavy(bytes);
  if (!why) return undefined;
  const toJpeg = isRecipe
    ? 'after its last filter, make it a JPEG with `$card.Process "jpg"`, and end its name in .jpg'
    : 'set format to "auto"';
  const cure = format === "jpeg" ? "use a plainer picture or a smaller card" : toJpeg;
  return { message: `the card ${why}; ${cure}`, cure };
}

export function whyHeavy(bytes: number): string | undefined {
  if (bytes <= HEAVY_BYTES) return undefined;
  return `is ${grouped(Math.ceil(bytes / 1000))} kB, and messengers may drop one over ${HEAVY_BYTES / 1000} kB`;
}
