// A site's languages, each with its own view of the config and its own card settings.

import {
  asBoolean,
  asText,
  asTexts,
  deepMerge,
  isTable,
  type Table,
  tableAt,
  type Value,
  valueAt,
} from "../../data/table.js";
import { InputError, quote } from "../../errors.js";
import { parseSource, type Source } from "../../settings/settings.js";
import { type ConfigFile, placeInConfig, placeOfConfigKey } from "./config.js";

export interface Language {
  code: string;
  isDisabled: boolean;
  /** The site's config with this language's on top. */
  config: Table;
  title: string;
  description: string;
  /** Its own `params.ogCard`, which wins over the site's. */
  sources: Source[];
}

/** The default language first. */
export function readLanguages(config: Table, files: ConfigFile[]): Language[] {
  const tables = tableAt(config, "languages");
  const weight = (code: string): number => Number(valueAt(tables, code, "weight")) || Number.MAX_SAFE_INTEGER;
  const codes = Object.keys(tables)
    .filter((code) => isTable(tables[code]))
    .sort((a, b) => weight(a) - weight(b) || (a < b ? -1 : 1));

  const named = asText(config.defaultcontentlanguage).toLowerCase();
  if (named && codes.length > 0 && !codes.includes(named)) {
    const reason = `defaultContentLanguage ${quote(named)} is not one of the languages; use ${codes.join(" or ")}`;
    throw new InputError(reason, placeOfConfigKey(files, ["defaultcontentlanguage"]));
  }
  const first = named || (codes.includes("en") ? "en" : (codes[0] ?? "en"));
  const disabled = asTexts(config.disablelanguages).map((code) => code.toLowerCase());

  return [first, ...codes.filter((code) => code !== first)].map((code) => {
    const own = deepMerge(config, tableAt(tables, code));
    return {
      code,
      isDisabled: code !== first && (disabled.includes(code) || asBoolean(valueAt(tables, code, "disabled"))),
      config: own,
      title: asText(own.title),
      description: asText(valueAt(own, "params", "description")),
      sources: cardSources(files, ["languages", code, "params", "ogcard"]),
    };
  });
}

/** One source for each file that has card settings under these keys, so that an error can name its file. */
export function cardSources(files: ConfigFile[], keys: string[]): Source[] {
  return files.flatMap((file) => {
    const table = valueAt(file.data, ...keys);
    if (table === undefined) return [];
    return [parseSource(withoutMergeKeys(table), (key) => placeInConfig(file, [...keys, ...key.split(".")]))];
  });
}

/** `_merge` is Hugo's own key, allowed in any table of params. */
function withoutMergeKeys(value: Value): Value {
  if (!isTable(value)) return value;
  const entries = Object.entries(value).filter(([key]) => key !== "_merge");
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutMergeKeys(inner ?? null)]));
}
