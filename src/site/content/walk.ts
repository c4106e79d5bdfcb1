// Lists the files below a site's content mounts, less those that Hugo ignores.

import { type Dirent, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { asTexts } from "../../data/table.js";
import { attempt, InputError, quote } from "../../errors.js";
import { displayPath, statOf } from "../../files/read.js";
import { withFile } from "../../files/system-error.js";
import { placeOfConfigKey } from "../config/config.js";
import { admits, type Mount, mountsOf } from "../config/mounts.js";
import type { Site } from "../config/site.js";

export interface MountedFile {
  /** On disk, absolute. */
  path: string;
  /** In Hugo's content tree, such as "/posts/My Post.fr.md". */
  name: string;
  mount: Mount;
}

export interface Walk {
  /** The strongest mount's first. */
  files: MountedFile[];
  /** The folders that could not be listed. */
  unreadable: (MountedFile & { error: InputError })[];
}

export function walkContent(site: Site, warn: (message: string) => void): Walk {
  const ignored = ignorePatterns(site);
  const files: MountedFile[] = [];
  const unreadable: Walk["unreadable"] = [];
  const links: string[] = [];

  function isIgnored(path: string, name: string): boolean {
    if (/^[.#]|~$/.test(name) || (site.isPlain && name === "node_modules")) return true;
    return ignored.some((pattern) => pattern.test(path) || pattern.test(path.replaceAll(sep, "/")));
  }

  function entriesOf(folder: MountedFile): Dirent[] {
    const read = (): Dirent[] => readdirSync(folder.path, { withFileTypes: true });
    const entries = attempt(() => withFile("read this folder", displayPath(folder.path), read));
    if (!(entries instanceof InputError)) return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    unreadable.push({ ...folder, error: entries });
    return [];
  }

  for (const mount of mountsOf(site.mounts, "content")) {
    const prefix = mount.target.slice("content".length);
    const walk = (folder: string, from: string): void => {
      for (const entry of entriesOf({ path: folder, name: `${prefix}/${from}`, mount })) {
        const path = folder + sep + entry.name;
        const below = from + hugoName(entry.name);
        if (isIgnored(path, entry.name) || !admits(mount, below, entry.isDirectory())) continue;
        if (entry.isSymbolicLink()) links.push(path);
        else if (entry.isDirectory()) walk(path, `${below}/`);
        else if (entry.isFile()) files.push({ path, name: `${prefix}/${below}`, mount });
      }
    };
    if (statOf(mount.source)?.isFile()) files.push({ path: mount.source, name: prefix, mount });
    else if (!isAbsent(mount.source)) walk(mount.source, "");
  }

  if (links[0]) {
    const others = links.length > 1 ? ` and ${links.length - 1} more` : "";
    warn(
      `${displayPath(links[0])}${others}: Hugo follows no symbolic link in content, so it is left out; use a module mount`,
    );
  }
  return { files, unreadable };
}

/** On macOS, where a file's name may be saved with its accents apart, Hugo composes it. */
export function hugoName(name: string): string {
  return process.platform === "darwin" ? name.normalize() : name;
}

/** A path inside a folder that may not be entered is not absent. */
function isAbsent(path: string): boolean {
  try {
    statSync(path);
    return false;
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}

function ignorePatterns(site: Site): RegExp[] {
  return asTexts(site.languages[0].config.ignorefiles).map((pattern) => {
    try {
      // Go writes its flag and its named groups differently.
      return new RegExp(pattern.replace("(?i)", "").replaceAll("(?P<", "(?<"), pattern.includes("(?i)") ? "i" : "");
    } catch {
      const reason = `${quote(pattern)} in ignoreFiles is not a regular expression; for a file ending, write '\\.md$'`;
      throw new InputError(reason, placeOfConfigKey(site.configFiles, ["ignorefiles"]));
    }
  });
}
