// The HTML templates that Hugo sees: the site's own, and those of its themes that they do not hide.

import { join, posix } from "node:path";
import { filesBelow, isWithin, pathFrom, readBytes, realPath, statOf } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import { admits, findFile, type Mount, mountsOf } from "../config/mounts.js";
import type { Site } from "../config/site.js";

export interface Template {
  /** Below layouts/, as spelled: "_default/baseof.html". */
  name: string;
  /** Undefined for a hook that a theme calls only if somebody makes it. */
  path: string | undefined;
  /** One character a byte, so that an edit keeps any encoding. */
  text: string;
  /** Ours to edit, to hide behind a copy in the site, or neither. */
  access: "edit" | "copy" | "none";
  /** Set if `text` has an edit that is not saved yet: the text as it was read, or null if there is no such file. */
  onDisk?: string | null;
}

/**
 * The site's own first, then each theme's, in the order in which Hugo looks.
 * @param layouts the site's own folder, where a copy would go
 * @param ignore treats a template as absent, so that the one which it hides is read
 */
export function readTemplates(site: Site, layouts?: string, ignore?: (template: Template) => boolean): Template[] {
  const templates: Template[] = [];
  const hidden = new Set<string>();
  let canHide = false;
  for (const mount of mountsOf(site.mounts, "layouts")) {
    const access = isOwn(site, mount.source) ? "edit" : canHide ? "copy" : "none";
    const found = filesOf(mount)
      .filter(({ name }) => /\.html?$/.test(name) && !hidden.has(keyOf(name)))
      .map((file) => readTemplate(file, access))
      .filter((template) => !ignore?.(template));
    for (const { name } of found) hidden.add(keyOf(name));
    templates.push(...found);
    canHide ||= mount.source === layouts;
  }
  return templates;
}

/** The templates for feeds and the other formats that have no head. */
export function readOtherTemplates(site: Site): Template[] {
  return mountsOf(site.mounts, "layouts").flatMap((mount) => {
    const others = filesOf(mount).filter(({ name }) => /\.(xml|json|txt|md|svg|webmanifest)$/.test(name));
    return others.map((file) => readTemplate(file, isOwn(site, mount.source) ? "edit" : "none"));
  });
}

function readTemplate({ name, path }: { name: string; path: string }, access: Template["access"]): Template {
  const text = readBytes(path, "template", LIMITS.configBytes).toString("latin1");
  return { name, path, text, access };
}

/** Hugo 0.146 renamed the folder; it still reads the old name, and older ones read only that. */
export const FOLDERS = ["_partials", "partials"];

/** The file that Hugo takes for a partial such as "og-card/meta.html". */
export function findPartial(mounts: Mount[], name: string): string | undefined {
  return mounts.flatMap((mount) =>
    FOLDERS.flatMap((folder) => findFile([mount], `layouts/${folder}/${name}`) ?? []),
  )[0];
}

/** One key for a template's names before and since Hugo 0.146: "_default/baseof.html" gives "baseof.html". */
export function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/^partials\//, "_partials/")
    .replace(/^_default\//, "")
    .replace(/^index\./, "home.");
}

/** What `partial` calls it, in lower case and without ".html"; undefined if it is no partial. */
export function partialName(name: string): string | undefined {
  return /^_?partials\/(.*?)(\.html?)?$/.exec(name.toLowerCase())?.[1];
}

/** Whether a file or folder is the author's, and no part of a theme or module, not even through a link. */
export function isOwn(site: Site, path: string): boolean {
  const root = realPath(site.root);
  const usual = ["themes", "_vendor", "node_modules"].map((name) => join(site.root, name));
  // A theme's example site is inside the theme.
  const others = [...usual, ...site.folders].map(realPath).filter((folder) => !isWithin(folder, root));
  const real = realPath(path);
  return isWithin(site.root, path) && !others.some((folder) => isWithin(folder, real));
}

function filesOf(mount: Mount): { name: string; path: string }[] {
  const named = (rest: string): string => posix.relative("layouts", posix.join(mount.target, rest));
  const stats = statOf(mount.source);
  if (!stats?.isDirectory()) return stats?.isFile() ? [{ name: named(""), path: mount.source }] : [];
  // Like Hugo, it follows no link and skips hidden files.
  return filesBelow(mount.source, (entry) => !/^[.#]/.test(entry.name) && (entry.isFile() || entry.isDirectory()))
    .map((path) => ({ rest: pathFrom(mount.source, path), path }))
    .filter(({ rest }) => admits(mount, rest))
    .map(({ rest, path }) => ({ name: named(rest), path }));
}
