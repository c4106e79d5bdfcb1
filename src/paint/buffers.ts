// A card's pixels take up to 3 MB. Allocating and collecting that for each would take longer than painting it.

const SPARES_KEPT = 8;
const spares: ArrayBufferLike[] = [];

/** Holds whatever was there before. */
export function borrow(length: number): Buffer {
  const at = spares.findIndex((spare) => spare.byteLength === length);
  return Buffer.from(at < 0 ? new ArrayBuffer(length) : (spares.splice(at, 1)[0] as ArrayBufferLike));
}

/** The caller must not use the buffer again. */
export function giveBack({ buffer }: Buffer): void {
  if (spares.push(buffer) > SPARES_KEPT) spares.shift();
}
