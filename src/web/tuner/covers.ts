// The choice of a cover and of the logo. A request cannot name any file or front matter key that it likes. It chooses
// among the keys that a look or the site's settings take covers from, and the site's pictures that are named like logos.

import { basename } from "node:path";
import { perObject } from "../../base/memo.js";
import { InputError, quote } from "../../errors.js";
import { ownFilesLike } from "../../install/logo.js";
import { ownImageOf } from "../../preview/own-image.js";
import { LOOKS } from "../../settings/presets.js";
import type { Settings } from "../../settings/schema.js";
import { inheritedBy } from "../../settings/settings.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { BARE_COVER, NO_COVER, type SettingsControls } from "./protocol.js";

const LOGO_LIKE = /(logo|icon|avatar|android-chrome)[^/]*\.(png|jpe?g|webp|gif)$/i;

/** By their names in assets/ or static/. */
export const logosOf: (site: Site) => string[] = perObject((site: Site) =>
  ownFilesLike(site, LOGO_LIKE).map(({ name }) => name),
);

/** @param current the `thumbnail.param` that stands without a choice. */
function coverKeys(current: string[]): string[] {
  const ofLooks = LOOKS.flatMap((look) => inheritedBy([{ values: { look } }])["thumbnail.param"]);
  return [...new Set([...current, ...ofLooks])];
}

/** The settings that a choice stands for. The other keys stay, for the pages that lack the chosen one. */
export function settingsForCover(choice: string, current: Settings, inherited: Settings): Partial<Settings> {
  const { ownImage } = current;
  // After NO_COVER, the look's keys come back.
  const param = (current["thumbnail.param"].length > 0 ? current : inherited)["thumbnail.param"];
  if (choice === NO_COVER) return { "thumbnail.param": [] };
  const keys = coverKeys(param);
  const key = keys.find((one) => [one, BARE_COVER + one].includes(choice));
  if (!key) throw new InputError(`cover must be one of ${[NO_COVER, ...keys].join(", ")}, not ${quote(choice)}`);
  const others = ownImage.filter((one) => one !== key);
  if (key !== choice) return { ownImage: [key, ...others] };
  return { "thumbnail.param": [...new Set([key, ...param])], ownImage: others };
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
  const own = ownImageOf(page, inForce);
  if (own?.path && choices.some((choice) => choice.key === own.key)) return { choices, chosen: BARE_COVER + own.key };
  return { choices, chosen: keys.length + globs.length === 0 ? NO_COVER : path ? key : "" };
}
