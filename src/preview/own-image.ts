// Which pages get no card, and what is wrong with a hand-made share image that takes a card's place.
// Twin of layouts/partials/og-card/publish/choose.html and own-image.html.

import { whyHeavy, whyOddSize } from "../check/picture-rules.js";
import { type Problem, problem, type Rule } from "../check/problem.js";
import { attempt, InputError } from "../errors.js";
import { statOf } from "../files/read.js";
import type { Settings } from "../settings/schema.js";
import type { Page } from "../site/content/page.js";
import type { Assets } from "./assets.js";

export interface OwnImage {
  /** The front matter key that names it. */
  key: string;
  /** Undefined for a URL, which is taken on trust. */
  path?: string;
  /** Why the page gets its card after all. */
  whyUnused?: string;
}

const ABSOLUTE_URL = /^(https?:)?\/\/[^/]/i;
const SVG = /^[^?#]*\.svgz?($|[?#])/i;

/** Messengers show no large preview of a narrower picture. */
const NARROWEST = 300;

/** Why Hugo draws no card for a page, in a few words; undefined if it draws one. */
export function whySkipped(page: Page, settings: Settings): string | undefined {
  if (!settings.enabled) return "its card is turned off";
  const own = ownImageOf(page, settings);
  return own && !own.whyUnused ? `it has its own image, in ${own.key}` : undefined;
}

/** Undefined if the page names none. */
export function ownImageOf(page: Page, settings: Settings): OwnImage | undefined {
  const { key, name, path, whyMissing } = page.thumbnail(settings.enabled ? settings.ownImage : []);
  if (key === undefined || name === undefined) return undefined;
  if (path) return { key, path };
  if (ABSOLUTE_URL.test(name) && !SVG.test(name)) return { key };
  const why = SVG.test(name) ? `${key} "${name}" is an SVG, which platforms do not show; convert it` : whyMissing;
  return { key, whyUnused: `the page gets its card, since ${why}` };
}

/** All are warnings: Hugo publishes the file as it is. */
export function ownImageProblems(page: Page, { key, path }: OwnImage, assets: Assets): Problem[] {
  if (!path) return [];
  const found = (rule: Rule, message: string): Problem => problem(rule, message, page.placeOf(key), message);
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
