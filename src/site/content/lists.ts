// The lists of one language: those that Hugo makes up, having no file for them, and what every list advertises.

import { remember } from "../../base/memo.js";
import { asBoolean, asText, isTruthy } from "../../data/table.js";
import { attempt, InputError, type Place } from "../../errors.js";
import { mergeValues } from "../../settings/settings.js";
import type { Language } from "../config/languages.js";
import { type Entry, type Listing, Listings } from "./listings.js";
import type { Opened } from "./page-reader.js";
import { buildOption, GO_ZERO_TIME } from "./publishing.js";
import { taxonomiesOf, taxonomyAt, termsOf } from "./taxonomies.js";
import { titleCase } from "./title-case.js";
import { madeUpFile, nameOf, type PageFile, sectionOf, type Tree } from "./tree.js";

/** A page with its front matter read; undefined if Hugo does not build it, or it cannot be read. */
type OpenIfBuilt = (file: PageFile) => Opened | undefined;

export class Lists {
  readonly #language: Language;
  readonly #tree: Tree;
  readonly #open: OpenIfBuilt;
  readonly #hasCards: boolean;
  readonly #ofTaxonomies = new Map<string, Listing>();
  #linked: Opened[] | undefined;
  #terms: Map<string, Opened> | undefined;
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
  titleOf({ file: { key }, kind }: Opened): string {
    const { config } = this.#language;
    const taxonomy = taxonomyAt(config, key);
    if (!taxonomy) return titleCase(key.slice(1), config);
    const name =
      kind === "term"
        ? (this.#all().nameOf(key) ?? key.slice(taxonomy.key.length + 1))
        : key.slice(1).replaceAll("-", " ");
    return asBoolean(config.capitalizelisttitles ?? true) ? titleCase(name, config) : name;
  }

  /** Where a page first names a term. */
  placeOf(key: string): Place | undefined {
    const plural = taxonomyAt(this.#language.config, key)?.plural ?? "";
    return this.#namedTerms().get(key)?.fields.placeOf([plural.toLowerCase()]);
  }

  listingOf({ file: { key }, kind }: Opened): Listing {
    const find = (): Listing => this.#all().of(key, kind, (term) => this.#isAdvertisedTerm(term));
    return kind === "taxonomy" ? remember(this.#ofTaxonomies, key, find) : find();
  }

  #files(): PageFile[] {
    return this.#tree.pages.filter(({ language }) => language === this.#language);
  }

  /** The pages that have a URL. The others are in no term. */
  #linkedPages(): Opened[] {
    this.#linked ??= this.#files()
      .flatMap((file) => this.#open(file) ?? [])
      .filter(hasLink);
    return this.#linked;
  }

  /** Each term's key, and the first page that names it. */
  #namedTerms(): Map<string, Opened> {
    if (!this.#terms) {
      this.#terms = new Map();
      for (const page of this.#linkedPages())
        for (const { key } of termsOf(page.fields.params, this.#language.config))
          remember(this.#terms, key, () => page);
    }
    return this.#terms;
  }

  #all(): Listings {
    if (!this.#listings) {
      const pages = this.#linkedPages().filter((page) => page.kind === "page" && this.#isAdvertised(page));
      this.#listings = new Listings(pages.flatMap(entryOf), this.#language.config);
    }
    return this.#listings;
  }

  #isAdvertisedTerm(key: string): boolean {
    const file =
      this.#tree.pageAt(this.#language, key) ?? (this.#namedTerms().has(key) && madeUpFile(this.#language, key));
    const term = file ? this.#open(file) : undefined;
    return term?.kind === "term" && hasLink(term) && this.#isAdvertised(term);
  }

  #isAdvertised({ fields: { values, params, cardSources } }: Opened): boolean {
    if (buildOption(values, "list") === "never" || [params.hidden, params.unlisted, params.password].some(isTruthy))
      return false;
    const sources = attempt(cardSources);
    return !(sources instanceof InputError) && (mergeValues(sources).enabled ?? this.#hasCards);
  }
}

function hasLink({ fields }: Opened): boolean {
  return buildOption(fields.values, "render") !== "never";
}

/** None for a page whose date cannot be read, which is reported as a page. */
function entryOf({ file, fields: { values, params }, dates }: Opened): Entry[] {
  const date = attempt(() => dates.get("date"));
  if (date instanceof InputError) return [];
  const day = date?.day.replace(/^0001.*/, "") ?? "";
  return [
    {
      key: file.key,
      isGlobal: buildOption(values, "list") !== "local",
      moment: Math.floor((date?.moment ?? GO_ZERO_TIME) / 1000),
      terms: termsOf(params, file.language.config),
      row: { title: asText(values.title), name: nameOf(file), day },
    },
  ];
}
