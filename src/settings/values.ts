// The kinds of value that a setting or a flag can take. Config formats and the command line give numbers as
// strings and strings as numbers, so each parser takes either.

import { count, InputError, type Place, quote } from "../errors.js";
import { LIMITS } from "../limits.js";

/** The value, or what it should have been. */
export type Parser<T> = (value: unknown) => T | { expected: string };

/** @param name what the user called it: a key or a flag. */
export function parseValue<T extends string | number>(
  parser: Parser<T>,
  value: unknown,
  name: string,
  place?: () => Place | undefined,
): T {
  const parsed = parser(value);
  if (typeof parsed !== "object") return parsed;
  throw new InputError(`${name} must be ${parsed.expected}, not ${quote(value)}`, place?.());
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
  return (value) => choices.find((choice) => choice === value) ?? { expected: `one of ${choices.join(", ")}` };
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

export const color: Parser<string> = (value) =>
  typeof value !== "object" && /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(String(value))
    ? String(value)
    : { expected: 'a hex colour such as "#e6e8ee"' };
