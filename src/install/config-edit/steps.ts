// Makes edits to config files one step at a time, and keeps what it takes to undo each.

import { extname, join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { commonEnds } from "../../base/text-range.js";
import { type Format, parseDocument, type Written } from "../../data/document.js";
import { bomOf, decodeUtf8 } from "../../data/encoding.js";
import { asList, type Value } from "../../data/table.js";
import { attempt } from "../../errors.js";
import { displayPath, pathFrom, readBytes, statOf } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import type { ConfigFile } from "../../site/config/config.js";
import type { FileChange, Folders } from "../changes.js";
import { checksumOfText, type RecordedEdit } from "../record.js";
import { editKey, type KeyChange, valueAtPath } from "./edit.js";
import type { Path } from "./editor.js";

/** `file` is an absolute path. */
export type ConfigEdit = KeyChange & { file: string };

/** Where a key of the whole config is in one file: config/_default/params.toml has params.ogCard at ["ogCard"]. */
export function keyIn({ document, at }: ConfigFile, path: Path): { file: string; path: Path } {
  return { file: resolve(document.file), path: path.slice(at.length) };
}

/** Config files as the edits so far leave them. Each is read anew, since it may have changed after the site was read. */
export class Drafts {
  readonly #files = new Map<string, { bom: string; before: string; written: Written }>();

  /** @throws InputError */
  read(path: string): Written {
    const known = this.#files.get(path);
    if (known) return known.written;
    const bytes = readBytes(path, "config file", LIMITS.configBytes);
    const file = displayPath(path);
    const format = extname(path).slice(1).toLowerCase().replace("yml", "yaml") as Format;
    const written = { file, format, text: decodeUtf8(bytes, file), firstLine: 1 };
    this.#files.set(path, { bom: bomOf(bytes), before: written.text, written });
    return written;
  }

  valueAt(path: string, keys: Path): Value | undefined {
    return valueAtPath(parseDocument(this.read(path)).data, keys);
  }

  /** @throws InputError if it is not safe. */
  edit(edit: ConfigEdit): void {
    const written = this.read(edit.file);
    written.text = editKey(written, edit);
  }

  get changes(): FileChange[] {
    const changed = [...this.#files].filter(([, { before, written }]) => written.text !== before);
    return changed.map(([path, { bom, written }]) => ({ path, content: bom + written.text }));
  }
}

/** It writes nothing. @throws InputError if an edit is not safe. */
export function makeEdits({ root }: Folders, edits: ConfigEdit[]): { changes: FileChange[]; steps: RecordedEdit[] } {
  const [drafts, originals] = [new Drafts(), new Drafts()];
  const steps = edits.flatMap((edit): RecordedEdit[] => {
    const before = drafts.read(edit.file).text;
    const was = drafts.valueAt(edit.file, edit.path) ?? undefined;
    const wasThere = (keys: Path): boolean => originals.valueAt(edit.file, keys) !== undefined;
    const keep = edit.path.findLastIndex((_, i) => wasThere(edit.path.slice(0, i + 1))) + 1;
    drafts.edit(edit);
    const after = drafts.read(edit.file).text;
    const what = "add" in edit ? { item: edit.add } : { value: "value" in edit ? edit.value : undefined, was };
    const { head, tail } = commonEnds(before, after);
    const text = before.slice(head, before.length - tail);
    const undo = { checksum: checksumOfText(after), start: head, end: after.length - tail, text };
    return after === before ? [] : [{ file: pathFrom(root, edit.file), path: edit.path, ...what, keep, undo }];
  });
  return { changes: drafts.changes, steps };
}

/** Undoes the last edit first. In a file that has changed since, it takes out only a value that is still ours. */
export function undoSteps(root: string, steps: readonly RecordedEdit[], drafts: Drafts): void {
  for (const { file: name, path, value, was, item, keep, undo } of steps.toReversed()) {
    const file = join(root, name);
    if (!statOf(file)) continue;
    const written = drafts.read(file);
    if (undo?.checksum === checksumOfText(written.text)) {
      written.text = written.text.slice(0, undo.start) + undo.text + written.text.slice(undo.end);
      continue;
    }
    const now = drafts.valueAt(file, path);
    const drop = asList(now).findIndex((one) => isSame(one, item));
    if (drop >= 0) attempt(() => drafts.edit({ file, path, drop, keep }));
    else if (!item && isSame(now, value)) attempt(() => drafts.edit({ file, path, value: was, keep }));
  }
}

/** Compares clones, since a parsed table has no prototype and one from the record has. */
function isSame(a: Value | undefined, b: Value | undefined): boolean {
  return isDeepStrictEqual(structuredClone(a), structuredClone(b));
}
