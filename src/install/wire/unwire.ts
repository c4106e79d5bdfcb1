// The reverse of plan.ts, for `init --remove`: what wiring made is deleted, and what it edited is put back.

import { isWithin, realPath } from "../../files/read.js";
import type { Site } from "../../site/config/site.js";
import { Calls } from "../../site/templates/calls.js";
import { keyOf, readOtherTemplates, readTemplates, type Template } from "../../site/templates/layouts.js";
import { isShipped } from "../../site/templates/wiring.js";
import type { WiringChange } from "./plan.js";
import { hasStamp, isMade } from "./stamp.js";
import { unwired } from "./undo.js";

export interface Unwiring {
  changes: WiringChange[];
  /** Files that wiring made and the author has edited since. They lose our lines, and stay. */
  kept: { path: string; reason: string }[];
  /** The templates that are left, as the changes leave them, without those that we ship. */
  left: Template[];
}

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
      plan.changes.push({ path, content: null, hunks: [] });
      continue;
    }
    const canEdit = access === "edit" && isInside(path);
    if (canEdit && hasStamp(template.text)) plan.kept.push({ path, reason: "you have edited it" });
    if (isShipped(template)) continue;

    const { text, hunks } = canEdit ? unwired(template.text) : { text: template.text, hunks: [] };
    if (text !== template.text) {
      const isDeleted = text === "" && isMadeForHook(site, template);
      plan.changes.push({ path, content: isDeleted ? null : Buffer.from(text, "latin1"), hunks });
    }
    plan.left.push({ ...template, text });
  }
  return plan;
}

/**
 * Of a file with nothing but our lines. One that was empty before has no line break after them, and one that the
 * theme does not offer as a hook must stay for whatever calls it.
 */
function isMadeForHook(site: Site, { name, path, text }: Template): boolean {
  if (!text.endsWith("\n")) return false;
  const { hooks } = new Calls(readTemplates(site, undefined, (template) => template.path === path));
  return [...hooks].some((hook) => keyOf(hook.name) === keyOf(name));
}
