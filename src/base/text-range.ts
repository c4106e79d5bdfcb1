/** Offsets in a text: from `start` up to, and not with, `end`. */
export interface TextRange {
  start: number;
  end: number;
}

/** Text that takes the place of a range. */
export interface Splice extends TextRange {
  text: string;
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

/** @param splices in order */
export function spliced(text: string, splices: Splice[]): string {
  let result = "";
  let done = 0;
  for (const splice of splices) {
    result += text.slice(done, splice.start) + splice.text;
    done = splice.end;
  }
  return result + text.slice(done);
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

/** Makes one range of those that follow each other, where `isJoined` says so of one's end and the next one's start. */
export function joinRanges(ranges: TextRange[], isJoined: (end: number, start: number) => boolean): TextRange[] {
  const runs: TextRange[] = [];
  for (const { start, end } of ranges) {
    const run = runs.at(-1);
    if (run && isJoined(run.end, start)) run.end = Math.max(run.end, end);
    else runs.push({ start, end });
  }
  return runs;
}

/** Without the spaces and the line break that each ends with. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g)?.map((line) => line.trimEnd()) ?? [];
}
