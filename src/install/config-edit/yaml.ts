// Edits YAML and JSON. To the parser, JSON is YAML in flow style; only the spelling of what is added differs.

import type * as Yaml from "yaml";
import { lazy } from "../../base/lazy.js";
import type { TextRange } from "../../base/text-range.js";
import { asList, isTable, nested, type Table, type Value } from "../../data/table.js";
import { addItem, type Braces, isSpread, removeItem } from "./braces.js";
import {
  append,
  cut,
  type Editor,
  indentAt,
  indented,
  insertAt,
  isSamePath,
  lineEnd,
  lineStart,
  literal,
  type Path,
  perText,
  splice,
} from "./editor.js";

const parser = lazy<typeof Yaml>("yaml");

type Node = Yaml.ParsedNode;
type Mapping = Yaml.YAMLMap.Parsed;
type Pair = Mapping["items"][number];

/** How what is added is spelled. */
interface Spelling {
  isJson: boolean;
  /** One level of the file's indent. */
  step: string;
}

/** How far a path leads: to its pair, or to a mapping or pair that lacks the `rest`. */
interface Found {
  mapping: Mapping;
  pair: Pair | undefined;
  rest: Path;
}

export const yamlEditor: Editor = editorOf(false);
export const jsonEditor: Editor = editorOf(true);

function editorOf(isJson: boolean): Editor {
  return {
    set: (text, path, value) => set(text, path, value, isJson),
    remove,
    addItem: (text, path, item) => addToList(text, path, item, isJson),
    removeItem: removeFromList,
    rangeOf: (text, path) => {
      const pair = pairAt(text, path)?.pair;
      return pair && extentOf(text, pair);
    },
    comments: perText(comments),
  };
}

const topOf = perText((text): Mapping | undefined => {
  const { contents } = parser().parseDocument(text, { uniqueKeys: false });
  return parser().isMap(contents) ? (contents as Mapping) : undefined;
});

function find(mapping: Mapping, path: Path): Found {
  const named = (keys: Path): Pair | undefined => mapping.items.find(({ key }) => isSamePath([String(key)], keys));
  const whole = named(path);
  if (whole) return { mapping, pair: whole, rest: [] };
  const pair = named(path.slice(0, 1));
  if (parser().isMap(pair?.value)) return find(pair.value as Mapping, path.slice(1));
  return { mapping, pair, rest: pair ? path.slice(1) : path };
}

function set(text: string, path: Path, value: Value, isJson: boolean): string {
  const top = topOf(text);
  const spelling = { isJson, step: stepOf(text, isJson) };
  if (!top) return append(text, (isJson ? spread : block)(nested(path, value), spelling));

  const { mapping, pair, rest } = find(top, path);
  if (!pair) return addPair(text, mapping, nested(rest, value), spelling);
  if (rest.length === 0) return replaceValue(text, mapping, pair, value, spelling);

  // What an alias stands for is shared, so it is merged in and not changed.
  const old = pair.value;
  if (parser().isAlias(old)) {
    return replaceValue(text, mapping, pair, { "<<": { "*": old.source }, ...nested(rest, value) }, spelling);
  }
  const isEmpty = !old || (parser().isScalar(old) && old.value === null);
  return isEmpty ? replaceValue(text, mapping, pair, nested(rest, value), spelling) : text;
}

function addPair(text: string, mapping: Mapping, added: Table, spelling: Spelling): string {
  if (mapping.flow) {
    const braces = bracesOf(text, mapping);
    if (spelling.isJson && braces.items.length === 0) {
      return splice(text, braces, indented(spread(added, spelling), indentAt(text, braces.start)));
    }
    const isOwnLine = spelling.isJson && isSpread(text, braces);
    return addItem(text, braces, pairsOf(added, spelling, isOwnLine ? spread : flow).join());
  }
  return addLines(text, extentOf(text, mapping.items.at(-1) as Pair), block(added, spelling));
}

/** Adds lines after a block's last pair or item, at its indent; or before it, if `endsInsideText` forbids that. */
function addLines(text: string, last: TextRange, lines: string): string {
  const indent = indentAt(text, last.start);
  const end = lineEnd(text, last.end);
  if (end === text.length && endsInsideText(text)) {
    const comments = new RegExp(`(?<=^|\\n)(${indent}#.*\\r?\\n)*$`);
    const above = text.slice(0, lineStart(text, last.start)).search(comments);
    return insertAt(text, above, `${indent}${indented(lines, indent)}\n`);
  }
  // Comments that are indented further belong to the pair above them.
  const below = new RegExp(`^(\\s*\\n${indent} +#.*)*`).exec(text.slice(end))?.[0] ?? "";
  return insertAt(text, end + below.length, indented(`\n${lines}`, indent));
}

/**
 * Whether the file stops, with no line break, in a text that starts with | or >. Hugo then reads no line break at
 * the end of that text, where our reader always does; so a line may not be added after it, nor taken away.
 */
export function endsInsideText(text: string): boolean {
  let node: unknown = topOf(text);
  const { isCollection, isPair, isScalar } = parser();
  while (isCollection(node) || isPair(node)) node = isPair(node) ? node.value : node.items.at(-1);
  if (!isScalar(node) || !node.range || !node.type?.startsWith("BLOCK")) return false;
  return node.range[1] === text.length && !text.endsWith("\n") && !/^.\d?-/.test(text.slice(node.range[0]));
}

function addToList(text: string, path: Path, item: Value, isJson: boolean): string {
  const list = listAt(text, path);
  if (!list) return set(text, path, [item], isJson);
  const spelling = { isJson, step: stepOf(text, isJson) };
  return list.isFlow
    ? addItem(text, list, flow(item, spelling))
    : addLines(text, list.items.at(-1) as TextRange, dashed(item, spelling));
}

function removeFromList(text: string, path: Path, index: number): string {
  const list = listAt(text, path);
  const item = list?.items[index];
  if (!list || !item) return text;
  return list.isFlow ? removeItem(text, list, item) : cut(text, item);
}

/** The list at a path. Where each item has a dash, its range starts there. */
function listAt(text: string, path: Path): (Braces & { isFlow: boolean }) | undefined {
  const list = pairAt(text, path)?.pair.value;
  if (!parser().isSeq(list)) return undefined;
  const items = (list.items as Node[]).map((item) => ({
    start: list.flow ? item.range[0] : text.lastIndexOf("-", item.range[0] - 1),
    end: endOf(text, item),
  }));
  return { start: list.range[0], end: list.range[1], items, isFlow: list.flow === true };
}

function pairAt(text: string, path: Path): { mapping: Mapping; pair: Pair } | undefined {
  const top = topOf(text);
  const found = top && find(top, path);
  return found?.pair && found.rest.length === 0 ? { mapping: found.mapping, pair: found.pair } : undefined;
}

function replaceValue(text: string, mapping: Mapping, pair: Pair, value: Value, spelling: Spelling): string {
  const { start, end } = extentOf(text, pair);
  const indent = indentAt(text, start);
  const isBlock = isTable(value) && !mapping.flow && Object.keys(value).length > 0;
  const isOwnLine = spelling.isJson && isSpread(text, bracesOf(text, mapping));
  const written = indented((isOwnLine ? spread : flow)(value, spelling), indent);
  const oldStart = isWritten(pair.value) ? pair.value.range[0] : end;
  const isBeside = oldStart < end && (mapping.flow || oldStart < lineEnd(text, start));
  if (isBeside && !isBlock) return splice(text, { start: oldStart, end }, written);

  // A comment on the key's line stays there. One on a later line goes with the old value.
  const from = afterColon(text, pair);
  const comment = /^[ \t]+#.*/.exec(text.slice(end <= lineEnd(text, start) ? end : from))?.[0] ?? "";
  const old = { start: from, end: mapping.flow ? end : lineEnd(text, end) };
  if (isBlock) return splice(text, old, comment + indented(`\n${block(value, spelling)}`, indent + spelling.step));
  return splice(text, old, ` ${written}${mapping.flow ? "" : comment}`);
}

function remove(text: string, path: Path): string {
  const { mapping, pair } = pairAt(text, path) ?? {};
  if (!mapping || !pair) return text;
  return mapping.flow
    ? removeItem(text, bracesOf(text, mapping), extentOf(text, pair))
    : cut(text, extentOf(text, pair));
}

function comments(text: string): string[] {
  const { Lexer, CST } = parser();
  const tokens = [...new Lexer().lex(text)];
  const isComment = (token: string, i: number): boolean => token.startsWith("#") && tokens[i - 1] !== CST.SCALAR;
  return tokens.filter(isComment).map((token) => token.trimEnd());
}

function bracesOf(text: string, { range: [start, end], items }: Mapping): Braces {
  return { start, end, items: items.map((pair) => extentOf(text, pair)) };
}

/** From the key to the last character of the value. The parser's own ranges take in the comments that follow. */
function extentOf(text: string, pair: Pair): TextRange {
  return { start: pair.key.range[0], end: isWritten(pair.value) ? endOf(text, pair.value) : afterColon(text, pair) };
}

/** The offset after a key's colon, and after the value's &anchor if it has one, since an alias may need that. */
function afterColon(text: string, { key }: Pair): number {
  return key.range[1] + (/^[ \t]*:([ \t]+&\S+)?/.exec(text.slice(key.range[1]))?.[0].length ?? 0);
}

function isWritten(node: Node | null): node is Node {
  return node !== null && node.range[0] < node.range[1];
}

function endOf(text: string, node: Node): number {
  const { isCollection, isPair } = parser();
  const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
  if (last) return isPair(last) ? extentOf(text, last as Pair).end : endOf(text, last as Node);
  return text.slice(0, node.range[1]).trimEnd().length;
}

function stepOf(text: string, isJson: boolean): string {
  const firstIndent = isJson ? /\n([ \t]+)"/ : /^\w.*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*( +)[^\s#-]/m;
  return firstIndent.exec(text)?.[1] ?? "  ";
}

/** Older Hugos read YAML 1.1, in which a bare y is true. */
function keyOf(key: string, { isJson }: Spelling): string {
  const isPlain = /^([a-z][\w-]*|<<)$/i.test(key) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(key);
  return isPlain && !isJson ? key : literal(key);
}

function pairsOf(table: Table, spelling: Spelling, write: typeof flow): string[] {
  return Object.entries(table).map(([key, value]) => `${keyOf(key, spelling)}: ${write(value, spelling)}`);
}

/** On one line. */
function flow(value: Value | undefined, spelling: Spelling): string {
  if (Array.isArray(value)) return `[${value.map((item) => flow(item, spelling)).join(", ")}]`;
  if (!isTable(value)) return literal(value);
  if ("*" in value) return `*${value["*"]}`;
  const pairs = pairsOf(value, spelling, flow);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/** JSON with a line for each pair. */
function spread(value: Value | undefined, spelling: Spelling): string {
  if (!isTable(value) || Object.keys(value).length === 0) return flow(value, spelling);
  return `{${indented(`\n${pairsOf(value, spelling, spread).join(",\n")}`, spelling.step)}\n}`;
}

/** YAML with a line for each pair. */
function block(value: Value | undefined, spelling: Spelling): string {
  if (Array.isArray(value)) return value.map((item) => dashed(item, spelling)).join("\n");
  const lines = Object.entries(value as Table).map(([key, inner]) => {
    const isNested = isTable(inner) ? Object.keys(inner).length > 0 && !("*" in inner) : asList(inner).some(isTable);
    return `${keyOf(key, spelling)}:${isNested ? indented(`\n${block(inner, spelling)}`, spelling.step) : ` ${flow(inner, spelling)}`}`;
  });
  return lines.join("\n");
}

function dashed(item: Value, spelling: Spelling): string {
  return `- ${isTable(item) ? indented(block(item, spelling), "  ") : flow(item, spelling)}`;
}
