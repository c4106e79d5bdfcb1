// Which pages get no card. Twin of layouts/partials/og-card/publish/choose.html and own-image.html.

import { asList, asText, valueAt } from "../data/table.js";
import type { Settings } from "../settings/schema.js";
import type { Page } from "../site/content/page.js";

const ABSOLUTE_URL = /^(https?:)?\/\/[^/]/i;

/** Why Hugo draws no card for a page, in a few words; undefined if it draws one. */
export function whySkipped(page: Page, settings: Settings): string | undefined {
  if (!settings.enabled) return "its card is turned off";
  const key = ownImageKey(page, settings.ownImage ?? []);
  return key && `it has its own image, in ${key}`;
}

/** A file that is not there gives way to the card. A URL is taken on trust. */
function ownImageKey(page: Page, keys: readonly string[]): string | undefined {
  const { key, path } = page.thumbnail(keys);
  if (key === undefined) return undefined;
  const [name] = asList(valueAt(page.params, ...key.toLowerCase().split(".")));
  return path || ABSOLUTE_URL.test(asText(name)) ? key : undefined;
}
