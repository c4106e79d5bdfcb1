// Reading a font's tables. A read past a table's end throws a RangeError, as does any other damage.

export function tagAt(view: DataView, offset: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(offset + i)));
}

export function subview(view: DataView, offset: number, length: number = view.byteLength - offset): DataView {
  demand(offset >= 0 && length >= 0 && offset + length <= view.byteLength, "a table runs past its end");
  return new DataView(view.buffer, view.byteOffset + offset, length);
}

export function demand(isSound: unknown, otherwise: string): asserts isSound {
  if (!isSound) throw new RangeError(otherwise);
}

/** Binary search. `compare` is positive when what we seek lies after item `i`. */
export function search(length: number, compare: (i: number) => number): number | undefined {
  for (let low = 0, high = length; low < high; ) {
    const middle = (low + high) >> 1;
    const order = compare(middle);
    if (order === 0) return middle;
    if (order > 0) low = middle + 1;
    else high = middle;
  }
  return undefined;
}

/** For `search`: where a value lies from a range that includes both its ends. */
export function sideOf(value: number, first: number, last: number): number {
  return value < first ? -1 : Number(value > last);
}
