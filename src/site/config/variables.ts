// HUGO_PARAMS_OGCARD_SIZE=48 and its like, which override every config file.

import { type Document, type Format, parseDocument } from "../../data/document.js";
import { isTable, lowerCase, nested, newTable, type Table, type Value, valueAt } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import type { ConfigFile } from "./config.js";

/** Lists that may be written with spaces or commas. */
const WORD_LISTS = ["disablekinds", "disablelanguages", "ignorefiles"];
/** Tables that may be given whole, even if no file has them. */
const TABLES = ["params", "languages", "outputs", "frontmatter", "taxonomies", "module"];

/** @param config what the files say. A variable is read as the kind of value that it replaces. */
export function configFromVariables(variables: NodeJS.ProcessEnv, config: Table): ConfigFile[] {
  return Object.entries(variables)
    .filter(([name]) => /^HUGO../.test(name))
    .map(([name, text = ""]) => {
      // The character after HUGO parts the keys, so HUGOxPARAMSxMY_KEY can name a key with an underscore.
      const keys = name.slice("HUGO_".length).split(name.charAt("HUGO".length));
      const at = keys.map(lowerCase);
      const document: Document = { file: `$${name}`, format: "toml", text, firstLine: 1, data: newTable() };
      return { document, at, data: nested(at, valueFrom(text, at.join("."), valueAt(config, ...at))) };
    });
}

function valueFrom(text: string, key: string, replaced: Value | undefined): Value {
  const trimmed = text.trim();
  if (isTable(replaced) || TABLES.includes(key)) return parsed(trimmed, formatOf(trimmed)) ?? text;
  const isWords = WORD_LISTS.includes(key);
  if (isWords && !trimmed.startsWith("[")) return trimmed.split(trimmed.includes(",") ? "," : /\s+/);
  if (isWords || Array.isArray(replaced)) return parsed(`list: ${trimmed}`, "yaml")?.list ?? text;
  return replaced === undefined ? text : trimmed;
}

/** Hugo goes by the first of these marks. */
function formatOf(text: string): Format {
  const mark = /[{:=]/.exec(text)?.[0];
  return mark === "{" ? "json" : mark === "=" ? "toml" : "yaml";
}

function parsed(text: string, format: Format): Table | undefined {
  const document = attempt(() => parseDocument({ file: "", format, text, firstLine: 1 }));
  return document instanceof InputError ? undefined : document.data;
}
