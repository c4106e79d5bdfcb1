// Checks what is typed in place of a page. The library's callers may have no type checker.

import { InputError, quote } from "../errors.js";

const isText = (value: unknown): boolean => ["string", "number", "boolean"].includes(typeof value);

const KINDS = {
  text: { expected: "text", holds: isText },
  path: { expected: "the path of a file", holds: (value: unknown) => typeof value === "string" },
  list: { expected: "a list of texts", holds: (value: unknown) => [value].flat().every(isText) },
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

/**
 * The day as `{date}` shows a page's. A `Date` gives its day in UTC.
 * @param name what the user called it.
 */
export function typedDay(date: unknown, name: string): string {
  if (date === undefined || date === null || date === "") return "";
  const day = /^\d{4}-\d\d-\d\d(?=$|[T ])/.exec(String(date instanceof Date ? date.toJSON() : date))?.[0];
  if (day && new Date(day).toJSON()?.startsWith(day)) return day;
  throw new InputError(`${name} must be a day such as 2025-03-14, not ${quote(String(date))}`);
}
