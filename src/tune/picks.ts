// Which of the search's choices are worth showing, and which pages decide between them.

import type { Choice } from "./choices.js";
import { flawsOf } from "./outcome.js";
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

/** The choice that the best is closest to losing to, and the indexes of the pages that do worse under it. */
export function bindingOf(
  search: Search,
  best: Choice,
  current: Choice,
  safeAt: (choice: Choice) => number,
): { runnerUp: Choice; indexes: number[] } {
  const underBest = search.outcomes(best).map(flawsOf);
  for (const runnerUp of runnersUp(best, current, safeAt)) {
    const indexes = search
      .outcomes(runnerUp)
      .flatMap((outcome, i) => (flawsOf(outcome) > (underBest[i] as number) ? i : []));
    if (indexes.length > 0) return { runnerUp, indexes };
  }
  return { runnerUp: best, indexes: [] };
}

/** What the best had to beat, the closest first: one size up, the current settings, one character less a line. */
function runnersUp(best: Choice, current: Choice, safeAt: (choice: Choice) => number): Choice[] {
  const larger = { ...best, size: Math.min(current.size, best.size + 1) };
  return [
    ...(larger.size > best.size ? [{ ...larger, maxChars: Math.min(best.maxChars, safeAt(larger)) }] : []),
    ...(best === current ? [] : [current]),
    ...(best.maxChars > 1 ? [{ ...best, maxChars: best.maxChars - 1 }] : []),
  ];
}
