// The text of each placeholder on a page. Twin of layouts/partials/og-card/page/fact.html and author.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import type { FactSettings, PageText } from "../../card/page-text.js";
import { regexesOf, stripMarkup } from "../../card/text/markup.js";
import { readBody } from "../../data/front-matter.js";
import {
  asBoolean,
  asList,
  asText,
  asTexts,
  isTable,
  type Table,
  tableAt,
  type Value,
  valueAt,
} from "../../data/table.js";
import { displayPath } from "../../files/read.js";
import { formatDay, ISO_DATE } from "../../settings/date-format.js";
import { parseValue, text } from "../../settings/values.js";
import { splitWords } from "../../wrap/characters.js";
import type { Language } from "../config/languages.js";
import type { ParsedPage } from "./fields.js";
import { dayOf } from "./listings.js";
import type { Lists } from "./lists.js";
import type { PageDates } from "./page-dates.js";
import { bodySummary, inlineText, openingHeading, type ReadBody, writtenSummary } from "./summary.js";
import { normalised, type PageFile, sectionOf } from "./tree.js";
import { urlNameOf } from "./url-name.js";

const AUTHOR = regexesOf(patterns.author, "g");

export const AS_WRITTEN: FactSettings = { dateFormat: ISO_DATE, markup: "keep" };

export function pageText(page: ParsedPage, lists: Lists): PageText {
  const { file, kind, fields } = page;
  const { language } = file;
  const field = (key: string): string => parseValue(text, asText(fields.values[key]), key, () => fields.placeOf([key]));
  const isList = isMadeUpList(page);
  // Only the summary is kept, since it takes a read of the file. Keeping every fact would cost a large site much memory.
  const summaries: Partial<Record<FactSettings["markup"], string>> = {};
  return {
    title: field("title") || (isList ? lists.titleOf(page) : file.path === "" ? language.title : ""),
    description: field("description"),
    section: sectionOf(file),
    siteTitle: language.title,
    isHome: kind === "home",
    isList,
    name: standInOf(page, lists),
    hasEmoji: readsEmoji(language),
    fact(name, settings = AS_WRITTEN) {
      if (name !== "summary") return factOf(page, lists, name, settings);
      summaries[settings.markup] ??= summaryOf(page, lists, settings);
      return summaries[settings.markup];
    },
  };
}

export function isMadeUpList({ file, kind }: ParsedPage): boolean {
  return file.path === "" && kind !== "home";
}

function factOf(page: ParsedPage, lists: Lists, name: string, settings: FactSettings): string | undefined {
  const { file, kind, fields, dates } = page;
  switch (name) {
    case "section":
      return sectionOf(file);
    case "folder":
      return lists.folderOf(file);
    case "description":
      return asText(fields.values.description);
    case "date":
      // Hugo gives a list the date of its newest page, which would change its card with every post.
      return kind === "page" ? formatDay(dayOf(page), settings.dateFormat, file.language.locale) : "";
    case "author":
      return authorOf(fields.params, file.language, lists);
    case "path":
      return file.key.slice(1);
    case "pages":
      return kind === "page" ? "" : rowsOf(page, lists, settings);
    case "count":
      return kind === "page" ? "" : `${lists.listingOf(page).count || ""}`;
    default:
      return paramFact(fields.params, file.language, name, dates);
  }
}

/** The facts that need no file, and that a typed title has too. */
export function paramFact(params: Table, language: Language, name: string, dates?: PageDates): string | undefined {
  if (name === "site") return language.title;
  if (name === "sitedescription") return language.description;
  if (name === "host") return language.host;
  if (name === "tags") return hashtags(params.tags);
  if (name === "author") return authorOf(params, language);
  return name.startsWith("params.") ? paramOf(params, language, name.slice("params.".length), dates) : undefined;
}

/** Twin of og-card/page/rows.html. Each title is stripped by itself, so that a "*" does not pair with the next one's. */
function rowsOf(list: ParsedPage, lists: Lists, settings: FactSettings): string {
  const rows = lists.listingOf(list).first.map((page) => {
    const { file, kind, fields } = page;
    if (kind === "term") return `${file.key.slice(list.file.key.length + 1)} (${lists.listingOf(page).count})`;
    const written = asText(fields.values.title) || (isMadeUpList(page) ? lists.titleOf(page) : "");
    const title = settings.markup === "strip" ? stripperOf(file.language)(written) : written;
    const date = factOf(page, lists, "date", settings);
    // Dates in a language's own form make no even column, so a dot parts them from the title.
    const dot = date && settings.dateFormat.startsWith(":date_") ? "·" : "";
    return `${date} ${dot} ${splitWords(title).length > 0 ? title : standInOf(page, lists)}`;
  });
  return rows.map((row) => splitWords(row).join(" ")).join("\n");
}

function summaryOf(page: ParsedPage, lists: Lists, { markup }: FactSettings): string {
  const { file, fields } = page;
  const { values, params } = fields;
  const strip = markup === "strip" ? stripperOf(file.language) : undefined;
  const written = asTexts(params.summary || undefined).join(", ");
  // One that only names the page's layout, as in "summary: archives", is a theme's boilerplate.
  if (written && written !== asText(values.layout)) return writtenSummary(written, strip);
  return lists.withheldBy(page) ? "" : bodySummary(bodyOf(file), strip);
}

/** What stands in for a title that is missing, or cannot be drawn. Twin of og-card/page/name.html. */
function standInOf(page: ParsedPage, lists: Lists): string {
  const { file, kind, fields } = page;
  const { values } = fields;
  if (kind === "home" || file.path === "" || /[^ \t\r\n]/.test(asText(values.title))) return urlNameOf(page);
  // In Org, "#" starts a comment.
  const hasHeading = !/\.org$/i.test(file.path) && !lists.withheldBy(page);
  const written =
    asText(values.linktitle).replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, "") ||
    (hasHeading ? openingHeading(bodyOf(file)) : "");
  return inlineText(written, stripperOf(file.language)) || urlNameOf(page);
}

function bodyOf({ path }: PageFile): ReadBody {
  return (bytes) => (path === "" ? "" : readBody(path, displayPath(path), bytes));
}

export function readsEmoji({ config }: Language): boolean {
  return asBoolean(config.enableemoji);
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
function authorOf(params: Table, language: Language, lists?: Lists): string {
  const table = authorKey(params) ? params : tableAt(language.config, "params");
  const names = namesIn(table[authorKey(table) ?? "author"])
    .map(
      (name) =>
        lists?.termTitle(`/authors/${normalised(name)}`) || lists?.termTitle(`/author/${normalised(name)}`) || name,
    )
    .join(", ");
  // Feeds want an address with the name, as in "jo@example.org (Jo)". A card has only the name.
  if (!names.includes("@")) return names;
  return names
    .replace(AUTHOR.named, "$1$2")
    .replace(AUTHOR.address, "")
    .replace(/^[, ]+/, "");
}

function namesIn(value: Value | undefined): string[] {
  return asList(value || undefined).flatMap((author) => asTexts(isTable(author) ? author.name : author));
}

/** Hugo's `.Param`: the key as it is written, in the page and then the site, and only then as a path. */
function paramOf(params: Table, language: Language, key: string, dates?: PageDates): string {
  const tables = [params, tableAt(language.config, "params")];
  const whole = tables.find((table) => key in table);
  const path = key.split(".");
  const value = whole ? whole[key] : (valueAt(tables[0], ...path) ?? valueAt(tables[1], ...path));
  const text = dates?.param(key) ?? asTexts(value).join(", ");
  return text.replace(/^0001-01-01.*|^(\d{4}-\d\d-\d\d)[T ]\d\d?:\d\d:\d\d[^,]*$/, "$1");
}
