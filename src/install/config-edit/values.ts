// Settings on their way into a config, where a file goes by its name in assets/ and not by a flag's path.

import { basename, posix, resolve } from "node:path";
import { InputError, quote } from "../../errors.js";
import { isWithin, pathFrom, statOf } from "../../files/read.js";
import type { SettingKey, Settings } from "../../settings/schema.js";
import { findFile, mountsOf } from "../../site/config/mounts.js";
import type { Site } from "../../site/config/site.js";

/** An undefined value removes its key. */
export type SettingChanges = { [K in SettingKey]?: Settings[K] | undefined };

const NAMES_FILES = /^(base|fallbackFonts)$|(^|\.)(font|image)$/;

export function asConfigured(site: Site, changes: SettingChanges): SettingChanges {
  const named = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(named);
    return typeof value === "string" ? assetName(site, value) : value;
  };
  return Object.fromEntries(
    Object.entries(changes).map(([key, value]) => [key, NAMES_FILES.test(key) ? named(value) : value]),
  ) as SettingChanges;
}

/** @throws InputError for a file that Hugo would not find, and fail on. */
export function refuseFilesOutside(site: Site, changes: SettingChanges): void {
  const files = Object.entries(changes).flatMap(([key, value]) =>
    NAMES_FILES.test(key) && value ? [value].flat() : [],
  );
  for (const file of files.map(String)) {
    const name = assetName(site, file);
    if (!statOf(file) || findFile(site.mounts, posix.join("assets", name))) continue;
    throw new InputError(`${quote(name)} is not in assets/, so Hugo would not find it; copy it there`, { file });
  }
}

/** A name that is no path from here is the config's already. A file from outside is to be copied to the top. */
function assetName(site: Site, file: string): string {
  if (!statOf(file)) return file;
  const mount = mountsOf(site.mounts, "assets").find(({ source }) => isWithin(source, resolve(file)));
  if (mount) return posix.relative("assets", posix.join(mount.target, pathFrom(mount.source, resolve(file))));
  return findFile(site.mounts, posix.join("assets", file)) ? file : basename(file);
}
