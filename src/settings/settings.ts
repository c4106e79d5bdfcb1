// Twin of layouts/partials/og-card/settings.html: merges settings key by key, later sources winning.
// Unlike the partial, it checks every key and value, and remembers where each came from.

import defaults from "../../layouts/partials/og-card/defaults.json" with { type: "json" };
import { InputError, type Place, quote } from "../errors.js";
import { describeNoRoom, hasRoom } from "../wrap/wrap.js";
import { nearest } from "./nearest.js";
import { PARSERS, SETTING_KEYS, type SettingKey, type Settings } from "./schema.js";
import { type Parser, parseValue } from "./values.js";

/** The checked settings of one config file, one page or the command line. */
export interface Source {
  values: Partial<Settings>;
  /** Where a dotted key is written. Absent for sources that are not files, whose file names are the working folder's. */
  placeOf?: ((key: string) => Place) | undefined;
}

const KEYS_BY_LOWER_CASE = new Map(SETTING_KEYS.map((key) => [key.toLowerCase(), key]));

export const DEFAULTS = parseSource(defaults).values as Settings;

/** Checks a table of settings as it is written: groups nested, keys in any letter case, null for "unset". */
export function parseSource(table: unknown, placeOf?: Source["placeOf"]): Source {
  if (typeof table !== "object" || Array.isArray(table)) {
    throw new InputError(`ogCard must be a table of settings, not ${quote(table)}`, placeOf?.(""));
  }
  const values: Record<string, unknown> = {};
  for (const [written, value] of flatten(table ?? {})) {
    if (value === null || value === undefined) continue;
    const key = findKey(written, placeOf);
    values[key] = parseValue(PARSERS[key] as Parser<string | number>, value, key, () => placeOf?.(key));
  }
  return { values, placeOf };
}

function flatten(table: object): [string, unknown][] {
  return Object.entries(table).flatMap(([key, value]): [string, unknown][] => {
    const isGroup = typeof value === "object" && value && !Array.isArray(value);
    if (!isGroup || KEYS_BY_LOWER_CASE.has(key.toLowerCase())) return [[key, value]];
    return Object.entries(value).map(([subkey, subvalue]) => [`${key}.${subkey}`, subvalue]);
  });
}

function findKey(written: string, placeOf: Source["placeOf"]): SettingKey {
  const key = KEYS_BY_LOWER_CASE.get(written.toLowerCase());
  if (key) return key;

  const group = SETTING_KEYS.filter((known) => known.startsWith(`${written.toLowerCase()}.`));
  if (group.length > 0) {
    throw new InputError(`${written} is a group of settings; set one of ${group.join(", ")}`, placeOf?.(written));
  }
  const guess = nearest(written, SETTING_KEYS);
  const fix = guess ? `did you mean ${guess}?` : `the settings are ${SETTING_KEYS.join(", ")}`;
  throw new InputError(`unknown setting ${quote(written)}; ${fix}`, placeOf?.(written));
}

/** @throws InputError when the merged budget leaves no room for text. */
export function mergeSettings(sources: readonly Source[]): Settings {
  const settings = { ...DEFAULTS, ...mergeValues(sources) };
  if (settings.maxChars !== 0 && !hasRoom(settings)) {
    throw new InputError(describeNoRoom(settings), placeOfSetting(sources, "maxChars", "padChars", "continuation"));
  }
  return settings;
}

/** Only what the sources set, without the defaults. */
export function mergeValues(sources: readonly Source[]): Partial<Settings> {
  return Object.assign({}, ...sources.map((source) => source.values));
}

/** The source whose value is in force; undefined for a default. */
export function sourceOf(sources: readonly Source[], key: SettingKey): Source | undefined {
  return sources.findLast((source) => key in source.values);
}

/** Where the last source to set any of these keys does so; undefined for a flag or a default. */
export function placeOfSetting(sources: readonly Source[], ...keys: SettingKey[]): Place | undefined {
  for (const source of sources.toReversed()) {
    const key = keys.find((candidate) => candidate in source.values);
    if (key) return source.placeOf?.(key);
  }
  return undefined;
}

/** The values whose keys are not in `others`. */
export function without(values: Partial<Settings>, others: Partial<Settings>): Partial<Settings> {
  return Object.fromEntries(Object.entries(values).filter(([key]) => !(key in others)));
}
