// Which of a page's values each of its dates is taken from, under the site's `[frontmatter]`.

import { perObject } from "../../base/memo.js";
import { asBoolean, asText, asTexts, lowerCase, type Table, type Value, valueAt } from "../../data/table.js";
import { InputError, quote } from "../../errors.js";
import { statOf } from "../../files/read.js";
import type { Fields } from "./cascade.js";
import { dayOf, parseDate } from "./dates.js";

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

export interface DatedFile {
  path: string;
  /** The name of the file or of its bundle, which may start with a date. */
  name: string;
  /** The date of its last commit. */
  committed(): string | undefined;
}

export interface PageDate {
  /** The front matter key, or a word such as ":filename". */
  key: string;
  /** Milliseconds since 1970. */
  moment: number;
  /** Such as 2026-03-07. */
  day: string;
}

export class PageDates {
  readonly #fields: Fields;
  readonly #file: DatedFile;
  readonly #config: Table;

  constructor(fields: Fields, file: DatedFile, config: Table) {
    this.#fields = fields;
    this.#file = file;
    this.#config = config;
  }

  /** @throws InputError */
  get(name: DateName): PageDate | undefined {
    for (const key of keysOf(this.#config)[name]) {
      const value = this.#valueAt(key);
      if (isGiven(value)) return this.#parse(key, value);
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

  #valueAt(key: string): Value | undefined {
    if (key === ":filename") return /^\d{4}-\d\d-\d\d/.exec(this.#file.name)?.[0];
    if (key === ":git") return asBoolean(this.#config.enablegitinfo) ? this.#file.committed() : undefined;
    if (key !== ":filemodtime") return this.#fields.values[key];
    const stats = statOf(this.#file.path);
    return stats && Math.floor(stats.mtimeMs / 1000);
  }

  #parse(key: string, value: Value): PageDate {
    const moment = parseDate(value, asText(this.#config.timezone));
    if (!Number.isNaN(moment)) return { key, moment, day: dayOf(value) };
    const reason = `${key} ${quote(value)} is not a date that Hugo reads; write it as 2024-02-18 or 2024-02-18T10:00:00Z`;
    throw new InputError(reason, this.#fields.placeOf([key]));
  }
}

function isGiven(value: Value | undefined): value is Value {
  return value !== undefined && value !== null && value !== "" && typeof value !== "boolean";
}
