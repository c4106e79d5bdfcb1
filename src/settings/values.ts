// The kinds of value that a setting or a flag can take. Config formats and the command line give numbers as
// strings and strings as numbers, so each parser takes either.

import { count, InputError, type Place, quote } from "../errors.js";
import { LIMITS } from "../limits.js";
import { COLOR_NAMES } from "./colors.js";
import { nearest } from "./nearest.js";

export type SettingValue = string | number | boolean | string[];

/** What a value should have been, and the words that a mistyped one may have meant. */
export interface Mismatch {
  expected: string;
  choices?: readonly string[];
}

export interface Parser<T> {
  (value: unknown): T | Mismatch;
  /** Set if the value is the names of files, or says how a page's files are found. */
  files?: "named" | "found";
}

/** For a setting with no default. Only its type changes. */
export const optional = <T>(parser: Parser<T>): Parser<T | undefined> => parser;

const marked =
  (files: Parser<unknown>["files"]) =>
  <T>(parser: Parser<T>): Parser<T> =>
    Object.assign((value: unknown) => parser(value), { files });
export const namingFiles = marked("named");
export const findingFiles = marked("found");

/** @param name what the user called it: a key or a flag. */
export function parseValue<T extends SettingValue>(
  parser: Parser<T>,
  value: unknown,
  name: string,
  place?: () => Place | undefined,
): T {
  const parsed = parser(value);
  if (!isMismatch(parsed)) return parsed;
  const guess = parsed.choices && typeof value === "string" && nearest(value, parsed.choices);
  const hint = guess ? `; did you mean ${guess}?` : "";
  throw new InputError(`${name} must be ${parsed.expected}, not ${quote(value)}${hint}`, place?.());
}

function isMismatch(parsed: SettingValue | Mismatch): parsed is Mismatch {
  return typeof parsed === "object" && !Array.isArray(parsed);
}

// No leading zeros: Hugo would read "010" as octal.
const DECIMAL = /^-?((0|[1-9]\d*)(\.\d+)?|\.\d+)$/;

function toNumber(value: unknown): number {
  if (typeof value === "string") return DECIMAL.test(value) ? Number(value) : Number.NaN;
  return typeof value === "number" ? value : Number.NaN;
}

export function number(min: number, max: number): Parser<number> {
  return (value) => {
    const n = toNumber(value);
    return n >= min && n <= max ? n : { expected: `a number from ${min} to ${max}` };
  };
}

export function integer(min: number, max: number): Parser<number> {
  return (value) => {
    const n = toNumber(value);
    return Number.isInteger(n) && n >= min && n <= max ? n : { expected: `a whole number from ${min} to ${max}` };
  };
}

export function oneOf<T extends string>(choices: readonly T[]): Parser<T> {
  return (value) => choices.find((choice) => choice === value) ?? { expected: `one of ${choices.join(", ")}`, choices };
}

/** For names that Hugo takes in any letter case. */
export function inAnyCase<T extends string>(choices: readonly T[]): Parser<T> {
  const isSame = (choice: T, value: unknown) =>
    typeof value === "string" && choice.toLowerCase() === value.toLowerCase();
  return (value) => choices.find((choice) => isSame(choice, value)) ?? oneOf(choices)(value);
}

export const text: Parser<string> = (value) => {
  if (typeof value === "object") return { expected: "text" };
  const string = String(value);
  const isTooLong = string.length > LIMITS.textLength && [...string].length > LIMITS.textLength;
  return isTooLong ? { expected: `at most ${count(LIMITS.textLength, "character")} long` } : string;
};

export const singleLine: Parser<string> = (value) =>
  String(value).includes("\n") ? { expected: "text with no newline" } : text(value);

export const file: Parser<string> = (value) => (value === "" ? { expected: "a file name" } : text(value));

export const hexColor: Parser<string> = (value) =>
  typeof value !== "object" && /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(String(value))
    ? String(value)
    : { expected: 'a hex colour such as "#e6e8ee"' };

export const color: Parser<string> = (value) => {
  const parsed = COLOR_NAMES.find((name) => name === value) ?? hexColor(value);
  if (!isMismatch(parsed)) return parsed;
  return { expected: `${parsed.expected} or one of the scheme's (${COLOR_NAMES.join(", ")})`, choices: COLOR_NAMES };
};

export const boolean: Parser<boolean> = (value) =>
  typeof value !== "object" && /^(true|false)$/.test(String(value))
    ? String(value) === "true"
    : { expected: "true or false" };

/** One name or several; `""` is none. */
export const names: Parser<string[]> = (value) => {
  const items = Array.isArray(value) ? value : value === "" ? [] : [value];
  if (items.length > LIMITS.listItems) return { expected: `at most ${count(LIMITS.listItems, "name")}` };
  const parsed = items.map(file);
  return parsed.some(isMismatch) ? { expected: "a name or a list of names" } : (parsed as string[]);
};

/** What a parser takes, or some words more. */
export function orWord<T extends SettingValue, W extends string>(parser: Parser<T>, ...words: W[]): Parser<T | W> {
  return (value) => {
    const parsed = words.find((word) => word === value) ?? parser(value);
    return isMismatch(parsed) ? { ...parsed, expected: `${parsed.expected}, or "${words.join('", "')}"` } : parsed;
  };
}
