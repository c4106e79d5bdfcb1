// Which of a bundle's files each of its translations has.

import { remember } from "../../base/memo.js";
import { asBoolean, asText, type Table, valueAt } from "../../data/table.js";
import type { Language } from "../config/languages.js";
import type { Site } from "../config/site.js";
import { asResource, getResource, inLanguage, listed, type Resource } from "./bundle.js";
import { foldersFrom } from "./listings.js";
import { taxonomyAt } from "./taxonomies.js";
import { type ContentFile, normalised, type PageFile, parentOf, type Tree } from "./tree.js";

/** A page's front matter; undefined if Hugo does not build it, as with a draft. */
export type ValuesIfBuilt = (file: PageFile) => Table | undefined;

/** The files that a page can name. */
export interface Bundle {
  /** Hugo's `.Resources`. */
  all(): Resource[];
  /** A file that is there, but that Hugo drops because the page is not built in that file's language. */
  dropped(name: string): Resource | undefined;
}

export class Bundles {
  readonly #site: Site;
  readonly #tree: Tree;
  readonly #valuesIfBuilt: ValuesIfBuilt;
  readonly #byOwner = new Map<string, ContentFile[]>();
  #byTranslationKey: Map<string, PageFile[]> | undefined;

  constructor(site: Site, tree: Tree, valuesIfBuilt: ValuesIfBuilt) {
    this.#site = site;
    this.#tree = tree;
    this.#valuesIfBuilt = valuesIfBuilt;
  }

  of(file: PageFile, { resources: metadata, translationkey }: Table): Bundle {
    let resources: Resource[] | undefined;
    return {
      all: () => {
        resources ??= listed(this.#withTranslations(file, asText(translationkey)), metadata);
        return resources;
      },
      dropped: (name) => getResource(listed(this.#filesOf(file), metadata), name),
    };
  }

  /** Pages with one `translationKey` lend each other the files that they lack. */
  #withTranslations(file: PageFile, translationKey: string): Resource[] {
    const pages = [file, ...(translationKey ? this.#translations(translationKey) : [])];
    const byName = new Map<string, Resource>();
    for (const resource of pages.flatMap((page) => this.#own(page)))
      remember(byName, resource.plainName, () => resource);
    return [...byName.values()];
  }

  #own(file: PageFile): Resource[] {
    const kept = new Map<Language, boolean>([[file.language, true]]);
    const isKept = ({ language }: Resource): boolean =>
      remember(kept, language, () => this.#copiesFiles(file.language) || this.#isBuilt(language, file.key));
    return inLanguage(this.#filesOf(file).filter(isKept), file.language);
  }

  #filesOf({ key, language }: PageFile): Resource[] {
    const files = this.#tree.resources.get(key) ?? (taxonomyAt(language.config, key) && this.#unownedBelow(key));
    return (files ?? []).map((file) => asResource(file, key));
  }

  /** The tree knows of no term or taxonomy that has no _index.md, and leaves its files with a list above. */
  #unownedBelow(key: string): ContentFile[] {
    const above = foldersFrom(parentOf(key), "")
      .concat("")
      .flatMap((owner) => this.#inTaxonomies(owner));
    return above.filter(({ name }) => normalised(name).startsWith(`${key}/`));
  }

  #inTaxonomies(owner: string): ContentFile[] {
    const isInTaxonomy = ({ name, language }: ContentFile): boolean => !!taxonomyAt(language.config, normalised(name));
    return remember(this.#byOwner, owner, () => this.#tree.resources.get(owner)?.filter(isInTaxonomy) ?? []);
  }

  /** Whether each language is given its own copy of a bundle's files. */
  #copiesFiles({ config }: Language): boolean {
    return this.#site.isMultihost || asBoolean(valueAt(config, "markup", "goldmark", "duplicateresourcefiles"));
  }

  #isBuilt(language: Language, key: string): boolean {
    const file = this.#tree.pageAt(language, key);
    return file ? this.#valuesIfBuilt(file) !== undefined : taxonomyAt(language.config, key) !== undefined;
  }

  #translations(translationKey: string): PageFile[] {
    if (!this.#byTranslationKey) {
      this.#byTranslationKey = new Map();
      for (const file of this.#tree.pages.toSorted((a, b) => a.language.rank - b.language.rank)) {
        const key = this.#tree.resources.has(file.key) && asText(this.#valuesIfBuilt(file)?.translationkey);
        if (key) remember(this.#byTranslationKey, key, () => []).push(file);
      }
    }
    return this.#byTranslationKey.get(translationKey) ?? [];
  }
}
