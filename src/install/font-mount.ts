// Mounting anything into assets/ hides that folder from Hugo, and our fonts with it. This mounts the fonts again.

import { join, resolve } from "node:path";
import { valueAt } from "../data/table.js";
import type { ConfigFile } from "../site/config/config.js";
import { plainMount } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import type { ConfigEdit } from "./config-edit/steps.js";

export const FONTS = "assets/fonts";
export const FONT_MOUNT = { source: FONTS, target: FONTS };

/** The config file whose mounts count. */
export function mountsFile(site: Site): ConfigFile | undefined {
  return site.configFiles.findLast(({ data }) => valueAt(data, "module", "mounts") !== undefined);
}

/** The site as it will be once the mount is added. */
export function withFontMount(site: Site): Site {
  const mount = plainMount(join(site.root, FONTS), FONTS);
  return { ...site, mounts: [mount, ...site.mounts], ownMounts: [mount, ...site.ownMounts] };
}

export function fontMountEdits(site: Site): ConfigEdit[] {
  const { document, at = [] } = mountsFile(site) ?? {};
  return document
    ? [{ file: resolve(document.file), path: ["module", "mounts"].slice(at.length), add: FONT_MOUNT }]
    : [];
}
