import fc from "fast-check";

/** Copies of a file that are cut short, or have a few bits flipped within one of the regions. */
export function damaged(bytes, regions = [[0, bytes.length]]) {
  const bitsIn = ([start, length]) =>
    fc.array(fc.noBias(fc.integer({ min: start * 8, max: (start + length) * 8 - 1 })), { minLength: 1, maxLength: 6 });
  const flipped = fc
    .constantFrom(...regions)
    .chain(bitsIn)
    .map((bits) => {
      const copy = Buffer.from(bytes);
      for (const bit of bits) copy[bit >> 3] ^= 1 << (bit & 7);
      return copy;
    });
  const cut = fc.noBias(fc.nat(bytes.length)).map((length) => bytes.subarray(0, length));
  return fc.oneof({ weight: 5, arbitrary: flipped }, { weight: 1, arbitrary: cut });
}
