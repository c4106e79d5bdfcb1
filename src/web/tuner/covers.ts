// The choice of a cover. A request never names a file, nor any front matter key it likes: only one of the keys that
// a look or the site's settings already take covers from.

import { basename } from "node:path";
import { InputError, quote } from "../../errors.js";
import { LOOKS } from "../../settings/presets.js";
import type { Settings } from "../../settings/schema.js";
import { inheritedBy } from "../../settings/settings.js";
import type { Page } from "../../site/content/page.js";
import { NO_COVER, type SettingsControls } from "./protocol.js";

/** @param current the `thumbnail.param` that stands without a choice. */
function coverKeys(current: string[]): string[] {
  const ofLooks = LOOKS.flatMap((look) => inheritedBy([{ values: { look } }])["thumbnail.param"]);
  return [...new Set([...current, ...ofLooks])];
}

/** The `thumbnail.param` that a choice stands for. The other keys stay, for the pages that lack the chosen one. */
export function paramFor(choice: string, current: string[]): string[] {
  if (choice === NO_COVER) return [];
  const keys = coverKeys(current);
  if (keys.includes(choice)) return [...new Set([choice, ...current])];
  throw new InputError(`cover must be one of ${[NO_COVER, ...keys].join(", ")}, not ${quote(choice)}`);
}

export function coversOf(page: Page, current: string[], inForce: Settings): SettingsControls["covers"] {
  const choices = coverKeys(current).flatMap((key) => {
    const { path } = page.thumbnail([key]);
    return path ? [{ key, name: basename(path) }] : [];
  });
  const { "thumbnail.param": keys, "thumbnail.match": globs = [] } = inForce;
  const { key = "", path } = page.thumbnail(keys, globs);
  // A picture that was found by its name has no key.
  if (path && key === "") choices.push({ key, name: basename(path) });
  return { choices, chosen: keys.length + globs.length === 0 ? NO_COVER : path ? key : "" };
}
