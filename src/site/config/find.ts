// Finds the Hugo site that a path is in.

import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt } from "../../errors.js";
import { statOf } from "../../files/read.js";
import { withFile } from "../../files/system-error.js";
import { mainConfigPath } from "./config.js";

/** The nearest Hugo site at or above an absolute path. */
export function findSiteRoot(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (isSiteRoot(folder)) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

export function hasConfig(folder: string): boolean {
  return mainConfigPath(folder) !== undefined || statOf(join(folder, "config/_default")) !== undefined;
}

function isSiteRoot(folder: string): boolean {
  const main = mainConfigPath(folder);
  if (!main) return hasConfig(folder);
  // config/_default/hugo.toml belongs to the site two folders up.
  if (basename(dirname(folder)) === "config" && hasConfig(dirname(dirname(folder)))) return false;
  // A clone of og-preview has a hugo.toml too, so that it can be used as a theme component. It is not a site.
  if (basename(main).startsWith("hugo.")) return !statOf(join(folder, "bin/og-preview.js"));

  // Many programs have a config.json, so it takes a second sign.
  if (["content", "layouts", "themes", "archetypes"].some((name) => statOf(join(folder, name)))) return true;
  const text = attempt(() => withFile("read", main, () => readFileSync(main, "latin1")));
  return typeof text === "string" && /\b(baseURL|contentDir|ogCard|ogcard)\b/.test(text);
}
