import {
  closeSync,
  type Dirent,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../errors.js";
import { withFile } from "./system-error.js";

/** @param what "font", "image" and so on, for the message. */
export function readBytes(path: string, what: string, limit: number): Buffer {
  const file = displayPath(path);
  return withFile(`read this ${what}`, file, () => {
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(`cannot read this ${what}: it is not a file`, { file });
    if (stats.size > limit) {
      throw new InputError(`this ${what} is over the limit of ${limit / 2 ** 20} MiB; use a smaller one`, { file });
    }
    return readFileSync(path);
  });
}

/** At most `length` bytes from the start of a file. */
export function readStart(path: string, file: string, length: number): Buffer {
  return withFile("read this file", file, () => {
    const descriptor = openSync(path, "r");
    try {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, 0));
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Undefined for a path that leads nowhere, whatever the cause. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isLink(path: string): boolean {
  return !!statOf(dirname(path))?.isDirectory() && !!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
}

/**
 * Every file and link in a folder and below it, by name, but no litter. It follows no link that it finds.
 * @param isWanted asked of folders too
 */
export function filesBelow(folder: string, isWanted: (entry: Dirent) => boolean = () => true): string[] {
  if (!statOf(folder)?.isDirectory()) return [];
  const entries = withFile("read this folder", displayPath(folder), () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter((entry) => !isLitter(entry.name) && isWanted(entry))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(join(folder, entry.name), isWanted) : join(folder, entry.name),
    );
}

/** What macOS and Windows leave in a folder that was opened, or copied to another kind of disk. */
export function isLitter(name: string): boolean {
  return /^(\.DS_Store|\._.+|Thumbs\.db|desktop\.ini)$/i.test(name);
}

/** An absolute path with no symbolic link in it, though its end may not exist yet. */
export function realPath(path: string): string {
  const whole = resolve(path);
  try {
    return realpathSync(whole);
  } catch {
    return dirname(whole) === whole ? whole : join(realPath(dirname(whole)), basename(whole));
  }
}

/** The path from a folder, with `/` on every system. */
export function pathFrom(folder: string, path: string): string {
  // `relative` resolves both first, which for every page of a large site is a tenth of the time to read it.
  const isPlainlyBelow =
    path.startsWith(folder + sep) && !/(^|[/\\])\.{0,2}([/\\]|$)/.test(path.slice(folder.length + 1));
  return (isPlainlyBelow ? path.slice(folder.length + 1) : relative(folder, path)).replaceAll(sep, "/");
}

/** Whether `path` is the folder or below it. */
export function isWithin(folder: string, path: string): boolean {
  const from = pathFrom(folder, path);
  return from !== ".." && !from.startsWith("../") && !isAbsolute(from);
}

/** A path that opens from the working folder: relative, unless that would climb far. */
export function displayPath(path: string): string {
  const folder = workingFolder();
  if (folder === undefined) return path;
  const from = pathFrom(folder, path);
  return from.startsWith("../../../") ? path : from || ".";
}

/** Undefined if it has been deleted. */
export function workingFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}
