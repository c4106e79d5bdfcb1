// Checks one table of settings as it is written, and remembers where it came from.

import { lowerCase } from "../data/table.js";
import { InputError, type Place, quote } from "../errors.js";
import { LIMITS } from "../limits.js";
import { nearest } from "./nearest.js";
import { LAYER_PARSERS, parserOf, SETTING_KEYS, type SettingKey, type Settings } from "./schema.js";
import { parseValue } from "./values.js";

/** The checked settings of one config file, one page or the command line. */
export interface Source {
  values: Partial<Settings>;
  /** Where a dotted key is written. Absent for sources that are not files, whose file names are the working folder's. */
  placeOf?: ((key: string) => Place) | undefined;
}

const KEYS_BY_LOWER_CASE = new Map(SETTING_KEYS.map((key) => [key.toLowerCase(), key]));
const LAYER_KEYS = Object.keys(LAYER_PARSERS);

/** Groups may be nested and keys in any letter case. Null is "unset", and `false` is short for `enabled = false`. */
export function parseSource(written: unknown, placeOf?: Source["placeOf"]): Source {
  const table = typeof written === "boolean" ? { enabled: written } : written;
  if (typeof table !== "object" || Array.isArray(table)) {
    throw new InputError(`ogCard must be a table of settings, or false, not ${quote(table)}`, placeOf?.(""));
  }
  const values: Record<string, unknown> = {};
  for (const [name, value] of flatten(table ?? {}, "")) {
    if (value === null || value === undefined) continue;
    const key = findKey(name, () => placeOf?.(name));
    values[key] = parseValue(parserOf(key), value, key, () => placeOf?.(key));
  }
  return { values: values as Partial<Settings>, placeOf };
}

/** No key has more than the three parts of `layers.logo.x`. */
function flatten(table: object, prefix: string): [string, unknown][] {
  return Object.entries(table).flatMap(([name, value]): [string, unknown][] => {
    const key = prefix + name;
    const isTable = typeof value === "object" && value && !Array.isArray(value);
    const isGroup = isTable && !KEYS_BY_LOWER_CASE.has(lowerCase(key)) && key.split(".").length < 3;
    return isGroup ? flatten(value, `${key}.`) : [[key, value]];
  });
}

function findKey(written: string, place: () => Place | undefined): SettingKey {
  const lower = lowerCase(written);
  const key = KEYS_BY_LOWER_CASE.get(lower);
  if (key) return key;
  if (/^layers(\.|$)/.test(lower)) return findLayerKey(written, place);

  const group = SETTING_KEYS.filter((known) => known.startsWith(`${lower}.`));
  if (group.length > 0) {
    throw new InputError(`${written} is a group of settings; set one of ${group.join(", ")}`, place());
  }
  const guess = lower.startsWith("layer.") ? written.replace(/^layer/i, "layers") : nearest(written, SETTING_KEYS);
  const fix = guess ? `did you mean ${guess}?` : "docs/settings.md has the table of settings";
  throw new InputError(`unknown setting ${quote(written)}; ${fix}`, place());
}

function findLayerKey(written: string, place: () => Place | undefined): SettingKey {
  const [, name = "", ...rest] = lowerCase(written).split(".");
  if (rest.length === 0) {
    const example = `layers.${name && !LAYER_KEYS.includes(name) ? name : "logo"}.image`;
    throw new InputError(`${written} is a group of settings; a layer has a name and keys, as in ${example}`, place());
  }
  if (!/^[\w-]+$/.test(name) || name.length > LIMITS.layerName) {
    const rule = `up to ${LIMITS.layerName} of the letters a to z, digits, "-" and "_"`;
    throw new InputError(`${quote(name)} cannot name a layer; use ${rule}`, place());
  }
  const key = LAYER_KEYS.find((known) => known.toLowerCase() === rest.join("."));
  if (key) return `layers.${name}.${key}`;
  const guess = nearest(rest.join("."), LAYER_KEYS);
  const fix = guess ? `did you mean layers.${name}.${guess}?` : `a layer has ${LAYER_KEYS.join(", ")}`;
  throw new InputError(`unknown setting ${quote(written)}; ${fix}`, place());
}
