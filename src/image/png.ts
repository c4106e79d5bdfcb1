import { crc32, createInflate, inflateSync } from "node:zlib";
import { type Container, slice } from "./container.js";

export const PNG_SIGNATURE: Buffer = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const PIXEL_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];

/** Hugo refuses such a file. Most viewers, and the canvas, show what there is. */
export const WRONG_LENGTH = "Hugo cannot decode this PNG, whose pixel data does not match its size; export it again";

/** Up to here, inflating the pixels to count them takes a millisecond or two. */
const QUICK = { fileBytes: 2 ** 17, rowBytes: 2 ** 22 };

/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];

/** The first column and row of each pass of an interlaced file, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

export function readPng(bytes: Buffer): Container {
  const png: Container = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20), parts: [PNG_SIGNATURE] };
  for (const { type, whole, data } of chunksOf(bytes)) {
    if (crc32(whole.subarray(4, -4)) !== whole.readUInt32BE(whole.length - 4)) throw new RangeError("wrong checksum");
    if (PIXEL_CHUNKS.includes(type)) png.parts.push(whole);
    if (type === "eXIf") png.exif ??= data;
  }
  if (bytes.length > QUICK.fileBytes || rowBytesOf(bytes) > QUICK.rowBytes) png.isUncounted = true;
  else if (!hasItsRowsSync(bytes)) png.breaksBuild = WRONG_LENGTH;
  return png;
}

/** Whether the pixels inflate to the length that the header implies. It works off the main thread, a piece at a time. */
export async function hasItsRows(bytes: Buffer): Promise<boolean> {
  let missing = rowBytesOf(bytes);
  try {
    for await (const piece of createInflate({ chunkSize: 2 ** 20 }).end(deflatedOf(bytes))) {
      missing -= piece.length;
      if (missing < 0) break;
    }
  } catch {
    return false;
  }
  return missing === 0;
}

function hasItsRowsSync(bytes: Buffer): boolean {
  const length = rowBytesOf(bytes);
  try {
    return inflateSync(deflatedOf(bytes), { maxOutputLength: length }).length === length;
  } catch {
    return false;
  }
}

/** Each row starts with a byte that names its filter. */
function rowBytesOf(bytes: Buffer): number {
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  const bits = bytes.readUInt8(24) * (CHANNELS[bytes.readUInt8(25)] ?? 0);
  let length = 0;
  for (const [left, top, across, down] of bytes.readUInt8(28) ? PASSES : [[0, 0, 1, 1] as const]) {
    const columns = Math.ceil((width - left) / across);
    if (columns > 0) length += (1 + Math.ceil((columns * bits) / 8)) * Math.ceil((height - top) / down);
  }
  return length;
}

function deflatedOf(bytes: Buffer): Buffer {
  return Buffer.concat([...chunksOf(bytes)].filter(({ type }) => type === "IDAT").map(({ data }) => data));
}

function* chunksOf(bytes: Buffer): Generator<{ type: string; whole: Buffer; data: Buffer }> {
  for (let at = PNG_SIGNATURE.length, type = ""; type !== "IEND"; ) {
    const whole = slice(bytes, at, bytes.readUInt32BE(at) + 12);
    type = whole.toString("latin1", 4, 8);
    yield { type, whole, data: whole.subarray(8, -4) };
    at += whole.length;
  }
}
