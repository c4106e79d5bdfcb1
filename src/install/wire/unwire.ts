// The reverse of plan.ts, for `init --remove`: what wiring made is deleted, and what it edited is put back.

import { joinRanges, type Splice } from "../../base/text-range.js";
import { isWithin, realPath } from "../../files/read.js";
import type { Site } from "../../site/config/site.js";
import { Calls } from "../../site/templates/calls.js";
import { keyOf, readOtherTemplates, readTemplates, type Template } from "../../site/templates/layouts.js";
import { statementsOf } from "../../site/templates/parse.js";
import { isShipped } from "../../site/templates/wiring.js";
import type { FileChange } from "../changes.js";
import { deletion, type Edited, unpiping, withSplices } from "./edit.js";
import { hasStamp, isMade } from "./stamp.js";

interface Unwiring {
  changes: FileChange[];
  /** Files that wiring made and the author has edited since. They lose our lines, and stay. */
  kept: { path: string; reason: string }[];
  /** The templates that are left, as the changes leave them, without those that we ship. */
  left: Template[];
}

const WRITES_TAGS =
  /^partial(Cached)?\s+"og-card\/meta(\.html)?"\s[^|]*$|^slice( "og:\w+")+ \| partial "og-card\/wire\//;
const GUARDS = /^if not \(partial "og-card\/publish\/image(\.html)?" [\w.$]+\)$/;

/**
 * It writes nothing.
 * @param component the folder of the theme component that `init` keeps, if the site has one
 */
export function planUnwiring(site: Site, component?: string): Unwiring {
  const plan: Unwiring = { changes: [], kept: [], left: [] };
  const isInside = (path: string): boolean => isWithin(realPath(site.root), realPath(path));

  for (const template of [...readTemplates(site), ...readOtherTemplates(site)]) {
    const { path = "", access } = template;
    if (isMade(template, component) && isInside(path)) {
      plan.changes.push({ path, content: null });
      continue;
    }
    const canEdit = access === "edit" && isInside(path);
    if (canEdit && hasStamp(template.text)) plan.kept.push({ path, reason: "you have edited it" });
    if (isShipped(template)) continue;

    const { text, hunks } = canEdit ? unwired(template) : { text: template.text, hunks: [] };
    if (text !== template.text) {
      const isDeleted = text === "" && isMadeForHook(site, template);
      plan.changes.push({ path, content: isDeleted ? null : Buffer.from(text, "latin1"), hunks });
    }
    plan.left.push({ ...template, text });
  }
  return plan;
}

/**
 * Whether wiring made this file, which has nothing but our lines, to fill a theme's hook. If the author had it as an empty
 * file, it has no line break after those lines. If the theme has no such hook, the file must stay for whatever calls it.
 */
function isMadeForHook(site: Site, { name, path, text }: Template): boolean {
  if (!text.endsWith("\n")) return false;
  const { hooks } = new Calls(readTemplates(site, undefined, (template) => template.path === path));
  return [...hooks].some((hook) => keyOf(hook.name) === keyOf(name));
}

/** Takes the edits of edit.ts out of a template's text, and the same lines where an author wrote them by hand. */
function unwired(template: Template): Edited {
  const { text } = template;
  const actions = statementsOf(template);
  const writers = actions.filter(({ code }) => WRITES_TAGS.test(code));
  const others = actions.flatMap((action): Splice[] => {
    if (writers.includes(action)) return [];
    if (!GUARDS.test(action.code)) return unpiping(action);
    // A guard that has an `else` is the author's.
    const end = action.block?.arms.length === 1 ? action.block.end : undefined;
    return end ? [deletion(text, action), deletion(text, end)] : [];
  });
  // Those with only spaces between them go as one, as they were added as one.
  const runs = joinRanges(writers, (end, start) => text.slice(end, start).trim() === "");
  const splices = [...runs.map((span) => deletion(text, span)), ...others];
  splices.sort((a, b) => a.start - b.start);
  return withSplices(text, splices);
}
