// A page's front matter with what cascades onto it, and where each value is written.

import { posix } from "node:path";
import { remember } from "../../base/memo.js";
import { type Format, placeOfKey } from "../../data/document.js";
import { readFrontMatter } from "../../data/front-matter.js";
import { asText, newTable, type Table, tableAt, valueAt } from "../../data/table.js";
import { attempt, formatPlace, InputError, type Place } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import { parseSource, type Source } from "../../settings/settings.js";
import type { Language } from "../config/languages.js";
import { configName, type Site } from "../config/site.js";
import { unfollowed } from "../config/unfollowed.js";
import { appliesTo, type Cascade, type Fields, parseCascade, type TargetedPage } from "./cascade.js";
import type { Kind } from "./identity.js";
import type { DatedFields, PageDates } from "./page-dates.js";
import { isDraft } from "./publishing.js";
import { type PageFile, parentOf, type Tree } from "./tree.js";

interface FrontMatter extends Fields {
  cascade: Cascade[];
  format?: Format;
  text: string;
}

export interface PageFields extends DatedFields {
  /** Hugo's `.Params`. */
  params: Table;
  /** What a `target` in the config is matched against. */
  targeted: TargetedPage;
  /** Its cascades' and its own `ogCard`, the weakest first. @throws InputError */
  cardSources(): Source[];
}

/** A content file with its front matter read. */
export interface ParsedPage {
  file: PageFile;
  kind: Kind;
  fields: PageFields;
  dates: PageDates;
}

/** By extension, the content that the newest Hugo builds only if the config allows it. */
const RESTRICTED_TYPES = new Map(Object.entries({ htm: "text/html", html: "text/html", org: "text/org" }));

export class FieldReader {
  readonly #site: Site;
  readonly #tree: Tree;
  readonly #warn: (message: string) => void;
  readonly #warned = new Set<string>();
  readonly #inherited = new Map<string, Cascade[]>();
  readonly #fromConfig: Map<Language, Cascade[]>;
  #cascadesCards = false;

  constructor(site: Site, tree: Tree, warn: (message: string) => void) {
    this.#warn = warn;
    this.#site = site;
    this.#tree = tree;
    this.#fromConfig = new Map(
      site.languages.map((language) => [
        language,
        parseCascade(language.config.cascade, (keys) => this.#inConfig(language, ["cascade"], keys.slice(1))),
      ]),
    );
  }

  /** Whether the config, or a page that has been read, has an `ogCard` under `cascade`. */
  get cascadesCards(): boolean {
    return this.#cascadesCards;
  }

  /** Each key is the page's own, else the nearest cascade's. @throws InputError */
  read(file: PageFile, kind: string): PageFields {
    const { key, language } = file;
    const page = { path: key || "/", kind, environment: this.#site.environment, lang: language.code };
    const applying = (cascades: Cascade[]): Cascade[] => cascades.filter((cascade) => appliesTo(cascade, page));

    const own = this.#frontMatter(file);
    const inFrontMatter = [...own.cascade, ...this.#inheritedBy(language, key)];
    const inConfig = this.#fromConfig.get(language) ?? [];
    this.#warnOfUnfollowed(own, [...inFrontMatter, ...inConfig]);
    this.#cascadesCards ||= own.cascade.some(hasCard) || inConfig.some(hasCard);
    const cascades = applying(inFrontMatter);
    const strongestFirst = [own, ...cascades, ...applying(inConfig)];
    const values =
      strongestFirst.length === 1 ? own.values : newTable(...strongestFirst.map((one) => one.values).reverse());
    const params = paramsOf(values);

    const placeOf: Fields["placeOf"] = (keys) => {
      const [first = ""] = keys;
      if (first in tableAt(values, "params")) return own.placeOf(["params", ...keys]);
      return (strongestFirst.find((fields) => first in fields.values) ?? own).placeOf(keys);
    };
    if (!this.#site.isPlain) this.#warnOfOutdated(file, { values, placeOf });
    // Hugo's .Params has one ogCard. The partial adds those that front matter cascades, but cannot see the config's.
    const cardSources = (): Source[] => [...cascades.toReversed(), { values: params, placeOf }].flatMap(cardSource);
    const formatOf = (name: string): Format | undefined => (name in own.values ? own.format : undefined);
    const hasPoint = (name: string): boolean =>
      new RegExp(`^\\W*${name}\\W*[:=] *[-+]?[\\d_]*[.e]`, "im").test(own.text);
    return { values, params, targeted: page, placeOf, cardSources, formatOf, hasPoint };
  }

  #warnOfUnfollowed(own: Fields, cascades: Cascade[]): void {
    const spread = [own, ...cascades].find(({ values }) => valueAt(values, "sites", "matrix") !== undefined);
    const targeted = cascades.find((cascade) => cascade.unfollowed);
    const fields = spread ?? targeted;
    if (!fields) return;
    const what = (!spread && targeted?.unfollowed) || "a page's sites.matrix";
    this.#warnOnce("unfollowed", () => unfollowed(what, fields.placeOf(["sites", "matrix"])));
  }

  /** Of content that older Hugos build and the newest refuses, even in a draft. */
  #warnOfOutdated({ name, language }: PageFile, { values, placeOf }: Fields): void {
    const type = RESTRICTED_TYPES.get((asText(values.markup) || posix.extname(name).slice(1)).toLowerCase());
    if (values._build !== undefined) {
      const reason = 'Hugo 0.169 stops at "_build", which 0.145 deprecated; rename it "build"';
      this.#warnOnce("_build", () => `${formatPlace(placeOf(["_build"]))}: ${reason}, here and on any other page`);
    } else if (type && valueAt(language.config, "security", "allowcontent") === undefined) {
      const reason = `Hugo 0.169 stops at ${type} content such as this, which older Hugos build`;
      const fix = `to allow it, set security.allowContent = ['^text/'] in the site's config`;
      this.#warnOnce(type, () => `${formatPlace(placeOf(["markup"]))}: ${reason}; ${fix}`);
    }
  }

  #warnOnce(cause: string, warning: () => string): void {
    if (!this.#warned.has(cause)) this.#warn(warning());
    this.#warned.add(cause);
  }

  #frontMatter({ path, language }: PageFile): FrontMatter {
    if (path === "")
      return { values: newTable(), placeOf: (keys) => this.#inConfig(language, keys), cascade: [], text: "" };
    const document = readFrontMatter(path, displayPath(path));
    const placeOf: Fields["placeOf"] = (keys) => placeOfKey(document, keys);
    const { data, format, text } = document;
    return { values: data, placeOf, format, text, cascade: parseCascade(data.cascade, placeOf) };
  }

  /** The cascades of a page's ancestors, the nearest first. A broken ancestor is reported as its own page. */
  #inheritedBy(language: Language, key: string): Cascade[] {
    if (key === "") return [];
    const parent = parentOf(key);
    return remember(this.#inherited, `${language.code} ${parent}`, () => {
      const file = this.#tree.pageAt(language, parent);
      const frontMatter = file?.bundle === "branch" ? attempt(() => this.#frontMatter(file)) : undefined;
      const own = !frontMatter || frontMatter instanceof InputError ? [] : frontMatter.cascade;
      return [...own, ...this.#inheritedBy(language, parent)];
    });
  }

  #inConfig(language: Language, keys: string[], within: string[] = []): Place {
    return (keys.length > 0 && language.placeOf(keys, within)) || { file: configName(this.#site), line: 1 };
  }
}

/** Hugo casts the keys that it knows. Then `params` wins over the top level. */
function paramsOf(values: Table): Table {
  const cast = newTable(values);
  delete cast.params;
  for (const key of ["title", "linktitle", "description", "summary"]) {
    if (key in cast) cast[key] = asText(cast[key]);
  }
  if (typeof cast.keywords === "string") cast.keywords = cast.keywords.split(/\s+/);
  return Object.assign(cast, tableAt(values, "params"), { draft: isDraft(values) });
}

function hasCard({ values }: Fields): boolean {
  return values.ogcard !== undefined;
}

/** `ogCard: false` is a value too. */
function cardSource({ values: { ogcard }, placeOf }: Fields): Source[] {
  return ogcard || ogcard === false ? [parseSource(ogcard, (key) => placeOf(["ogcard", ...key.split(".")]))] : [];
}
