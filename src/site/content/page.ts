// A page as the commands get it: read from a content file, typed by the user, or standing for one that is unreadable.

import { resolve } from "node:path";
import type { PageText } from "../../card/page-text.js";
import { asText, lowerCase, newTable, type Table, tableAt } from "../../data/table.js";
import type { InputError, Place } from "../../errors.js";
import { displayPath, pathFrom } from "../../files/read.js";
import { formatDay } from "../../settings/date-format.js";
import type { Source } from "../../settings/settings.js";
import { parseValue, text } from "../../settings/values.js";
import type { Language } from "../config/languages.js";
import type { Site } from "../config/site.js";
import { AS_WRITTEN, authorKey, paramFact, readsEmoji } from "./facts.js";
import type { Kind, PageIdentity } from "./identity.js";
import type { Thumbnail } from "./thumbnail.js";
import { type ContentFile, normalised } from "./tree.js";

/** What a card needs of a page. */
export interface Page extends PageIdentity {
  /** In the content tree, less its language suffix: "/posts/My Post.md". */
  name: string;
  language: Language;
  /** Front matter with its cascades, as Hugo's `.Params` has it: keys are in lower case. */
  params: Table;
  text: PageText;
  /** Its cascades' and its own `ogCard`, the weakest first. */
  sources: Source[];
  /** The picture under the first of these front matter keys that holds a name; else the first in its bundle that fits a glob. */
  thumbnail(keys: readonly string[], globs?: readonly string[]): Thumbnail;
  /** The picture that a setting names, found as if the page's front matter did. */
  picture(key: string, name: string): Thumbnail;
  /** Where a front matter key, or the value of a placeholder such as "site", is written; undefined if it was typed. */
  placeOf(name: string): Place | undefined;
  /** Where Hugo publishes it, if that is sure. */
  url?: string | undefined;
  /** Why it could not be read. */
  error?: InputError;
}

/** What a user types in place of a page's front matter. */
export interface Typed {
  title?: string | undefined;
  description?: string | undefined;
  section?: string | undefined;
  siteTitle?: string | undefined;
  date?: string | undefined;
  /** A list, or one text with commas between the tags. */
  tags?: string | readonly string[] | undefined;
  host?: string | undefined;
  /** The rows of {pages}, one a line. */
  pages?: string | undefined;
}

/** A title from the command line or the tuner, as a page of the site. */
export function typedPage(language: Language, typed: Typed, thumbnail?: string): Page {
  const checked = (value: unknown, name: string): string => parseValue(text, value ?? "", `the ${name}`);
  const date = checked(typed.date, "date");
  const tags = Array.isArray(typed.tags) ? typed.tags : checked(typed.tags, "tags").split(",");
  const params = newTable({ tags: tags.map((tag) => checked(tag, "tag")) });
  const [description, section] = [checked(typed.description, "description"), checked(typed.section, "section")];
  const site = typed.siteTitle ?? language.title;
  const host = typed.host === undefined ? language.host : checked(typed.host, "host");
  const pages = checked(typed.pages, "list of pages");
  const facts = newTable({ description, section, folder: section, path: section, site, host, pages });
  return {
    source: null,
    kind: "page",
    path: "",
    name: "",
    language,
    params,
    text: {
      title: checked(typed.title, "title"),
      description,
      section,
      siteTitle: site,
      isHome: false,
      name: "",
      hasEmoji: readsEmoji(language),
      fact(name, { dateFormat } = AS_WRITTEN) {
        if (name === "date") return formatDay(date, dateFormat, language.locale);
        if (name === "count" || name === "summary") return "";
        return name in facts ? asText(facts[name]) : paramFact(params, language, name);
      },
    },
    sources: [],
    thumbnail: () => (thumbnail ? { path: resolve(thumbnail) } : {}),
    picture: () => ({}),
    placeOf: (name) => placeOfSiteFact(language, lowerCase(name)),
  };
}

/** Stands for a file or a folder that cannot be read, so that it is reported and the other pages go on. */
export function unreadablePage(site: Site, file: ContentFile & { key?: string }, kind: Kind, error: InputError): Page {
  const { path, name, language } = file;
  const placeOf = (): Place => ({ file: displayPath(path), line: 1 });
  return { ...typedPage(language, {}), ...identityOf(site, file, kind), name, placeOf, error };
}

export function identityOf(site: Site, file: ContentFile & { key?: string }, kind: Kind): PageIdentity {
  const source = file.path === "" ? null : pathFrom(site.root, file.path);
  return { source, kind, path: (file.key ?? normalised(file.name).replace(/\/$/, "")) || "/" };
}

const CONFIG_KEYS = new Map([
  ["site", "title"],
  ["sitedescription", "params.description"],
  ["host", "baseurl"],
]);

/** Where the config writes the value of a placeholder, if it does. */
export function placeOfSiteFact(language: Language, name: string): Place | undefined {
  const author = name === "author" && authorKey(tableAt(language.config, "params"));
  const key = author ? `params.${author}` : name.startsWith("params.") ? name : CONFIG_KEYS.get(name);
  return key === undefined ? undefined : language.placeOf(key.split("."));
}
