// How a page fares under some settings, and the sum over a site.

import { isTruncated } from "../card/lines.js";
import type { CardScene } from "../card/scene.js";
import { identityOf, layoutErrorsOf } from "../check/layout-errors.js";

export interface Outcome {
  /** Each layout error, as "rule: parts". */
  errors: string[];
  isTruncated: boolean;
  cutWords: number;
  lines: number;
  size: number;
}

export interface Totals {
  /** Rewrapped, clipped and overlapping layers. */
  errors: number;
  truncated: number;
  cutWords: number;
  /** How many pages take each number of lines, and each size. */
  pagesByLines: Record<number, number>;
  pagesBySize: Record<number, number>;
}

/** @param scene undefined where the settings leave no room for text. */
function errorsOf(scene: CardScene | undefined): string[] {
  return scene ? layoutErrorsOf(scene).map(identityOf) : ["no room for text"];
}

export function outcomeOf(scene: CardScene | undefined): Outcome {
  const command = scene?.command;
  return {
    errors: errorsOf(scene),
    isTruncated: !!command && isTruncated(command),
    cutWords: command?.cutWords.length ?? 0,
    lines: command?.lines.length ?? 0,
    size: scene?.title.size ?? 0,
  };
}

export function flawsOf({ errors, isTruncated, cutWords }: Outcome): number {
  return errors.length + Number(isTruncated) + cutWords;
}

export function totalsOf(outcomes: Outcome[]): Totals {
  const totals: Totals = { errors: 0, truncated: 0, cutWords: 0, pagesByLines: {}, pagesBySize: {} };
  for (const { errors, isTruncated, cutWords, lines, size } of outcomes) {
    totals.errors += errors.length;
    totals.truncated += Number(isTruncated);
    totals.cutWords += cutWords;
    totals.pagesByLines[lines] = (totals.pagesByLines[lines] ?? 0) + 1;
    totals.pagesBySize[size] = (totals.pagesBySize[size] ?? 0) + 1;
  }
  return totals;
}
