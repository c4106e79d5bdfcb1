// Copies and deletes folders. On Windows, Node's own `cpSync` and `rmSync` fail on a path such as C:\Users\José: some
// versions abort, and some do nothing.

import { constants, copyFileSync, lstatSync, mkdirSync, readdirSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { patiently } from "./write.js";

/** Copies a file, or a folder with all that `isWanted` in it. It follows links. */
export function copyTree(from: string, to: string, isWanted: (path: string) => boolean = () => true): void {
  if (!isWanted(from)) return;
  const stats = statSync(from);
  mkdirSync(stats.isDirectory() ? to : dirname(to), { recursive: true });
  if (stats.isFile()) copyFileSync(from, to, constants.COPYFILE_FICLONE);
  if (stats.isDirectory()) for (const name of readdirSync(from)) copyTree(join(from, name), join(to, name), isWanted);
}

/** Deletes a file, a link, or a folder with all that is in it, if there is one. */
export function removeTree(path: string): void {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) for (const name of readdirSync(path)) removeTree(join(path, name));
  if (stats) patiently(() => (stats.isDirectory() ? rmdirSync(path) : unlinkSync(path)));
}
