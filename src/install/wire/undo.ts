// Takes the edits of edit.ts out of a template's text again, and the same lines where an author wrote them by hand.

import { type Action, actionsIn, commandsOf } from "../../site/templates/actions.js";
import { OPENS } from "../../site/templates/outline.js";
import { deletion, type Edited, type Splice, unpiping, withSplices } from "./edit.js";

const WRITES_TAGS = /^partial(Cached)?\s+"og-card\/meta(\.html)?"\s/;
const GUARDS = /^if not \(partial "og-card\/publish\/image(\.html)?" [\w.$]+\)$/;

export function unwired(text: string): Edited {
  const actions = actionsIn(text);
  const splices = actions.flatMap((action, i): Splice[] => {
    if (WRITES_TAGS.test(action.code) && commandsOf(action.code).length === 1) return [deletion(text, action)];
    if (!GUARDS.test(action.code)) return unpiping(action);
    const end = endOf(actions.slice(i + 1));
    return end ? [deletion(text, action), deletion(text, end)] : [];
  });
  splices.sort((a, b) => a.start - b.start);
  return withSplices(text, splices);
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
