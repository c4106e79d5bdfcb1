// Where a change on disk can change a card, whether or not anything is there yet.

import { join, resolve } from "node:path";
import { asText } from "../../data/table.js";
import { isWithin } from "../../files/read.js";
import type { Previewer } from "../../preview/previewer.js";
import { isFileKey } from "../../settings/schema.js";
import { MAIN_CONFIG_FILES } from "../../site/config/config.js";
import { mountsOf } from "../../site/config/mounts.js";
import type { Watched } from "./watch.js";

const COMPONENTS = ["content", "assets", "layouts"];

export function pathsOf({ site, flags }: Previewer): Watched[] {
  const named = Object.entries(flags.values).flatMap(([key, value]) =>
    isFileKey(key) && value ? (value as string | string[]) : [],
  );
  const mounted = COMPONENTS.flatMap((component) => mountsOf(site.mounts, component)).map(({ source }) => source);
  const read = site.configFiles.map(({ document }) => document.file);
  // Templates read static/ whatever is mounted there. Where there is no site, one may be made.
  const fixed = (site.isPlain ? [site.root, "."] : site.folders).flatMap((folder) =>
    [...MAIN_CONFIG_FILES, "config", "static"].map((name) => join(folder, name)),
  );
  const paths = new Set([...named, ...mounted, ...read, ...fixed].map((path) => resolve(path)));
  const watched = [...paths].map((path) => ({ path, isDeep: true }));
  if (site.isPlain) return watched;

  // A theme's example site has themesDir = "../..", which may hold anything.
  const themes = resolve(site.root, asText(site.languages[0].config.themesdir) || "themes");
  const modules = [themes, join(site.root, "_vendor")];
  return [...watched, ...modules.map((path) => ({ path, isDeep: !isWithin(path, site.root) }))];
}
