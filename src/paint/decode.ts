// Decodes a picture, with the memory that this takes bounded however many are asked for.

import { Budget } from "../base/budget.js";
import type { Rectangle } from "../drawing/drawing.js";
import { InputError } from "../errors.js";
import { damagedPicture, type Picture, type Size, turned } from "../image/picture.js";
import { hasItsRows, WRONG_LENGTH } from "../image/png.js";
import { canvasLibrary } from "./canvas.js";
import { partOf, type Raster } from "./raster.js";

/** A picture's pixels as they are stored; of an animation, its first frame. Reading a part copies only that part. */
export interface Decoded extends Size {
  read(part: Rectangle): Raster;
}

/** Room for two photos of 12 megapixels. */
const memory = new Budget(225e6);
const BYTES_A_PIXEL = { canvas: 9, jpegJs: 30 };

/** The canvas decodes off the main thread. The pixels are gone once `use` returns. */
export function decode<T>(picture: Picture, use: (pixels: Decoded) => T): Promise<T> {
  return memory.spend(picture.width * picture.height * BYTES_A_PIXEL.canvas, async () => {
    const { createCanvas, loadImage } = canvasLibrary();
    const bytes = picture.bytes();
    const refuse = (reason = picture.breaksBuild): InputError =>
      reason ? new InputError(reason, { file: picture.file }) : damagedPicture(picture.file);
    const image = await loadImage(bytes).catch(() => Promise.reject(refuse()));

    const canvas = createCanvas(1, 1);
    const context = canvas.getContext("2d");
    function read({ x, y, width, height }: Rectangle): Raster {
      if (canvas.width < width || canvas.height < height) Object.assign(canvas, { width, height });
      context.clearRect(0, 0, canvas.width, canvas.height);
      context.drawImage(image, -x, -y);
      const { data } = context.getImageData(0, 0, width, height);
      return { width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) };
    }

    try {
      const { width, height } = turned(picture, picture.turn);
      // The canvas leaves blank whatever a PNG lacks, so only one that ends in a blank pixel needs its rows counted.
      const endsBlank = (): boolean =>
        read({ x: width - 1, y: height - 1, width: 1, height: 1 }).data.readUIntLE(0, 3) === 0;
      if (picture.format === "png" && endsBlank() && !(await hasItsRows(bytes))) throw refuse(WRONG_LENGTH);
      return use({ width, height, read });
    } finally {
      // This frees the pixels now. The garbage collector would let many pictures pile up first.
      image.src = Buffer.alloc(0);
      Object.assign(canvas, { width: 1, height: 1 });
    }
  });
}

/**
 * Most JPEGs store colour at half resolution. Hugo repeats each sample, as jpeg-js does; the canvas blends them, and
 * is up to 130/255 away at a saturated edge. But jpeg-js is ten times slower. Undefined for a file that it refuses.
 */
export function decodeUnblended<T>(picture: Picture, use: (pixels: Decoded) => T): Promise<T | undefined> {
  return memory.spend(picture.width * picture.height * BYTES_A_PIXEL.jpegJs, async () => {
    const { default: jpeg } = await import("jpeg-js");
    let raster: Raster;
    try {
      raster = jpeg.decode(picture.bytes(), { useTArray: false });
    } catch {
      return undefined;
    }
    return use({ width: raster.width, height: raster.height, read: (part) => partOf(raster, part) });
  });
}
