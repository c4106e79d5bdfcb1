// Watches files and folders that may not exist yet. A watch holds a folder, not its name, so it goes deaf when that
// folder is removed and made again, as chokidar does after `git checkout`: whoever hears of a change watches afresh.
// That is cheap only with a watch for each folder, where chokidar has one for each file.

import { type FSWatcher, readdirSync, realpathSync, watch } from "node:fs";
import { basename, dirname, join } from "node:path";
import { remember } from "../../base/memo.js";
import { statOf } from "../../files/read.js";

export interface Watched {
  /** Absolute. */
  path: string;
  /** Whether a folder's subfolders count too, or only its own entries. */
  isDeep: boolean;
}

/** The names in a folder that matter. */
interface Interest {
  isAll: boolean;
  names: Set<string>;
}

/** The folder changed while it was being listed, and its parent's watch has heard of that. */
const GONE = ["ENOENT", "ENOTDIR"];

/** Returns the function that stops it. */
export function watchPaths(paths: Watched[], onChange: () => void, onError: (error: Error) => void): () => void {
  const watchers: FSWatcher[] = [];
  const folders = new Map<string, Interest>();

  function tolerantly(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!GONE.includes((error as NodeJS.ErrnoException).code ?? "")) onError(error as Error);
    }
  }

  function interestIn(folder: string): Interest {
    return remember(folders, folder, () => {
      // A folder reports its own removal under its own name.
      const interest = { isAll: false, names: new Set([basename(folder)]) };
      const hear = (_: string, name: string | null): void => {
        if (name === null || interest.names.has(name) || (interest.isAll && !isClutter(name))) onChange();
      };
      // Windows reports a removed folder as an error.
      tolerantly(() => watchers.push(watch(folder, hear).on("error", onChange)));
      return interest;
    });
  }

  /** From the nearest folder that exists. This also survives editors that save by renaming. */
  function watchName(path: string): void {
    const folder = dirname(path);
    if (statOf(folder)?.isDirectory()) interestIn(folder).names.add(basename(path));
    else if (folder !== path) watchName(folder);
  }

  /** Watches before it lists, so that no subfolder arrives unseen. */
  function watchFolder(folder: string, isDeep: boolean): void {
    interestIn(folder).isAll = true;
    if (!isDeep) return;
    tolerantly(() => {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory() && !isClutter(entry.name)) watchFolder(join(folder, entry.name), true);
      }
    });
  }

  for (const { path, isDeep } of paths) {
    watchName(path);
    const stats = statOf(path);
    if (stats?.isDirectory()) watchFolder(path, isDeep);
    else if (stats) tolerantly(() => watchName(realpathSync(path)));
  }
  return () => {
    for (const watcher of watchers) watcher.close();
  };
}

function isClutter(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}
