// Pictures in the forms that cameras, editors and careless renaming leave behind.

import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import { createCanvas } from "@napi-rs/canvas";
import { filesIn, ROOT } from "./files.js";

/** One 72×48 drawing, in encodings that the canvas cannot write. */
export const FILES = filesIn(join(ROOT, "test/image/files"));

const uint32 = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");

export function pngChunk(type, data = Buffer.alloc(0)) {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const INTERLACED = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** A PNG of coloured blocks, of any colour type and depth. `change` may alter its rows before they are compressed. */
export function pngOf({
  width = 72,
  height = 48,
  type = 2,
  depth = 8,
  interlaced = false,
  clear,
  change = (rows) => rows,
}) {
  const rows = [];
  for (const [left, top, across, down] of interlaced ? INTERLACED : [[0, 0, 1, 1]]) {
    for (let y = top; y < height; y += down) {
      let bits = "";
      for (let x = left; x < width; x += across) {
        for (let channel = 0; channel < CHANNELS[type]; channel++) {
          const level = (Math.floor(x / 11) * (channel + 1) + Math.floor(y / 7) * (channel + 3)) % 5;
          bits += Math.round((level / 4) * (2 ** depth - 1))
            .toString(2)
            .padStart(depth, "0");
        }
      }
      rows.push(0, ...bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2)));
    }
  }
  const palette = Buffer.from(Array.from({ length: 3 << Math.min(depth, 8) }, (_, i) => (i * 101) % 256));
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    pngChunk("IHDR", Buffer.concat([uint32(width), uint32(height), Buffer.of(depth, type, 0, 0, Number(interlaced))])),
    ...(type === 3 ? [pngChunk("PLTE", palette)] : []),
    ...(clear ? [pngChunk("tRNS", Buffer.from(clear))] : []),
    pngChunk("IDAT", deflateSync(change(Buffer.from(rows)))),
    pngChunk("IEND"),
  ]);
}

/** A PNG, a JPEG or a lossless 72×48 WebP, with an Exif orientation. */
export function withOrientation(bytes, orientation, order = "MM") {
  const tiff = Buffer.from(
    order === "MM"
      ? `4d4d002a00000008 0001 0112000300000001000${orientation}0000 00000000`.replaceAll(" ", "")
      : `49492a0008000000 0100 12010300010000000${orientation}000000 00000000`.replaceAll(" ", ""),
    "hex",
  );
  if (bytes[0] === 0x89) return Buffer.concat([bytes.subarray(0, 33), pngChunk("eXIf", tiff), bytes.subarray(33)]);
  if (bytes[0] === 0xff) {
    const start = Buffer.from("\xff\xd8\xff\xe1\x00\x22Exif\0\0", "latin1");
    return Buffer.concat([start, tiff, bytes.subarray(2)]);
  }
  const chunk = (type, data) => Buffer.concat([Buffer.from(type), uint32(data.length).reverse(), data]);
  const flags = 0x08 | (bytes[24] & 0x10);
  const header = chunk("VP8X", Buffer.of(flags, 0, 0, 0, 71, 0, 0, 47, 0, 0));
  return chunk("RIFF", Buffer.concat([Buffer.from("WEBP"), header, bytes.subarray(12), chunk("EXIF", tiff)]));
}

/** A GIF on a screen of another size, with its first frame moved. */
export function withScreen(gif, { width, height, x, y }) {
  const bytes = Buffer.from(gif);
  const frame = bytes.indexOf(Buffer.concat([Buffer.from(",\0\0\0\0"), gif.subarray(6, 10)]));
  for (const [at, value] of [
    [6, width],
    [8, height],
    [frame + 1, x],
    [frame + 3, y],
  ])
    bytes.writeUInt16LE(value, at);
  return bytes;
}

/** Soft shapes under grain: a JPEG that weighs about as much as a detailed photograph. */
export function grainyPhoto(width, height) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  const pixels = context.createImageData(width, height);
  for (let i = 0, seed = 1; i < width * height; i++) {
    seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
    const [x, y, grain] = [i % width, i / width, seed >>> 27];
    const wave = (across, down) => 110 + 70 * Math.sin(x / across + y / down) + grain;
    pixels.data.set([wave(90, 140), wave(170, -60), wave(-50, 110), 255], i * 4);
  }
  context.putImageData(pixels, 0, 0);
  return canvas.encodeSync("jpeg", 90);
}
