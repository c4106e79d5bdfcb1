// Config and front matter once parsed: plain values, with keys in lower case, as Hugo holds them.

export type Value = string | number | boolean | null | Value[] | Table;
export interface Table {
  [key: string]: Value | undefined;
}

/** With no prototype, a key such as "constructor" or "__proto__" is only a key. */
export function newTable(...from: (Table | undefined)[]): Table {
  return Object.assign(Object.create(null), ...from);
}

export function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(from: Value | undefined, ...keys: string[]): Value | undefined {
  let value = from;
  for (const key of keys) value = isTable(value) ? value[key] : undefined;
  return value;
}

export function tableAt(from: Value | undefined, ...keys: string[]): Table {
  const value = valueAt(from, ...keys);
  return isTable(value) ? value : newTable();
}

/** Tables merge key by key; anything else is replaced. */
export function deepMerge(under: Table, over: Table): Table {
  const merged = newTable(under);
  for (const [key, value] of Object.entries(over)) {
    const old = merged[key];
    merged[key] = isTable(old) && isTable(value) ? deepMerge(old, value) : value;
  }
  return merged;
}

/** `value` at the end of a path of keys. */
export function nested(keys: readonly string[], value: Value): Table {
  return keys.reduceRight<Value>((inner, key) => newTable({ [key]: inner }), value) as Table;
}

/**
 * Go's lower case, which Hugo gives to keys, paths, terms and globs. It maps each letter by itself, where JavaScript
 * makes two characters of "İ", and "ς" of a "Σ" that ends a word.
 */
export function lowerCase(text: string): string {
  return text.replace(/[İΣ]/g, (capital) => (capital === "İ" ? "i" : "σ")).toLowerCase();
}

const GO_NAMES: Record<string, string> = { Infinity: "+Inf", "-Infinity": "-Inf" };

/** Hugo's cast to a string: numbers never take an exponent, and a list or a table is empty. */
export function asText(value: Value | undefined): string {
  if (typeof value === "object" || value === undefined) return "";
  const text = String(value);
  if (typeof value !== "number") return text;
  if (!text.includes("e")) return GO_NAMES[text] ?? text;
  return value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 21 });
}

/** Hugo's cast to a boolean: "true" is, "yes" is not. */
export function asBoolean(value: Value | undefined): boolean {
  return typeof value === "string" ? /^(1|t|T|true|TRUE|True)$/.test(value) : typeof value !== "object" && !!value;
}

/** Whether a template's `if` passes. */
export function isTruthy(value: Value | undefined): boolean {
  return typeof value === "object" && value !== null ? Object.keys(value).length > 0 : !!value;
}

/** One value or a list of them, as a list. */
export function asList(value: Value | undefined): Value[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function asTexts(value: Value | undefined): string[] {
  return asList(value).map(asText).filter(Boolean);
}
