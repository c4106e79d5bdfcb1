import zlib from "node:zlib";

/** zlib has its own from Node 20.15. Before that, the same checksum is in the trailer of a gzip stream. */
export function crc32(bytes: Buffer): number {
  if (zlib.crc32) return zlib.crc32(bytes);
  const gzip = zlib.gzipSync(bytes, { level: 0 });
  return gzip.readUInt32LE(gzip.length - 8);
}
