// Takes the edits of edit.ts out of a template's text again, and the same lines where an author wrote them by hand.

import type { TextRange } from "../../base/text-range.js";
import { type Action, actionsIn } from "../../site/templates/actions.js";
import { OPENS } from "../../site/templates/outline.js";
import { deletion, type Edited, type Splice, unpiping, withSplices } from "./edit.js";

const WRITES_TAGS =
  /^partial(Cached)?\s+"og-card\/meta(\.html)?"\s[^|]*$|^slice( "og:\w+")+ \| partial "og-card\/wire\//;
const GUARDS = /^if not \(partial "og-card\/publish\/image(\.html)?" [\w.$]+\)$/;

export function unwired(text: string): Edited {
  const actions = actionsIn(text);
  const writers = actions.filter(({ code }) => WRITES_TAGS.test(code));
  const others = actions.flatMap((action, i): Splice[] => {
    if (writers.includes(action)) return [];
    if (!GUARDS.test(action.code)) return unpiping(action);
    const end = endOf(actions.slice(i + 1));
    return end ? [deletion(text, action), deletion(text, end)] : [];
  });
  const splices = [...joined(text, writers).map((span) => deletion(text, span)), ...others];
  splices.sort((a, b) => a.start - b.start);
  return withSplices(text, splices);
}

/** Spans with only spaces between them become one, as they were added as one. */
function joined(text: string, spans: TextRange[]): TextRange[] {
  const runs: TextRange[] = [];
  for (const { start, end } of spans) {
    const run = runs.at(-1);
    if (run && text.slice(run.end, start).trim() === "") run.end = end;
    else runs.push({ start, end });
  }
  return runs;
}

/** The `end` of the block that these actions start in. One that has an `else` is the author's. */
function endOf(actions: Action[]): Action | undefined {
  let depth = 0;
  for (const action of actions) {
    if (depth === 0 && /^(else|end)\b/.test(action.code)) return action.code === "end" ? action : undefined;
    if (OPENS.test(action.code)) depth++;
    else if (action.code === "end") depth--;
  }
  return undefined;
}
