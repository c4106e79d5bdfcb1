// Reads the container of a PNG, JPEG, WebP or GIF without decoding it: its size, whether it is whole, and its
// bytes less the metadata. The canvas would apply a colour profile or an Exif rotation; Hugo ignores both.

import { crc32 } from "../base/crc.js";
import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";

export interface Size {
  width: number;
  height: number;
}

export interface Picture extends Size {
  /** The name to show in messages. */
  file: string;
  isJpeg: boolean;
  /** Still encoded. */
  bytes(): Buffer;
}

type Contents = Size & { parts: Buffer[] };

export const PNG_SIGNATURE: Buffer = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const PNG_PIXEL_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];

export function parsePicture(bytes: Buffer, file: string): Picture {
  const read = readerFor(bytes);
  if (!read) throw new InputError("this is not a PNG, JPEG, WebP or GIF image; convert it to one of those", { file });

  let contents: Contents;
  try {
    contents = read(bytes);
  } catch (error) {
    if (error instanceof RangeError) throw damagedPicture(file);
    throw error;
  }

  const { width, height, parts } = contents;
  if (width === 0 || height === 0) throw damagedPicture(file);
  if (width * height > LIMITS.imagePixels) {
    const limit = `${LIMITS.imagePixels / 1e6} megapixels`;
    throw new InputError(`this image is ${width}×${height}, over the limit of ${limit}; scale it down`, { file });
  }
  return { file, width, height, isJpeg: read === readJpeg, bytes: () => Buffer.concat(parts) };
}

export function damagedPicture(file: string): InputError {
  return new InputError("this image is damaged or cut short; export it again", { file });
}

function readerFor(bytes: Buffer): ((bytes: Buffer) => Contents) | undefined {
  const start = bytes.toString("latin1", 0, 12);
  if (bytes.subarray(0, 8).equals(PNG_SIGNATURE)) return readPng;
  if (start.startsWith("\xff\xd8\xff")) return readJpeg;
  if (start.startsWith("RIFF") && start.endsWith("WEBP")) return readWebp;
  if (start.startsWith("GIF8")) return readGif;
  return undefined;
}

function slice(bytes: Buffer, start: number, length: number): Buffer {
  if (start + length > bytes.length) throw new RangeError("cut short");
  return bytes.subarray(start, start + length);
}

function readPng(bytes: Buffer): Contents {
  const parts = [PNG_SIGNATURE];
  for (let at = 8, type = ""; type !== "IEND"; ) {
    const chunk = slice(bytes, at, bytes.readUInt32BE(at) + 12);
    type = chunk.toString("latin1", 4, 8);
    if (crc32(chunk.subarray(4, -4)) !== chunk.readUInt32BE(chunk.length - 4)) throw new RangeError("wrong checksum");
    if (PNG_PIXEL_CHUNKS.includes(type)) parts.push(chunk);
    at += chunk.length;
  }
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20), parts };
}

function readJpeg(bytes: Buffer): Contents {
  const [EXIF, PROFILE, SCAN, FILL] = [0xe1, 0xe2, 0xda, 0xff];
  const FRAMES = [0xc0, 0xc1, 0xc2];
  const contents = { width: 0, height: 0, parts: [bytes.subarray(0, 2)] };
  let at = 2;
  while (bytes.readUInt8(at + 1) !== SCAN) {
    const marker = bytes.readUInt8(at + 1);
    if (bytes[at] !== FILL || marker === FILL) {
      at += 1;
      continue;
    }
    const segment = slice(bytes, at, bytes.readUInt16BE(at + 2) + 2);
    if (FRAMES.includes(marker)) [contents.height, contents.width] = [segment.readUInt16BE(5), segment.readUInt16BE(7)];
    if (marker !== EXIF && marker !== PROFILE) contents.parts.push(segment);
    at += segment.length;
  }
  if (bytes.lastIndexOf("\xff\xd9", undefined, "latin1") < at) throw new RangeError("no end marker");
  contents.parts.push(bytes.subarray(at));
  return contents;
}

function readWebp(bytes: Buffer): Contents {
  const whole = slice(bytes, 0, bytes.readUInt32LE(4) + 8);
  const format = bytes.toString("latin1", 12, 16);
  if (format === "VP8 ") {
    return { width: bytes.readUInt16LE(26) & 0x3fff, height: bytes.readUInt16LE(28) & 0x3fff, parts: [whole] };
  }
  if (format === "VP8L") {
    const bits = bytes.readUInt32LE(21);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1, parts: [whole] };
  }
  // The extended format announces its profile and its Exif data with these two flags.
  const flags = Buffer.of(bytes.readUInt8(20) & ~0x28);
  const parts = [whole.subarray(0, 20), flags, whole.subarray(21)];
  return { width: bytes.readUIntLE(24, 3) + 1, height: bytes.readUIntLE(27, 3) + 1, parts };
}

function readGif(bytes: Buffer): Contents {
  const [EXTENSION, TRAILER] = [0x21, 0x3b];
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  for (let at = 13 + paletteBytes(bytes.readUInt8(10)); bytes.readUInt8(at) !== TRAILER; at++) {
    at += bytes[at] === EXTENSION ? 2 : 11 + paletteBytes(bytes.readUInt8(at + 9));
    while (bytes.readUInt8(at) > 0) at += bytes.readUInt8(at) + 1;
  }
  return { width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8), parts: [bytes] };
}

/** Hugo's `Fit`: never larger; the tighter side takes the box's size, and the other is rounded. */
export function fitInto({ width, height }: Size, box: Size): Size {
  const ratio = Math.max(1, width / box.width, height / box.height);
  return { width: Math.round(width / ratio), height: Math.round(height / ratio) };
}
