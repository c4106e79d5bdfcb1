// Hugo writes into a site as it builds: pages, a lock, caches, and files for other tools. This keeps all that out.

import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { atExit } from "../base/at-exit.js";
import { asText, type Table, tableAt, valueAt } from "../data/table.js";
import { InputError } from "../errors.js";
import { isWithin, realPath, statOf } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { copyTree, removeTree } from "../files/tree.js";
import { preparePutBack } from "../site/config/put-back.js";
import type { ConfigKeys } from "./variables.js";

export interface Workspace {
  /** A temporary folder, in which the caller may put files of its own. */
  folder: string;
  /** Where Hugo builds the site: `public` in that folder. */
  built: string;
  /** With these, Hugo writes into the folder and not into the site. */
  keys: ConfigKeys;
  /** Puts back what Hugo changed, and deletes the folder. If it is not called, that happens when the process ends. */
  close(): void;
}

/** @param config the site's own, merged. */
export function openWorkspace({ root, config }: { root: string; config: Table }): Workspace {
  const putBack = preparePutBack(root);
  const folder = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "og-preview-build-")));
  const close = (): void => {
    callOff();
    putBack();
    removeTree(folder);
  };
  const callOff = atExit(close);
  const built = join(folder, "public");
  const keys: ConfigKeys = {
    publishDir: built,
    resourceDir: join(folder, "resources"),
    noBuildLock: "true",
    "build.noJSConfigInAssets": "true",
  };

  // Caches come along: the build is quicker, and one that cannot compile its Sass or is offline depends on them.
  copyCache(resolve(root, asText(config.resourcedir) || "resources", "_gen"), join(folder, "resources/_gen"));
  // The others are moved only if they are inside the site, as CI often has them.
  for (const [key, path] of Object.entries(cachesOf(config))) {
    // One that starts with :cacheDir or :resourceDir moves with that folder.
    if (path === "" || path.startsWith(":") || !touchesSite(root, resolve(root, path))) continue;
    keys[key] = join(folder, key);
    copyCache(resolve(root, path), keys[key]);
  }
  return { folder, built, keys, close };
}

/** Call it after a build that must have written something. @throws InputError */
export function requireSharedFolder({ built }: Workspace): void {
  if (statOf(built)) return;
  throw new InputError(
    `Hugo wrote nothing to ${built}. A Hugo from Snap or in a container has a temporary folder of its own; set TMPDIR to a folder that it can see, such as ~/tmp`,
  );
}

/** Whether a path is in the site by its name, or where its links lead. */
export function touchesSite(root: string, path: string): boolean {
  return isWithin(root, path) || isWithin(realPath(root), realPath(path));
}

/** Each cache's folder as the config writes it, by its key. */
function cachesOf(config: Table): ConfigKeys {
  const { XDG_CACHE_HOME } = process.env;
  const cacheDir = asText(config.cachedir) || (XDG_CACHE_HOME ? join(XDG_CACHE_HOME, "hugo_cache") : "");
  const caches = Object.entries(tableAt(config, "caches"));
  const others = caches.map(([name, cache]) => [`caches.${name}.dir`, asText(valueAt(cache, "dir"))]);
  return { cacheDir, ...Object.fromEntries(others) };
}

function copyCache(from: string, to: string): void {
  try {
    copyTree(from, to);
  } catch {
    // There is none, or only part of one was copied. Hugo makes it again.
    removeTree(to);
  }
}
