// Hugo's `.Resources.Get` and `Match`. They choose among the files that the walk listed, so no name can reach outside the bundle.

import { basename, posix } from "node:path";
import { remember } from "../../base/memo.js";
import { asList, asText, lowerCase, type Value, valueAt } from "../../data/table.js";
import { matchesGlob } from "../config/glob.js";
import type { Language } from "../config/languages.js";
import { type ContentFile, normalised } from "./tree.js";

export interface Resource {
  /** On disk, absolute. */
  path: string;
  /** As it is written, with any language suffix: "img/My Cover.fr.png". */
  name: string;
  /** "img/my-cover.png". */
  plainName: string;
  language: Language;
}

/** @param key the path of the page that owns the file. */
export function asResource({ path, name, language }: ContentFile, key: string): Resource {
  const inBundle = name.split("/").slice(key.split("/").length).join("/");
  return { path, name: posix.join(posix.dirname(inBundle), basename(path)), plainName: normalised(inBundle), language };
}

/** Of the files with one name, a page gets the one whose language is nearest its own in the site's order. */
export function inLanguage(resources: Resource[], { rank }: Language): Resource[] {
  // Of two that are as near, the earlier.
  const distance = ({ language }: Resource): number => Math.abs(language.rank - rank + 0.25);
  const byName = new Map<string, Resource>();
  for (const resource of resources.toSorted((a, b) => distance(a) - distance(b))) {
    remember(byName, resource.plainName, () => resource);
  }
  return [...byName.values()];
}

/**
 * The files as a template sees them.
 * @param metadata front matter's `resources`, which may rename files.
 */
export function listed(resources: Resource[], metadata: Value | undefined): Resource[] {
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
  return resources.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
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
