import { crc32 } from "node:zlib";

const fields = (...pairs) =>
  Buffer.concat(pairs.map(([size, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, size)));

/** An uncompressed zip file, which is how a Go proxy serves a module. */
export function zipOf(files) {
  let body = Buffer.alloc(0);
  let index = Buffer.alloc(0);
  for (const [name, text] of Object.entries(files)) {
    const data = Buffer.from(text);
    const sizes = fields([4, crc32(data)], [4, data.length], [4, data.length], [2, name.length], [2, 0]);
    const header = Buffer.concat([fields([2, 20]), Buffer.alloc(8), sizes]);
    const place = Buffer.concat([Buffer.alloc(10), fields([4, body.length])]);
    index = Buffer.concat([index, Buffer.from("PK\x01\x02\x14\0"), header, place, Buffer.from(name)]);
    body = Buffer.concat([body, Buffer.from("PK\x03\x04"), header, Buffer.from(name), data]);
  }
  const count = Object.keys(files).length;
  const end = fields([4, 0], [2, count], [2, count], [4, index.length], [4, body.length], [2, 0]);
  return Buffer.concat([body, index, Buffer.from("PK\x05\x06"), end]);
}
