// The rule `heavy-image`, which needs a card's file and not only its scene.

import { grouped, quote } from "../errors.js";
import { formatOf } from "../image/picture.js";

const HEAVY_BYTES = 300_000;

/** Undefined for a card that is light enough. */
export function heaviness(card: Buffer): { message: string; cure: string } | undefined {
  if (card.length <= HEAVY_BYTES) return undefined;
  const cure = formatOf(card) === "jpeg" ? "use a plainer picture or a smaller card" : `set format to ${quote("auto")}`;
  const size = `the card is ${grouped(Math.ceil(card.length / 1000))} kB`;
  return { message: `${size}, and messengers may drop one over ${HEAVY_BYTES / 1000} kB; ${cure}`, cure };
}
