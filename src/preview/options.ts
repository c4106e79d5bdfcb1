// The library's callers may have no type checker, so its options are checked as a config file is.

import { InputError, quote } from "../errors.js";

const isText = (value: unknown): boolean => ["string", "number", "boolean"].includes(typeof value);

const KINDS = {
  text: { expected: "text", holds: isText },
  path: { expected: "the path of a file", holds: (value: unknown) => typeof value === "string" },
  list: { expected: "a list of texts", holds: (value: unknown) => Array.isArray(value) && value.every(isText) },
  table: {
    expected: "an object",
    holds: (value: unknown) => Object.prototype.toString.call(value) === "[object Object]",
  },
};

/**
 * @param call the function's name.
 * @param kinds the first option is the one that must be given.
 */
export function checkOptions(call: string, options: unknown, kinds: Record<string, keyof typeof KINDS>): void {
  const [needed = ""] = Object.keys(kinds);
  const given = Object(options) as Record<string, unknown>;
  if (given[needed] === undefined || given[needed] === null) {
    throw new InputError(`${call} takes an object with a ${needed}, as in ${call}({ ${needed}: "Hello" })`);
  }
  for (const [name, kind] of Object.entries(kinds)) {
    const value = given[name];
    if (value === undefined || value === null || KINDS[kind].holds(value)) continue;
    const what = ArrayBuffer.isView(value) ? "bytes" : typeof value === "function" ? "a function" : quote(value);
    throw new InputError(`${name} must be ${KINDS[kind].expected}, not ${what}`);
  }
}
