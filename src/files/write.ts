// Writes files whole or not at all. It is synchronous, so that a signal's handler can only run between two calls.

import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  type Stats,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../errors.js";
import { realPath, statOf } from "./read.js";
import { succeeds, withFile } from "./system-error.js";

export interface Replacement {
  /** As messages show it. */
  file: string;
  /** Past any links, so that a link stays a link. */
  target: string;
  /** Undefined deletes the file. */
  content: Uint8Array | string | undefined;
}

/** The name of a file that waits beside its place, with the id of the process that wrote it. */
export const STAGED_FILE = /^\.og-preview-(\d+)-\d+\.(new|old)$/;

const LONGEST_WAIT_MS = 1000;

/** Writes one file, and makes its folder. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const existing = statOf(path);
  if (existing && !existing.isFile()) {
    // Renaming onto a device or a pipe would replace it.
    withFile("write", path, () => writeFileSync(path, content));
  } else if (isReadOnly(path)) {
    throw new InputError("cannot write: it is read-only; make it writable, or use another path", { file: path });
  } else replaceAll([{ file: path, target: existing ? realPath(path) : path, content }]);
}

/**
 * Replaces all the files or none. It first writes each new file, and a copy of each old one, beside its place.
 * What is left is renames, which can be undone on a full disk.
 */
export function replaceAll(replacements: Replacement[]): void {
  const undo: (() => void)[] = [];
  const staged = replacements.map((replacement, i) => {
    const beside = join(dirname(replacement.target), `.og-preview-${process.pid}-${Date.now()}${i}`);
    const old = statOf(replacement.target);
    // Nothing can fail after the last rename, so that file needs no copy.
    const backup = old && i < replacements.length - 1 ? `${beside}.old` : undefined;
    return { ...replacement, old, fresh: `${beside}.new`, backup };
  });
  try {
    for (const { file, target, content, old, fresh, backup } of staged) {
      withFile("write", file, () => {
        makeFolder(dirname(target), undo);
        if (content !== undefined) writeLike(fresh, content, old, undo);
        if (backup) writeLike(backup, readFileSync(target), old, undo);
      });
    }
    for (const { file, target, content, fresh, backup } of staged) {
      withFile("write", file, () => (content === undefined ? unlinkSync(target) : renamePatiently(fresh, target)));
      undo.push(() => (backup ? renamePatiently(backup, target) : unlinkSync(target)));
    }
  } catch (error) {
    for (const action of undo.reverse()) succeeds(action);
    throw error;
  }
  for (const { backup } of staged) if (backup) succeeds(() => unlinkSync(backup));
}

function makeFolder(folder: string, undo: (() => void)[]): void {
  if (statOf(folder) || folder === dirname(folder)) return;
  makeFolder(dirname(folder), undo);
  // With `recursive`, it is no error if another process has just made it.
  mkdirSync(folder, { recursive: true });
  undo.push(() => rmdirSync(folder));
}

/** With another file's mode and, where we may give it, its owner. */
function writeLike(path: string, content: Uint8Array | string, like: Stats | undefined, undo: (() => void)[]): void {
  undo.push(() => unlinkSync(path));
  writeFileSync(path, content, { mode: like?.mode, flag: "wx" });
  if (!like) return;
  succeeds(() => chownSync(path, like.uid, like.gid));
  succeeds(() => chmodSync(path, like.mode));
}

export function renamePatiently(from: string, to: string): void {
  patiently(() => renameSync(from, to));
}

/** On Windows, a virus scanner or an indexer holds a file that has just been written, and `change` fails meanwhile. */
export function patiently(change: () => void): void {
  for (let waitMs = 10; ; waitMs *= 2) {
    try {
      change();
      return;
    } catch (error) {
      const isHeld = ["EPERM", "EACCES", "EBUSY", "ENOTEMPTY"].includes((error as NodeJS.ErrnoException).code ?? "");
      if (!isHeld || waitMs > LONGEST_WAIT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
}

/** A rename asks only the folder's permission, and root needs none, so the file's own is looked at first. */
export function isReadOnly(path: string): boolean {
  const mode = statOf(path)?.mode;
  return mode !== undefined && ((mode & 0o222) === 0 || !succeeds(() => accessSync(path, constants.W_OK)));
}
