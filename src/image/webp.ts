import { type Container, slice } from "./container.js";

export function readWebp(bytes: Buffer): Container {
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
