// Finds the page resource that front matter names. Twin of layouts/partials/og-card/thumbnail.html.
// It chooses among the files that the walk listed, so no name can reach outside the bundle.

import { basename, posix } from "node:path";
import { asList, asText, type Table, valueAt } from "../../data/table.js";
import { quote } from "../../errors.js";
import { matchesGlob } from "../config/glob.js";
import type { Language } from "../config/languages.js";
import { type ContentFile, normalised } from "./tree.js";

export interface Bundle {
  key: string;
  language: Language;
  /** In every language. */
  resources: ContentFile[];
  /** Front matter as Hugo's `.Params` has it. */
  params: Table;
}

/** The file, or why the name gives none; neither if the page names no thumbnail. */
export interface Thumbnail {
  path?: string;
  whyMissing?: string;
}

export function findThumbnail({ key, language, resources, params }: Bundle, param: string): Thumbnail {
  const name = valueAt(params, ...param.toLowerCase().split("."));
  if (!name) return {};
  if (typeof name !== "string") {
    return {
      whyMissing: `${param} is ${quote(name)}, not a file name; name a picture, or set thumbnail.param to the key that does`,
    };
  }

  const wanted = name.replace(/^\.\//, "").toLowerCase();
  const inBundle = (file: ContentFile): string => file.name.split("/").slice(key.split("/").length).join("/");
  const renamed = (file: ContentFile): string => {
    const entries = asList(params.resources).filter((entry) => valueAt(entry, "name"));
    const entry = entries.find((one) => matchesGlob(asText(valueAt(one, "src")), inBundle(file)));
    return asText(valueAt(entry, "name")) || inBundle(file);
  };
  const withSuffix = (file: ContentFile): string => posix.join(posix.dirname(inBundle(file)), basename(file.path));
  const matches = resources.filter((file) =>
    [renamed(file).toLowerCase(), normalised(inBundle(file)), withSuffix(file).toLowerCase()].includes(wanted),
  );
  const file = matches.find((one) => one.language === language) ?? matches[0];

  if (!file)
    return {
      whyMissing: `${param} ${quote(name)} is not in this page's bundle; put the file beside an index.md, or correct the name`,
    };
  if (/\.(png|jpe?g|jpe|jif|jfif|webp|gif)$/i.test(file.path)) return { path: file.path };
  return {
    whyMissing: `${param} ${quote(name)} is not a PNG, JPEG, WebP or GIF, so the card leaves it out; convert it`,
  };
}
