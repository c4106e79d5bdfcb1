// The formats that a card is written in.

import { encodeJpeg, isOurJpeg, markJpeg } from "./jpeg.js";
import { encodePng, isOurPng, markPng } from "./png.js";
import type { Raster } from "./raster.js";

export const FORMATS = {
  png: { extension: ".png", mediaType: "image/png", encode: encodePng, mark: markPng },
  jpeg: { extension: ".jpg", mediaType: "image/jpeg", encode: encodeJpeg, mark: markJpeg },
} as const;

export type ImageFormat = keyof typeof FORMATS;

/** Uses the raster up. It must have come from `paint`, `plainRaster` or `copyOf`. */
export function encode(raster: Raster, format: ImageFormat): Promise<Buffer> {
  return FORMATS[format].encode(raster);
}

/** Whether a file that starts with these bytes is a picture that we wrote. */
export function isOurImage(start: Buffer): boolean {
  return isOurPng(start) || isOurJpeg(start);
}
