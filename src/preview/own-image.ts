// Which pages get no card, and what is wrong with a hand-made share image that takes a card's place.
// Twin of layouts/partials/og-card/publish/choose.html, own-image.html and keeps-theme-image.html.

import { whyHeavy, whyOddSize } from "../check/picture-rules.js";
import { type Problem, problem, type Rule } from "../check/problem.js";
import { attempt, InputError, type Place } from "../errors.js";
import { statOf } from "../files/read.js";
import type { Settings } from "../settings/schema.js";
import type { Page } from "../site/content/page.js";
import type { Assets } from "./assets.js";

export interface OwnImage {
  /** The front matter key that names it, or the setting `home.image`. */
  key: string;
  /** Undefined for a URL, which is taken on trust. */
  path?: string;
  /** Why the page gets its card after all. */
  whyUnused?: string;
}

export const ABSOLUTE_URL = /^(https?:)?\/\/[^/]/i;
export const SVG = /^[^?#]*\.svgz?($|[?#])/i;

/** Messengers show no large preview of a narrower picture. */
const NARROWEST = 300;

/** Why Hugo draws no card for a page, in a few words; undefined if it draws one. */
export function whySkipped(page: Page, settings: Settings): string | undefined {
  if (!settings.enabled) return "its card is turned off";
  const kept = keptThemeImage(page, settings);
  if (kept) return `it keeps the theme's picture, from ${kept} in themeImage`;
  const own = ownImageOf(page, settings);
  return own && !own.whyUnused ? `it has its own image, in ${own.key}` : undefined;
}

/** The item of `themeImage` that gives a page a picture which would be neither its own image nor on its card. */
export function keptThemeImage(page: Page, settings: Settings): string | undefined {
  const keys = [...settings.ownImage, ...settings["thumbnail.param"]];
  return settings.themeImage.find((item) => {
    const { key, name, path } = page.thumbnail([item, ...keys], [item]);
    if (path) return path !== page.thumbnail(keys, settings["thumbnail.match"]).path;
    return key === item && name !== undefined && !SVG.test(name);
  });
}

/** Undefined if the page names none, or the theme's tags stand. */
export function ownImageOf(page: Page, settings: Settings): OwnImage | undefined {
  if (!settings.enabled || keptThemeImage(page, settings)) return undefined;
  const named = page.thumbnail(settings.ownImage);
  const ofHome = page.kind === "home" && named.name === undefined && settings["home.image"];
  const { key, name, path, whyMissing } = ofHome ? page.picture("home.image", ofHome) : named;
  if (key === undefined || name === undefined) return undefined;
  if (path) return { key, path };
  if (ABSOLUTE_URL.test(name) && !SVG.test(name)) return { key };
  const why = SVG.test(name) ? `${key} "${name}" is an SVG, which platforms do not show; convert it` : whyMissing;
  return { key, whyUnused: `the page gets its card, since ${why}` };
}

/** All are warnings: Hugo publishes the file as it is. */
export function ownImageProblems({ key, path }: OwnImage, place: Place | undefined, assets: Assets): Problem[] {
  if (!path) return [];
  const found = (rule: Rule, message: string): Problem => problem(rule, message, place, message);
  const picture = attempt(() => assets.picture(path));
  if (picture instanceof InputError) return [found("missing-image", picture.message)];

  const { file, width, height } = picture;
  const odd = width < NARROWEST ? `under ${NARROWEST} px wide it is blurred or not shown` : whyOddSize(picture);
  const heavy = whyHeavy(statOf(path)?.size ?? 0);
  const problems: Problem[] = [];
  const what = `the share image ${file}`;
  if (odd)
    problems.push(
      found("odd-size", `${what} is ${width}×${height}, and ${odd}; make it 1200×630, or remove ${key} to get a card`),
    );
  if (heavy) problems.push(found("heavy-image", `${what} ${heavy}; save it as a JPEG of 1200×630`));
  return problems;
}
