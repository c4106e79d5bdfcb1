// Edits YAML and JSON. To the parser, JSON is YAML in flow style; only the spelling of what is added differs.

import type * as Yaml from "yaml";
import { lazy } from "../../base/lazy.js";
import { isTable, nested, type Table, type Value } from "../../data/table.js";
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
  literal,
  type Path,
  perText,
  type Span,
  splice,
} from "./editor.js";

const parser = lazy<typeof Yaml>("yaml");

type Node = Yaml.ParsedNode;
type Mapping = Yaml.YAMLMap.Parsed;
type Pair = Mapping["items"][number];

/** How what is added is spelled. */
interface Style {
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

export const yamlEditor: Editor = { set: (text, path, value) => set(text, path, value, false), remove, comments };
export const jsonEditor: Editor = { set: (text, path, value) => set(text, path, value, true), remove, comments };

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
  const style = { isJson, step: stepOf(text, isJson) };
  if (!top) return append(text, (isJson ? spread : block)(nested(path, value), style));

  const { mapping, pair, rest } = find(top, path);
  if (!pair) return addPair(text, mapping, nested(rest, value), style);
  if (rest.length === 0) return replaceValue(text, mapping, pair, value, style);

  // What an alias stands for is shared, so it is merged in and not changed.
  const old = pair.value;
  if (parser().isAlias(old)) {
    return replaceValue(text, mapping, pair, { "<<": { "*": old.source }, ...nested(rest, value) }, style);
  }
  const isEmpty = !old || (parser().isScalar(old) && old.value === null);
  return isEmpty ? replaceValue(text, mapping, pair, nested(rest, value), style) : text;
}

function addPair(text: string, mapping: Mapping, added: Table, style: Style): string {
  if (mapping.flow) {
    const braces = bracesOf(text, mapping);
    if (style.isJson && braces.items.length === 0) {
      return splice(text, braces, indented(spread(added, style), indentAt(text, braces.start)));
    }
    const isOwnLine = style.isJson && isSpread(text, braces);
    return addItem(text, braces, pairsOf(added, style, isOwnLine ? spread : flow).join());
  }
  // Comments that are indented further belong to the pair above them.
  const last = spanOf(text, mapping.items.at(-1) as Pair);
  const indent = indentAt(text, last.start);
  const end = lineEnd(text, last.end);
  const below = new RegExp(`^(\\s*\\n${indent} +#.*)*`).exec(text.slice(end))?.[0] ?? "";
  return insertAt(text, end + below.length, indented(`\n${block(added, style)}`, indent));
}

function replaceValue(text: string, mapping: Mapping, pair: Pair, value: Value, style: Style): string {
  const { start, end } = spanOf(text, pair);
  const indent = indentAt(text, start);
  const isBlock = isTable(value) && !mapping.flow && Object.keys(value).length > 0;
  const isOwnLine = style.isJson && isSpread(text, bracesOf(text, mapping));
  const written = indented((isOwnLine ? spread : flow)(value, style), indent);
  const oldStart = isWritten(pair.value) ? pair.value.range[0] : end;
  const isBeside = oldStart < end && (mapping.flow || oldStart < lineEnd(text, start));
  if (isBeside && !isBlock) return splice(text, { start: oldStart, end }, written);

  // A comment on the key's line stays there. One on a later line goes with the old value.
  const from = afterColon(text, pair);
  const comment = /^[ \t]+#.*/.exec(text.slice(end <= lineEnd(text, start) ? end : from))?.[0] ?? "";
  const old = { start: from, end: mapping.flow ? end : lineEnd(text, end) };
  if (isBlock) return splice(text, old, comment + indented(`\n${block(value, style)}`, indent + style.step));
  return splice(text, old, ` ${written}${mapping.flow ? "" : comment}`);
}

function remove(text: string, path: Path): string {
  const top = topOf(text);
  const { mapping, pair, rest } = top ? find(top, path) : { rest: path };
  if (!mapping || !pair || rest.length > 0) return text;
  return mapping.flow ? removeItem(text, bracesOf(text, mapping), spanOf(text, pair)) : cut(text, spanOf(text, pair));
}

function comments(text: string): string[] {
  const { Lexer, CST } = parser();
  const tokens = [...new Lexer().lex(text)];
  const isComment = (token: string, i: number): boolean => token.startsWith("#") && tokens[i - 1] !== CST.SCALAR;
  return tokens.filter(isComment).map((token) => token.trimEnd());
}

function bracesOf(text: string, { range: [start, end], items }: Mapping): Braces {
  return { start, end, items: items.map((pair) => spanOf(text, pair)) };
}

/** From the key to the last character of the value. The parser's own ranges take in the comments that follow. */
function spanOf(text: string, pair: Pair): Span {
  return { start: pair.key.range[0], end: isWritten(pair.value) ? endOf(text, pair.value) : afterColon(text, pair) };
}

/** And after the value's anchor, which an alias may need. */
function afterColon(text: string, { key }: Pair): number {
  return key.range[1] + (/^[ \t]*:([ \t]+&\S+)?/.exec(text.slice(key.range[1]))?.[0].length ?? 0);
}

function isWritten(node: Node | null): node is Node {
  return node !== null && node.range[0] < node.range[1];
}

function endOf(text: string, node: Node): number {
  const { isCollection, isPair } = parser();
  const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
  if (last) return isPair(last) ? spanOf(text, last as Pair).end : endOf(text, last as Node);
  return text.slice(0, node.range[1]).trimEnd().length;
}

function stepOf(text: string, isJson: boolean): string {
  const firstIndent = isJson ? /\n([ \t]+)"/ : /^\w.*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*( +)[^\s#-]/m;
  return firstIndent.exec(text)?.[1] ?? "  ";
}

/** Older Hugos read YAML 1.1, in which a bare y is true. */
function keyOf(key: string, { isJson }: Style): string {
  const isPlain = /^([a-z][\w-]*|<<)$/i.test(key) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(key);
  return isPlain && !isJson ? key : literal(key);
}

function pairsOf(table: Table, style: Style, write: typeof flow): string[] {
  return Object.entries(table).map(([key, value]) => `${keyOf(key, style)}: ${write(value, style)}`);
}

/** On one line. */
function flow(value: Value | undefined, style: Style): string {
  if (!isTable(value)) return literal(value);
  if ("*" in value) return `*${value["*"]}`;
  const pairs = pairsOf(value, style, flow);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

/** JSON with a line for each pair. */
function spread(value: Value | undefined, style: Style): string {
  if (!isTable(value) || Object.keys(value).length === 0) return flow(value, style);
  return `{${indented(`\n${pairsOf(value, style, spread).join(",\n")}`, style.step)}\n}`;
}

/** YAML with a line for each pair. */
function block(value: Value | undefined, style: Style): string {
  const lines = Object.entries(value as Table).map(([key, inner]) => {
    const isNested = isTable(inner) && Object.keys(inner).length > 0 && !("*" in inner);
    return `${keyOf(key, style)}:${isNested ? indented(`\n${block(inner, style)}`, style.step) : ` ${flow(inner, style)}`}`;
  });
  return lines.join("\n");
}

/** Where a key is written with its value, and with the keys above that hold nothing else. */
export function spanOfKey(text: string, path: Path): Span | undefined {
  const top = topOf(text);
  const { mapping, pair, rest } = top ? find(top, path) : { rest: path };
  if (!mapping || !pair || rest.length > 0) return undefined;
  if (mapping.items.length > 1) return spanOf(text, pair);
  if (path.length > 1) return spanOfKey(text, path.slice(0, -1));
  return mapping.flow ? bracesOf(text, mapping) : spanOf(text, pair);
}
