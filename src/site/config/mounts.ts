// Hugo sees content/, assets/ and layouts/ as unions of mounted folders. This finds a file in such a union.

import { lstatSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { asList, asText, asTexts, type Value, valueAt } from "../../data/table.js";
import { statOf } from "../../files/read.js";
import { matchesGlob } from "./glob.js";

export interface Mount {
  /** An absolute path: a folder, or one file. */
  source: string;
  /** Such as "content/posts". */
  target: string;
  /** Globs of the languages that its content is for; none means the default language. */
  languages: string[];
  /** Globs of paths below the source, where "! " leaves out. The first that matches decides. */
  files: string[];
}

export function plainMount(source: string, target: string, languages: string[] = []): Mount {
  return { source, target, languages, files: [] };
}

/** The entries of a `mounts` list, whose sources are relative to `folder`. */
export function parseMounts(list: Value | undefined, folder: string): Mount[] {
  return asList(list).map((entry) => {
    const texts = (...keys: string[]): string[] => asTexts(valueAt(entry, ...keys));
    return {
      source: resolve(folder, asText(valueAt(entry, "source"))),
      target: posix.join(".", asText(valueAt(entry, "target")).replaceAll("\\", "/"), "."),
      languages: [...texts("lang"), ...texts("sites", "matrix", "languages")],
      files: [...texts("files"), ...texts("includefiles"), ...texts("excludefiles").map((glob) => `! ${glob}`)],
    };
  });
}

export function mountsOf(mounts: Mount[], component: string): Mount[] {
  return mounts.filter(({ target }) => below(component, target) !== undefined);
}

/** Whether a mount's filters let through what is at this path below its source, and each folder on the way to it. */
export function admits({ files }: Mount, path: string, isFolder: boolean = false): boolean {
  if (files.length === 0 || path === "") return true;
  const steps = stepsTo(path);
  return steps.every((step, i) => passes(files, step, isFolder || i < steps.length - 1));
}

function passes(globs: string[], path: string, isFolder: boolean): boolean {
  for (const written of globs) {
    const glob = written.replace(/^(! )?\/?/, "");
    if (matchesGlob(glob, path)) return !written.startsWith("! ");
    const leadsToGlob = (): boolean => stepsTo(posix.dirname(glob)).some((folder) => matchesGlob(folder, path));
    if (isFolder && !written.startsWith("! ") && leadsToGlob()) return true;
  }
  return globs.every((glob) => glob.startsWith("! "));
}

/** "a/b/c" gives "a", "a/b" and "a/b/c". */
function stepsTo(path: string): string[] {
  return path.split("/").map((_, i, names) => names.slice(0, i + 1).join("/"));
}

/** The file that Hugo finds at a path such as "assets/fonts/a.ttf". Like Hugo, it follows no link below a mount. */
export function findFile(mounts: Mount[], path: string): string | undefined {
  for (const mount of mounts) {
    const rest = below(mount.target, path);
    if (rest === undefined || !admits(mount, rest)) continue;
    const file = join(mount.source, rest);
    const steps = stepsTo(rest).map((step) => join(mount.source, step));
    const isLink = (step: string): boolean => step !== mount.source && lstatSync(step).isSymbolicLink();
    if (statOf(file)?.isFile() && !steps.some(isLink)) return file;
  }
  return undefined;
}

/** The part of a path that follows a folder; undefined if it is elsewhere. */
export function below(folder: string, path: string): string | undefined {
  return `${path}/`.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
