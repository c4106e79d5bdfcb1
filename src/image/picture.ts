// Reads the container of a PNG, JPEG, WebP or GIF without decoding it: its size, its Exif turn, whether it is whole,
// and its bytes less the metadata. The canvas would apply a colour profile, which Hugo ignores.

import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Container } from "./container.js";
import { type Turn, turnOf } from "./exif.js";
import { readGif } from "./gif.js";
import { readJpeg } from "./jpeg.js";
import { PNG_SIGNATURE, readPng } from "./png.js";
import { readWebp } from "./webp.js";

export interface Size {
  width: number;
  height: number;
}

/** Its size is that of the upright picture. */
export interface Picture extends Size {
  /** The name to show in messages. */
  file: string;
  /** By its bytes, whatever its name says. */
  format: PictureFormat;
  turn?: Turn | undefined;
  /** A JPEG that stores colour at a lower resolution than brightness. */
  isSubsampled?: boolean | undefined;
  /** Why Hugo's build will fail on it, and the cure. */
  breaksBuild?: string | undefined;
  /** A PNG too large to count its rows in passing; until `countRows` has, `breaksBuild` may be lacking. */
  isUncounted?: true;
  /** Still encoded, and not turned. */
  bytes(): Buffer;
}

const READERS = { png: readPng, jpeg: readJpeg, webp: readWebp, gif: readGif };
export type PictureFormat = keyof typeof READERS;

/** A file that is no picture, or a damaged one. */
export class BadPictureError extends InputError {}

export function parsePicture(bytes: Buffer, file: string): Picture {
  const format = formatOf(bytes);
  if (!format)
    throw new BadPictureError("this is not a PNG, JPEG, WebP or GIF image; convert it to one of those", { file });

  let container: Container;
  try {
    container = READERS[format](bytes);
  } catch (error) {
    if (error instanceof RangeError) throw damagedPicture(file);
    throw error;
  }

  const { width, height, parts, exif, ...facts } = container;
  if (width === 0 || height === 0) throw damagedPicture(file);
  if (width * height > LIMITS.imagePixels) {
    const limit = `${LIMITS.imagePixels / 1e6} megapixels`;
    throw new InputError(`this image is ${width}×${height}, over the limit of ${limit}; scale it down`, { file });
  }
  const turn = turnOf(exif);
  return { ...facts, ...turned(container, turn), file, format, turn, bytes: () => Buffer.concat(parts) };
}

export function damagedPicture(file: string): InputError {
  return new BadPictureError("this image is damaged or cut short; export it again", { file });
}

/** All that a template can tell of a picture without decoding it. Twin of og-card/picture/guarded.html. */
export function looksWhole(bytes: Buffer): boolean {
  const format = formatOf(bytes);
  const marks = { png: "IEND\xaeB`\x82", jpeg: "\xff\xd9", gif: "\0;", webp: "WEBPVP8" };
  if (format === "webp" && bytes.readUInt32LE(4) + 8 > bytes.length) return false;
  return format !== undefined && bytes.includes(marks[format], 0, "latin1");
}

/** The format of a file that starts with these bytes. */
export function formatOf(bytes: Buffer): PictureFormat | undefined {
  const start = bytes.toString("latin1", 0, 12);
  if (bytes.subarray(0, 8).equals(PNG_SIGNATURE)) return "png";
  if (start.startsWith("\xff\xd8\xff")) return "jpeg";
  if (start.startsWith("RIFF") && start.endsWith("WEBP")) return "webp";
  if (start.startsWith("GIF8")) return "gif";
  return undefined;
}

/** The upright size for a stored one, and the other way round. */
export function turned({ width, height }: Size, turn: Turn | undefined): Size {
  return turn?.swaps ? { width: height, height: width } : { width, height };
}

/** Hugo's `Fit`: never larger; the tighter side takes the box's size, and the other is rounded, to a pixel at least. */
export function fitInto({ width, height }: Size, box: Size): Size {
  const ratio = Math.max(1, width / box.width, height / box.height);
  return { width: Math.max(1, Math.round(width / ratio)), height: Math.max(1, Math.round(height / ratio)) };
}
