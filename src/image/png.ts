import { crc32 } from "../base/crc.js";
import { type Container, slice } from "./container.js";

export const PNG_SIGNATURE: Buffer = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
const PIXEL_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"];

export function readPng(bytes: Buffer): Container {
  const png: Container = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20), parts: [PNG_SIGNATURE] };
  for (const { type, whole, data } of chunksOf(bytes)) {
    if (crc32(whole.subarray(4, -4)) !== whole.readUInt32BE(whole.length - 4)) throw new RangeError("wrong checksum");
    if (PIXEL_CHUNKS.includes(type)) png.parts.push(whole);
    if (type === "eXIf") png.exif ??= data;
  }
  return png;
}

function* chunksOf(bytes: Buffer): Generator<{ type: string; whole: Buffer; data: Buffer }> {
  for (let at = PNG_SIGNATURE.length, type = ""; type !== "IEND"; ) {
    const whole = slice(bytes, at, bytes.readUInt32BE(at) + 12);
    type = whole.toString("latin1", 4, 8);
    yield { type, whole, data: whole.subarray(8, -4) };
    at += whole.length;
  }
}
