// Hugo measures text in whole 1/64 px. These are its conversions, with its rounding.

/** A length in whole 1/64 px. */
export type Px64 = number;

export function ceilPx(length: Px64): number {
  return Math.ceil(length / 64);
}

/** The size of the em: 64 px is 4096. */
export function emSize(size: number): Px64 {
  return Math.floor(size * 64 + 0.5);
}

/** Rounds halves away from zero, as Go does; `Math.round` rounds them up. */
export function roundAway(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}
