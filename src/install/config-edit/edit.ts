// Changes keys in the text of one config file, and reads the result back to see that nothing else moved.

import { type Format, parseDocument, type Written } from "../../data/document.js";
import { asList, isTable, type Table, type Value, valueAt } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import { type Editor, insertAt, type Path } from "./editor.js";
import { tomlEditor } from "./toml.js";
import { endsInsideText, jsonEditor, yamlEditor } from "./yaml.js";

/**
 * One change, at a path from the top of the file: a key gets a `value`, or goes if that is undefined; or a list gets an
 * item to `add`, or loses the one at the index `drop`. A list or table that is left empty goes too.
 */
export type KeyChange = {
  path: Path;
  /** How many keys at the start of the path stay, even if a removal leaves them empty. */
  keep?: number | undefined;
} & ({ value: Value | undefined } | { add: Table } | { drop: number });

export function editorFor(format: Format): Editor {
  return format === "toml" ? tomlEditor : format === "json" ? jsonEditor : yamlEditor;
}

/** @throws InputError if the change cannot be made without changing something else. */
export function editKey(written: Written, change: KeyChange): string {
  const name = change.path.join(".");
  const { data } = parseDocument(written);
  const before = leavesOf(data);
  const value = valueAfter(data, change);
  const wanted = new Map(before);
  if (value === undefined) wanted.delete(name.toLowerCase());
  else wanted.set(name.toLowerCase(), JSON.stringify(value));
  if (differences(before, wanted).length === 0) return written.text;

  const refuse = (why: string): InputError => new InputError(`cannot edit ${name}: ${why}`, { file: written.file });
  const editor = editorFor(written.format);
  const text = edited(written, change);
  const read = attempt(() => parseDocument({ ...written, text }));
  const wrong = read instanceof InputError ? [name.toLowerCase()] : differences(leavesOf(read.data), wanted);
  if (wrong.includes(name.toLowerCase())) throw refuse("the file is written in a way that leaves no safe place for it");
  if (wrong.length > 0) throw refuse(`${wrong[0]} would change with it`);
  // A comment at the end of a line goes with that line, when that is removed.
  const isRemoval = "drop" in change || value === undefined;
  const comments = (whole: string): string[] =>
    isRemoval ? (whole.match(/(?<=^\s*)#.*/gm) ?? []) : editor.comments(whole);
  if (comments(text).join("\n") !== comments(written.text).join("\n"))
    throw refuse("a comment within it would be lost");
  // A YAML text after | or > that has become the end of the file must keep its last line break.
  const isCutShort = written.format === "yaml" && endsInsideText(text) && !endsInsideText(written.text);
  return isCutShort ? insertAt(text, text.length, "\n") : text;
}

export function valueAtPath(data: Table, path: Path): Value | undefined {
  return valueAt(data, ...path.map((key) => key.toLowerCase()));
}

function valueAfter(data: Table, change: KeyChange): Value | undefined {
  if ("value" in change) return change.value;
  const items = asList(valueAtPath(data, change.path));
  const list = "add" in change ? [...items, change.add] : items.toSpliced(change.drop, 1);
  return list.length > 0 || change.keep === change.path.length ? list : undefined;
}

function edited(written: Written, change: KeyChange): string {
  const editor = editorFor(written.format);
  const { path, keep = 0 } = change;
  if ("add" in change) return editor.addItem(written.text, path, change.add);
  if ("drop" in change)
    return withoutEmpty({ ...written, text: editor.removeItem(written.text, path, change.drop) }, path, keep);
  if (change.value !== undefined) return editor.set(written.text, path, change.value);
  return withoutEmpty({ ...written, text: editor.remove(written.text, path) }, path.slice(0, -1), keep);
}

/** Removes a table or list that has been left empty, and those around it: in YAML it would hide a weaker file's. */
function withoutEmpty(written: Written, path: Path, keep: number): string {
  const read = attempt(() => parseDocument(written));
  if (path.length <= keep || read instanceof InputError) return written.text;
  const left = valueAtPath(read.data, path) ?? {};
  const isEmpty = typeof left === "object" && Object.keys(left).length === 0;
  return isEmpty ? edited(written, { path, value: undefined, keep }) : written.text;
}

/** Each value that is not a table or null, as JSON, by its dotted path. */
export function leavesOf(table: Table, prefix = "", leaves = new Map<string, string>()): Map<string, string> {
  for (const [key, value] of Object.entries(table)) {
    if (isTable(value)) leavesOf(value, `${prefix}${key}.`, leaves);
    else if (value !== null) leaves.set(prefix + key, JSON.stringify(value));
  }
  return leaves;
}

function differences(a: Map<string, string>, b: Map<string, string>): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((key) => a.get(key) !== b.get(key));
}
