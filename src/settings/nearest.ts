/** The candidate that a mistyped word most likely meant, if any is close. Letter case is ignored. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.toLowerCase().slice(0, 40);
  let best: { candidate: string; distance: number } | undefined;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    // "max" for maxChars and "gap" for output.gap are as near as a slip of two letters.
    const isPart = typed.length > 2 && (known.startsWith(typed) || known.endsWith(`.${typed}`));
    const distance = Math.min(editDistance(typed, known), isPart ? 1.5 : Infinity);
    if (distance <= Math.max(2, typed.length / 2) && (!best || distance < best.distance))
      best = { candidate, distance };
  }
  return best?.candidate;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const substitute = (row[j] as number) + (a[i] === b[j] ? 0 : 1);
      next.push(Math.min(substitute, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    row = next;
  }
  return row[b.length] as number;
}
