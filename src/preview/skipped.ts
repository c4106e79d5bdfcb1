// Which pages get no card. Twin of layouts/partials/og-card/publish/choose.html.

import type { Settings } from "../settings/schema.js";
import type { Page } from "../site/content/page.js";
import { ownImageOf } from "./own-image.js";

/** Why Hugo draws no card for a page, in a few words; undefined if it draws one. */
export function whySkipped(page: Page, settings: Settings): string | undefined {
  if (!settings.enabled) return "its card is turned off";
  const own = ownImageOf(page, settings);
  return own && !own.whyUnused ? `it has its own image, in ${own.key}` : undefined;
}
