// Whether the copies of our files in a user's site are still ours.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { packageFile } from "../../base/package-file.js";
import { asText, type Table } from "../../data/table.js";
import { displayPath, filesBelow, pathFrom, readBytes, statOf } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import type { Site } from "../config/site.js";
import { findPartial } from "../templates/layouts.js";

export interface NewFile {
  /** Where it belongs in the site. */
  path: string;
  bytes: Buffer;
}

export interface Copy extends NewFile {
  state: "missing" | "same" | "differs";
}

interface Stale {
  names: string[];
  /** One to point to. */
  file: string;
  /** Where that is. An override is the site's own, and hides a module's. */
  place: "site" | "module" | "override";
}

/** The theme component in which `init --write` puts our files. */
export const COMPONENT = "og-card";

/** @param config one that may set `themesDir` */
export function componentFolder(site: Site, config: Table = site.languages[0].config): string {
  return resolve(site.root, asText(config.themesdir) || "themes", COMPONENT);
}

/** Authors write looks and schemes of their own, under our names too. The preview reads them from the site. */
export const PRESET = /(^|\/)og-card\/(looks|schemes)\//;

export function shipped(folder: string): string[] {
  const root = packageFile(folder);
  return filesBelow(root).map((path) => pathFrom(root, path));
}

export function copyAt(path: string, bytes: Buffer): Copy {
  if (!statOf(path)) return { path, bytes, state: "missing" };
  const copy = readCopy(path);
  return {
    path,
    bytes,
    state: copy.equals(bytes) || withUnixLines(copy) === withUnixLines(bytes) ? "same" : "differs",
  };
}

export function readShipped(name: string): Buffer {
  return readFileSync(packageFile(name));
}

export function readCopy(path: string): Buffer {
  return readBytes(path, "file", LIMITS.fontBytes);
}

/** For comparing files, since git may have changed their line endings. */
export function withUnixLines(content: Buffer | string): string {
  return content.toString("latin1").replaceAll("\r\n", "\n");
}

/** The partials in use that differ from ours or are gone. A site may use the wrap alone, or nothing yet. */
export function stalePartials(site: Site): Stale | undefined {
  if (site.isPlain) return undefined;
  const moduleMounts = site.mounts.filter((mount) => !site.ownMounts.includes(mount));
  const copies = shipped("layouts/partials").map((name) => {
    const [own, ofModule] = [findPartial(site.ownMounts, name), findPartial(moduleMounts, name)];
    const path = own ?? ofModule;
    const place: Stale["place"] = own ? (ofModule ? "override" : "site") : "module";
    return { name, path, place, state: path ? copyAt(path, readShipped(`layouts/partials/${name}`)).state : "missing" };
  });
  const usesCard = copies.some(({ name, path }) => path && name.startsWith("og-card/"));
  const stale = copies.filter(
    ({ name, state }) => (state === "differs" && !PRESET.test(name)) || (usesCard && state === "missing"),
  );
  const first = stale.find(({ path }) => path) ?? copies.find(({ path, place }) => path && place !== "override");
  if (stale.length === 0 || !first?.path) return undefined;
  return { names: stale.map(({ name }) => name), file: displayPath(first.path), place: first.place };
}
