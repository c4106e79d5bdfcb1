// Hugo sees content/, assets/ and layouts/ as unions of mounted folders. This finds a file in such a union.

import { lstatSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { asList, asText, asTexts, type Value, valueAt } from "../../data/table.js";
import { statOf } from "../../files/read.js";
import { matchesAny, matchesGlob } from "./glob.js";

export interface Mount {
  /** An absolute path: a folder, or one file. */
  source: string;
  /** Such as "content/posts". */
  target: string;
  /** Globs of the languages that its content is for; none means the default language. */
  languages: string[];
  /** Globs of paths below the source. */
  include: string[];
  exclude: string[];
}

export function plainMount(source: string, target: string, languages: string[] = []): Mount {
  return { source, target, languages, include: [], exclude: [] };
}

/** The entries of a `mounts` list, whose sources are relative to `folder`. */
export function parseMounts(list: Value | undefined, folder: string): Mount[] {
  return asList(list).map((entry) => {
    const texts = (...keys: string[]): string[] => asTexts(valueAt(entry, ...keys));
    const files = texts("files");
    return {
      source: resolve(folder, asText(valueAt(entry, "source"))),
      target: posix.join(".", asText(valueAt(entry, "target")).replaceAll("\\", "/"), "."),
      languages: [...texts("lang"), ...texts("sites", "matrix", "languages")],
      include: [...texts("includefiles"), ...files.filter((glob) => !glob.startsWith("! "))],
      exclude: [
        ...texts("excludefiles"),
        ...files.filter((glob) => glob.startsWith("! ")).map((glob) => glob.slice(2)),
      ],
    };
  });
}

export function mountsOf(mounts: Mount[], component: string): Mount[] {
  return mounts.filter(({ target }) => below(component, target) !== undefined);
}

/** Whether a mount's filters let through the file at this path below its source. */
export function admits({ include, exclude }: Mount, path: string): boolean {
  const rooted = (glob: string): string => (glob.startsWith("/") ? glob : `/${glob}`);
  if (exclude.some((glob) => matchesGlob(`${rooted(glob)}{,/**}`, `/${path}`))) return false;
  return matchesAny(include.map(rooted), `/${path}`);
}

/** The file that Hugo finds at a path such as "assets/fonts/a.ttf". Like Hugo, it follows no link below a mount. */
export function findFile(mounts: Mount[], path: string): string | undefined {
  for (const mount of mounts) {
    const rest = below(mount.target, path);
    if (rest === undefined || !admits(mount, rest)) continue;
    const file = join(mount.source, rest);
    const steps = rest.split("/").map((_, i, names) => join(mount.source, ...names.slice(0, i + 1)));
    const isLink = (step: string): boolean => step !== mount.source && lstatSync(step).isSymbolicLink();
    if (statOf(file)?.isFile() && !steps.some(isLink)) return file;
  }
  return undefined;
}

/** The part of a path that follows a folder; undefined if it is elsewhere. */
export function below(folder: string, path: string): string | undefined {
  return `${path}/`.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
