// The text of each placeholder on a page. Twin of layouts/partials/og-card/page/fact.html and author.html.

import type { PageText } from "../../card/page-text.js";
import { asList, asTexts, isTable, type Table, tableAt, type Value, valueAt } from "../../data/table.js";
import type { Language } from "../config/languages.js";

/** What the facts are taken from. The functions may read files, so they are called only when a card asks. */
export interface FactSource extends Omit<PageText, "fact"> {
  language: Language;
  params: Table;
  host: string;
  date(): string;
  firstParagraph(): string;
  /** The day that Hugo puts in `.Params` under a key such as "lastmod"; undefined for any other key. */
  dateParam(key: string): string | undefined;
}

export function pageText(source: FactSource): PageText {
  const { title, description, section, siteTitle, siteDescription, isHome, name } = source;
  // Only the summary takes a file to find. Keeping more would weigh on a site of thousands of pages.
  let summary: string | undefined;
  const fact = (placeholder: string): string | undefined => {
    if (placeholder !== "summary") return factOf(source, placeholder);
    summary ??= factOf(source, placeholder);
    return summary;
  };
  return { title, description, section, siteTitle, siteDescription, isHome, name, fact };
}

function factOf(page: FactSource, name: string): string | undefined {
  switch (name) {
    case "site":
      return page.siteTitle;
    case "section":
      return page.section;
    case "description":
      return page.description;
    case "date":
      return page.date();
    case "tags":
      return hashtags(page.params.tags);
    case "host":
      return page.host;
    case "author":
      return authorOf(page.params) || authorOf(tableAt(page.language.config, "params"));
    case "summary":
      return asTexts(page.params.summary || undefined).join(", ") || page.firstParagraph();
    case "sitedescription":
      return page.siteDescription;
    default:
      return name.startsWith("params.") ? paramOf(page, name.slice("params.".length)) : undefined;
  }
}

function hashtags(tags: Value | undefined): string {
  return asTexts(tags)
    .map((tag) => tag.replace(/[\t\n\f\r\p{Z}]+/gu, " ").replace(/^ ?#*| $/g, ""))
    .filter(Boolean)
    .map((tag) => `#${tag.replaceAll(" ", "-")}`)
    .join(" ");
}

/** The key that names the author in these params, if one does. */
export function authorKey(params: Table): string | undefined {
  return ["author", "authors"].find((key) => namesIn(params[key]) !== "");
}

function authorOf(params: Table): string {
  return namesIn(params.author) || namesIn(params.authors);
}

function namesIn(value: Value | undefined): string {
  return asList(value || undefined)
    .flatMap((author) => asTexts(isTable(author) ? author.name : author))
    .join(", ");
}

/** Hugo's `.Param`: the key as it is written, in the page and then the site, and only then as a path. */
function paramOf({ params, language, dateParam }: FactSource, key: string): string {
  const tables = [params, tableAt(language.config, "params")];
  const whole = tables.find((table) => key in table);
  const path = key.split(".");
  const value = whole ? whole[key] : (valueAt(tables[0], ...path) ?? valueAt(tables[1], ...path));
  const text = dateParam(key) ?? asTexts(value).join(", ");
  return text.replace(/^0001-01-01.*|^(\d{4}-\d\d-\d\d)[T ]\d\d?:\d\d:\d\d[^,]*$/, "$1");
}
