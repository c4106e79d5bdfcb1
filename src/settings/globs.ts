// Globs that Hugo will match against a bundle's files. It stops the build on one that it cannot parse.

import { quote } from "../errors.js";
import { names, type Parser } from "./values.js";

/** A plain character or a wildcard; or a class, of one range or of single characters. */
const PIECE = String.raw`[^[\]{},\\]|\[!?(?:[^\]\\!-]-[^\]\\-]|[^\]\\!-]+)\]`;
const CHOICE = `(?:${PIECE})+`;
const GLOB = new RegExp(`^(?:${PIECE}|\\{${CHOICE}(?:,${CHOICE})*\\})+$`, "u");

const EXAMPLE = 'globs such as ["*cover*", "img/*.{png,jpg}", "[0-9]*"]';

/** One glob or several; `""` is none. */
export const globs: Parser<string[]> = (value) => {
  const parsed = names(value);
  if (!Array.isArray(parsed)) return { expected: EXAMPLE };
  const odd = parsed.find((glob) => !GLOB.test(glob) || hasBackwardRange(glob));
  if (odd === undefined) return parsed;
  return { expected: Array.isArray(value) ? `${EXAMPLE} (${quote(odd)} is no glob)` : EXAMPLE };
};

function hasBackwardRange(glob: string): boolean {
  return [...glob.toLowerCase().matchAll(/\[!?(.)-(.)\]/gu)].some(([, from = "", to = ""]) => from > to);
}
