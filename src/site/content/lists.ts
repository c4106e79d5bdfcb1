// The lists of one language: those that Hugo makes up, having no file for them, and what every list advertises.

import { remember } from "../../base/memo.js";
import { asBoolean, asText, lowerCase } from "../../data/table.js";
import type { Place } from "../../errors.js";
import type { Language } from "../config/languages.js";
import type { ParsedPage } from "./fields.js";
import type { Layout } from "./layout.js";
import { foldersFrom, type Listing, Listings } from "./listings.js";
import { buildOption } from "./publishing.js";
import { taxonomiesOf, taxonomyAt, termsOf } from "./taxonomies.js";
import { titleCase } from "./title-case.js";
import { madeUpFile, type PageFile, parentOf, sectionOf, type Tree } from "./tree.js";
import { type Withheld, withheldOf } from "./withheld.js";

/** Reads a page's front matter. Each gives undefined for a page that cannot be read. */
export interface PageParser {
  parse(file: PageFile): ParsedPage | undefined;
  /** Undefined too if Hugo does not build it. */
  parseIfBuilt(file: PageFile): ParsedPage | undefined;
  layoutOf(page: ParsedPage): Layout;
}

export class Lists {
  readonly #language: Language;
  readonly #tree: Tree;
  readonly #parser: PageParser;
  readonly #hasCards: boolean;
  readonly #byKey = new Map<string, Listing>();
  readonly #madeUp = new Map<string, PageFile>();
  #linked: ParsedPage[] | undefined;
  #terms: Map<string, ParsedPage> | undefined;
  #listings: Listings | undefined;

  /** Nothing is read until it is asked for. @param hasCards the language's `enabled`. */
  constructor(language: Language, tree: Tree, parser: PageParser, hasCards: boolean) {
    this.#language = language;
    this.#tree = tree;
    this.#parser = parser;
    this.#hasCards = hasCards;
  }

  /** Each taxonomy, each term, and each top folder with a page in it, unless a file has its path. */
  madeUp(): PageFile[] {
    const sections = this.#files().map((file) => `/${sectionOf(file)}`);
    const taxonomies = taxonomiesOf(this.#language.config).map(({ key }) => key);
    return [...new Set([...sections, ...taxonomies, ...this.#namedTerms().keys()])]
      .filter((key) => key !== "/" && !this.#tree.pageAt(this.#language, key))
      .sort()
      .map((key) => this.#madeUpAt(key));
  }

  /** The title of a list with no file. Twin of layouts/partials/og-card/page/list-title.html. */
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
    const folders = taxonomyAt(this.#language.config, file.key) ? [] : foldersFrom(file.key, "");
    return folders.find((key) => this.#indexAt(key))?.slice(1) ?? sectionOf(file);
  }

  /** Hugo's `.Ancestors`. */
  above({ key }: PageFile): ParsedPage[] {
    return key === "" ? [] : [...foldersFrom(parentOf(key), ""), ""].flatMap((folder) => this.#listAt(folder) ?? []);
  }

  withheldBy(page: ParsedPage): Withheld {
    return withheldOf(page, this.above(page.file), this.#parser.layoutOf(page));
  }

  /** The title in a term's _index.md, unless it is hidden. */
  termTitle(key: string): string {
    const term = this.#indexAt(key) && this.#pageAt(key);
    return term?.kind === "term" && !this.#all().isHidden(term) ? asText(term.fields.values.title) : "";
  }

  /** Where a page first names a term. */
  placeOf(key: string): Place | undefined {
    const plural = taxonomyAt(this.#language.config, key)?.plural ?? "";
    return this.#namedTerms()
      .get(key)
      ?.fields.placeOf([lowerCase(plural)]);
  }

  listingOf(list: ParsedPage): Listing {
    return remember(this.#byKey, list.file.key, () => this.#all().of(list));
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
      .flatMap((file) => this.#parser.parseIfBuilt(file) ?? [])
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
    this.#listings ??= new Listings(
      { pages: this.#linkedPages(), pageAt: (key) => this.#pageAt(key), listAt: (key) => this.#listAt(key) },
      this.#hasCards,
    );
    return this.#listings;
  }

  #pageAt(key: string): ParsedPage | undefined {
    const file = this.#tree.pageAt(this.#language, key) ?? this.#listWithNoFile(key);
    return file && this.#parser.parseIfBuilt(file);
  }

  #listAt(key: string): ParsedPage | undefined {
    const file = this.#indexAt(key) ?? this.#listWithNoFile(key);
    return file && this.#parser.parse(file);
  }

  /** A folder's _index.md. */
  #indexAt(key: string): PageFile | undefined {
    const file = this.#tree.pageAt(this.#language, key);
    return file?.bundle === "branch" ? file : undefined;
  }

  /** The home page, a folder at the top and a term are lists even with no _index.md. */
  #listWithNoFile(key: string): PageFile | undefined {
    const isTerm = taxonomyAt(this.#language.config, key) && this.#namedTerms().has(key);
    return isTerm || parentOf(key) === "" ? this.#madeUpAt(key) : undefined;
  }

  #madeUpAt(key: string): PageFile {
    return remember(this.#madeUp, key, () => madeUpFile(this.#language, key));
  }
}
