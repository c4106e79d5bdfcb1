// Writes settings as the site's config would have them.

import { isDeepStrictEqual } from "node:util";
import type { Document } from "../data/document.js";
import { deepMerge, nested, newTable, type Value, valueAt } from "../data/table.js";
import { keysOf, type SettingKey, type Settings } from "../settings/schema.js";
import { inheritedBy, mergeValues } from "../settings/settings.js";
import type { ConfigFile } from "../site/config/config.js";
import type { Site } from "../site/config/site.js";
import { presetsOf } from "../site/installed/presets.js";
import { type Paste, pasteFor } from "./config-edit/paste.js";
import { asConfigured, type SettingChanges } from "./config-edit/values.js";

export interface Snippet extends Paste {
  /** The config file that it is for. */
  file: string;
  /** Whether that file has an `ogCard` already, whose place it takes. */
  replaces: boolean;
}

export type { SettingChanges };

const NO_CONFIG: Document = { file: "hugo.toml", format: "toml", text: "", firstLine: 1, data: newTable() };

/**
 * The site's whole `ogCard` table with some values changed: a second table of that name would be an error.
 * It leaves out what the defaults, the look and the theme give anyway, but for the keys in `always`.
 */
export function snippetFor(site: Site, changes: SettingChanges, always: SettingKey[] = []): Snippet {
  const target = targetFile(site.configFiles);
  const changed = Object.entries({ ...mergeValues(site.sources), ...asConfigured(site, changes) });
  const values = Object.fromEntries(changed.filter(([, value]) => value !== undefined)) as Partial<Settings>;
  const ofLook = inheritedBy([...site.themeSources, { values }], presetsOf(site));
  const inherited = { ...ofLook, ...mergeValues(site.themeSources) };
  // A weaker file of the site may set what this one puts back to its default.
  const overrides = (key: SettingKey): boolean => site.sources.slice(0, -1).some((source) => key in source.values);

  let card = newTable();
  for (const key of keysOf(values)) {
    const value = values[key];
    const isInherited = isDeepStrictEqual(value, inherited[key]) && !always.includes(key) && !overrides(key);
    if (!isInherited) card = deepMerge(card, nested(key.split("."), value as Value));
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
