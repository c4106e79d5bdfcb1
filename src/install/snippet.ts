// Writes settings as the site's config would have them.

import { basename, posix, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Document } from "../data/document.js";
import { deepMerge, nested, newTable, type Value, valueAt } from "../data/table.js";
import { isWithin, pathFrom } from "../files/read.js";
import { FILE_KEYS, SETTING_KEYS, type SettingKey, type Settings } from "../settings/schema.js";
import { DEFAULTS, mergeValues } from "../settings/settings.js";
import type { ConfigFile } from "../site/config/config.js";
import { findFile, mountsOf } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { type Paste, pasteFor } from "./config-edit/paste.js";

export interface Snippet extends Paste {
  /** The config file that it is for. */
  file: string;
  /** Whether that file has an `ogCard` already, whose place it takes. */
  replaces: boolean;
}

/** An undefined value removes its key. */
export type SettingChanges = { [K in SettingKey]?: Settings[K] | undefined };

const NO_CONFIG: Document = { file: "hugo.toml", format: "toml", text: "", firstLine: 1, data: newTable() };

/**
 * The site's whole `ogCard` table with some values changed: a second table of that name would be an error.
 * It leaves out what equals the default, but for the keys in `always`.
 */
export function snippetFor(site: Site, changes: SettingChanges, always: SettingKey[] = []): Snippet {
  const target = targetFile(site.configFiles);
  const inherited: SettingChanges = { ...DEFAULTS, ...mergeValues(site.themeSources) };
  const values: SettingChanges = { ...mergeValues(site.sources), ...asConfigured(site, changes) };
  // A weaker file of the site may set what this one puts back to its default.
  const overrides = (key: SettingKey): boolean => site.sources.slice(0, -1).some((source) => key in source.values);

  let card = newTable();
  for (const key of new Set([...SETTING_KEYS, ...(Object.keys(values) as SettingKey[])])) {
    const value = values[key];
    const isInherited = isDeepStrictEqual(value, inherited[key]) && !always.includes(key) && !overrides(key);
    if (value !== undefined && !isInherited) card = deepMerge(card, nested(key.split("."), value as Value));
  }

  const document = target?.document ?? NO_CONFIG;
  return {
    file: document.file,
    replaces: valueAt(target?.data, "params", "ogcard") !== undefined,
    ...pasteFor(document, ["params", "ogCard"].slice(target?.at.length), card),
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

/** With each file that a flag named called as the config calls it. */
export function asConfigured(site: Site, changes: SettingChanges): SettingChanges {
  const values = { ...changes };
  for (const key of FILE_KEYS) if (changes[key]) values[key] = assetName(site, changes[key]);
  return values;
}

/** A file from outside the assets is to be copied to their top. */
function assetName(site: Site, file: string): string {
  const mount = mountsOf(site.mounts, "assets").find(({ source }) => isWithin(source, resolve(file)));
  if (mount) return posix.relative("assets", posix.join(mount.target, pathFrom(mount.source, resolve(file))));
  return findFile(site.mounts, posix.join("assets", file)) ? file : basename(file);
}
