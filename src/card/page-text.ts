import type { Settings } from "../settings/schema.js";

/** The settings that say how a fact is written. */
export type FactSettings = Pick<Settings, "dateFormat" | "markup">;

/** What the card shows of a page. */
export interface PageText {
  title: string;
  description: string;
  section: string;
  siteTitle: string;
  isHome: boolean;
  /** A tag, a taxonomy or a section that has no content file. */
  isList?: boolean | undefined;
  /** Stands in for a title: its linkTitle, heading or URL's last part. It is "" for the home page and a typed title. */
  name: string;
  /** Whether the site's Markdown takes `:rocket:` for an emoji. */
  hasEmoji?: boolean;
  /** A placeholder's text, by its name in lower case: "" if the page has none, undefined if there is no such name. */
  fact(name: string, settings?: FactSettings): string | undefined;
}

/** The names that `fact` knows, as the docs spell them. It also knows "params.a.b"; {title} is the card's own. */
export const PLACEHOLDERS: readonly string[] = [
  "site",
  "section",
  "folder",
  "description",
  "siteDescription",
  "date",
  "tags",
  "author",
  "host",
  "summary",
  "path",
  "pages",
  "count",
];

const NAMES = new Set(PLACEHOLDERS.map((name) => name.toLowerCase()));

/** Whether `fact` knows this name, which is in lower case. */
export function isPlaceholder(name: string): boolean {
  return NAMES.has(name) || name.startsWith("params.");
}
