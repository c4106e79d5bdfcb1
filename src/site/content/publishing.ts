// Whether Hugo would render a page: drafts, dates and build options.

import { perObject } from "../../base/memo.js";
import { asBoolean, asText, asTexts, type Table, type Value, valueAt } from "../../data/table.js";
import { InputError, quote } from "../../errors.js";
import type { Fields } from "./cascade.js";
import { parseDate } from "./dates.js";

export interface BuildFlags {
  buildDrafts?: boolean | undefined;
  buildFuture?: boolean | undefined;
  buildExpired?: boolean | undefined;
}

type DateName = "date" | "publishdate" | "expirydate";

const DEFAULT_KEYS: Record<DateName, string[]> = {
  date: ["date", "publishdate", "lastmod"],
  publishdate: ["publishdate", "date"],
  expirydate: ["expirydate"],
};
const ALIASES = new Map([
  ["publishdate", ["pubdate", "published"]],
  ["lastmod", ["modified"]],
  ["expirydate", ["unpublishdate"]],
]);

/** The front matter keys that each date is taken from, in order, under the site's `[frontmatter]`. */
const dateKeys = perObject((config: Table): Record<DateName, string[]> => {
  const keys = (name: DateName): string[] =>
    asTexts(valueAt(config, "frontmatter", name) ?? ":default")
      .flatMap((key) => (key === ":default" ? DEFAULT_KEYS[name] : key.toLowerCase()))
      .flatMap((key) => [key, ...(ALIASES.get(key) ?? [])]);
  return { date: keys("date"), publishdate: keys("publishdate"), expirydate: keys("expirydate") };
});

/**
 * Why Hugo leaves a page out, in words; undefined if it renders it.
 * @param baseName the name of the file or of its bundle, which may start with a date.
 */
export function whyUnpublished(fields: Fields, baseName: string, config: Table, flags: BuildFlags): string | undefined {
  const { draft, published, headless, build, _build } = fields.values;
  const render = valueAt(_build ?? build, "render");
  if (asBoolean(headless) || ["never", "link", "false", "0"].includes(asText(render))) return "Hugo never renders it";

  const isDraft = draft === undefined ? published === false : asBoolean(draft);
  if (isDraft && !flags.buildDrafts && !asBoolean(config.builddrafts)) return "it is a draft; add -D";

  function dateOf(name: DateName): number | undefined {
    for (const key of dateKeys(config)[name]) {
      if (key === ":git" || key === ":filemodtime") return undefined;
      const value = key === ":filename" ? /^\d{4}-\d\d-\d\d/.exec(baseName)?.[0] : fields.values[key];
      if (isGiven(value)) return parse(key, value);
      // Hugo settles the date first, and the other dates then find it under this key.
      const settled = key === "date" && name !== "date" ? dateOf("date") : undefined;
      if (settled !== undefined) return settled;
    }
    return undefined;
  }

  function parse(key: string, value: Value): number {
    const moment = parseDate(value, asText(config.timezone));
    if (!Number.isNaN(moment)) return moment;
    const reason = `${key} ${quote(value)} is not a date that Hugo reads; write it as 2024-02-18 or 2024-02-18T10:00:00Z`;
    throw new InputError(reason, fields.placeOf([key]));
  }

  const now = Date.now();
  const isFuture = (dateOf("publishdate") ?? now) > now;
  if (isFuture && !flags.buildFuture && !asBoolean(config.buildfuture)) return "its date is in the future; add -F";
  const expiry = dateOf("expirydate") ?? now;
  const hasExpired = expiry < now && expiry !== GO_ZERO_TIME;
  return hasExpired && !flags.buildExpired && !asBoolean(config.buildexpired) ? "it has expired; add -E" : undefined;
}

/** 0001-01-01, which Hugo takes for no date. */
const GO_ZERO_TIME = -62_135_596_800_000;

function isGiven(value: Value | undefined): value is Value {
  return value !== undefined && value !== null && value !== "" && typeof value !== "boolean";
}
