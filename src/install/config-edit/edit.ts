// Changes keys in the text of one config file, and reads the result back to see that nothing else moved.

import { type Format, parseDocument, type Written } from "../../data/document.js";
import { isTable, type Table, type Value, valueAt } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import type { Editor, Path } from "./editor.js";
import { tomlEditor } from "./toml.js";
import { jsonEditor, yamlEditor } from "./yaml.js";

export interface KeyChange {
  /** From the top of the file. */
  path: Path;
  /** Undefined removes the key. */
  value: Value | undefined;
}

export function editorFor(format: Format): Editor {
  return format === "toml" ? tomlEditor : format === "json" ? jsonEditor : yamlEditor;
}

/** @throws InputError if the change cannot be made without changing something else. */
export function editKeys(written: Written, changes: readonly KeyChange[]): string {
  return changes.reduce((text, change) => editKey({ ...written, text }, change), written.text);
}

function editKey(written: Written, { path, value }: KeyChange): string {
  const name = path.join(".");
  const before = leavesOf(parseDocument(written).data);
  const wanted = new Map(before);
  if (value === undefined) wanted.delete(name.toLowerCase());
  else wanted.set(name.toLowerCase(), JSON.stringify(value));
  if (differences(before, wanted).length === 0) return written.text;

  const refuse = (why: string): InputError => new InputError(`cannot edit ${name}: ${why}`, { file: written.file });
  const editor = editorFor(written.format);
  const text = value === undefined ? removeKey(written, path) : editor.set(written.text, path, value);
  const read = attempt(() => parseDocument({ ...written, text }));
  const wrong = read instanceof InputError ? [name.toLowerCase()] : differences(leavesOf(read.data), wanted);
  if (wrong.includes(name.toLowerCase())) throw refuse("the file is written in a way that leaves no safe place for it");
  if (wrong.length > 0) throw refuse(`${wrong[0]} would change with it`);
  if (editor.comments(text).join("\n") !== editor.comments(written.text).join("\n")) {
    throw refuse("a comment within it would be lost");
  }
  return text;
}

/** Also removes the tables that this leaves empty: in YAML they would be null, and hide a weaker file's. */
function removeKey(written: Written, path: Path): string {
  const text = editorFor(written.format).remove(written.text, path);
  const parent = path.slice(0, -1);
  const read = attempt(() => parseDocument({ ...written, text }));
  if (parent.length === 0 || read instanceof InputError) return text;
  const left = valueAt(read.data, ...parent.map((key) => key.toLowerCase())) ?? {};
  return isTable(left) && Object.keys(left).length === 0 ? removeKey({ ...written, text }, parent) : text;
}

/** Each value that is not a table or null, as JSON, by its dotted path. */
export function leavesOf(table: Table, prefix = "", leaves = new Map<string, string>()): Map<string, string> {
  for (const [key, value] of Object.entries(table)) {
    if (isTable(value)) leavesOf(value, `${prefix}${key}.`, leaves);
    else if (value !== null) leaves.set(prefix + key, JSON.stringify(value));
  }
  return leaves;
}

export function differences(a: Map<string, string>, b: Map<string, string>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));
}
