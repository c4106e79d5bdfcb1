// Changes a site's files, all of them or none.

import { readdirSync, readFileSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { deferSignals } from "../base/at-exit.js";
import { InputError } from "../errors.js";
import { displayPath, isLink, isWithin, pathFrom, realPath, statOf } from "../files/read.js";
import { succeeds, withFile } from "../files/system-error.js";
import { isReadOnly, type Replacement, replaceAll, STAGED_FILE } from "../files/write.js";
import type { Site } from "../site/config/site.js";
import type { Hunk } from "./hunks.js";

export interface FileChange {
  path: string;
  /** What the whole file is to hold; null deletes it. */
  content: Uint8Array | string | null;
  /** What an author should know of the file or its change. */
  note?: string | undefined;
  hunks?: Hunk[];
}

export interface Touched {
  /** As messages show it. */
  file: string;
  action: "created" | "changed" | "deleted";
}

export interface Folders extends Pick<Site, "root" | "folders"> {
  /** The one theme whose files may be changed: ours. */
  component?: string | undefined;
}

interface Change extends Replacement {
  before: Buffer | undefined;
  content: Buffer | undefined;
}

/**
 * Makes the changes in order, and returns the files that are now different. Of two changes to a file, the last counts.
 * @throws InputError, with the site as it was.
 */
export function applyChanges(site: Folders, changes: readonly FileChange[]): Touched[] {
  const replacements = checked(site, changes);
  deferSignals();
  for (const folder of new Set(replacements.map(({ target }) => dirname(target))))
    succeeds(() => removeLeftovers(folder));
  replaceAll(replacements);
  return replacements.map(touchedBy);
}

/** What `applyChanges` would touch. It refuses the same files, and writes nothing. */
export function checkChanges(site: Folders, changes: readonly FileChange[]): Touched[] {
  return checked(site, changes).map(touchedBy);
}

/** Removes the folders that deleting files has left empty, up to the site's root or one of `staying`, named from there. */
export function pruneFolders(root: string, changes: readonly FileChange[], staying: readonly string[]): void {
  const prune = (folder: string): void => {
    const mayGo = folder !== root && isWithin(root, folder) && !staying.includes(pathFrom(root, folder));
    if (mayGo && succeeds(() => rmdirSync(folder))) prune(dirname(folder));
  };
  for (const { path, content } of changes) if (content === null) prune(dirname(path));
}

function touchedBy({ file, before, content }: Change): Touched {
  return { file, action: before ? (content ? "changed" : "deleted") : "created" };
}

function checked(site: Folders, changes: readonly FileChange[]): Change[] {
  const byTarget = new Map(changes.map(replacementFor).map((replacement) => [replacement.target, replacement]));
  const replacements = [...byTarget.values()].filter(({ before, content }) =>
    before && content ? !before.equals(content) : before || content,
  );
  for (const replacement of replacements) {
    refuseThemeFile(site, replacement);
    if (isReadOnly(replacement.target)) {
      throw new InputError("this file is read-only; make it writable, then try again", { file: replacement.file });
    }
  }
  return replacements;
}

function replacementFor({ path, content }: FileChange): Change {
  const file = displayPath(resolve(path));
  return withFile("change this file", file, () => {
    refuseBrokenLink(resolve(path));
    const target = realPath(path);
    const stats = statOf(target);
    if (stats && !stats.isFile()) throw new InputError("this is not a file; move it out of the way", { file });
    const before = stats && readFileSync(target);
    return { file, target, before, content: content === null ? undefined : Buffer.from(content) };
  });
}

function refuseBrokenLink(path: string): void {
  if (statOf(path)) return;
  if (isLink(path)) throw new InputError("this link leads nowhere; mend or remove it", { file: displayPath(path) });
  if (path !== dirname(path)) refuseBrokenLink(dirname(path));
}

function refuseThemeFile({ root, folders, component }: Folders, { file, target }: Replacement): void {
  if (component && isWithin(realPath(component), target)) return;
  const usual = [join(root, "themes"), join(root, "_vendor")];
  const guarded = [...usual, ...folders].filter((folder) => statOf(folder));
  // A site may itself lie within a theme, as its example. What is the site's own is then not the theme's.
  const holds = (folder: string, site: string, path: string): boolean =>
    isWithin(folder, path) && !(isWithin(folder, site) && isWithin(site, path));
  const isNamedSo = usual.some((folder) => isWithin(folder, resolve(file)));
  if (isNamedSo || guarded.some((folder) => holds(realPath(folder), realPath(root), target))) {
    throw new InputError("this file belongs to a theme or module, whose next update would undo a change", { file });
  }
}

/** Removes what a run that was killed has left beside the files. */
function removeLeftovers(folder: string): void {
  // Signal 0 only asks whether a process is running.
  const isAnotherProcess = (pid: number): boolean => pid !== process.pid && succeeds(() => process.kill(pid, 0));
  for (const name of readdirSync(folder)) {
    const pid = STAGED_FILE.exec(name)?.[1];
    if (pid && !isAnotherProcess(Number(pid))) unlinkSync(join(folder, name));
  }
}
