import { lazy } from "../base/lazy.js";

const levenshtein = lazy<typeof import("fastest-levenshtein")>("fastest-levenshtein");

/** The candidate that a mistyped word most likely meant, if any is close. Letter case is ignored. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 40);
  let best: { candidate: string; distance: number } | undefined;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    // "max" for maxChars and "gap" for output.gap are as near as a slip of two letters.
    const isPart = typed.length > 2 && (known.startsWith(typed) || known.endsWith(`.${typed}`));
    const distance = Math.min(levenshtein().distance(typed, known), isPart ? 1.5 : Infinity);
    if (distance <= Math.max(2, typed.length / 2) && (!best || distance < best.distance))
      best = { candidate, distance };
  }
  return best?.candidate;
}
