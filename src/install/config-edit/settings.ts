// Turns changed settings into edits of a site's config. Each goes to the file where it will be in force, and a font or
// a picture is named as Hugo finds it in assets/, not by the path that a flag gave.

import { basename, posix, resolve } from "node:path";
import type { Value } from "../../data/table.js";
import { InputError, quote } from "../../errors.js";
import { isWithin, pathFrom, statOf } from "../../files/read.js";
import { namesFiles, type SettingKey, type Settings } from "../../settings/schema.js";
import { type Source, sourceOf } from "../../settings/settings.js";
import type { ConfigFile } from "../../site/config/config.js";
import { findFile, mountsOf } from "../../site/config/mounts.js";
import type { Site } from "../../site/config/site.js";
import { findInSite } from "../../site/content/thumbnail.js";
import { leavesOf, valueAtPath } from "./edit.js";
import { type Path, startsWith } from "./editor.js";
import { type ConfigEdit, keyIn } from "./steps.js";

/** An undefined value removes its key. */
export type SettingChanges = { [K in SettingKey]?: Settings[K] | undefined };

export interface SaveOptions {
  /** The code of the language being looked at. Where it has its own value for a setting, that one is changed. */
  language?: string | undefined;
}

export const CARD: Path = ["params", "ogCard"];

/** @throws InputError if no file could put a setting in force. */
export function settingEdits(site: Site, settings: SettingChanges, options: SaveOptions = {}): ConfigEdit[] {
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
  return files.map((file) => ({ ...keyIn(file, path), value }));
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

/** Whether a file that this environment reads is read by the others too. */
export function isShared(site: Site, { document }: ConfigFile): boolean {
  return !pathFrom(site.root, resolve(document.file)).split("/").slice(1, -1).includes(site.environment);
}

export function asConfigured(site: Site, changes: SettingChanges): SettingChanges {
  const named = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(named);
    return typeof value === "string" ? assetName(site, value) : value;
  };
  return Object.fromEntries(
    Object.entries(changes).map(([key, value]) => [key, mayBePath(site, key, value) ? named(value) : value]),
  ) as SettingChanges;
}

/** @throws InputError for a file that Hugo would not find, and fail on. */
export function refuseFilesOutside(site: Site, changes: SettingChanges): void {
  const files = Object.entries(changes).flatMap(([key, value]) =>
    mayBePath(site, key, value) && value ? [value].flat() : [],
  );
  for (const file of files.map(String)) {
    const name = assetName(site, file);
    if (!statOf(file) || findFile(site.mounts, posix.join("assets", name))) continue;
    throw new InputError(`${quote(name)} is not in assets/, so Hugo would not find it; copy it there`, { file });
  }
}

/** A logo that the site has by this name is that one, whatever the working folder holds. */
function mayBePath(site: Site, key: string, value: unknown): boolean {
  return namesFiles(key) && !(key === "logo" && findInSite(site, site.languages[0], String(value)));
}

/**
 * A flag's path as Hugo names that file in assets/. A file outside assets/ gets the name that it would have once copied there.
 * What is no path from here is such a name already.
 */
function assetName(site: Site, file: string): string {
  if (!statOf(file)) return file;
  const mount = mountsOf(site.mounts, "assets").find(({ source }) => isWithin(source, resolve(file)));
  if (mount) return posix.relative("assets", posix.join(mount.target, pathFrom(mount.source, resolve(file))));
  return findFile(site.mounts, posix.join("assets", file)) ? file : basename(file);
}
