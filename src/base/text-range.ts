/** Offsets in a text: from `start` up to, and not with, `end`. */
export interface TextRange {
  start: number;
  end: number;
}

/**
 * How much two texts, or two lists of lines, have in common at their start, and then in what is left at their end.
 * "a-b-c" and "a-x-c" give 2 and 2.
 */
export function commonEnds(a: ArrayLike<string>, b: ArrayLike<string>): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let head = 0;
  while (head < most && a[head] === b[head]) head++;
  let tail = 0;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}
