// Turns a content file into a page: whether Hugo renders it, and what its card is made from.

import type { PageText } from "../../card/page-text.js";
import { readBody } from "../../data/front-matter.js";
import { asText, asTexts, isTable, type Table, valueAt } from "../../data/table.js";
import { attempt, InputError, type Place } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import { parseValue, text } from "../../settings/values.js";
import type { Site } from "../config/site.js";
import { commitDates } from "./commits.js";
import { authorKey, pageText } from "./facts.js";
import { FieldReader, type PageFields } from "./fields.js";
import type { Kind } from "./identity.js";
import { identityOf, type Page, placeOfSiteFact, unreadablePage } from "./page.js";
import { PageDates } from "./page-dates.js";
import { type BuildFlags, whyNotBuilt, whyNotRendered } from "./publishing.js";
import { Bundles } from "./resources.js";
import { findThumbnail } from "./thumbnail.js";
import { nameOf, type PageFile, sectionOf, type Tree } from "./tree.js";

/** A file with its front matter read. */
interface Opened {
  file: PageFile;
  kind: Kind;
  fields: PageFields;
  dates: PageDates;
}

export class PageReader {
  readonly #site: Site;
  readonly #flags: BuildFlags;
  readonly #bundles: Bundles;
  readonly #fields: FieldReader;

  constructor(site: Site, flags: BuildFlags, tree: Tree, warn: (message: string) => void) {
    this.#site = site;
    this.#flags = flags;
    this.#bundles = new Bundles(site, tree, (file) => this.#valuesIfBuilt(file));
    this.#fields = new FieldReader(site, tree, warn);
  }

  /** The page, or why Hugo leaves it out. A file's `path` is "" for a home page with no file. */
  read(file: PageFile): Page | string {
    const kind = this.#kindOf(file);
    if (asTexts(file.language.config.disablekinds).some((disabled) => disabled.toLowerCase() === kind)) {
      return `disableKinds has "${kind}"`;
    }
    const page = attempt(() => {
      const opened = this.#open(file);
      const notRendered = whyNotRendered(opened.fields.values, kind, file.language.config);
      return notRendered ?? this.#whyNotBuilt(opened) ?? this.#pageOf(opened);
    });
    return page instanceof InputError ? unreadablePage(this.#site, file, kind, page) : page;
  }

  #open(file: PageFile): Opened {
    const kind = this.#kindOf(file);
    const fields = this.#fields.read(file, kind);
    const committed = (): string | undefined => commitDates(this.#site).get(file.path);
    const dates = new PageDates(fields, { path: file.path, name: nameOf(file), committed }, file.language.config);
    return { file, kind, fields, dates };
  }

  #whyNotBuilt({ file, fields, dates }: Opened): string | undefined {
    return whyNotBuilt(fields.values, dates, file.language.config, this.#flags);
  }

  #pageOf(opened: Opened): Page {
    const { key, name, language } = opened.file;
    const { params, values, cardSources } = opened.fields;
    const owner = { site: this.#site, language, key, params, bundle: this.#bundles.of(opened.file, values) };
    return {
      ...identityOf(this.#site, opened.file, opened.kind),
      name,
      language,
      params,
      text: textOf(opened),
      sources: cardSources(),
      thumbnail: (keys, globs) => findThumbnail(owner, keys, globs),
      placeOf: (field) => placeOf(opened, field.toLowerCase()),
    };
  }

  #valuesIfBuilt(file: PageFile): Table | undefined {
    const values = attempt(() => {
      const opened = this.#open(file);
      return this.#whyNotBuilt(opened) ? undefined : opened.fields.values;
    });
    return values instanceof InputError ? undefined : values;
  }

  #kindOf({ key, bundle, language }: PageFile): Kind {
    if (key === "" && !this.#site.isPlain) return "home";
    if (bundle !== "branch") return "page";
    const { taxonomies } = language.config;
    const plurals = isTable(taxonomies) ? Object.values(taxonomies).map(asText) : ["tags", "categories"];
    const [, section = "", term] = key.split("/");
    if (!plurals.includes(section)) return "section";
    return term === undefined ? "taxonomy" : "term";
  }
}

function textOf({ file, kind, fields, dates }: Opened): PageText {
  const { path, language } = file;
  const field = (key: string): string => parseValue(text, asText(fields.values[key]), key, () => fields.placeOf([key]));
  return pageText({
    title: field("title") || (path === "" ? language.title : ""),
    description: field("description"),
    section: sectionOf(file),
    siteTitle: language.title,
    siteDescription: language.description,
    isHome: kind === "home",
    name: nameOf(file),
    language,
    params: fields.params,
    host: language.host,
    // Hugo gives a list the date of its newest page, which would change its card with every post.
    date: () => (kind === "page" && dates.get("date")?.day.replace(/^0001.*/, "")) || "",
    dateParam: (key) => dates.param(key),
    body: (bytes) => (path === "" ? "" : readBody(path, displayPath(path), bytes)),
  });
}

/** Where a front matter key, or the value of a placeholder, is written. */
function placeOf({ file: { language }, kind, fields, dates }: Opened, name: string): Place {
  if (kind === "home" && name === "title") {
    return placeOfSiteFact(language, language.description ? "sitedescription" : "site") ?? fields.placeOf([]);
  }
  const keys = name.replace(/^params\./, "").split(".");
  if (name === "date") keys[0] = dates.get("date")?.key ?? name;
  if (name === "author") keys[0] = authorKey(fields.params) ?? "";
  const isOwn = !["site", "sitedescription", "host"].includes(name) && valueAt(fields.params, ...keys) !== undefined;
  return (isOwn ? undefined : placeOfSiteFact(language, name)) ?? fields.placeOf(keys);
}
