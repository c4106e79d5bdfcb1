// Hugo writes into a site as it builds: pages, a lock, caches, and files for other tools. This keeps all that out.

import { constants, cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { asText, type Table, tableAt, valueAt } from "../data/table.js";
import { isWithin, realPath } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { preparePutBack } from "../site/config/put-back.js";
import { overrideVariable } from "./variables.js";

export interface Scratch {
  /** Where Hugo now builds the site. */
  built: string;
  /** Puts back what Hugo changed, and deletes the temporary folders. */
  clear(): void;
}

/** From now on, any Hugo that this process starts writes to a temporary folder. */
export function divertWrites({ root, config }: { root: string; config: Table }): Scratch {
  const putBack = preparePutBack(root);
  const folder = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "og-preview-build-")));
  const built = join(folder, "public");
  overrideVariable("publishDir", built);
  overrideVariable("noBuildLock", "true");
  overrideVariable("build.noJSConfigInAssets", "true");

  // Caches come along: the build is quicker, and one that cannot compile its Sass or is offline depends on them.
  const resources = resolve(root, asText(config.resourcedir) || "resources");
  copyCache(join(resources, "_gen"), join(folder, "resources/_gen"));
  overrideVariable("resourceDir", join(folder, "resources"));
  for (const [key, cache] of cachesIn(root, config)) {
    copyCache(cache, join(folder, key));
    overrideVariable(key, join(folder, key));
  }

  const clear = (): void => {
    putBack();
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  return { built, clear };
}

/** The other caches that are inside the site, as CI often has them, by their keys. */
function cachesIn(root: string, config: Table): [key: string, folder: string][] {
  const { XDG_CACHE_HOME } = process.env;
  const main = asText(config.cachedir) || (XDG_CACHE_HOME ? join(XDG_CACHE_HOME, "hugo_cache") : "");
  const others = Object.entries(tableAt(config, "caches")).map(([name, cache]): [string, string] => [
    `caches.${name}.dir`,
    asText(valueAt(cache, "dir")),
  ]);
  return (
    [["cacheDir", main] as const, ...others]
      // One that starts with :cacheDir or :resourceDir moves with that folder.
      .filter(([, path]) => path !== "" && !path.startsWith(":"))
      .map(([key, path]): [string, string] => [key, resolve(root, path)])
      .filter(([, path]) => isWithin(root, path) || isWithin(realPath(root), realPath(path)))
  );
}

function copyCache(from: string, to: string): void {
  try {
    cpSync(from, to, { recursive: true, dereference: true, mode: constants.COPYFILE_FICLONE });
  } catch {
    // There is none, or only part of one was copied. Hugo makes it again.
    rmSync(to, { recursive: true, force: true });
  }
}
