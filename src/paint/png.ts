// Writes an ordinary 8-bit PNG. The canvas's encoder takes several times as long as painting the card;
// zlib is quicker, and works off the main thread.

import { promisify } from "node:util";
import { constants, crc32, deflate, type ZlibOptions } from "node:zlib";
import type { Size } from "../image/picture.js";
import { PNG_SIGNATURE } from "../image/png.js";
import { giveBack } from "./buffers.js";
import type { Paletted } from "./palette.js";
import type { Raster } from "./raster.js";

const compress = promisify(deflate);

const FILTER_UP = 2;
const COLOR_TYPE = { palette: 3, rgba: 6 };

/** Text on a plain colour is mostly runs, which need no search for matches. A picture does. */
const EFFORT = {
  plain: { strategy: constants.Z_RLE },
  picture: { level: 4 },
} satisfies Record<string, ZlibOptions>;

/** A card is plain if less than this share of its pixels differ from the one above them. */
const PLAIN_SHARE = 1 / 8;

const SOFTWARE = chunk("tEXt", Buffer.from("Software\0og-preview", "latin1"));

/** Uses the raster up. It must have come from `plainRaster` or `copyOf`. */
export function encodePng(raster: Raster): Promise<Buffer> {
  const { rows, differing } = filterRows(raster);
  const isPlain = differing < PLAIN_SHARE * raster.width * raster.height;
  return pngOf(raster, COLOR_TYPE.rgba, rows, EFFORT[isPlain ? "plain" : "picture"]);
}

/** Uses the rows up. */
export function encodePaletted(image: Paletted): Promise<Buffer> {
  return pngOf(image, COLOR_TYPE.palette, image.rows, EFFORT.plain, chunk("PLTE", Buffer.from(image.palette)));
}

async function pngOf(
  size: Size,
  colorType: number,
  rows: Buffer,
  effort: ZlibOptions,
  ...more: Buffer[]
): Promise<Buffer> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, colorType, 0, 0, 0]);
  header.writeUInt32BE(size.width, 0);
  header.writeUInt32BE(size.height, 4);
  // An output chunk that most cards fit in spares zlib its trips back to the main thread.
  const pixels = await compress(rows, { ...effort, chunkSize: Math.max(2 ** 14, rows.length >> 4) });
  giveBack(rows);
  const chunks = [chunk("IHDR", header), SOFTWARE, ...more, chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([PNG_SIGNATURE, ...chunks]);
}

/** Adds the chunk by which we know our own files, after the signature and the header. */
export function markPng(png: Buffer): Buffer {
  return Buffer.concat([png.subarray(0, 33), SOFTWARE, png.subarray(33)]);
}

/** Whether a file that starts with these bytes is a PNG that we wrote. */
export function isOurPng(start: Buffer): boolean {
  return start.includes(SOFTWARE);
}

/**
 * Turns each row into its filter byte and its difference from the row above, in the raster's own memory. From the
 * bottom up, a row only ever moves onto rows that are done.
 */
function filterRows({ width, height, data }: Raster): { rows: Buffer; differing: number } {
  const rowBytes = width * 4;
  const rows = Buffer.from(data.buffer);
  const pixels = new Int32Array(data.buffer, 0, width * height);
  const differences = new Int32Array(width);
  const asBytes = new Uint8Array(differences.buffer);
  let differing = 0;
  for (let y = height - 1; y >= 0; y--) {
    const at = y * rowBytes;
    if (y === 0) rows.copyWithin(1, 0, rowBytes);
    else if (data.compare(data, at - rowBytes, at, at, at + rowBytes) === 0)
      rows.fill(0, at + y + 1, at + y + 1 + rowBytes);
    else {
      differing += subtractRow(pixels, y * width, differences);
      rows.set(asBytes, at + y + 1);
    }
    rows[at + y] = FILTER_UP;
  }
  return { rows, differing };
}

/**
 * Four bytes at a time: their top bits are set aside, so that no byte borrows from its neighbour.
 * @returns how many pixels differ.
 */
function subtractRow(pixels: Int32Array, start: number, differences: Int32Array): number {
  const width = differences.length;
  let differing = 0;
  for (let x = 0; x < width; x++) {
    const pixel = pixels[start + x] as number;
    const above = pixels[start + x - width] as number;
    if (pixel !== above) differing++;
    differences[x] =
      pixel === above ? 0 : ((pixel | 0x80808080) - (above & 0x7f7f7f7f)) ^ (~(pixel ^ above) & 0x80808080);
  }
  return differing;
}

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.allocUnsafe(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, "latin1");
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}
