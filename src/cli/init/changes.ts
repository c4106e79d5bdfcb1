// How `init` lists what it has changed, or would.

import { dirname } from "node:path";
import { count } from "../../errors.js";
import { displayPath, isWithin, statOf } from "../../files/read.js";
import type { FileChange } from "../../install/changes.js";
import { type ConfigEdit, makeEdits } from "../../install/config-edit/steps.js";
import { hunkLines } from "../../install/hunks.js";
import type { InitPlan } from "../../install/init.js";
import type { Removal } from "../../install/remove.js";
import type { Site } from "../../site/config/site.js";
import { bold, green, oneLine, print, red } from "../terminal.js";

type Tense = "would" | "did";

/** The edits of the templates and the config, which are shown one by one. */
export function editsOf(site: Site, { wiring, edits }: InitPlan): FileChange[] {
  const noteOn = (path: string): string =>
    edits.flatMap((edit) => (edit.file === path ? describeEdit(edit) : [])).join(", ");
  const config = makeEdits(site, edits).changes.map((change) => ({ ...change, note: noteOn(change.path) }));
  return [...wiring.changes, ...config];
}

function describeEdit(edit: ConfigEdit): string {
  if ("value" in edit)
    return describeSettings({ [edit.path.slice(edit.path.indexOf("ogCard") + 1).join(".")]: edit.value });
  return edit.path.at(-1) === "imports" ? "the import of og-card" : "a mount for assets/fonts, which other mounts hide";
}

export function describeSettings(settings: object): string {
  return Object.entries(settings)
    .map(([key, value]) => `${key} = ${JSON.stringify(value)}`)
    .join(", ");
}

export function printCopies({ copies, retired, fetched, component }: InitPlan): void {
  const inState = (wanted: string): string[] => copies.filter(({ state }) => state === wanted).map(({ path }) => path);
  // Among the author's own files, each that is replaced gets a line: it may have had their edits.
  if (component) printFiles("replaced", inState("differs"), component);
  else for (const path of inState("differs")) printFiles("replaced", [path], undefined);
  printFiles("deleted", retired, component);
  printFiles("created", inState("missing"), component);
  for (const { path } of fetched) printFiles("created", [path], undefined);
  print(copies.length > 0 ? `${count(copies.length, "file")} copied.` : "The partials and the fonts are up to date.");
}

/** Our files are many, so those of one folder share a line. */
function printFiles(verb: string, paths: string[], component: string | undefined): void {
  const byFolder = new Map<string, string[]>();
  for (const path of paths) {
    const file = displayPath(path);
    const ofPartials = /^.*partials\/og-card(?=\/)/.exec(file)?.[0];
    const folder = component && isWithin(component, path) ? displayPath(component) : (ofPartials ?? dirname(file));
    byFolder.set(folder, [...(byFolder.get(folder) ?? []), file]);
  }
  for (const [folder, files] of byFolder) {
    print(`${verb} ${oneLine(files.length > 1 ? `${files.length} files in ${folder}/` : files.join())}`);
  }
}

/** As lines. Ask before a file is made, or it is said to be changed. */
export function describeChanges(changes: FileChange[], tense: Tense): string[] {
  return changes.flatMap(({ path, content, note, hunks = [] }) => {
    const verb = (content === null ? "delete" : statOf(path) ? "change" : "create") + (tense === "did" ? "d" : "");
    const diff = hunks.flatMap(hunkLines).map((line) => (/^[ \d]*-/.test(line) ? red : green)(oneLine(line)));
    return [`\n${verb} ${bold(oneLine(displayPath(path)))}${note ? ` (${oneLine(note)})` : ""}`, ...diff];
  });
}

export function printRemoval({ files, edits, component, kept }: Removal, tense: Tense): void {
  if (files.length + edits.length === 0) print("There is nothing of og-preview's to remove from this site.");
  else if (tense === "would") print(`${bold("og-preview init --remove --write")} would make these changes:\n`);
  printFiles(tense === "did" ? "deleted" : "delete", files, component);
  for (const line of describeChanges(edits, tense)) print(line);
  if (kept.length > 0) print(`\nThese stay:\n${kept.map((line) => `  ${oneLine(line)}`).join("\n")}`);
}
