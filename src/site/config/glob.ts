// Hugo's globs, in which ** crosses folders wherever it stands. Twin of layouts/partials/og-card/glob.html.

import { remember } from "../../base/memo.js";
import { InputError, quote } from "../../errors.js";

const OPERATORS = new Map(
  Object.entries({ "**": ".*", "*": "[^/]*", "?": "[^/]", "{": "(?:", ",": "|", "}": ")", "[!": "[^" }),
);
const compiled = new Map<string, RegExp>();

export function matchesGlob(glob: string, value: string): boolean {
  return remember(compiled, glob, () => compile(glob), 1000).test(value);
}

/** No glob matches everything. */
export function matchesAny(globs: string[], value: string): boolean {
  return globs.length === 0 || globs.some((glob) => matchesGlob(glob, value));
}

function compile(glob: string): RegExp {
  const pattern = glob.replace(
    /\*\*+|\[!|./g,
    (token) => OPERATORS.get(token.slice(0, 2)) ?? token.replace(/[.+^$()|\\]/, "\\$&"),
  );
  try {
    return new RegExp(`^(?:${pattern})$`, "is");
  } catch {
    throw new InputError(`the pattern ${quote(glob)} has an unclosed bracket; close it`);
  }
}
