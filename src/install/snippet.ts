// Writes settings as the site's config would have them.

import { basename, posix, resolve } from "node:path";
import type { Format } from "../data/document.js";
import { toml, yaml } from "../data/libraries.js";
import { deepMerge, nested, newTable, valueAt } from "../data/table.js";
import { isWithin, pathFrom } from "../files/read.js";
import { FILE_KEYS, SETTING_KEYS, type SettingKey, type Settings } from "../settings/schema.js";
import { DEFAULTS, mergeValues } from "../settings/settings.js";
import type { ConfigFile } from "../site/config/config.js";
import { mountsOf } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";

export interface Snippet {
  /** The config file that it is for. */
  file: string;
  /** Whether that file has an `ogCard` already, whose place it takes. */
  replaces: boolean;
  text: string;
}

const WRITERS: Partial<Record<Format, (data: object) => string>> = {
  yaml: (data) => yaml().dump(data),
  json: (data) => JSON.stringify(data, null, 2),
};

/**
 * The site's whole `ogCard` table with some values changed: a second table of that name would be an error.
 * It leaves out what equals the default, but for the keys in `always`.
 */
export function snippetFor(site: Site, changes: Partial<Settings>, always: SettingKey[] = []): Snippet {
  const target = targetFile(site.configFiles);
  const inherited = { ...DEFAULTS, ...mergeValues(site.themeSources) };
  const values = { ...mergeValues(site.sources), ...changes };
  for (const key of FILE_KEYS) if (changes[key]) values[key] = assetName(site, changes[key]);
  // A weaker file of the site may set what this one puts back to its default.
  const overrides = (key: SettingKey): boolean => site.sources.slice(0, -1).some((source) => key in source.values);

  let card = newTable();
  for (const key of SETTING_KEYS) {
    const value = values[key];
    if (value === undefined || (value === inherited[key] && !always.includes(key) && !overrides(key))) continue;
    card = deepMerge(card, nested(key.split("."), value));
  }

  // The writers want ordinary objects.
  const data = JSON.parse(JSON.stringify(nested(["params", "ogCard"].slice(target?.at.length), card)));
  const write = WRITERS[target?.document.format ?? "toml"] ?? toml().stringify;
  return {
    file: target?.document.file ?? "hugo.toml",
    replaces: valueAt(target?.data, "params", "ogcard") !== undefined,
    text: `${write(data).trim()}\n`,
  };
}

function targetFile(files: ConfigFile[]): ConfigFile | undefined {
  const siteWide = files.filter(({ at }) => at.length === 0 || at.join() === "params");
  return (
    siteWide.findLast(({ data }) => valueAt(data, "params", "ogcard") !== undefined) ??
    siteWide.find(({ at }) => at.length > 0) ??
    siteWide[0]
  );
}

/** What the config calls a file that a flag named. One from outside the assets is to be copied to their top. */
function assetName(site: Site, file: string): string {
  const mount = mountsOf(site.mounts, "assets").find(({ source }) => isWithin(source, resolve(file)));
  return mount
    ? posix.relative("assets", posix.join(mount.target, pathFrom(mount.source, resolve(file))))
    : basename(file);
}
