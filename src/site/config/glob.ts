// Hugo's globs, which are those of gobwas/glob in lower case. Twin of layouts/partials/og-card/glob.html.

import { remember } from "../../base/memo.js";
import { lowerCase } from "../../data/table.js";
import { InputError, quote } from "../../errors.js";

/** A class in brackets, "**", or one character, which a backslash may escape. */
const TOKEN = /\[!?(?:.-.|(?:\\.|[^\]\\])*)\]|\*\*|\\?./gsu;
const WILDCARDS: Record<string, string> = { "**": ".*", "*": "[^/]*", "?": "[^/]" };
/** Outside braces, a comma and a closing brace are plain characters. */
const IN_BRACES: Record<string, string> = { ",": "|", "}": ")" };

const compiled = new Map<string, RegExp>();

export function matchesGlob(glob: string, value: string): boolean {
  return remember(compiled, glob, () => compile(glob), 1000).test(lowerCase(value));
}

/** No glob matches everything. */
export function matchesAny(globs: string[], value: string): boolean {
  return globs.length === 0 || globs.some((glob) => matchesGlob(glob, value));
}

function compile(glob: string): RegExp {
  let pattern = "";
  let depth = 0;
  for (const token of lowerCase(glob).match(TOKEN) ?? []) {
    if (token === "\\") throw new InputError(`the pattern ${quote(glob)} ends in a backslash; remove it`);
    if (token === "{") pattern += "(?:";
    else if (token.startsWith("[")) pattern += classOf(token, glob);
    else pattern += WILDCARDS[token] ?? ((depth > 0 && IN_BRACES[token]) || literal(token));
    if (token === "{") depth++;
    if (token === "}" && depth > 0) depth--;
  }
  if (depth > 0) throw unclosed(glob);
  return new RegExp(`^${pattern}$`, "su");
}

function unclosed(glob: string): InputError {
  return new InputError(`the pattern ${quote(glob)} has an unclosed bracket; close it`);
}

/** Brackets hold one range, or a list of characters whose second is not "-". */
function classOf(token: string, glob: string): string {
  if (token === "[") throw unclosed(glob);
  const [, not, inside = ""] = /^\[(!?)(.*)\]$/su.exec(token) ?? [];
  const [from = "", second, to = "", ...rest] = inside;
  const isRange = second === "-";
  if (isRange ? rest.length > 0 || codeOf(to) < codeOf(from) : inside === "") {
    const fix = "write one range, as in [a-z], or single characters, as in [abc]";
    throw new InputError(`the pattern ${quote(glob)} has a bracket that Hugo cannot read; ${fix}`);
  }
  return `[${not && "^"}${isRange ? `${escaped(from)}-${escaped(to)}` : literal(inside)}]`;
}

const codeOf = (character: string): number => character.codePointAt(0) ?? -1;
const escaped = (character: string): string => `\\u{${codeOf(character).toString(16)}}`;

function literal(text: string): string {
  return [...text.replace(/\\(.?)/gsu, "$1")].map(escaped).join("");
}
