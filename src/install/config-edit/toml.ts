// Edits TOML, in which a key may be reached by [headers], dotted keys and inline tables in any mix.

import type * as Parser from "toml-eslint-parser";
import { lazy } from "../../base/lazy.js";
import type { TextRange } from "../../base/text-range.js";
import { isTable, type Table, type Value } from "../../data/table.js";
import { addItem, type Braces, removeItem } from "./braces.js";
import {
  append,
  cut,
  type Editor,
  indentAt,
  insertAt,
  isSamePath,
  lineEnd,
  literal,
  type Path,
  perText,
  sharedLength,
  splice,
  startsWith,
} from "./editor.js";

const parser = lazy<typeof Parser>("toml-eslint-parser");

/** `key = value`, with its path from the top of the file. */
interface Pair extends TextRange {
  path: Path;
  value: TextRange;
  /** If the value is an array. */
  list: Braces | undefined;
}

/** What holds pairs: the top of the file, a section under a header, or an inline table. */
interface Holder {
  path: Path;
  pairs: Pair[];
  header?: TextRange;
  braces?: Braces;
}

export const tomlEditor: Editor = {
  set,
  remove,
  addItem: addToList,
  removeItem: removeFromList,
  rangeOf,
  comments: (text) => parse(text).comments.map(({ value }) => value),
};

const parse = perText((text): Parser.AST.TOMLProgram => {
  try {
    return parser().parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    if (!(error instanceof parser().ParseError)) throw error;
    // Our reader took this text, and the two may differ at the edges of TOML.
    return parser().parseTOML("");
  }
});

function holdersIn(text: string): Holder[] {
  const holders: Holder[] = [];
  const extentOf = ({ range: [start, end] }: Parser.AST.TOMLNode): TextRange => ({ start, end });
  const pathOf = ({ keys }: Parser.AST.TOMLKey): Path => keys.map((key) => ("name" in key ? key.name : key.value));

  function add(holder: Omit<Holder, "pairs">, nodes: Parser.AST.TOMLKeyValue[]): void {
    const pairs: Pair[] = [];
    holders.push({ ...holder, pairs });
    for (const node of nodes) {
      const path = [...holder.path, ...pathOf(node.key)];
      const { value } = node;
      const list = value.type === "TOMLArray" ? { ...extentOf(value), items: value.elements.map(extentOf) } : undefined;
      pairs.push({ ...extentOf(node), path, value: extentOf(value), list });
      if (value.type !== "TOMLInlineTable") continue;
      add({ path, braces: { ...extentOf(value), items: value.body.map(extentOf) } }, value.body);
    }
  }

  const { body } = parse(text).body[0];
  add(
    { path: [] },
    body.filter((node) => node.type === "TOMLKeyValue"),
  );
  for (const node of body.filter((one) => one.type === "TOMLTable")) {
    const close = node.kind === "array" ? "]]" : "]";
    const header = { start: node.range[0], end: text.indexOf(close, node.key.range[1]) + close.length };
    add({ path: node.resolvedKey.map(String), header }, node.body);
  }
  return holders;
}

function set(text: string, wanted: Path, value: Value): string {
  const holders = holdersIn(text);
  const old = pairAt(holders, wanted);
  if (old) return splice(text, old.value, inline(value));

  const path = spelledAsIn(text, wanted);
  const table = path.slice(0, -1);

  const around = holders.filter((one) => startsWith(table, one.path));
  const holder = nearest(around, table) as Holder;
  const pair = `${dotted(path.slice(holder.path.length))} = ${inline(value)}`;
  if (holder.braces) return addItem(text, holder.braces, pair);

  // A table that dotted keys have begun cannot have a header as well.
  const sibling = nearest(holder.pairs, table);
  const isBegun = sibling && sharedLength(sibling.path, table) > holder.path.length;
  const above = isBegun ? sibling : holder.path.length === table.length && (holder.pairs.at(-1) ?? holder.header);
  if (above) return insertAt(text, lineEnd(text, above.end), `\n${indentAt(text, above.start)}${pair}`);
  const card = table.slice(0, table.findIndex((key) => isSamePath([key], ["ogCard"])) + 1);
  return addSection(text, card, `[${dotted(table)}]`, [`${dotted(path.slice(-1))} = ${inline(value)}`]);
}

function pairAt(holders: Holder[], wanted: Path): Pair | undefined {
  return holders.flatMap(({ pairs }) => pairs).find(({ path }) => isSamePath(path, wanted));
}

function addToList(text: string, path: Path, item: Value): string {
  const holders = holdersIn(text);
  const old = pairAt(holders, path);
  if (old) return old.list ? addItem(text, old.list, inline(item)) : text;
  const isInBraces = holders.some((one) => one.braces && startsWith(path, one.path));
  if (isInBraces || !isTable(item)) return set(text, path, [item]);
  return addSection(text, path, `[[${dotted(spelledAsIn(text, path))}]]`, pairsOf(item));
}

function removeFromList(text: string, path: Path, index: number): string {
  const holders = holdersIn(text);
  const list = pairAt(holders, path)?.list;
  const item = list?.items[index];
  if (list && item) return removeItem(text, list, item);

  // An item may have sections of its own. From the last line up, so that the other spans stay true.
  let rest = text;
  for (const { header, pairs } of holders.filter((one) => startsWith(one.path, [...path, String(index)])).reverse()) {
    if (header) rest = removeHeader(pairs.reduceRight(cut, rest), header);
  }
  return rest;
}

/** The last of those whose path goes furthest along this one. */
function nearest<T extends { path: Path }>(all: T[], path: Path): T | undefined {
  const longest = all.reduce((most, one) => Math.max(most, sharedLength(one.path, path)), 0);
  return all.findLast((one) => sharedLength(one.path, path) === longest);
}

/** Adds a section after the last one below the path `family`, and its closing comments; else at the end of the file. */
function addSection(text: string, family: Path, title: string, lines: string[]): string {
  const { header, pairs = [] } = holdersIn(text).findLast((one) => one.header && startsWith(one.path, family)) ?? {};
  if (!header) return append(text, `${/(^|\n\r?\n)$/.test(text) ? "" : "\n"}${[title, ...lines].join("\n")}`);

  const last = pairs.at(-1) ?? header;
  const end = lineEnd(text, last.end);
  const comments = /^(\r?\n[ \t]*#.*)*(?=\r?\n[ \t]*\r?\n|\s*$)/.exec(text.slice(end))?.[0] ?? "";
  const section = indentAt(text, header.start) + [title, ...lines].join(`\n${indentAt(text, last.start)}`);
  return insertAt(text, end + comments.length, `\n\n${section}`);
}

function remove(text: string, path: Path): string {
  for (const { pairs, header, braces, path: own } of holdersIn(text)) {
    const pair = pairs.find((one) => isSamePath(one.path, path));
    if (pair) return braces ? removeItem(text, braces, pair) : cut(text, pair);
    if (header && pairs.length === 0 && isSamePath(own, path)) return removeHeader(text, header);
  }
  return text;
}

/** Takes out a [header], and the blank line above it. */
function removeHeader(text: string, header: TextRange): string {
  const blank = /(?<=\n)\r?\n[ \t]*$/.exec(text.slice(0, header.start));
  if (!blank || lineEnd(text, header.end) > header.end) return cut(text, header);
  return cut(text, { start: blank.index, end: header.end });
}

function rangeOf(text: string, table: Path): TextRange | undefined {
  const ranges = holdersIn(text).flatMap(({ path, pairs, header }) => [
    ...(header && startsWith(path, table) ? [header] : []),
    ...pairs.filter((pair) => startsWith(pair.path, table)),
  ]);
  if (ranges.length === 0) return undefined;
  return { start: Math.min(...ranges.map(({ start }) => start)), end: Math.max(...ranges.map(({ end }) => end)) };
}

/** TOML minds letter case, so [Params] must go on as [Params.ogCard]. */
function spelledAsIn(text: string, wanted: Path): Path {
  const written = holdersIn(text).flatMap((holder): { path: Path }[] => [holder, ...holder.pairs]);
  const known = nearest(written, wanted)?.path ?? [];
  return [...known.slice(0, sharedLength(known, wanted)), ...wanted.slice(sharedLength(known, wanted))];
}

function dotted(path: Path): string {
  return path.map((key) => (/^[\w-]+$/.test(key) ? key : literal(key))).join(".");
}

function pairsOf(table: Table): string[] {
  return Object.entries(table).map(([key, value]) => `${dotted([key])} = ${inline(value)}`);
}

function inline(value: Value | undefined): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isTable(value)) return literal(value);
  const pairs = pairsOf(value);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}
