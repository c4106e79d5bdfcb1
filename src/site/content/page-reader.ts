// Turns a content file into a page: its front matter, with what cascades onto it.

import { remember } from "../../base/memo.js";
import { placeOfKey } from "../../data/document.js";
import { readFrontMatter } from "../../data/front-matter.js";
import { asText, asTexts, isTable, newTable, tableAt } from "../../data/table.js";
import { attempt, InputError, type Place } from "../../errors.js";
import { displayPath, pathFrom } from "../../files/read.js";
import { parseSource, type Source } from "../../settings/settings.js";
import { parseValue, text } from "../../settings/values.js";
import { placeOfConfigKey } from "../config/config.js";
import type { Language } from "../config/languages.js";
import { configName, type Site } from "../config/site.js";
import { appliesTo, type Cascade, type Fields, parseCascade } from "./cascade.js";
import { type Page, typedPage } from "./page.js";
import { type BuildFlags, whyUnpublished } from "./publishing.js";
import { findThumbnail } from "./thumbnail.js";
import { type PageFile, parentOf, type Tree } from "./tree.js";

interface FrontMatter extends Fields {
  cascade: Cascade[];
}

export class PageReader {
  readonly #site: Site;
  readonly #flags: BuildFlags;
  readonly #tree: Tree;
  readonly #branches = new Map<string, PageFile>();
  readonly #inherited = new Map<string, Cascade[]>();
  readonly #fromConfig: Map<Language, Cascade[]>;

  constructor(site: Site, flags: BuildFlags, tree: Tree) {
    this.#site = site;
    this.#flags = flags;
    this.#tree = tree;
    for (const file of tree.pages) {
      if (file.bundle === "branch") this.#branches.set(`${file.language.code} ${file.key}`, file);
    }
    this.#fromConfig = new Map(
      site.languages.map((language) => [
        language,
        parseCascade(language.config.cascade, (keys) => this.#inConfig(language, ["cascade"], keys.slice(1))),
      ]),
    );
  }

  /** The page, or why Hugo leaves it out. A file's `path` is "" for a home page with no file. */
  read(file: PageFile): Page | string {
    const source = file.path === "" ? null : pathFrom(this.#site.root, file.path);
    const page = attempt(() => this.#read(file, source));
    if (!(page instanceof InputError)) return page;
    const placeOf = () => ({ file: displayPath(file.path), line: 1 });
    return { ...typedPage(file.language, {}), source, name: file.name, placeOf, error: page };
  }

  #read(file: PageFile, source: string | null): Page | string {
    const { key, language, name } = file;
    const kind = this.#kindOf(file);
    if (asTexts(language.config.disablekinds).some((disabled) => disabled.toLowerCase() === kind)) {
      return `disableKinds has "${kind}"`;
    }

    // Each key is the page's own, else the nearest cascade's. Then `params` wins over the top level.
    const own = this.#frontMatter(file);
    const subject = { path: key || "/", kind, environment: this.#site.environment, lang: language.code };
    const applying = (cascades: Cascade[]): Cascade[] => cascades.filter((cascade) => appliesTo(cascade, subject));
    const cascades = applying([...own.cascade, ...this.#inheritedBy(language, key)]);
    const strongestFirst = [own, ...cascades, ...applying(this.#fromConfig.get(language) ?? [])];
    const values = newTable(...strongestFirst.map((fields) => fields.values).reverse());
    const params = newTable(values, tableAt(values, "params"));
    const placeOf: Fields["placeOf"] = (keys) =>
      (strongestFirst.find((fields) => (keys[0] ?? "") in fields.values) ?? own).placeOf(keys);

    const folders = name.split("/").slice(1, file.bundle ? -1 : undefined);
    const reason = whyUnpublished({ values, placeOf }, folders.at(-1) ?? "", language.config, this.#flags);
    if (reason) return reason;

    // Hugo's .Params has one ogCard. The partial adds those that front matter cascades, but cannot see the config's.
    const ownCard = "ogcard" in tableAt(values, "params") ? own.placeOf : placeOf;
    const cards = [...cascades.toReversed(), { values: params, placeOf: ownCard }];

    const textOf = (field: string): string => parseValue(text, asText(values[field]), field, () => placeOf([field]));
    const isHome = kind === "home";
    const bundle = { key, language, params, resources: this.#tree.resources.get(key) ?? [] };
    return {
      source,
      name,
      language,
      text: {
        title: textOf("title") || (source === null ? language.title : ""),
        description: textOf("description"),
        section: file.bundle === "branch" || folders.length > 1 ? (key.split("/")[1] ?? "") : "",
        siteTitle: language.title,
        siteDescription: language.description,
        isHome,
      },
      sources: cards.flatMap(cardSource),
      thumbnail: (param) => findThumbnail(bundle, param),
      placeOf: (field) =>
        isHome && field === "title"
          ? this.#inConfig(language, language.description ? ["params", "description"] : ["title"])
          : placeOf(field.toLowerCase().split(".")),
    };
  }

  #kindOf({ key, bundle, language }: PageFile): string {
    if (key === "" && !this.#site.isPlain) return "home";
    if (bundle !== "branch") return "page";
    const { taxonomies } = language.config;
    const plurals = isTable(taxonomies) ? Object.values(taxonomies).map(asText) : ["tags", "categories"];
    const [, section = "", term] = key.split("/");
    if (!plurals.includes(section)) return "section";
    return term === undefined ? "taxonomy" : "term";
  }

  #frontMatter({ path, language }: PageFile): FrontMatter {
    if (path === "") return { values: newTable(), placeOf: (keys) => this.#inConfig(language, keys), cascade: [] };
    const document = readFrontMatter(path, displayPath(path));
    const placeOf: Fields["placeOf"] = (keys) => placeOfKey(document, keys);
    return { values: document.data, placeOf, cascade: parseCascade(document.data.cascade, placeOf) };
  }

  /** The cascades of a page's ancestors, the nearest first. A broken ancestor is reported as its own page. */
  #inheritedBy(language: Language, key: string): Cascade[] {
    if (key === "") return [];
    const parent = parentOf(key);
    const id = `${language.code} ${parent}`;
    return remember(this.#inherited, id, () => {
      const file = this.#branches.get(id);
      const frontMatter = file && attempt(() => this.#frontMatter(file));
      const own = !frontMatter || frontMatter instanceof InputError ? [] : frontMatter.cascade;
      return [...own, ...this.#inheritedBy(language, parent)];
    });
  }

  /** A language's own value comes before the site's. */
  #inConfig(language: Language, keys: string[], within: string[] = []): Place {
    const files = this.#site.configFiles;
    return (
      placeOfConfigKey(files, ["languages", language.code, ...keys], within) ??
      placeOfConfigKey(files, keys, within) ?? { file: configName(this.#site), line: 1 }
    );
  }
}

function cardSource({ values, placeOf }: Fields): Source[] {
  return values.ogcard ? [parseSource(values.ogcard, (key) => placeOf(["ogcard", ...key.split(".")]))] : [];
}
