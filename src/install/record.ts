// What `init` did to a site that cannot be told from the site itself, so that it can upgrade it and undo it.

import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decodeUtf8 } from "../data/encoding.js";
import { isTable, type Table, tableAt, type Value, valueAt } from "../data/table.js";
import { InputError } from "../errors.js";
import { displayPath, isWithin, pathFrom, readBytes, statOf } from "../files/read.js";
import { withFile } from "../files/system-error.js";
import { LIMITS } from "../limits.js";
import { withUnixLines } from "../site/installed/copies.js";
import type { FileChange } from "./changes.js";
import type { Path } from "./config-edit/editor.js";

/** Hugo skips a name that starts with a dot. */
export const RECORD = ".og-preview.json";

/** Its paths are from the site's root. */
export interface InstallRecord {
  /** The checksum of each file that `init` copied. */
  files: Record<string, string>;
  /** The same for the files that only this site has: downloaded fonts with their licences, and its logo as a PNG. */
  fetched: Record<string, string>;
  /** These were the author's before they had any file of ours. Other folders go when they are left empty. */
  emptyFolders: string[];
  config: RecordedEdit[];
}

/** An edit that was made to a config file. */
export interface RecordedEdit {
  /** From the site's root. */
  file: string;
  path: Path;
  /** A key got this `value` in place of what it `was`, or a list got this `item`. */
  value?: Value | undefined;
  was?: Value | undefined;
  item?: Table | undefined;
  /** How many keys of the path the file had before. They are the author's, even if they were empty. */
  keep?: number | undefined;
  /** While the file has this checksum, `text` in place of `start` to `end` gives every byte back. */
  undo?: { checksum: string; start: number; end: number; text: string };
}

/** An empty one if there is no such file. */
export function readRecord(root: string, path: string): InstallRecord {
  if (!statOf(path)) return { files: {}, fetched: {}, emptyFolders: [], config: [] };
  const text = decodeUtf8(readBytes(path, "file", LIMITS.configBytes), displayPath(path));
  try {
    const record = JSON.parse(text);
    if (isSound(root, record)) return record;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  const reason = "this record of what `init` did is damaged; restore it from your version control, or delete it";
  throw new InputError(reason, { file: displayPath(path) });
}

function isSound(root: string, record: Value): boolean {
  const isText = (value: unknown): value is string => typeof value === "string";
  const isName = (name: unknown): boolean =>
    isText(name) && !name.includes("\0") && isWithin(root, resolve(root, name));
  const isEdit = (step: Value): boolean => {
    if (!isTable(step) || !isName(step.file) || !/\.(toml|ya?ml|json)$/i.test(String(step.file))) return false;
    const isSpan = ["start", "end"].every((key) => Number.isInteger(valueAt(step, "undo", key)));
    return isSpan && isText(valueAt(step, "undo", "text")) && Array.isArray(step.path) && step.path.every(isText);
  };
  const { files, fetched, emptyFolders, config } = tableAt(record);
  if (!isTable(files) || !isTable(fetched) || !Array.isArray(emptyFolders) || !Array.isArray(config)) return false;
  return [...Object.keys({ ...files, ...fetched }), ...emptyFolders].every(isName) && config.every(isEdit);
}

/** None while there is nothing to remember. */
export function recordChanges(path: string, record: InstallRecord): FileChange[] {
  const isEmpty = Object.values(record).every((part) => Object.keys(part).length === 0);
  const text = `${JSON.stringify(record, null, 2)}\n`;
  const old = statOf(path) && readBytes(path, "file", LIMITS.configBytes).toString().replaceAll("\r\n", "\n");
  return isEmpty || text === old ? [] : [{ path, content: text }];
}

/** The empty folders that these new files will go into. */
export function emptyFoldersAbove(root: string, paths: string[]): string[] {
  const nearest = (path: string): string => (statOf(path) ? path : nearest(dirname(path)));
  const isEmpty = (folder: string): boolean =>
    statOf(folder)?.isDirectory() === true &&
    withFile("read this folder", folder, () => readdirSync(folder)).length === 0;
  return [...new Set(paths.map(nearest))].filter(isEmpty).map((folder) => pathFrom(root, folder));
}

export function checksumOfText(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}

/** Tells a file that `init` wrote from one that its author has edited since, whatever git has done to its line endings. */
export function checksumOfFile(bytes: Buffer): string {
  return checksumOfText(withUnixLines(bytes));
}
