import { InputError } from "../errors.js";
import { damagedPicture, type Picture, type Size, turned } from "../image/picture.js";
import { canvasLibrary } from "./canvas.js";
import type { Raster } from "./raster.js";

/**
 * A JPEG stores colour at half resolution. Hugo repeats each sample, as jpeg-js does; the canvas blends them, and
 * is up to 130/255 away at a saturated edge. Shrinking this many times averages the difference out.
 */
const SHRINK_THAT_HIDES_BLENDING = 3;

/** The pixels of a picture as they are stored, to be drawn at a size; of an animation, its first frame. */
export function decode(picture: Picture, size: Size): Promise<Raster> {
  const { width, height } = turned(picture, picture.turn);
  const shrinks = Math.min(width / size.width, height / size.height);
  const showsBlending = picture.isSubsampled && shrinks < SHRINK_THAT_HIDES_BLENDING;
  return (showsBlending ? decodeJpeg(picture) : decodeOnCanvas(picture)).catch(() => {
    throw picture.breaksBuild
      ? new InputError(picture.breaksBuild, { file: picture.file })
      : damagedPicture(picture.file);
  });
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

export async function decodeOnCanvas(picture: Picture): Promise<Raster> {
  const { width, height } = turned(picture, picture.turn);
  const { createCanvas, loadImage } = canvasLibrary();
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(await loadImage(picture.bytes()), 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) };
}
