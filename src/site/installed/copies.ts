// Whether the copies of our files in a user's site are still ours.

import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { packageFile } from "../../base/package-file.js";
import { displayPath, readBytes, statOf } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import { findFile } from "../config/mounts.js";
import type { Site } from "../config/site.js";

export interface Copy {
  /** Where it belongs in the site. */
  path: string;
  bytes: Buffer;
  state: "missing" | "same" | "differs";
}

/** Hugo 0.146 renamed the folder; it still reads the old name, and older ones read only that. */
export const FOLDERS = ["_partials", "partials"];

export function shipped(folder: string): string[] {
  const names = readdirSync(packageFile(folder), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => statOf(packageFile(join(folder, name)))?.isFile())
    .map((name) => name.replaceAll(sep, "/"))
    .sort();
}

export function copyAt(path: string, original: string): Copy {
  const bytes = readFileSync(packageFile(original));
  if (!statOf(path)) return { path, bytes, state: "missing" };
  // Git may have changed the line endings.
  const text = (buffer: Buffer): string => buffer.toString("latin1").replaceAll("\r\n", "\n");
  return { path, bytes, state: text(readBytes(path, "file", LIMITS.fontBytes)) === text(bytes) ? "same" : "differs" };
}

/**
 * The partials in use that differ from ours or are gone, and a file to point to. A site may use the wrap alone,
 * or nothing yet.
 */
export function stalePartials(site: Site): { names: string[]; file: string } | undefined {
  if (site.isPlain) return undefined;
  const copies = shipped("layouts/partials").map((name) => {
    const path = FOLDERS.map((folder) => findFile(site.mounts, `layouts/${folder}/${name}`)).find(Boolean);
    return { name, path, state: path ? copyAt(path, `layouts/partials/${name}`).state : "missing" };
  });
  const usesCard = copies.some(({ name, path }) => path && name.startsWith("og-card/"));
  const stale = copies.filter(({ state }) => state === "differs" || (usesCard && state === "missing"));
  const path = [...stale, ...copies].find((copy) => copy.path)?.path;
  return stale.length > 0 && path ? { names: stale.map(({ name }) => name), file: displayPath(path) } : undefined;
}
