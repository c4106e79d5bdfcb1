// Turns a content file into a page: whether Hugo renders it, and what its card is made from.

import { perObject, remember } from "../../base/memo.js";
import { asText, asTexts, lowerCase, valueAt } from "../../data/table.js";
import { attempt, InputError, type Place } from "../../errors.js";
import type { Language } from "../config/languages.js";
import type { Site } from "../config/site.js";
import { Bundles } from "./bundle.js";
import { commitDates } from "./commits.js";
import { authorKey, isMadeUpList, pageText } from "./facts.js";
import { FieldReader, type ParsedPage } from "./fields.js";
import type { Kind } from "./identity.js";
import { type Layout, layoutOf } from "./layout.js";
import { Lists, type PageParser } from "./lists.js";
import { identityOf, type Page, placeOfSiteFact, unreadablePage } from "./page.js";
import { PageDates } from "./page-dates.js";
import { type BuildFlags, buildOption, whyNotBuilt, whyNotRendered } from "./publishing.js";
import { taxonomyAt } from "./taxonomies.js";
import { findNamed, findThumbnail } from "./thumbnail.js";
import { nameOf, type PageFile, sectionOf, type Tree } from "./tree.js";
import { urlOf } from "./url.js";

export class PageReader {
  readonly #site: Site;
  readonly #flags: BuildFlags;
  readonly #bundles: Bundles;
  readonly #fields: FieldReader;
  readonly #listsOf: (language: Language) => Lists;
  /** A page is read once, however many lists it is in. */
  readonly #parsed = new Map<PageFile, ParsedPage>();
  readonly #layouts = new Map<string, Layout>();

  /** @param hasCards a language's `enabled`. */
  constructor(
    site: Site,
    flags: BuildFlags,
    tree: Tree,
    warn: (message: string) => void,
    hasCards: (language: Language) => boolean,
  ) {
    this.#site = site;
    this.#flags = flags;
    this.#bundles = new Bundles(site, tree, (file) => this.#openIfBuilt(file)?.fields.values);
    this.#fields = new FieldReader(site, tree, warn);
    const parser: PageParser = {
      parse: (file) => unlessUnreadable(() => this.#open(file)),
      parseIfBuilt: (file) => (this.isDisabled(file) ? undefined : this.#openIfBuilt(file)),
      layoutOf: (page) => this.#layoutOf(page),
    };
    this.#listsOf = perObject((language) => new Lists(language, tree, parser, hasCards(language)));
  }

  get cascadesCards(): boolean {
    return this.#fields.cascadesCards;
  }

  madeUpLists(language: Language): PageFile[] {
    return this.#listsOf(language).madeUp();
  }

  /** The page, or why Hugo leaves it out. */
  read(file: PageFile): Page | string {
    const kind = this.#kindOf(file);
    if (this.isDisabled(file)) return `disableKinds has "${kind}"`;
    const page = attempt(() => {
      const parsed = this.#open(file);
      parsed.dates.refuseInvalid();
      const notRendered = whyNotRendered(parsed.fields.values, kind, file.language.config);
      return notRendered ?? this.#whyNotBuilt(parsed) ?? this.#pageOf(parsed);
    });
    return page instanceof InputError ? unreadablePage(this.#site, file, kind, page) : page;
  }

  isDisabled(file: PageFile): boolean {
    return asTexts(file.language.config.disablekinds).some((kind) => kind.toLowerCase() === this.#kindOf(file));
  }

  #open(file: PageFile): ParsedPage {
    return remember(this.#parsed, file, () => {
      const kind = this.#kindOf(file);
      const fields = this.#fields.read(file, kind);
      const committed = (): string | undefined => commitDates(this.#site).get(file.path);
      const dated = { path: file.path, name: nameOf(file), committed };
      const dates = new PageDates(fields, dated, file.language.config, this.#flags.leavesDatesToHugo);
      return { file, kind, fields, dates };
    });
  }

  #layoutOf({ file, kind, fields: { values } }: ParsedPage): Layout {
    const [type, layout] = [asText(values.type) || sectionOf(file) || "page", asText(values.layout)];
    return remember(this.#layouts, `${kind} ${type} ${layout}`, () => layoutOf(this.#site, kind, type, layout));
  }

  #whyNotBuilt({ file, fields, dates }: ParsedPage): string | undefined {
    return whyNotBuilt(fields.values, dates, file.language.config, this.#flags);
  }

  #pageOf(parsed: ParsedPage): Page {
    const { key, name, language } = parsed.file;
    const { params, values, cardSources } = parsed.fields;
    const lists = this.#listsOf(language);
    const bundle = this.#bundles.of(parsed.file, values);
    const withholdsFiles = (): boolean =>
      buildOption(values, "publishresources") === "never" || lists.withheldBy(parsed) === "all";
    const owner = { site: this.#site, language, key, params, bundle, withholdsFiles };
    // Named one by one, since `...identityOf()` would take longer than all else here.
    const { source, kind, path } = identityOf(this.#site, parsed.file, parsed.kind);
    return {
      source,
      kind,
      path,
      name,
      language,
      url: urlOf(this.#site, parsed, lists.above(parsed.file)),
      params,
      text: pageText(parsed, lists),
      sources: cardSources(),
      thumbnail: (keys, globs) => findThumbnail(owner, keys, globs),
      picture: (key, name) => findNamed(owner, key, name),
      placeOf: (field) => placeOf(parsed, lowerCase(field), lists),
    };
  }

  #openIfBuilt(file: PageFile): ParsedPage | undefined {
    return unlessUnreadable(() => {
      const parsed = this.#open(file);
      return this.#whyNotBuilt(parsed) ? undefined : parsed;
    });
  }

  #kindOf({ key, bundle, language }: PageFile): Kind {
    if (key === "" && !this.#site.isPlain) return "home";
    if (bundle !== "branch") return "page";
    const taxonomy = taxonomyAt(language.config, key);
    if (!taxonomy) return "section";
    return key === taxonomy.key ? "taxonomy" : "term";
  }
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  const result = attempt(read);
  return result instanceof InputError ? undefined : result;
}

/** Where a front matter key, or the value of a placeholder, is written. */
function placeOf(parsed: ParsedPage, name: string, lists: Lists): Place {
  const { file, kind, fields, dates } = parsed;
  const { language, key } = file;
  if (isMadeUpList(parsed) && !placeOfSiteFact(language, name)) return lists.placeOf(key) ?? fields.placeOf([]);
  if (kind === "home" && name === "title") {
    return placeOfSiteFact(language, language.description ? "sitedescription" : "site") ?? fields.placeOf([]);
  }
  const keys = name.replace(/^params\./, "").split(".");
  if (name === "date") keys[0] = dates.get("date")?.key ?? name;
  if (name === "author") keys[0] = authorKey(fields.params) ?? "";
  const isOwn = !["site", "sitedescription", "host"].includes(name) && valueAt(fields.params, ...keys) !== undefined;
  return (isOwn ? undefined : placeOfSiteFact(language, name)) ?? fields.placeOf(keys);
}
