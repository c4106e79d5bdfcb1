// The table of docs/performance.md, printed a row at a time.

import type { Result } from "./measure.js";

/** One thing that was measured, and what it should be. */
export interface Figure {
  value: string;
  target?: string;
  isMet?: boolean;
}

export const HEADER = "| work | measured | target |\n|---|---|---|";

/** A missed target fails the benchmark. */
export function row(work: string, ...figures: Figure[]): void {
  if (figures.some(({ isMet }) => isMet === false)) process.exitCode = 1;
  const targets = figures.flatMap(({ target, isMet }) => (target ? `${target}${isMet ? "" : " (**missed**)"}` : []));
  console.log(`| ${work} | ${figures.map(({ value }) => value).join("; ")} | ${targets.join("; ")} |`);
}

export function timeOf({ seconds }: Result): string {
  return `${seconds.toPrecision(3)} s`;
}

/** @param most the target: our time as a share of the other's. */
export function against(mine: Result, other: string, theirs: Result, most?: number): Figure {
  const ratio = mine.seconds / theirs.seconds;
  const inWords = (share: number): string =>
    (most ?? ratio) < 0.5
      ? `${Number((1 / share).toFixed(1))} times faster`
      : `${Number(share.toFixed(2))} times as long`;
  const value = `${timeOf(mine)}, ${other} ${timeOf(theirs)}: ${inWords(ratio)}`;
  return most === undefined ? { value } : { value, target: inWords(most), isMet: ratio <= most };
}

export function under(most: number, value: number, unit: string, what: string = ""): Figure {
  return { value: `${what} ${value.toFixed(0)} ${unit}`.trim(), target: `under ${most} ${unit}`, isMet: value < most };
}

/** @param what completes "2 times …". */
export function times(most: number, ratio: number, what: string): Figure {
  return { value: `${ratio.toFixed(2)} times ${what}`, target: `${most} times ${what}`, isMet: ratio <= most };
}
