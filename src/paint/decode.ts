import { damagedPicture, type Picture, type Size } from "../image/picture.js";
import { canvasLibrary } from "./canvas.js";
import type { Raster } from "./raster.js";
import { shrink } from "./resample.js";

/**
 * A JPEG stores colour at half resolution. Hugo repeats each sample, as jpeg-js does; the canvas blends them, and
 * is up to 130/255 away at a saturated edge. Shrinking this many times averages the difference out.
 */
const SHRINK_THAT_HIDES_BLENDING = 3;

/** The pixels of a picture, shrunk to a size; of an animation, its first frame. */
export async function decode(picture: Picture, size: Size): Promise<Raster> {
  const showsBlending = picture.isJpeg && picture.width < SHRINK_THAT_HIDES_BLENDING * size.width;
  const raster = await (showsBlending ? decodeJpeg(picture) : decodeOnCanvas(picture)).catch(() => {
    throw damagedPicture(picture.file);
  });
  return shrink(raster, size);
}

async function decodeJpeg(picture: Picture): Promise<Raster> {
  const { default: jpeg } = await import("jpeg-js");
  try {
    return jpeg.decode(picture.bytes(), { useTArray: false });
  } catch {
    // jpeg-js refuses very large files and some rare encodings.
    return decodeOnCanvas(picture);
  }
}

async function decodeOnCanvas({ bytes, width, height }: Picture): Promise<Raster> {
  const { createCanvas, loadImage } = canvasLibrary();
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(await loadImage(bytes()), 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) };
}
