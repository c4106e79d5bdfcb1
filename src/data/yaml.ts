// YAML as the newest Hugo reads it: js-yaml, with Hugo's numbers and its leniency.

import type { ScalarTagDefinition, Schema, YAMLException } from "js-yaml";
import { lazy } from "../base/lazy.js";
import { LIMITS } from "../limits.js";
import { parseFlatYaml } from "./flat-yaml.js";
import { SyntaxFault } from "./syntax.js";

const yaml = lazy<typeof import("js-yaml")>("js-yaml");

/** Go's integers: 010 is eight, 1_000 a thousand, and 08 is text. */
function toInteger(source: string): bigint | undefined {
  const [, sign, digits] = /^([-+]?)(0x[\da-fA-F]+|0o?[0-7]+|0b[01]+|0|[1-9]\d*)$/.exec(source) ?? [];
  if (digits === undefined || digits.length > 66) return undefined;
  return BigInt(digits.replace(/^0(?=\d)/, "0o")) * (sign === "-" ? -1n : 1n);
}

/** A float needs its point: 1e3 is text. */
function toFloat(source: string): number | undefined {
  if (/^[-+]?\.(inf|Inf|INF)$/.test(source)) return source.startsWith("-") ? -Infinity : Infinity;
  if (/^\.(nan|NaN|NAN)$/.test(source)) return Number.NaN;
  return /^[-+]?(\d+\.\d*|\.\d+)([eE][-+]?\d+)?$/.test(source) ? Number(source) : undefined;
}

const WORDS = new Map<string, boolean | null>([
  ...["true", "True", "TRUE"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE"].map((word) => [word, false] as const),
  ...["null", "Null", "NULL"].map((word) => [word, null] as const),
]);

/** What `hugoSchema` makes of a text with no quotes that starts with a letter, a digit or "_". */
function resolvePlain(text: string): unknown {
  if (!/^\d/.test(text)) return WORDS.has(text) ? WORDS.get(text) : text;
  const digits = text.replaceAll("_", "");
  return toInteger(digits) ?? toFloat(digits) ?? text;
}

function hugoSchema(): Schema {
  const { CORE_SCHEMA, defineScalarTag, mergeTag, NOT_RESOLVED } = yaml();
  const number = (name: string, convert: (source: string) => number | bigint | undefined): ScalarTagDefinition =>
    defineScalarTag(`tag:yaml.org,2002:${name}`, {
      implicit: true,
      implicitFirstChars: [..."+-.0123456789"],
      resolve: (source) => convert(source.replaceAll("_", "")) ?? NOT_RESOLVED,
      identify: () => false,
    });
  const localTag = defineScalarTag("!", { matchByTagPrefix: true, resolve: (source) => source, identify: () => false });
  return CORE_SCHEMA.withTags(number("int", toInteger), number("float", toFloat), mergeTag, localTag);
}

let schema: Schema | undefined;

// Hugo accepts control characters and YAML does not, so private-use ones stand in for them while it is parsed.
const CONTROL = /[^\P{Cc}\t\n\r]/gu;
const STAND_IN = /[\u{10ff00}-\u{10ff9f}]/gu;
const STAND_IN_BASE = 0x10ff00;

/** Each repair parses the text again; this bounds the characters parsed in all. */
const REPAIR_BUDGET = 4_000_000;

export function parseYaml(source: string): unknown {
  return parseFlatYaml(source, resolvePlain) ?? parseAnyYaml(source);
}

function parseAnyYaml(source: string): unknown {
  let text = source.replace(CONTROL, (control) => String.fromCodePoint(STAND_IN_BASE + control.charCodeAt(0)));
  let first: YAMLException | undefined;
  for (let spent = 0; ; spent += text.length) {
    try {
      // `loadAll` takes these two steps, but spends a fifth of its time copying options.
      schema ??= hugoSchema();
      const events = yaml().parseEvents(text, { maxDepth: LIMITS.nesting + 1 });
      return yaml().constructFromEvents(events, { source: text, schema, maxAliases: LIMITS.yamlAliases })[0];
    } catch (error) {
      if (!(error instanceof yaml().YAMLException)) throw error;
      first ??= error;
      const repaired = spent < REPAIR_BUDGET ? repair(text, error) : undefined;
      // An unclosed quote swallows the lines after it, and only the first error is near it.
      if (repaired === undefined) throw describe(/unexpected end|deficient/.test(error.reason) ? first : error, source);
      text = repaired;
    }
  }
}

/** Puts the control characters back into a string that `parseYaml` returned. */
export function restoreControls(text: string): string {
  return text.replace(STAND_IN, (standIn) => String.fromCharCode((standIn.codePointAt(0) as number) - STAND_IN_BASE));
}

/** Hugo lets a quoted text or a [list] go on at any indent, and a comment touch a closing quote. */
function repair(text: string, { reason, mark }: YAMLException): string | undefined {
  if (!mark) return undefined;
  const { position, column } = mark;
  const insert = (at: number, spaces: string): string => text.slice(0, at) + spaces + text.slice(at);
  if (reason === "deficient indentation" && column < 200 && position < text.length) {
    return insert(position - column, " ".repeat(16));
  }
  return /^["'\]}]#/.test(text.slice(position - 1, position + 1)) ? insert(position, " ") : undefined;
}

function describe({ reason, mark }: YAMLException, source: string): SyntaxFault {
  const line = (mark?.line ?? 0) + 1;
  const written = source.split("\n")[line - 1] ?? "";
  if (/maxDepth/.test(reason)) return new SyntaxFault(`it is nested over the limit of ${LIMITS.nesting} levels`, line);
  if (/maxAliases/.test(reason)) return new SyntaxFault(`it is over the limit of ${LIMITS.yamlAliases} aliases`, line);
  if (/duplicated/.test(reason)) return new SyntaxFault("this key is written twice; remove one", line);
  if (/deficient/.test(reason)) return new SyntaxFault("a quote or a bracket above is never closed; close it", line);
  const needsQuotes = /bad indentation/.test(reason) && /^\s*[\w-]+:\s+([@`%"'[-]|.*:(\s|$))/.test(written);
  return new SyntaxFault(
    needsQuotes ? "this value has a colon or another special character; put all of it in quotes" : reason,
    line,
  );
}
