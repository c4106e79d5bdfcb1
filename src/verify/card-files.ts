// Tells a card that the partials published from the other files of a build.

import { dirname, join, posix } from "node:path";
import { statOf } from "../files/read.js";
import type { BuiltSite } from "../hugo/built-site.js";
import { findFile } from "../site/config/mounts.js";
import type { Page } from "../site/content/page.js";

/** As og-card/publish/path.html names them: posts/a/og.png, posts/a.og-card.fr.jpg. The group is the page's part. */
const CARD_NAME = /^(|.*[/.])og(?:-card(?:-2)?)?(?:\.[\w-]+)?\.(?:png|jpg)$/;

export function isNamedAsCard(url: string): boolean {
  return CARD_NAME.test(url.replace(/[?#].*/s, ""));
}

/** Whether Hugo copied this file from the site as it is, rather than making it. */
export function isCopied(built: BuiltSite, file: string): boolean {
  const name = built.nameOnHost(file);
  return ["static", "content"].some((kind) => findFile(built.site.mounts, `${kind}/${name}`));
}

/**
 * The built page whose card a URL names; undefined if it does not look like a card's.
 * @param page the page that has the tag, whose bundle may hold an og.png of its own.
 */
export function pageOfCard(built: BuiltSite, url: string, page?: Page): string | undefined {
  const file = built.fileOf(url) ?? "";
  const stem = CARD_NAME.exec(file)?.[1];
  if (stem === undefined || isCopied(built, file)) return undefined;
  const bundle = page?.source && /\/_?index\.[^/]+$/.test(page.name) ? dirname(page.source) : undefined;
  if (bundle && statOf(join(built.site.root, bundle, posix.basename(file)))) return undefined;
  return [`${stem}index.html`, `${stem}html`, stem.slice(0, -1)].find((name) => built.has(name));
}
