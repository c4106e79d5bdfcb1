// Which of a page's values each of its dates is taken from, under the site's `[frontmatter]`.

import { perObject } from "../../base/memo.js";
import type { Format } from "../../data/document.js";
import { asBoolean, asText, asTexts, lowerCase, type Table, type Value, valueAt } from "../../data/table.js";
import { InputError, quote } from "../../errors.js";
import { statOf } from "../../files/read.js";
import type { Fields } from "./cascade.js";
import { type ParsedDate, parseDate } from "./dates.js";

const DEFAULT_KEYS = {
  date: ["date", "publishdate", "lastmod"],
  lastmod: [":git", "lastmod", "date", "publishdate"],
  publishdate: ["publishdate", "date"],
  expirydate: ["expirydate"],
};
type DateName = keyof typeof DEFAULT_KEYS;
/** In the order that Hugo settles them. */
const NAMES = Object.keys(DEFAULT_KEYS) as DateName[];

const ALIASES = new Map([
  ["publishdate", ["pubdate", "published"]],
  ["lastmod", ["modified"]],
  ["expirydate", ["unpublishdate"]],
]);

const keysOf = perObject((config: Table): Record<DateName, string[]> => {
  const keys = (name: DateName): string[] =>
    asTexts(valueAt(config, "frontmatter", name) ?? ":default")
      .flatMap((key) => (key === ":default" ? DEFAULT_KEYS[name] : lowerCase(key)))
      .flatMap((key) => [key, ...(ALIASES.get(key) ?? [])]);
  return Object.fromEntries(NAMES.map((name) => [name, keys(name)])) as Record<DateName, string[]>;
});

const allKeysOf = perObject((config: Table) => [...new Set(Object.values(keysOf(config)).flat())]);

export interface DatedFields extends Fields {
  /** The format of the page's front matter, if that has this key. */
  formatOf(key: string): Format | undefined;
  /** Whether the number under this key is written as 2024.0, which to JavaScript is 2024. */
  hasPoint(key: string): boolean;
}

export interface DatedFile {
  path: string;
  /** The name of the file or of its bundle, which may start with a date. */
  name: string;
  /** The date of its last commit. */
  committed(): string | undefined;
}

export interface PageDate extends ParsedDate {
  /** The front matter key, or a word such as ":filename". */
  key: string;
}

export class PageDates {
  readonly #fields: DatedFields;
  readonly #file: DatedFile;
  readonly #config: Table;
  readonly #isLenient: boolean;

  /** @param isLenient passes over a value that is no date, as older Hugos do. */
  constructor(fields: DatedFields, file: DatedFile, config: Table, isLenient: boolean = false) {
    this.#isLenient = isLenient;
    this.#fields = fields;
    this.#file = file;
    this.#config = config;
  }

  /** Hugo settles all four dates of every page, even of a draft. @throws InputError */
  refuseInvalid(): void {
    const isInvalid = (key: string): boolean => isGiven(this.#fields.values[key]) && !this.#written(key);
    // A value counts only if Hugo comes to it. `get` finds that out, but may have to run Git.
    if (allKeysOf(this.#config).some(isInvalid)) for (const name of NAMES) this.get(name);
  }

  /** @throws InputError */
  get(name: DateName): PageDate | undefined {
    for (const key of keysOf(this.#config)[name]) {
      const value = this.#fields.values[key];
      const date = key.startsWith(":") ? this.#ofFile(key) : this.#written(key);
      if (date) return { key, moment: date.moment, day: date.day };
      if (isGiven(value) && !this.#isLenient) throw new InputError(whyNoDate(key, value), this.#fields.placeOf([key]));
      // A date that is settled is found under its own name by the later ones.
      const earlier = NAMES.slice(0, NAMES.indexOf(name)).find((one) => one === key);
      const settled = earlier && value === undefined ? this.get(earlier) : undefined;
      if (settled) return settled;
    }
    return undefined;
  }

  /** The day that Hugo leaves in `.Params` under one of the four names. */
  param(key: string): string | undefined {
    const name = NAMES.find((one) => one === key);
    if (!name) return undefined;
    const value = this.#fields.values[name];
    const date = this.get(name);
    return value === undefined || date?.key === name ? date?.day : undefined;
  }

  #written(key: string): ParsedDate | undefined {
    const value = this.#fields.values[key];
    if (!isGiven(value)) return undefined;
    const format = this.#fields.formatOf(key);
    // A fraction is no date, and Go reads every number of JSON as one.
    if (typeof value === "number" && (format === "json" || this.#fields.hasPoint(key))) return undefined;
    // A date of TOML's own has become the text that Hugo prints for it, with its offset twice.
    const mayBeToml = typeof value === "string" && (format === "toml" || format === undefined);
    return this.#parse(mayBeToml ? value.replace(/( [-+]\d{4})\1$/, "$1") : value);
  }

  /** @param key ":filename", ":git" or ":filemodtime". */
  #ofFile(key: string): ParsedDate | undefined {
    const { name, path, committed } = this.#file;
    if (key === ":git") return asBoolean(this.#config.enablegitinfo) ? this.#parse(committed() ?? "") : undefined;
    if (key === ":filename") {
      const [day, time] = [name.slice(0, 10), name.slice(11, 19).replaceAll("-", ":")];
      return this.#parse(`${day}T${time}`) ?? this.#parse(day);
    }
    const stats = key === ":filemodtime" ? statOf(path) : undefined;
    return stats && this.#parse(Math.floor(stats.mtimeMs / 1000));
  }

  #parse(value: Value): ParsedDate | undefined {
    return parseDate(value, asText(this.#config.timezone));
  }
}

function isGiven(value: Value | undefined): value is Value {
  return value !== undefined && value !== null && value !== "";
}

function whyNoDate(key: string, value: Value): string {
  const isSwitch = key === "published" && typeof value === "boolean";
  const fix = isSwitch ? `set draft to ${!value} in its place` : "write it as 2024-02-18 or 2024-02-18T10:00:00Z";
  return `${key} ${quote(value)} is not a date that Hugo reads; ${fix}`;
}
