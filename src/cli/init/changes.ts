// How `init` lists what it has changed, or would.

import { dirname } from "node:path";
import { count } from "../../errors.js";
import { displayPath, isWithin, statOf } from "../../files/read.js";
import type { FileChange } from "../../install/changes.js";
import { type ConfigEdit, makeEdits } from "../../install/config-edit/steps.js";
import type { InitPlan } from "../../install/init.js";
import type { Removal } from "../../install/remove.js";
import type { Hunk } from "../../install/wire/edit.js";
import type { Site } from "../../site/config/site.js";
import { bold, dim, green, oneLine, print, red } from "../terminal.js";

type Noted = FileChange & { note?: string | undefined; hunks?: Hunk[] };
type Shown = Noted & { action: "create" | "change" | "delete" };
type Tense = "would" | "did";

const PAST = { create: "created", change: "changed", delete: "deleted" };

/** Ask before the changes are made. */
export function withActions(changes: Noted[]): Shown[] {
  return changes.map((one) => ({
    ...one,
    action: one.content === null ? "delete" : statOf(one.path) ? "change" : "create",
  }));
}

export function configChanges(site: Site, edits: ConfigEdit[]): Noted[] {
  return makeEdits(site, edits).changes.map((change) => {
    return {
      ...change,
      note: edits
        .filter(({ file }) => file === change.path)
        .map(describeEdit)
        .join(", "),
    };
  });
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

export function printCopies({ copies, retired, component }: InitPlan, fetched: { path: string }[] = []): void {
  const inState = (wanted: string): string[] => copies.filter(({ state }) => state === wanted).map(({ path }) => path);
  // Among the author's own files, each that is replaced gets a line: it may have had their edits.
  if (component) printFiles("replaced", inState("differs"), component);
  else for (const path of inState("differs")) printFiles("replaced", [path], undefined);
  printFiles("deleted", retired, component);
  printFiles("created", inState("missing"), component);
  for (const { path } of fetched) printFiles("created", [path], undefined);
  print(copies.length > 0 ? `${count(copies.length, "file")} copied.` : "The partials and the fonts are up to date.");
}

/** They are many, so those of one folder share a line. */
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

export function printChanges(changes: Shown[], tense: Tense): void {
  for (const { path, action, note, hunks = [] } of changes) {
    const verb = tense === "did" ? PAST[action] : action;
    print(`\n${verb} ${bold(oneLine(displayPath(path)))}${note ? ` (${oneLine(note)})` : ""}`);
    for (const { line, removed, added } of hunks) {
      const lines = [
        ...removed.map((text) => red(`- ${oneLine(text.trim().replaceAll("\t", " "))}`)),
        ...added.map((text) => green(`+ ${oneLine(text.trim().replaceAll("\t", " "))}`)),
      ];
      for (const [i, text] of lines.entries()) print(`${dim((i === 0 ? String(line) : "").padStart(5))} ${text}`);
    }
  }
}

export function printRemoval({ files, component, kept }: Removal, edits: Shown[], tense: Tense): void {
  if (files.length + edits.length === 0) print("There is nothing of og-preview's to remove from this site.");
  else if (tense === "would") print(`${bold("og-preview init --remove --write")} would make these changes:\n`);
  printFiles(tense === "did" ? "deleted" : "delete", files, component);
  printChanges(edits, tense);
  if (kept.length > 0) print(`\nThese stay:\n${kept.map((line) => `  ${oneLine(line)}`).join("\n")}`);
}
