// Saves settings in a site's config: chooses the file for each, so that it ends up in force.

import { resolve } from "node:path";
import { decodeUtf8 } from "../../data/encoding.js";
import { type Value, valueAt } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import { pathFrom, readBytes } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import type { SettingKey } from "../../settings/schema.js";
import { type Source, sourceOf } from "../../settings/settings.js";
import type { ConfigFile } from "../../site/config/config.js";
import type { Site } from "../../site/config/site.js";
import { applyChanges, checkChanges, type FileChange, type Touched } from "../changes.js";
import { type Snippet, snippetFor } from "../snippet.js";
import { editKeys, type KeyChange, leavesOf } from "./edit.js";
import { type Path, startsWith } from "./editor.js";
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

const CARD = ["params", "ogCard"];
const BOM = Buffer.from("\ufeff");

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
  refuseFilesOutside(site, settings);
  const byFile = new Map<ConfigFile, KeyChange[]>();
  for (const [key, value] of Object.entries(asConfigured(site, settings)) as [SettingKey, Value | undefined][]) {
    for (const table of tablesFor(site, key, value === undefined, options)) {
      const path = [...table, ...key.split(".")];
      const setters = site.configFiles.filter(({ data }) => leavesOf(data).has(path.join(".").toLowerCase()));
      for (const file of value === undefined ? setters : [setters.at(-1) ?? usualFile(site, table)]) {
        byFile.set(file, [...(byFile.get(file) ?? []), { path: path.slice(file.at.length), value }]);
      }
    }
  }
  return [...byFile].flatMap(([file, changes]) => editFile(file, changes));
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
function usualFile(site: Site, table: Path): ConfigFile {
  const fitting = site.configFiles.filter(({ at }) => startsWith(table, at));
  const isShared = ({ document }: ConfigFile): boolean =>
    !pathFrom(site.root, resolve(document.file)).split("/").slice(1, -1).includes(site.environment);
  const files = fitting.some(isShared) ? fitting.filter(isShared) : fitting;
  const file =
    files.findLast(({ data }) => valueAt(data, "params", "ogcard") !== undefined) ??
    files.find(({ at }) => at.length > 0) ??
    files.findLast(({ data }) => valueAt(data, "params") !== undefined) ??
    files[0];
  if (!file) throw new InputError("there is no config file to save the settings in; make a hugo.toml");
  return file;
}

/** From the disk, because the file may have been edited since the site was read. */
function editFile({ document }: ConfigFile, changes: KeyChange[]): FileChange[] {
  const path = resolve(document.file);
  const bytes = readBytes(path, "config file", LIMITS.configBytes);
  const before = decodeUtf8(bytes, document.file);
  const after = editKeys({ ...document, text: before }, changes);
  const bom = bytes.subarray(0, BOM.length).equals(BOM) ? BOM.toString() : "";
  return after === before ? [] : [{ path, content: bom + after }];
}
