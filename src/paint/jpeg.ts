// Writes a JPEG with the tables and colour sampling that Hugo uses. Twin of layouts/partials/og-card/picture/jpeg.html.

import { giveBack } from "./buffers.js";
import { canvasLibrary } from "./canvas.js";
import type { Raster } from "./raster.js";

const QUALITY = 88;

const COMMENT = Buffer.from("\xff\xfe\x00\x0cog-preview", "latin1");

/** Uses the raster up. Whatever is transparent becomes black. */
export async function encodeJpeg({ width, height, data }: Raster): Promise<Buffer> {
  const { createCanvas, ImageData } = canvasLibrary();
  const canvas = createCanvas(width, height);
  const pixels = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  canvas.getContext("2d").putImageData(new ImageData(pixels, width, height), 0, 0);
  const jpeg = await canvas.encode("jpeg", QUALITY);
  giveBack(data);
  return markJpeg(jpeg);
}

/** Adds the comment by which we know our own files. A JFIF segment has to stay first. */
export function markJpeg(jpeg: Buffer): Buffer {
  const at = jpeg[3] === 0xe0 ? 4 + jpeg.readUInt16BE(4) : 2;
  return Buffer.concat([jpeg.subarray(0, at), COMMENT, jpeg.subarray(at)]);
}

/** Whether a file that starts with these bytes is a JPEG that we wrote. */
export function isOurJpeg(start: Buffer): boolean {
  return start.includes(COMMENT);
}
