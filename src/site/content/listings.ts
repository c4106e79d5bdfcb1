// What each list of one language advertises: its pages, or a taxonomy's terms.
// Twin of layouts/partials/og-card/page/listed.html, outline.html, is-advertised.html and is-hidden.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { remember } from "../../base/memo.js";
import { asText, isTruthy, lowerCase, type Table, valueAt } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import { mergeValues } from "../../settings/settings.js";
import type { ParsedPage } from "./fields.js";
import { buildOption, GO_ZERO_TIME } from "./publishing.js";
import { taxonomyAt, termsOf } from "./taxonomies.js";
import { parentOf } from "./tree.js";

const ROWS = 4;
const HIDING_KEYS = new Set([...patterns.lockingKeys, ...patterns.hidingKeys]);

/** The pages of one language, by Hugo's `.Path`. */
interface PageLookup {
  /** Those with a file, that Hugo builds. */
  pages: ParsedPage[];
  /** One that Hugo builds, with or without a file. */
  pageAt(key: string): ParsedPage | undefined;
  /** The list that a folder is, if it is one. A draft is still the parent of its pages. */
  listAt(key: string): ParsedPage | undefined;
}

export interface Listing {
  count: number;
  /** Those that a card has room to name. */
  first: ParsedPage[];
}

export class Listings {
  readonly #lookup: PageLookup;
  readonly #hasCards: boolean;
  /** Each list's regular pages, the newest first. */
  readonly #byKey = new Map<string, ParsedPage[]>();
  readonly #hiddenFolders = new Map<string, boolean>();
  #children: Map<string, ParsedPage[]> | undefined;

  /** @param hasCards the language's `enabled`. */
  constructor(lookup: PageLookup, hasCards: boolean) {
    this.#lookup = lookup;
    this.#hasCards = hasCards;
    for (const page of newestFirst(lookup.pages.filter((one) => one.kind === "page" && this.#isAdvertised(one)))) {
      for (const key of listsWith(page)) remember(this.#byKey, key, () => []).push(page);
    }
  }

  pagesOf(key: string): ParsedPage[] {
    return this.#byKey.get(key) ?? [];
  }

  of({ file: { key }, kind }: ParsedPage): Listing {
    const listed = kind === "taxonomy" ? this.#termsOf(key) : this.pagesOf(key);
    // With no dates, as in docs, no page is the newest.
    const isUndated = (kind === "home" || kind === "section") && !(listed[0] && dayOf(listed[0]));
    const outline = isUndated ? this.#outlineOf(key) : [];
    return { count: listed.length, first: (outline.length > 0 ? outline : listed).slice(0, ROWS) };
  }

  isHidden({ file: { key }, fields }: ParsedPage): boolean {
    return hides(fields.params) || this.#isHiddenFolder(parentOf(key));
  }

  #isHiddenFolder(key: string): boolean {
    return remember(this.#hiddenFolders, key, () => {
      const list = this.#lookup.listAt(key);
      return (list !== undefined && hides(list.fields.params)) || (key !== "" && this.#isHiddenFolder(parentOf(key)));
    });
  }

  #isAdvertised(page: ParsedPage): boolean {
    const { values, cardSources } = page.fields;
    if (buildOption(values, "list") === "never" || buildOption(values, "render") === "never") return false;
    const sources = attempt(cardSources);
    return !(sources instanceof InputError) && (mergeValues(sources).enabled ?? this.#hasCards) && !this.isHidden(page);
  }

  /** A taxonomy's terms that have pages, the largest first. */
  #termsOf(taxonomyKey: string): ParsedPage[] {
    return [...this.#byKey.keys()]
      .filter((key) => key.startsWith(`${taxonomyKey}/`))
      .sort((a, b) => this.pagesOf(b).length - this.pagesOf(a).length || compare(a, b))
      .flatMap((key) => this.#lookup.pageAt(key) ?? [])
      .filter((term) => term.kind === "term" && this.#isAdvertised(term));
  }

  /** The pages and sections directly below a list. A section that stands alone gives way to what is in it. */
  #outlineOf(key: string): ParsedPage[] {
    this.#children ??= this.#childrenByParent();
    const outline = inMenuOrder(this.#children.get(key) ?? []);
    const inner = outline.length === 1 && outline[0]?.kind === "section" ? this.#outlineOf(outline[0].file.key) : [];
    return inner.length > 0 ? inner : outline;
  }

  #childrenByParent(): Map<string, ParsedPage[]> {
    const { pages, pageAt, listAt } = this.#lookup;
    // A section with no file is only there for its pages.
    const withPages = [...this.#byKey.keys()].flatMap((key) => (parentOf(key) === "" && pageAt(key)) || []);
    const children = new Map<string, ParsedPage[]>();
    // As in the other lists, a page whose date cannot be read is left out.
    for (const page of newestFirst([...new Set([...pages, ...withPages])])) {
      const { file, kind } = page;
      if (file.key === "" || (kind !== "page" && kind !== "section") || !this.#isAdvertised(page)) continue;
      remember(children, foldersFrom(parentOf(file.key), "").find(listAt) ?? "", () => []).push(page);
    }
    return children;
  }
}

/** Whether front matter has a key with which themes keep a page from readers or search engines. */
function hides(params: Table): boolean {
  if (isTruthy(valueAt(params, "sitemap", "disable")) || isTruthy(valueAt(params, "seo", "noindex"))) return true;
  if (params.robots && /noindex|none/i.test(JSON.stringify(params.robots))) return true;
  return Object.keys(params).some((key) => HIDING_KEYS.has(key) && isTruthy(params[key]));
}

/** "" for a page with no date, which to Hugo is one in the year 1 or before. */
export function dayOf({ dates }: ParsedPage): string {
  return dates.get("date")?.day.replace(/^000[01].*/, "") ?? "";
}

/** Dates are compared to the second. A page whose date cannot be read is left out, and is reported as a page. */
function newestFirst(pages: ParsedPage[]): ParsedPage[] {
  const dated = pages.flatMap((page) => {
    const date = attempt(() => page.dates.get("date"));
    return date instanceof InputError ? [] : { page, second: Math.floor((date?.moment ?? GO_ZERO_TIME) / 1000) };
  });
  return dated.sort((a, b) => b.second - a.second || compare(a.page.file.key, b.page.file.key)).map(({ page }) => page);
}

/** By weight, then by title. With no weight, a page comes last. */
function inMenuOrder(pages: ParsedPage[]): ParsedPage[] {
  const ranked = pages.map((page) => {
    const { values, params } = page.fields;
    const { key } = page.file;
    const title = asText(params.linktitle || params.title) || key.slice(parentOf(key).length + 1);
    return { page, weight: Math.trunc(Number(values.weight)) || 1e15, name: `${lowerCase(title)}\t${key}` };
  });
  return ranked.sort((a, b) => a.weight - b.weight || compare(a.name, b.name)).map(({ page }) => page);
}

/** The keys of the lists that have a page: the home page, its sections and its terms. The term "a" has "a/b" too. */
function listsWith({ file: { key, language }, fields }: ParsedPage): Set<string> {
  const home = buildOption(fields.values, "list") === "local" ? [] : [""];
  const sections = taxonomyAt(language.config, key) ? [] : foldersFrom(parentOf(key), "");
  const terms = termsOf(fields.params, language.config).flatMap((term) => foldersFrom(term.key, term.taxonomy.key));
  return new Set([...home, ...sections, ...terms]);
}

/** A key and those above it, as far as `top` but without it: "/a/b" gives "/a/b" and "/a". */
export function foldersFrom(key: string, top: string): string[] {
  return key.length > top.length ? [key, ...foldersFrom(parentOf(key), top)] : [];
}

/** By code units, whatever the language. */
export function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
