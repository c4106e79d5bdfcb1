// The rule `heavy-image`, which needs a card's file and not only its scene.

import { grouped, quote } from "../errors.js";
import { formatOf } from "../image/picture.js";

const HEAVY_BYTES = 300_000;

/** Undefined for a card that is light enough. */
export function heaviness(card: Buffer): { message: string; cure: string } | undefined {
  const why = whyHeavy(card.length);
  if (!why) return undefined;
  const cure = formatOf(card) === "jpeg" ? "use a plainer picture or a smaller card" : `set format to ${quote("auto")}`;
  return { message: `the card ${why}; ${cure}`, cure };
}

export function whyHeavy(bytes: number): string | undefined {
  if (bytes <= HEAVY_BYTES) return undefined;
  return `is ${grouped(Math.ceil(bytes / 1000))} kB, and messengers may drop one over ${HEAVY_BYTES / 1000} kB`;
}
