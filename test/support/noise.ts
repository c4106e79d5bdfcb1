import { createHash } from "node:crypto";
import { createCanvas, ImageData } from "@napi-rs/canvas";

/** A PNG that no compression makes smaller, and the same one every time. */
export function noisyPicture(width, height) {
  const bytes = createHash("shake256", { outputLength: width * height * 4 }).digest();
  const pixels = new Uint8ClampedArray(bytes).map((value, i) => (i % 4 === 3 ? 255 : value >> 2));
  const canvas = createCanvas(width, height);
  canvas.getContext("2d").putImageData(new ImageData(pixels, width, height), 0, 0);
  return canvas.toBuffer("image/png");
}
