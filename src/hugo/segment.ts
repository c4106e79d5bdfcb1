// Has Hugo render a few pages of a site, through its `segments`. Hugos before 0.124 ignore them, and render all.

import { asTexts } from "../data/table.js";
import type { Page } from "../site/content/page.js";
import type { ConfigKeys } from "./variables.js";

/** Windows allows a variable twice as many characters. */
const LONGEST = 16_000;

/**
 * The home page is rendered too: if a theme caches its head, every page gets that page's card.
 * Undefined if the site renders segments of its own, or the pages are too many to name.
 */
export function segmentOf(pages: Page[]): ConfigKeys | undefined {
  if (pages.some(({ language }) => asTexts(language.config.rendersegments).length > 0)) return undefined;
  // Each is a glob, in which `?` stands for any one character, so also for one that has a meaning there.
  const paths = new Set(pages.map(({ path }) => path.replace(/[*[\]{}\\]/g, "?")));
  const includes = [...[...paths].map((path) => ({ path })), { kind: "home", output: "html" }];
  const segments = JSON.stringify({ verify: { includes } });
  return segments.length > LONGEST ? undefined : { segments, renderSegments: "verify" };
}
