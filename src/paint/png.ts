// Writes an ordinary 8-bit RGBA PNG. The canvas's encoder takes several times as long as painting the card;
// zlib is quicker, and works off the main thread.

import { promisify } from "node:util";
import zlib, { constants, deflate, type ZlibOptions } from "node:zlib";
import { PNG_SIGNATURE } from "../image/picture.js";
import { borrow, giveBack } from "./buffers.js";
import type { Raster } from "./raster.js";

const FILTER_UP = 2;

/** Text on a plain colour is mostly runs, which need no search for matches. A picture does. */
const EFFORT = {
  plain: { strategy: constants.Z_RLE },
  picture: { level: 4 },
} satisfies Record<string, ZlibOptions>;

const SOFTWARE = chunk("tEXt", Buffer.from("Software\0og-preview", "latin1"));

/** Uses the raster up: its memory goes to the next one. */
export async function encodePng(raster: Raster): Promise<Buffer> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(raster.width, 0);
  header.writeUInt32BE(raster.height, 4);
  // One large output chunk spares zlib its trips back to the main thread.
  const options = { ...EFFORT[raster.isPlain ? "plain" : "picture"], chunkSize: 2 ** 18 };
  const rows = filterRows(raster);
  giveBack(raster.data);
  const pixels = await promisify(deflate)(rows, options);
  giveBack(rows);
  const chunks = [chunk("IHDR", header), SOFTWARE, chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([PNG_SIGNATURE, ...chunks]);
}

/** Whether a file that starts with these bytes is a PNG that we wrote. */
export function isOurPng(start: Buffer): boolean {
  return start.includes(SOFTWARE);
}

/** Each row as its difference from the row above. */
function filterRows({ width, height, data }: Raster): Buffer {
  const rowBytes = width * 4;
  const rows = borrow((rowBytes + 1) * height).fill(0);
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  const differences = new Int32Array(width);
  const asBytes = new Uint8Array(differences.buffer);
  for (let y = 0, at = 0; y < height; y++, at += rowBytes) {
    rows[at + y] = FILTER_UP;
    if (y === 0) data.copy(rows, 1, 0, rowBytes);
    else if (data.compare(data, at - rowBytes, at, at, at + rowBytes) !== 0) {
      subtractRow(pixels, y * width, differences);
      rows.set(asBytes, at + y + 1);
    }
  }
  return rows;
}

function subtractRow(pixels: Int32Array, start: number, differences: Int32Array): void {
  const width = differences.length;
  for (let x = 0; x < width; x++) {
    differences[x] = subtractBytes(pixels[start + x] as number, pixels[start + x - width] as number);
  }
}

/** Four byte subtractions at once: the top bits are set aside so that no byte borrows from its neighbour. */
function subtractBytes(a: number, b: number): number {
  return ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ (~(a ^ b) & 0x80808080);
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.allocUnsafe(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** zlib has its own from Node 20.15. Before that, the same checksum is in the trailer of a gzip stream. */
function crc32(bytes: Buffer): number {
  if (zlib.crc32) return zlib.crc32(bytes);
  const gzip = zlib.gzipSync(bytes, { level: 0 });
  return gzip.readUInt32LE(gzip.length - 8);
}
