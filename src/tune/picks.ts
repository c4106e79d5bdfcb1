// Which of the search's choices are worth showing, and which came closest to the best.

import type { Choice } from "./choices.js";
import type { Search } from "./search.js";

const SHOWN = 4;

/** The best; what a larger size would cost, with the same indent and with another; then the next best. */
export function pickFew(search: Search, best: Choice): Choice[] {
  const picks = [best];
  // A larger size is worth showing only if it cuts no more than the current settings do.
  const isLarger = (choice: Choice): boolean => choice.size > best.size && search.cutsNoMore(choice);
  const isNew = ({ size, padChars }: Choice): boolean =>
    !picks.some((pick) => pick.size === size && pick.padChars === padChars);
  const tests = [
    (choice: Choice) => isLarger(choice) && choice.padChars === best.padChars,
    (choice: Choice) => isLarger(choice) && choice.padChars !== best.padChars,
    ...Array.from({ length: SHOWN }, () => isNew),
  ];
  for (const test of tests) {
    const next = picks.length < SHOWN && search.cleanest(test);
    if (next) picks.push(next);
  }
  return search.sorted(picks);
}

/** What the best had to beat, the closest first: one size up, the current settings, one character less a line. */
export function runnersUp(best: Choice, current: Choice, safeAt: (choice: Choice) => number): Choice[] {
  const larger = { ...best, size: Math.min(current.size, best.size + 1) };
  return [
    ...(larger.size > best.size ? [{ ...larger, maxChars: Math.min(best.maxChars, safeAt(larger)) }] : []),
    ...(best === current ? [] : [current]),
    ...(best.maxChars > 1 ? [{ ...best, maxChars: best.maxChars - 1 }] : []),
  ];
}
