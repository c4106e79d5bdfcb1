// The lists of one language: those that Hugo makes up, having no file for them, and what every list advertises.

import { remember } from "../../base/memo.js";
import { asBoolean, asText, lowerCase } from "../../data/table.js";
import type { Place } from "../../errors.js";
import type { Language } from "../config/languages.js";
import type { Listing, Row } from "./facts.js";
import type { ParsedPage } from "./fields.js";
import { foldersFrom, Listings } from "./listings.js";
import { buildOption } from "./publishing.js";
import { taxonomiesOf, taxonomyAt, termsOf } from "./taxonomies.js";
import { titleCase } from "./title-case.js";
import { madeUpFile, nameOf, type PageFile, sectionOf, type Tree } from "./tree.js";

/** A page with its front matter read; undefined if Hugo does not build it, or it cannot be read. */
type OpenIfBuilt = (file: PageFile) => ParsedPage | undefined;

const ROWS = 4;

export class Lists {
  readonly #language: Language;
  readonly #tree: Tree;
  readonly #open: OpenIfBuilt;
  readonly #hasCards: boolean;
  readonly #byKey = new Map<string, Listing>();
  #linked: ParsedPage[] | undefined;
  #terms: Map<string, ParsedPage> | undefined;
  #listings: Listings | undefined;

  /** Nothing is read until it is asked for. @param hasCards the language's `enabled`. */
  constructor(language: Language, tree: Tree, open: OpenIfBuilt, hasCards: boolean) {
    this.#language = language;
    this.#tree = tree;
    this.#open = open;
    this.#hasCards = hasCards;
  }

  /** Each taxonomy, each term, and each top folder with a page in it, unless a file has its path. */
  madeUp(): PageFile[] {
    const sections = this.#files().map((file) => `/${sectionOf(file)}`);
    const taxonomies = taxonomiesOf(this.#language.config).map(({ key }) => key);
    return [...new Set([...sections, ...taxonomies, ...this.#namedTerms().keys()])]
      .filter((key) => key !== "/" && !this.#tree.pageAt(this.#language, key))
      .sort()
      .map((key) => madeUpFile(this.#language, key));
  }

  /** Of a list that is made up. Twin of layouts/partials/og-card/page/list-title.html. */
  titleOf({ file: { key }, kind }: ParsedPage): string {
    const { config } = this.#language;
    const taxonomy = taxonomyAt(config, key);
    if (!taxonomy) return titleCase(key.slice(1), config);
    const name =
      kind === "term"
        ? (this.#spellingOf(key) ?? key.slice(taxonomy.key.length + 1))
        : key.slice(1).replaceAll("-", " ");
    return asBoolean(config.capitalizelisttitles ?? true) ? titleCase(name, config) : name;
  }

  /** The path of Hugo's `.CurrentSection`: the nearest folder with an _index.md, else the one at the top. */
  folderOf(file: PageFile): string {
    const isSection = (key: string): boolean => this.#tree.pageAt(this.#language, key)?.bundle === "branch";
    const nearest = taxonomyAt(this.#language.config, file.key) ? undefined : foldersFrom(file.key, "").find(isSection);
    return nearest?.slice(1) ?? sectionOf(file);
  }

  /** Where a page first names a term. */
  placeOf(key: string): Place | undefined {
    const plural = taxonomyAt(this.#language.config, key)?.plural ?? "";
    return this.#namedTerms()
      .get(key)
      ?.fields.placeOf([lowerCase(plural)]);
  }

  listingOf({ file: { key }, kind }: ParsedPage): Listing {
    return remember(this.#byKey, key, () => {
      const listed = kind === "taxonomy" ? this.#all().termsOf(key) : this.#all().pagesOf(key);
      return { count: listed.length, rows: listed.slice(0, ROWS).map((page) => this.#rowOf(page, key)) };
    });
  }

  #rowOf(page: ParsedPage, listKey: string): Row {
    const { file, kind, fields } = page;
    if (kind === "term")
      return { term: file.key.slice(listKey.length + 1), count: this.#all().pagesOf(file.key).length };
    return { title: asText(fields.values.title), name: nameOf(file), day: dayOf(page) };
  }

  /** A term as its newest page writes it. */
  #spellingOf(key: string): string | undefined {
    for (const { fields } of this.#all().pagesOf(key)) {
      const term = termsOf(fields.params, this.#language.config).find((one) => one.key === key);
      if (term) return term.name;
    }
    return undefined;
  }

  #files(): PageFile[] {
    return this.#tree.pages.filter(({ language }) => language === this.#language);
  }

  /** The pages that have a URL. The others are in no term. */
  #linkedPages(): ParsedPage[] {
    this.#linked ??= this.#files()
      .flatMap((file) => this.#open(file) ?? [])
      .filter(({ fields }) => buildOption(fields.values, "render") !== "never");
    return this.#linked;
  }

  /** Each term's key, and the first page that names it. */
  #namedTerms(): Map<string, ParsedPage> {
    if (!this.#terms) {
      this.#terms = new Map();
      for (const page of this.#linkedPages())
        for (const { key } of termsOf(page.fields.params, this.#language.config))
          remember(this.#terms, key, () => page);
    }
    return this.#terms;
  }

  #all(): Listings {
    this.#listings ??= new Listings(this.#linkedPages(), (key) => this.#pageAt(key), this.#hasCards);
    return this.#listings;
  }

  /** The page that has a file, or the term that has none. */
  #pageAt(key: string): ParsedPage | undefined {
    const file =
      this.#tree.pageAt(this.#language, key) ?? (this.#namedTerms().has(key) && madeUpFile(this.#language, key));
    return file ? this.#open(file) : undefined;
  }
}

/** "" for a page with no date, which to Hugo is one in the year 1 or before. */
export function dayOf({ dates }: ParsedPage): string {
  return dates.get("date")?.day.replace(/^000[01].*/, "") ?? "";
}
