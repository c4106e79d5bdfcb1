// What `--write` would save, as lines to paste by hand and the place for them. It makes the real edit on a copy of the
// config, and prints the lines that differ, with the rest of the `ogCard` table around them.

import { resolve } from "node:path";
import { commonEnds, linesOf } from "../base/text-range.js";
import type { Written } from "../data/document.js";
import { lineAt } from "../data/syntax.js";
import type { Value } from "../data/table.js";
import { attempt, InputError } from "../errors.js";
import { keysOf, type Settings } from "../settings/schema.js";
import type { Site } from "../site/config/site.js";
import { editorFor } from "./config-edit/edit.js";
import type { Path } from "./config-edit/editor.js";
import { asConfigured, CARD, type SettingChanges, settingEdits, usualFile } from "./config-edit/settings.js";
import { Drafts } from "./config-edit/steps.js";

export interface Snippet {
  /** A sentence that says where the text goes, such as "Add this to hugo.toml:". */
  where: string;
  /** Whole lines, indented for that place. */
  text: string;
}

export type { SettingChanges };

const NO_CONFIG: Written = { file: "hugo.toml", format: "toml", text: "", firstLine: 1 };

export function snippetFor(site: Site, unsorted: SettingChanges): Snippet {
  const changes = Object.fromEntries(
    keysOf(unsorted as Partial<Settings>).map((key) => [key, unsorted[key]]),
  ) as SettingChanges;
  const usual = attempt(() => usualFile(site, CARD));
  if (usual instanceof InputError)
    return { where: "Add this to hugo.toml:", text: alone(NO_CONFIG, CARD, site, changes) };
  const card = CARD.slice(usual.at.length);

  const snippet = attempt(() => {
    const edits = settingEdits(site, changes);
    const { file = resolve(usual.document.file), path = card } = edits[0] ?? {};
    const drafts = new Drafts();
    const before = { ...drafts.read(file) };
    for (const edit of edits) drafts.edit(edit);
    if (drafts.changes.some((change) => change.path !== file)) throw new InputError("they are in several files");
    const table = path.slice(0, path.indexOf("ogCard") + 1);
    return difference(before, drafts.read(file).text, table);
  });
  if (!(snippet instanceof InputError)) return snippet;
  const where = `Set these by hand in ${usual.document.file}, or wherever your config has them now:`;
  return { where, text: alone(usual.document, card, site, changes) };
}

/** The settings as a file with nothing else would have them. */
function alone({ format }: Written, card: Path, site: Site, changes: SettingChanges): string {
  const values = Object.entries(asConfigured(site, changes)).filter(([, value]) => value !== undefined);
  return values.reduce(
    (text, [key, value]) => editorFor(format).set(text, [...card, ...key.split(".")], value as Value),
    "",
  );
}

function difference({ file, format, text }: Written, edited: string, card: Path): Snippet {
  const [before, after] = [linesOf(text), linesOf(edited)];
  let { head, tail } = commonEnds(before, after);
  const table = editorFor(format).rangeOf(edited, card);
  if (table) {
    head = Math.min(head, lineAt(edited, table.start) - 1);
    tail = Math.min(tail, after.length - lineAt(edited, table.end));
  }
  const lines = `${after.slice(head, after.length - tail).join("\n")}\n`;

  const last = before.length - tail;
  if (last > head) {
    const numbers = last === head + 1 ? `line ${last}` : `lines ${head + 1} to ${last}`;
    const isTable = editorFor(format).rangeOf(text, card) !== undefined;
    const what = isTable ? `the ogCard settings in ${file}, ${numbers}` : `${numbers} of ${file}`;
    return { where: `Put this in place of ${what}:`, text: lines };
  }
  if (format === "toml" && (tail === 0 || !table))
    return { where: `Add this to ${file}:`, text: lines.trimStart() || `[${card.join(".")}]\n` };
  if (tail === 0 && !/^\s/.test(lines)) return { where: `Add this to the end of ${file}:`, text: lines };
  const under = format === "yaml" && lines.startsWith(" ") && card.length > 1 ? "under params: in" : "to";
  return { where: `Add this ${under} ${file}, after line ${head}:`, text: lines };
}
