// Writes an ordinary 8-bit RGBA PNG. The canvas's encoder takes several times as long as painting the card;
// zlib is quicker, and works off the main thread.

import { promisify } from "node:util";
import { constants, deflate, type ZlibOptions } from "node:zlib";
import { PNG_SIGNATURE } from "../image/picture.js";
import type { Raster } from "./raster.js";

const FILTER_UP = 2;

/** Text on a plain colour is mostly runs, which need no search for matches. A picture does. */
const EFFORT = {
  plain: { strategy: constants.Z_RLE },
  picture: { level: 4 },
} satisfies Record<string, ZlibOptions>;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

const SOFTWARE = chunk("tEXt", Buffer.from("Software\0og-preview", "latin1"));

export async function encodePng(raster: Raster): Promise<Buffer> {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(raster.width, 0);
  header.writeUInt32BE(raster.height, 4);
  // One large output chunk spares zlib its trips back to the main thread.
  const options = { ...EFFORT[raster.isPlain ? "plain" : "picture"], chunkSize: 2 ** 18 };
  const pixels = await promisify(deflate)(filterRows(raster), options);
  const chunks = [chunk("IHDR", header), SOFTWARE, chunk("IDAT", pixels), chunk("IEND", Buffer.alloc(0))];
  return Buffer.concat([PNG_SIGNATURE, ...chunks]);
}

/** Whether a file that starts with these bytes is a PNG that we wrote. */
export function isOurPng(start: Buffer): boolean {
  return start.includes(SOFTWARE);
}

/** Each row as its difference from the row above. */
function filterRows({ width, height, data }: Raster): Buffer {
  const rowBytes = width * 4 + 1;
  const rows = Buffer.alloc(rowBytes * height);
  const view = new DataView(rows.buffer, rows.byteOffset, rows.length);
  const pixels = new Int32Array(data.buffer, data.byteOffset, width * height);
  for (let y = 0; y < height; y++) {
    rows[y * rowBytes] = FILTER_UP;
    for (let x = 0, i = y * width; x < width; x++, i++) {
      const pixel = pixels[i] as number;
      const above = y === 0 ? 0 : (pixels[i - width] as number);
      if (pixel !== above) view.setInt32(y * rowBytes + 1 + x * 4, subtractBytes(pixel, above), true);
    }
  }
  return rows;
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
  // zlib.crc32 would need Node 20.15.
  let crc = -1;
  for (let i = 4; i < data.length + 8; i++)
    crc = (CRC_TABLE[(crc ^ (bytes[i] as number)) & 0xff] as number) ^ (crc >>> 8);
  bytes.writeInt32BE(~crc, data.length + 8);
  return bytes;
}
