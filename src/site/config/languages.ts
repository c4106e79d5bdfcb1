// A site's languages, each with its own view of the config and its own card settings.

import {
  asBoolean,
  asText,
  asTexts,
  deepMerge,
  isTable,
  lowerCase,
  newTable,
  type Table,
  tableAt,
  type Value,
  valueAt,
} from "../../data/table.js";
import { InputError, type Place, quote } from "../../errors.js";
import { parseSource, type Source } from "../../settings/settings.js";
import { type ConfigFile, placeInConfig, placeOfConfigKey } from "./config.js";
import { inheritsParams } from "./inherit.js";

export interface Language {
  code: string;
  /** What its dates are written in: its `locale` or `languageCode`, else its code. */
  locale: string;
  /** Its place in Hugo's order: by weight, then by code. */
  rank: number;
  isDisabled: boolean;
  /** The site's config with this language's on top. */
  config: Table;
  /** False if Hugo gives it its own params alone. */
  hasSiteParams: boolean;
  title: string;
  description: string;
  /** Of its baseURL, with no port and no "www.". */
  host: string;
  /** Where the config writes these keys, or the keys `within` their value: for this language, else for the site. */
  placeOf(keys: string[], within?: string[]): Place | undefined;
  /** Its own `params.ogCard`, which wins over the site's. */
  sources: Source[];
}

/**
 * The default language first.
 * @param unthemed the site's config without its themes'.
 */
export function readLanguages(config: Table, files: ConfigFile[], unthemed: Table = config): Language[] {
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
    const hasSiteParams = inheritsParams(code, config, unthemed);
    const own = deepMerge(hasSiteParams ? config : newTable(config, { params: null }), tableAt(tables, code));
    // The config's own locale is the default language's only.
    const withLocale = [tableAt(tables, code), ...(code === first ? [config] : [])];
    const locales = ["locale", "languagecode"].flatMap((key) => withLocale.map((table) => asText(table[key])));
    return {
      code,
      locale: locales.find(Boolean) ?? code,
      rank: codes.indexOf(code),
      isDisabled: code !== first && (disabled.includes(code) || asBoolean(valueAt(tables, code, "disabled"))),
      config: own,
      hasSiteParams,
      title: asText(own.title),
      description: asTexts(valueAt(own, "params", "description")).join(", "),
      host: hostOf(asText(own.baseurl)),
      placeOf: (keys, within) =>
        placeOfConfigKey(files, ["languages", code, ...keys], within) ?? placeOfConfigKey(files, keys, within),
      sources: cardSources(files, ["languages", code, "params", "ogcard"]),
    };
  });
}

function hostOf(url: string): string {
  const [, host = ""] = /^(?:[^/]*:)?\/\/(?:[^/]*@)?(?:www\.)?([^/:?#]*)/.exec(lowerCase(url)) ?? [];
  return host;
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
