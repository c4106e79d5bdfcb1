// Saves settings in a site's config: chooses the file for each, so that it ends up in force.

import { resolve } from "node:path";
import type { Value } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import { pathFrom } from "../../files/read.js";
import type { SettingKey } from "../../settings/schema.js";
import { type Source, sourceOf } from "../../settings/settings.js";
import type { ConfigFile } from "../../site/config/config.js";
import type { Site } from "../../site/config/site.js";
import { applyChanges, checkChanges, type FileChange, type Touched } from "../changes.js";
import { type Snippet, snippetFor } from "../snippet.js";
import { leavesOf, valueAtPath } from "./edit.js";
import { type Path, startsWith } from "./editor.js";
import { type ConfigEdit, makeEdits } from "./steps.js";
import { asConfigured, refuseFilesOutside, type SettingChanges } from "./values.js";

/** Why nothing is changed, and what to paste by hand instead. */
export interface Refusal {
  reason: string;
  snippet: Snippet;
}

export interface SaveOptions {
  /** The code of the language being looked at. Where it has its own value for a setting, that one is changed. */
  language?: string | undefined;
}

export const CARD: Path = ["params", "ogCard"];

/** The files to change; none if the config says all this already. It writes nothing. */
export function planConfigEdit(
  site: Site,
  settings: SettingChanges,
  options: SaveOptions = {},
): { changes: FileChange[] } | Refusal {
  return orRefusal(site, settings, () => {
    const changes = fileChanges(site, settings, options);
    checkChanges(site, changes);
    return { changes };
  });
}

/** Plans the edit and makes it. `site` still has the old settings afterwards. */
export function saveSettings(
  site: Site,
  settings: SettingChanges,
  options: SaveOptions = {},
): { touched: Touched[] } | Refusal {
  return orRefusal(site, settings, () => ({ touched: applyChanges(site, fileChanges(site, settings, options)) }));
}

function orRefusal<T>(site: Site, settings: SettingChanges, work: () => T): T | Refusal {
  const result = attempt(work);
  return result instanceof InputError ? { reason: result.message, snippet: snippetFor(site, settings) } : result;
}

function fileChanges(site: Site, settings: SettingChanges, options: SaveOptions): FileChange[] {
  return makeEdits(site, settingEdits(site, settings, options)).changes;
}

/** @throws InputError if no file could put a setting in force. */
export function settingEdits(site: Site, settings: SettingChanges, options: SaveOptions = {}): ConfigEdit[] {
  refuseFilesOutside(site, settings);
  const values = Object.entries(asConfigured(site, settings)) as [SettingKey, Value | undefined][];
  return values.flatMap(([key, value]) =>
    tablesFor(site, key, value === undefined, options).flatMap((table) => editsIn(site, table, key, value)),
  );
}

/** @param table the site's `ogCard`, or a language's. */
export function editsIn(site: Site, table: Path, key: SettingKey, value: Value | undefined): ConfigEdit[] {
  const path = [...table, ...key.split(".")];
  const setters = site.configFiles.filter(({ data }) => leavesOf(data).has(path.join(".").toLowerCase()));
  const files = value === undefined ? setters : [setters.at(-1) ?? usualFile(site, table)];
  return files.map(({ document, at }) => ({ file: resolve(document.file), path: path.slice(at.length), value }));
}

/** The site's `ogCard`, unless a language's own would hide the change. */
function tablesFor(site: Site, key: SettingKey, isRemoval: boolean, { language }: SaveOptions): Path[] {
  const languages = site.languages.filter(({ code, isDisabled }) => (language ? code === language : !isDisabled));
  const isHidden = languages.length > 0 && languages.every(({ sources }) => sourceOf(sources, key));
  for (const sources of isHidden ? languages.map((one) => one.sources) : [site.sources]) refuseVariable(sources, key);
  if (!isHidden) return [CARD];

  const [only, another] = languages;
  if (only && !another) return [["languages", only.code, ...CARD], ...(isRemoval ? [CARD] : [])];
  const place = sourceOf(only?.sources ?? [], key)?.placeOf?.(key);
  throw new InputError(`every language sets its own ${key}, so the site's would change no card`, place);
}

function refuseVariable(sources: Source[], key: SettingKey): void {
  const file = sourceOf(sources, key)?.placeOf?.(key).file;
  if (file?.startsWith("$")) throw new InputError(`this variable overrides ${key} in every file; unset it`, { file });
}

/** Where a new key goes: beside the others, and in a file that every environment reads if there is one. */
export function usualFile(site: Site, table: Path): ConfigFile {
  const fitting = site.configFiles.filter(({ at }) => startsWith(table, at));
  const shared = fitting.filter((file) => isShared(site, file));
  const files = shared.length > 0 ? shared : fitting;
  const file =
    files.findLast(({ data }) => valueAtPath(data, table) !== undefined) ??
    files.find(({ at }) => at.length > 0) ??
    files.findLast(({ data }) => valueAtPath(data, table.slice(0, 1)) !== undefined) ??
    files[0];
  if (!file) throw new InputError("there is no config file to save the settings in; make a hugo.toml");
  return file;
}

/** Of a file that this environment reads: whether the others do too. */
export function isShared(site: Site, { document }: ConfigFile): boolean {
  return !pathFrom(site.root, resolve(document.file)).split("/").slice(1, -1).includes(site.environment);
}
