// Hugo's `.Resources`: which of a bundle's files each of its translations has, and `Get` and `Match` on those. They
// choose among the files that the walk listed, so no name can reach outside the bundle.

import { basename, posix } from "node:path";
import { remember } from "../../base/memo.js";
import { asBoolean, asList, asText, lowerCase, type Table, type Value, valueAt } from "../../data/table.js";
import { matchesGlob } from "../config/glob.js";
import type { Language } from "../config/languages.js";
import type { Site } from "../config/site.js";
import { compare, foldersFrom } from "./listings.js";
import { taxonomyAt } from "./taxonomies.js";
import { type ContentFile, normalised, type PageFile, parentOf, type Tree } from "./tree.js";
import { hugoName } from "./walk.js";

export interface Resource {
  /** On disk, absolute. */
  path: string;
  /** As it is written, with any language suffix: "img/My Cover.fr.png". */
  name: string;
  /** "img/my-cover.png". */
  plainName: string;
  language: Language;
}

/** A page's front matter; undefined if Hugo does not build it, as with a draft. */
type ValuesIfBuilt = (file: PageFile) => Table | undefined;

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
    return firstOfEachName(pages.flatMap((page) => this.#own(page)));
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

  /** The files of a term or taxonomy with no _index.md. The tree has them under a list further up. */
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

/** @param key the path of the page that owns the file. */
function asResource({ path, name, language }: ContentFile, key: string): Resource {
  const inBundle = name.split("/").slice(key.split("/").length).join("/");
  const written = posix.join(posix.dirname(inBundle), hugoName(basename(path)));
  return { path, name: written, plainName: normalised(inBundle), language };
}

/** Of the files with one name, a page gets the one whose language is nearest its own in the site's order. */
function inLanguage(resources: Resource[], { rank }: Language): Resource[] {
  // The quarter breaks a tie in favour of the earlier language.
  const distance = ({ language }: Resource): number => Math.abs(language.rank - rank + 0.25);
  return firstOfEachName(resources.toSorted((a, b) => distance(a) - distance(b)));
}

function firstOfEachName(resources: Resource[]): Resource[] {
  const byName = new Map<string, Resource>();
  for (const resource of resources) remember(byName, resource.plainName, () => resource);
  return [...byName.values()];
}

/**
 * The files as a template sees them.
 * @param metadata front matter's `resources`, which may rename files.
 */
function listed(resources: Resource[], metadata: Value | undefined): Resource[] {
  return sorted(renamed(sorted(resources), asList(metadata)));
}

export function getResource(resources: Resource[], name: string): Resource | undefined {
  const wanted = lowerCase(name.replace(/^\.?\//, ""));
  return named(resources, (candidate) => lowerCase(candidate) === wanted)[0];
}

export function matchResources(resources: Resource[], glob: string): Resource[] {
  return named(resources, (name) => matchesGlob(glob.replace(/^\//, ""), name));
}

function named(resources: Resource[], fits: (name: string) => boolean): Resource[] {
  const found = resources.filter(({ name }) => fits(name));
  return found.length > 0 ? found : resources.filter(({ plainName }) => fits(plainName));
}

function sorted(resources: Resource[]): Resource[] {
  return resources.toSorted((a, b) => compare(a.name, b.name));
}

/** The first entry that matches a file and has a name gives it; ":counter" counts that entry's files. */
function renamed(resources: Resource[], metadata: Value[]): Resource[] {
  const entries = metadata.filter((entry) => valueAt(entry, "name") !== undefined);
  const counters = new Map<Value, number>();
  return resources.map((resource) => {
    const entry = entries.find((one) => matchesGlob(asText(valueAt(one, "src")), resource.name));
    if (!entry) return resource;
    const counter = (counters.get(entry) ?? 0) + 1;
    counters.set(entry, counter);
    const name = asText(valueAt(entry, "name")).replace(/^\//, "").replaceAll(":counter", String(counter));
    return { ...resource, name };
  });
}
