import { accessSync, constants, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../errors.js";
import { statOf } from "./read.js";
import { succeeds, withFile } from "./system-error.js";

const LONGEST_WAIT_MS = 1000;

/**
 * Writes a file whole or not at all, and makes its folder. It is synchronous so that a signal's handler can only
 * run between files.
 */
export function writeWhole(path: string, data: Uint8Array | string): void {
  withFile("write", path, () => {
    const existing = statOf(path);
    // Renaming onto a device or a pipe would replace it.
    if (existing && !existing.isFile()) return writeFileSync(path, data);

    if (isReadOnly(path)) {
      throw new InputError("cannot write: it is read-only; make it writable, or use another path", { file: path });
    }
    if (!existing) mkdirSync(dirname(path), { recursive: true });
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.og-preview-${process.pid}.tmp`);
    try {
      writeFileSync(temporary, data, { mode: existing?.mode });
      renamePatiently(temporary, target);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  });
}

/** On Windows, a virus scanner or an indexer holds a file that has just been written, and a rename fails meanwhile. */
export function renamePatiently(from: string, to: string): void {
  for (let waitMs = 10; ; waitMs *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const isHeld = ["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "");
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
