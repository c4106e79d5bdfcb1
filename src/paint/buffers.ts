// A card's pixels take 3 MB. Allocating and collecting that for each would take longer than painting it.

import type { Size } from "../image/picture.js";

const SPARES_KEPT = 4;
const spares: ArrayBufferLike[] = [];

/** Room for pixels, holding whatever was there before. After them is a byte a row, which the PNG encoder needs. */
export function borrow({ width, height }: Size): Buffer {
  const length = width * height * 4;
  const at = spares.findIndex((spare) => spare.byteLength === length + height);
  return Buffer.from(
    at < 0 ? new ArrayBuffer(length + height) : (spares.splice(at, 1)[0] as ArrayBufferLike),
    0,
    length,
  );
}

/** The caller must not use the buffer again. */
export function giveBack({ buffer }: Buffer): void {
  if (spares.push(buffer) > SPARES_KEPT) spares.shift();
}
