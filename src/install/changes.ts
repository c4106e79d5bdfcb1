// Changes a site's files, all of them or none.

import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { attempt, InputError } from "../errors.js";
import { displayPath, isWithin, statOf } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import type { Site } from "../site/config/site.js";

export interface FileChange {
  path: string;
  /** What the whole file is to hold; null deletes it. */
  content: Uint8Array | string | null;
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

interface Step {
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
  const steps = checkedSteps(site, changes);
  if (steps.length > 0) uninterrupted(() => takeSteps(steps));
  return steps.map(touchedBy);
}

/** What `applyChanges` would touch. It refuses the same files, and writes nothing. */
export function checkChanges(site: Folders, changes: readonly FileChange[]): Touched[] {
  return checkedSteps(site, changes).map(touchedBy);
}

/** Removes the folders that deleting files has left empty, up to the site's root or one that is to stay. */
export function pruneFolders(root: string, changes: readonly FileChange[], staying: readonly string[]): void {
  const prune = (folder: string): void => {
    const mayGo = folder !== root && isWithin(root, folder) && !staying.includes(folder);
    if (mayGo && succeeds(() => rmdirSync(folder))) prune(dirname(folder));
  };
  for (const { path, content } of changes) if (content === null) prune(dirname(path));
}

function touchedBy({ file, before, after }: Step): Touched {
  return { file, action: before ? (after ? "changed" : "deleted") : "created" };
}

function checkedSteps(site: Folders, changes: readonly FileChange[]): Step[] {
  const byTarget = new Map(changes.map(stepFor).map((step) => [step.target, step]));
  const steps = [...byTarget.values()].filter(({ before, after }) =>
    before && after ? !before.bytes.equals(after) : before || after,
  );
  for (const step of steps) {
    refuseThemeFile(site, step);
    refuseReadOnly(step);
  }
  return steps;
}

function stepFor({ path, content }: FileChange): Step {
  const file = displayPath(resolve(path));
  return withFile("change this file", file, () => {
    const target = realPath(resolve(path));
    const stats = statOf(target);
    if (stats && !stats.isFile()) throw new InputError("this is not a file; move it out of the way", { file });
    const before = stats && { bytes: readFileSync(target), stats };
    return { file, target, before, after: content === null ? undefined : Buffer.from(content) };
  });
}

/** Also of a file that is still to be made. */
function realPath(path: string): string {
  if (statOf(path) || path === dirname(path)) return realpathSync(path);
  if (lstatSync(path, { throwIfNoEntry: false })) {
    throw new InputError("this link leads nowhere; mend or remove it", { file: displayPath(path) });
  }
  return join(realPath(dirname(path)), basename(path));
}

function refuseThemeFile({ root, folders, component }: Folders, { file, target }: Step): void {
  if (component && isWithin(realPath(component), target)) return;
  const usual = [join(root, "themes"), join(root, "_vendor")];
  const guarded = [...usual, ...folders].filter((folder) => statOf(folder));
  // A site may itself lie within a theme, as its example. What is the site's own is then not the theme's.
  const holds = (folder: string, site: string, path: string): boolean =>
    isWithin(folder, path) && !(isWithin(folder, site) && isWithin(site, path));
  const isNamedSo = usual.some((folder) => isWithin(folder, resolve(file)));
  if (isNamedSo || guarded.some((folder) => holds(realpathSync(folder), realpathSync(root), target))) {
    throw new InputError("this file belongs to a theme or module, whose next update would undo a change", { file });
  }
}

function refuseReadOnly({ file, target, before }: Step): void {
  if (!before) return;
  // The mode is asked too, because root may write to anything.
  const isWritable = before.stats.mode & 0o222 && succeeds(() => accessSync(target, constants.W_OK));
  if (!isWritable) throw new InputError("this file is read-only; make it writable, then try again", { file });
}

/** Whatever takes time or room is done beside the files, so that only renames are left. */
function takeSteps(steps: Step[]): void {
  const undo: (() => void)[] = [];
  const besideOf = (step: Step): string =>
    join(dirname(step.target), `.og-preview-${process.pid}-${steps.indexOf(step)}`);
  try {
    for (const step of steps) {
      withFile("write", step.file, () => {
        makeFolder(dirname(step.target), undo);
        undo.push(
          () => rmSync(`${besideOf(step)}.new`),
          () => rmSync(`${besideOf(step)}.old`),
        );
        if (step.after) writeLike(`${besideOf(step)}.new`, step.after, step.before?.stats);
        if (step.before) writeLike(`${besideOf(step)}.old`, step.before.bytes, step.before.stats);
      });
    }
    for (const step of steps) {
      withFile("write", step.file, () => {
        if (step.after) renameSync(`${besideOf(step)}.new`, step.target);
        else rmSync(step.target);
        undo.push(() => (step.before ? renameSync(`${besideOf(step)}.old`, step.target) : rmSync(step.target)));
      });
    }
  } catch (error) {
    for (const action of undo.reverse()) succeeds(action);
    throw error;
  }
  for (const step of steps) if (step.before) succeeds(() => rmSync(`${besideOf(step)}.old`));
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

function succeeds(action: () => void): boolean {
  return !(attempt(() => withFile("", "", action)) instanceof InputError);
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
