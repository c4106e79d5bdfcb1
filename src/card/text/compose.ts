// Twin of og-card/text/compose.html: each letter and its accents as one character. `normalize` would compose more than
// a template can.

import table from "../../../layouts/partials/og-card/text/compose.json" with { type: "json" };

/** For each mark, pairs of a letter and what the two make. */
const PAIRS: Record<string, string | undefined> = table;

export function compose(text: string): string {
  if (!/\p{M}/u.test(text)) return text;
  let done = "";
  let last = "";
  for (const character of text) {
    const composed = PAIRS[character]?.split(" ").find((pair) => pair[0] === last)?.[1];
    if (!composed) done += last;
    last = composed ?? character;
  }
  return done + last;
}
