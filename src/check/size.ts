// The sizes that platforms show well, for a card and for a page's own image.

import { grouped } from "../errors.js";
import type { Size } from "../image/picture.js";

/** Platforms show 1.91:1. These take in 16:9 and 2:1, which lose little to the crop. */
const RATIOS = { least: 1.6, most: 2.3 };
const WIDEST = 2400;

/** Undefined for a size that is fine. */
export function whyOddSize({ width, height }: Size): string | undefined {
  if (width / height < RATIOS.least || width / height > RATIOS.most) return "platforms crop it to about 1.91:1";
  return width > WIDEST ? `over ${grouped(WIDEST)} px wide only makes it heavy` : undefined;
}
