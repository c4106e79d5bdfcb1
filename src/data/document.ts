// Parses one config file or front matter block, and finds the line of a key in it.

import type { TomlDate } from "smol-toml";
import { lazy } from "../base/lazy.js";
import { count, InputError, type Place } from "../errors.js";
import { LIMITS } from "../limits.js";
import { parseJson } from "./json.js";
import { lineAt, SyntaxFault } from "./syntax.js";
import { isTable, lowerCase, newTable, type Table, type Value } from "./table.js";
import { parseYaml, restoreControls } from "./yaml.js";

export type Format = "toml" | "yaml" | "json" | "org";

export interface Written {
  /** The name to show in messages. */
  file: string;
  format: Format;
  text: string;
  /** The line of the file on which `text` starts. */
  firstLine: number;
}

export interface Document extends Written {
  data: Table;
}

const toml = lazy<typeof import("smol-toml")>("smol-toml");

const PARSERS: Record<Format, (text: string) => unknown> = {
  toml: parseToml,
  yaml: parseYaml,
  json: parseJson,
  org: parseOrg,
};

export function parseDocument(written: Written): Document {
  const { file, format, text, firstLine } = written;
  try {
    const data = normalise(PARSERS[format](text) ?? {});
    if (!isTable(data)) throw new SyntaxFault("it must be keys with values, such as a title", 1);
    return { file, format, text, firstLine, data };
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    const place = { file, line: firstLine + error.line - 1 };
    throw new InputError(`cannot read this ${format.toUpperCase()}: ${error.message}${hiddenCause(text)}`, place);
  }
}

/** A hint about a character that breaks the parser but looks right in an editor; "" if there is none. */
function hiddenCause(text: string): string {
  if (/\r(?!\n)/.test(text)) return " (lines end in a bare CR; save the file with LF or CRLF)";
  const at = text.search(/(?<=^ {0,64}|[:=] ?|^[\w-]{1,64} ?)[\u00a0\u200b“”]/m);
  if (at < 0) return "";
  const what = "“”".includes(text.charAt(at)) ? "a curly quote" : "a no-break or zero-width space";
  return ` (there is ${what} in "${text
    .slice(text.lastIndexOf("\n", at) + 1, at + 12)
    .split("\n")[0]
    ?.slice(-40)}"; retype it)`;
}

/** Hugo takes the day out of a timestamp such as <2024-03-07 Thu>. */
function parseOrg(text: string): unknown {
  const keywords = [...text.matchAll(/^#\+(\w+):(.*)/gm)].map(([, key = "", value = ""]) => {
    const isDate = /^(date|lastmod|publishdate|expirydate)$/i.test(key);
    return [key, (isDate && /[<[](\d{4}-\d\d-\d\d) .*[>\]]/.exec(value)?.[1]) || value.trim()];
  });
  return Object.fromEntries(keywords);
}

/** Whether the calendar has a day such as "2024-02-30", which JavaScript would read as 1 March. */
export function isRealDay(day: string): boolean {
  return new Date(day).getUTCDate() === Number(day.slice(-2));
}

function parseToml(text: string): unknown {
  const options = { integersAsBigInt: "asNeeded", maxDepth: LIMITS.nesting } as const;
  // smol-toml takes 2024-02-30 for a date. It refuses 0000-00-00, unless that is in a text, a key or a comment.
  const strict = text.replace(/\d{4}-\d\d-(29|30|31)/g, (day) => (isRealDay(day) ? day : "0000-00-00"));
  try {
    if (strict !== text) toml().parse(strict, options);
    return toml().parse(text, options);
  } catch (error) {
    if (!(error instanceof toml().TomlError)) throw error;
    throw new SyntaxFault(error.message.replace(/^Invalid TOML document: |\n.*/gs, ""), error.line);
  }
}

/** Copies parsed data into Values. The copy expands YAML's aliases, so it counts what it makes. */
function normalise(parsed: unknown): Value {
  let made = 0;
  function copy(value: unknown, depth: number): Value {
    if (depth > LIMITS.nesting) throw new SyntaxFault(`it is nested over the limit of ${LIMITS.nesting} levels`, 1);
    if (++made > LIMITS.values) throw new SyntaxFault(`it is over the limit of ${count(LIMITS.values, "value")}`, 1);
    if (typeof value === "string") return restoreControls(value);
    if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (value instanceof Date) return dateText(value as TomlDate);
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
    if (!isTable(value)) return value as Value;
    const table = newTable();
    for (const key of Object.keys(value)) table[lowerCase(key)] ??= copy(value[key], depth + 1);
    return table;
  }
  return copy(parsed, 0);
}

/** As Hugo prints one: 2024-02-18 when local, 2024-02-18 10:00:00 +0000 UTC with an offset. */
function dateText(date: TomlDate): string {
  const iso = date.toISOString().replace(".000", "");
  if (date.isLocal()) return iso;
  return iso
    .replace("T", " ")
    .replace(/([-+]\d\d):(\d\d)$/, " $1$2 $1$2")
    .replace("Z", " +0000 UTC");
}

/**
 * Where a path of keys is written, found by searching for each key after the one before. The parsers keep no
 * positions, and this is right for any usual layout. It stops at the last key that it finds.
 */
export function placeOfKey({ file, text, firstLine }: Written, keys: readonly string[]): Place {
  let position = 0;
  for (const key of keys.filter(Boolean)) {
    const name = key.replace(/[^\w-]/g, ".");
    const pattern = new RegExp(`(?<=^|[\\s{,.[+"'])${name}(?=["']?[ \\t]*[:=.\\]])`, "gim");
    const found = [...text.slice(position).matchAll(pattern)].slice(0, 50).map((match) => position + match.index);
    if (found.length === 0) continue;
    // Of several, the first key is the least indented one.
    const column = (at: number): number => at - text.lastIndexOf("\n", at);
    position = key === keys[0] ? found.reduce((a, b) => (column(b) < column(a) ? b : a)) : (found[0] as number);
  }
  return { file, line: firstLine + lineAt(text, position) - 1 };
}
