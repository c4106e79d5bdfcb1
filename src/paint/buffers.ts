// A card needs two buffers of 3 MB. Allocating and collecting new ones would take longer than painting it.

const SPARES_KEPT = 6;
const spares: Buffer[] = [];

/** Its contents are whatever was there before. */
export function borrow(length: number): Buffer {
  const at = spares.findIndex((spare) => spare.length === length);
  return at < 0 ? Buffer.allocUnsafeSlow(length) : (spares.splice(at, 1)[0] as Buffer);
}

/** The caller must not use the buffer again. */
export function giveBack(buffer: Buffer): void {
  if (spares.push(buffer) > SPARES_KEPT) spares.shift();
}
