// Keeps one reading of a site, and reads it again when one of its files changes.

import { join, resolve, sep } from "node:path";
import { attempt, type InputError } from "../errors.js";
import { isWithin } from "../files/read.js";
import { FILE_KEYS } from "../settings/schema.js";
import { MAIN_CONFIG_FILES } from "../site/config/config.js";
import { mountsOf } from "../site/config/mounts.js";
import { Answers, type Snapshot } from "./answers.js";

export interface LiveSite {
  /** The error while the config, the font or the base image is broken. */
  current(): Answers | InputError;
  /** Changes with every reading, and between runs. */
  version(): string;
  close(): Promise<void>;
}

/** An editor's save is often several writes. */
const SETTLE_MS = 80;

/** @throws InputError if the first reading fails. */
export async function watchSite(
  read: () => Snapshot,
  onChange: () => void,
  warn: (message: string) => void,
): Promise<LiveSite> {
  const { watch } = await import("chokidar");
  let watched: string[] = [];
  let current: Answers | InputError;
  let version = Date.now();
  let timer: NodeJS.Timeout | undefined;

  function load(): Answers {
    const snapshot = read();
    watched = pathsOf(snapshot);
    return new Answers(snapshot);
  }

  // Watching a path's folder, not the path, survives editors that save by renaming, and sees it when it is created.
  const startWatcher = async (): Promise<ReturnType<typeof watch>> => {
    const paths = watched;
    const isIgnored = (path: string): boolean =>
      !paths.some((one) => isWithin(path, one) || (isWithin(one, path) && !isClutter(path.slice(one.length))));
    const watcher = watch([...new Set(paths.map((path) => resolve(path, "..")))], {
      ignored: isIgnored,
      ignoreInitial: true,
      followSymlinks: false,
    });
    watcher.on("all", () => {
      clearTimeout(timer);
      timer = setTimeout(reload, SETTLE_MS);
    });
    watcher.on("error", (error) => warn(`some changes will not be seen: ${(error as Error).message}`));
    await new Promise<void>((ready) => (paths.length > 0 ? watcher.once("ready", ready) : ready()));
    return watcher;
  };

  function reload(): void {
    const before = watched.join();
    current = attempt(load);
    version += 1;
    if (watched.join() !== before) watcher = watcher.then((old) => old.close()).then(startWatcher);
    onChange();
  }

  current = load();
  let watcher = startWatcher();
  await watcher;
  return {
    current: () => current,
    version: () => version.toString(36),
    async close() {
      clearTimeout(timer);
      await (await watcher).close();
    },
  };
}

function isClutter(pathBelow: string): boolean {
  return pathBelow.split(sep).some((name) => name.startsWith(".") || name === "node_modules");
}

function pathsOf({ previewer: { site, flags } }: Snapshot): string[] {
  const named = FILE_KEYS.flatMap((key) => flags.values[key] || []).map((file) => resolve(file));
  const mounted = ["content", "assets", "layouts"].flatMap((component) => mountsOf(site.mounts, component));
  const config = site.folders.flatMap((folder) => [...MAIN_CONFIG_FILES, "config"].map((name) => join(folder, name)));
  return [...new Set([...named, ...mounted.map(({ source }) => source), ...config])];
}
