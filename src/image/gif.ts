import type { Container } from "./container.js";

const [EXTENSION, TRAILER] = [0x21, 0x3b];

const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);

export function readGif(bytes: Buffer): Container {
  const [width, height] = [bytes.readUInt16LE(6), bytes.readUInt16LE(8)];
  const frames: number[] = [];
  for (let at = 13 + paletteBytes(bytes.readUInt8(10)); bytes.readUInt8(at) !== TRAILER; at++) {
    if (bytes[at] !== EXTENSION) frames.push(at);
    at += bytes[at] === EXTENSION ? 2 : 11 + paletteBytes(bytes.readUInt8(at + 9));
    while (bytes.readUInt8(at) > 0) at += bytes.readUInt8(at) + 1;
  }
  const [first] = frames;
  if (first === undefined) throw new RangeError("no frame");

  const reach = (at: number): number => bytes.readUInt16LE(at) + bytes.readUInt16LE(at + 4);
  const overhangs = frames.some((at) => reach(at + 1) > width || reach(at + 3) > height);
  return {
    width,
    height,
    // Hugo draws the first frame in the top left corner, wherever the file places it.
    parts: [bytes.subarray(0, first + 1), Buffer.alloc(4), bytes.subarray(first + 5)],
    breaksBuild: overhangs ? "Hugo cannot decode a GIF with a frame that overhangs it; save it as a PNG" : undefined,
  };
}
