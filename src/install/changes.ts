// Changes a site's files, all of them or none.

import {
  chmodSync,
  chownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { displayPath, isLink, isWithin, pathFrom, realPath, statOf } from "../files/read.js";
import { succeeds, withFile } from "../files/system-error.js";
import { isReadOnly, renamePatiently } from "../files/write.js";
import type { Site } from "../site/config/site.js";

export interface FileChange {
  path: string;
  /** What the whole file is to hold; null deletes it. */
  content: Uint8Array | string | null;
  /** What an author should know of the file or its change. */
  note?: string | undefined;
  hunks?: Hunk[];
}

/** Whole lines that an edit replaces, as an author is shown them. */
export interface Hunk {
  line: number;
  removed: string[];
  added: string[];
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

interface Replacement {
  file: string;
  /** Past any links, so that a link stays a link. */
  target: string;
  before: { bytes: Buffer; stats: Stats } | undefined;
  after: Buffer | undefined;
}

const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;
let holds = 0;

/**
 * Makes the changes in order, and returns the files that are now different. Of two changes to a file, the last counts.
 * @throws InputError, with the site as it was.
 */
export function applyChanges(site: Folders, changes: readonly FileChange[]): Touched[] {
  const replacements = checked(site, changes);
  if (replacements.length > 0) uninterrupted(() => replaceAll(replacements));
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

function touchedBy({ file, before, after }: Replacement): Touched {
  return { file, action: before ? (after ? "changed" : "deleted") : "created" };
}

function checked(site: Folders, changes: readonly FileChange[]): Replacement[] {
  const byTarget = new Map(changes.map(replacementFor).map((replacement) => [replacement.target, replacement]));
  const replacements = [...byTarget.values()].filter(({ before, after }) =>
    before && after ? !before.bytes.equals(after) : before || after,
  );
  for (const replacement of replacements) {
    refuseThemeFile(site, replacement);
    if (isReadOnly(replacement.target)) {
      throw new InputError("this file is read-only; make it writable, then try again", { file: replacement.file });
    }
  }
  return replacements;
}

function replacementFor({ path, content }: FileChange): Replacement {
  const file = displayPath(resolve(path));
  return withFile("change this file", file, () => {
    refuseBrokenLink(resolve(path));
    const target = realPath(path);
    const stats = statOf(target);
    if (stats && !stats.isFile()) throw new InputError("this is not a file; move it out of the way", { file });
    const before = stats && { bytes: readFileSync(target), stats };
    return { file, target, before, after: content === null ? undefined : Buffer.from(content) };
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

/** First writes each new file, and a copy of each old one, beside its place. What is left is renames, which can be undone. */
function replaceAll(replacements: Replacement[]): void {
  const undo: (() => void)[] = [];
  const staged = replacements.map((replacement, i) => {
    const beside = join(dirname(replacement.target), `.og-preview-${process.pid}-${i}`);
    return { ...replacement, fresh: `${beside}.new`, backup: `${beside}.old` };
  });
  for (const folder of new Set(staged.map(({ target }) => dirname(target)))) succeeds(() => removeLeftovers(folder));
  try {
    for (const { file, target, before, after, fresh, backup } of staged) {
      withFile("write", file, () => {
        makeFolder(dirname(target), undo);
        for (const path of [fresh, backup]) undo.push(() => rmSync(path));
        if (after) writeLike(fresh, after, before?.stats);
        if (before) writeLike(backup, before.bytes, before.stats);
      });
    }
    for (const { file, target, before, after, fresh, backup } of staged) {
      withFile("write", file, () => (after ? renamePatiently(fresh, target) : rmSync(target)));
      undo.push(() => (before ? renamePatiently(backup, target) : rmSync(target)));
    }
  } catch (error) {
    for (const action of undo.reverse()) succeeds(action);
    throw error;
  }
  for (const { before, backup } of staged) if (before) succeeds(() => rmSync(backup));
}

/** Removes what a run that was killed has left beside the files. */
function removeLeftovers(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = /^\.og-preview-(\d+)-\d+\.(new|old)$/.exec(name)?.[1];
    if (pid && !isAnotherProcess(Number(pid))) rmSync(join(folder, name));
  }
}

/** Signal 0 only asks whether a process is running. */
export function isAnotherProcess(pid: number): boolean {
  return pid !== process.pid && succeeds(() => process.kill(pid, 0));
}

function makeFolder(folder: string, undo: (() => void)[]): void {
  if (statOf(folder)) return;
  makeFolder(dirname(folder), undo);
  mkdirSync(folder);
  undo.push(() => rmdirSync(folder));
}

/** With another file's mode and, where we may give it, its owner. */
function writeLike(path: string, bytes: Buffer, like: Stats | undefined): void {
  writeFileSync(path, bytes, { mode: like?.mode, flag: "wx" });
  if (!like) return;
  succeeds(() => chownSync(path, like.uid, like.gid));
  succeeds(() => chmodSync(path, like.mode));
}

/** A signal with no listener ends Node at once. With one, it waits for the event loop, and is sent again from there. */
export function uninterrupted<T>(work: () => T): T {
  if (holds++ === 0) for (const signal of SIGNALS) process.prependListener(signal, resend);
  try {
    return work();
  } finally {
    // Only the second turn of the loop is sure to have looked for signals.
    setImmediate(() => setImmediate(() => --holds === 0 && stopListening()));
  }
}

function resend(signal: NodeJS.Signals): void {
  stopListening();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, resend);
}
