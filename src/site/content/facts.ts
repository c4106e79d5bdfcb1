// The text of each placeholder on a page. Twin of layouts/partials/og-card/page/fact.html and author.html.

import type { FactSettings, PageText } from "../../card/page-text.js";
import { stripMarkup } from "../../card/text/markup.js";
import {
  asBoolean,
  asList,
  asText,
  asTexts,
  isTable,
  isTruthy,
  type Table,
  tableAt,
  type Value,
  valueAt,
} from "../../data/table.js";
import { formatDay, ISO_DATE } from "../../settings/date-format.js";
import { splitWords } from "../../wrap/characters.js";
import type { Language } from "../config/languages.js";
import type { ParsedPage } from "./fields.js";
import { bodySummary, inlineText, openingHeading, type ReadBody, writtenSummary } from "./summary.js";
import { nameOf, normalised } from "./tree.js";

/** A line of {pages}. A page's `name` stands in for a missing title. */
export type Row = { title: string; name: string; day: string } | { term: string; count: number };

/** What the facts are taken from. The functions may read files, so they are called only when a card asks. */
export interface FactSource extends Omit<PageText, "fact" | "hasEmoji"> {
  language: Language;
  params: Table;
  host: string;
  date(): string;
  path: string;
  folder(): string;
  body: ReadBody;
  /** How many pages or terms a list advertises, and the first few. Typed rows are one text. */
  count(): number;
  rows(): Row[] | string;
  /** The title in a term's _index.md, unless it is hidden. */
  termTitle(key: string): string;
  /** The day that Hugo puts in `.Params` under a key such as "lastmod"; undefined for any other key. */
  dateParam(key: string): string | undefined;
}

const AS_WRITTEN: FactSettings = { dateFormat: ISO_DATE, markup: "keep" };

export function pageText(source: FactSource): PageText {
  const { title, description, section, siteTitle, siteDescription, isHome, isList, name } = source;
  // Only the summary takes a file to find. Keeping more would weigh on a site of thousands of pages.
  const summaries: Partial<Record<FactSettings["markup"], string>> = {};
  const fact = (placeholder: string, settings: FactSettings = AS_WRITTEN): string | undefined => {
    if (placeholder !== "summary") return factOf(source, placeholder, settings);
    summaries[settings.markup] ??= summaryOf(source, settings);
    return summaries[settings.markup];
  };
  const hasEmoji = readsEmoji(source.language);
  return { title, description, section, siteTitle, siteDescription, isHome, isList, name, hasEmoji, fact };
}

function factOf(page: FactSource, name: string, settings: FactSettings): string | undefined {
  switch (name) {
    case "site":
      return page.siteTitle;
    case "section":
      return page.section;
    case "folder":
      return page.folder();
    case "description":
      return page.description;
    case "date":
      return formatDay(page.date(), settings.dateFormat, page.language.locale);
    case "tags":
      return hashtags(page.params.tags);
    case "host":
      return page.host;
    case "author":
      return authorOf(page);
    case "path":
      return page.path;
    case "pages":
      return rowsOf(page, settings);
    case "count":
      return `${page.count() || ""}`;
    case "sitedescription":
      return page.siteDescription;
    default:
      return name.startsWith("params.") ? paramOf(page, name.slice("params.".length)) : undefined;
  }
}

function readsEmoji({ config }: Language): boolean {
  return asBoolean(config.enableemoji);
}

/** Twin of og-card/page/rows.html. */
function rowsOf(page: FactSource, settings: FactSettings): string {
  const rows = page.rows();
  return typeof rows === "string" ? rows : rows.map((row) => rowOf(row, settings, page.language)).join("\n");
}

/** Each title is stripped by itself, so that a "*" does not pair with the next one's. */
function rowOf(row: Row, settings: FactSettings, language: Language): string {
  if ("term" in row) return splitWords(`${row.term} (${row.count})`).join(" ");
  const title = splitWords(settings.markup === "strip" ? stripperOf(language)(row.title) : row.title).join(" ");
  return splitWords(`${formatDay(row.day, settings.dateFormat, language.locale)} ${title || row.name}`).join(" ");
}

function summaryOf({ params, body, language }: FactSource, { markup }: FactSettings): string {
  const strip = markup === "strip" ? stripperOf(language) : undefined;
  const written = asTexts(params.summary || undefined).join(", ");
  if (written) return writtenSummary(written, strip);
  // Themes withhold the body of a page that has a password.
  return isTruthy(params.password) ? "" : bodySummary(body, strip);
}

/** What stands in for a title that is missing, or cannot be drawn. Twin of og-card/page/name.html. */
export function standInOf({ file, kind, fields: { values, params } }: ParsedPage, body: ReadBody): string {
  if (kind === "home" || file.path === "" || /[^ \t\r\n]/.test(asText(values.title))) return nameOf(file);
  // In Org, "#" starts a comment.
  const hasHeading = !isTruthy(params.password) && !/\.org$/i.test(file.path);
  const written = asText(values.linktitle) || (hasHeading ? openingHeading(body) : "");
  return inlineText(written, stripperOf(file.language)) || nameOf(file);
}

function stripperOf(language: Language): (text: string) => string {
  return (text) => stripMarkup(text, readsEmoji(language));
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
  return ["author", "authors"].find((key) => namesIn(params[key]).length > 0);
}

/** An author with a term page, such as content/authors/ada/_index.md, is named by its title. */
function authorOf({ params, language, termTitle }: FactSource): string {
  const table = authorKey(params) ? params : tableAt(language.config, "params");
  return namesIn(table[authorKey(table) ?? "author"])
    .map((name) => termTitle(`/authors/${normalised(name)}`) || termTitle(`/author/${normalised(name)}`) || name)
    .join(", ");
}

function namesIn(value: Value | undefined): string[] {
  return asList(value || undefined).flatMap((author) => asTexts(isTable(author) ? author.name : author));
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
