// Twin of og-card/settings/merge.html: the defaults, the look, the scheme and then each source, key by key.
// Unlike the partial, it refuses what it does not know, and says where that is written.

import defaults from "../../layouts/partials/og-card/defaults.json" with { type: "json" };
import { perObject, remember } from "../base/memo.js";
import { InputError, type Place, quote } from "../errors.js";
import { LIMITS } from "../limits.js";
import { describeNoRoom, hasRoom } from "../wrap/wrap.js";
import { layerFault, layerTables } from "./layers.js";
import { nearest } from "./nearest.js";
import { type PresetKind, type Presets, SHIPPED } from "./presets.js";
import { keysOf, type SettingKey, type Settings } from "./schema.js";
import { parseSource, type Source } from "./source.js";

export { parseSource, type Source };

const WRITTEN_DEFAULTS = parseSource(defaults).values as Settings;

export const DEFAULTS: Settings = inheritedBy([]);

/** What stands where no source says otherwise: the defaults under the look and the scheme that the sources choose. */
export function inheritedBy(sources: readonly Source[], presets: Presets = SHIPPED): Settings {
  const chosen = (kind: PresetKind): string | undefined => sourceOf(sources, kind)?.values[kind];
  const look = presets.find("look", chosen("look") ?? WRITTEN_DEFAULTS.look);
  const scheme = presets.find("scheme", chosen("scheme") ?? look?.scheme ?? WRITTEN_DEFAULTS.scheme);
  const fallback = presets.find("scheme", WRITTEN_DEFAULTS.scheme);
  return { ...WRITTEN_DEFAULTS, ...fallback, ...look, ...scheme };
}

/** @throws InputError for what is only wrong once merged. */
export function mergeSettings(sources: readonly Source[], presets: Presets = SHIPPED): Settings {
  const settings: Settings = Object.assign(inheritedBy(sources, presets), ...sources.map(withCoversOff));
  const refuse = (reason: string, keys: SettingKey[]): InputError =>
    new InputError(reason, placeOfSetting(sources, ...keys));

  for (const key of ["look", "wideLook", "scheme"] as const) {
    const [kind, name = ""] = [key === "scheme" ? key : "look", settings[key]] as const;
    if (presets.find(kind, name) || (key === "wideLook" && !name)) continue;
    const guess = nearest(name, presets.names(kind));
    const fix = guess ? `did you mean ${guess}?` : `use one of ${presets.names(kind).join(", ")}`;
    throw refuse(`there is no ${kind} ${quote(name)}; ${fix}`, [key]);
  }

  const layers = layerTables(settings);
  for (const [i, [name, table]] of layers.entries()) {
    const tooMany = `there are ${layers.length} layers with the look's own, over the limit of ${LIMITS.layers}; remove some`;
    const fault = i === LIMITS.layers ? tooMany : layerFault(name, table);
    if (fault)
      throw refuse(
        fault,
        keysOf(settings).filter((key) => key.startsWith(`layers.${name}.`)),
      );
  }

  const { maxChars } = settings;
  if (typeof maxChars === "number" && !leavesRoom(settings)) {
    throw refuse(describeNoRoom({ ...settings, maxChars }), ["maxChars", "padChars", "continuation"]);
  }
  return settings;
}

/** Whoever empties `thumbnail.param` wants no covers, so the look's globs go too. */
function withCoversOff({ values }: Source): Partial<Settings> {
  return values["thumbnail.param"]?.length === 0 ? { "thumbnail.match": [], ...values } : values;
}

/** Whether the command's budget has a cell left for text. */
export function leavesRoom({ maxChars, padChars, continuation }: Settings): boolean {
  return maxChars === "auto" || maxChars === 0 || hasRoom({ maxChars, padChars, continuation });
}

/** Only what the sources set, without the defaults. */
export function mergeValues(sources: readonly Source[]): Partial<Settings> {
  return Object.assign({}, ...sources.map((source) => source.values));
}

/** The source whose value is in force; undefined for a default or a look's. */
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
  return Object.fromEntries(Object.entries(values).filter(([key]) => !(key in others))) as Partial<Settings>;
}

const variantsOf = perObject((_: Settings) => new Map<string, Settings>());
const VARIANTS_KEPT = 200;

/** The same changes give the same object, so that what is worked out from it is shared by the pages that try them. */
export function changed(settings: Settings, changes: Partial<Settings>): Settings {
  return remember(
    variantsOf(settings),
    Object.entries(changes).join(),
    () => ({ ...settings, ...changes }),
    VARIANTS_KEPT,
  );
}
