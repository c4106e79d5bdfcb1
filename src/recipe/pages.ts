// The pages of a site with a recipe: those that Hugo rendered, and a typed title as a content file.

import { posix } from "node:path";
import { asTexts, valueAt } from "../data/table.js";
import { InputError, quote } from "../errors.js";
import { displayPath, pathFrom } from "../files/read.js";
import type { Language } from "../site/config/languages.js";
import type { Site } from "../site/config/site.js";
import type { Kind } from "../site/content/identity.js";
import { type Page, type Typed, typedPage } from "../site/content/page.js";
import { normalised, readTree } from "../site/content/tree.js";
import type { PageRecord } from "./partials.js";

/** A typed title as Hugo is given it. */
export interface TypedFile {
  /** Below content/. */
  name: string;
  text: string;
  /** Hugo's `.Path` for it. */
  path: string;
}

const TYPED_NAME = "typed-title";

/** For a page that only Hugo knows: a list with no file, or what a content adapter made. */
export function pageOfRecord(site: Site, { kind, path, lang, title, file }: PageRecord): Page {
  const language = site.languages.find(({ code }) => code === lang.toLowerCase()) ?? site.languages[0];
  const isMadeUp = file === "" || file.endsWith(".gotmpl");
  const name = kind === "page" ? `${path}.md` : posix.join(path, "_index.md");
  const page = typedPage(language, {});
  return {
    ...page,
    source: isMadeUp ? null : pathFrom(site.root, file),
    kind: kind as Kind,
    path,
    name,
    text: { ...page.text, title },
    placeOf: () => (file ? { file: displayPath(file), line: 1 } : undefined),
  };
}

/**
 * Its front matter is JSON, in which a title can be nothing but text.
 * @param page from `typedPage`, which has checked what was typed.
 * @param number tells it from other typed titles.
 */
export function typedFile(site: Site, page: Page, typed: Typed, number: number): TypedFile {
  const { title, description } = page.text;
  const section = typed.section || mainSection(site, page.language);
  if (section && !/^[\p{L}\p{N}_][\p{L}\p{N}_. -]*(\/[\p{L}\p{N}_][\p{L}\p{N}_. -]*)*$/u.test(section)) {
    throw new InputError(`the section must be a folder below content/, such as posts, not ${quote(section)}`);
  }
  const stem = posix.join(section, number > 1 ? `${TYPED_NAME}-${number}` : TYPED_NAME);
  const tags = asTexts(page.params.tags).flatMap((tag) => tag.trim() || []);
  const date = typed.date || new Date().toJSON().slice(0, 10);
  return {
    name: site.languages.length > 1 ? `${stem}.${page.language.code}.md` : `${stem}.md`,
    text: `${JSON.stringify({ title, description, date, tags, draft: false }, null, 2)}\n`,
    path: `/${normalised(stem)}`,
  };
}

/** As Hugo's `.MainSections`: the first that the config names, else the section with the most pages. */
function mainSection(site: Site, { config }: Language): string {
  const [named] = asTexts(config.mainsections ?? valueAt(config, "params", "mainsections"));
  if (named) return named;
  const sections = readTree(site, () => {}).pages.flatMap(({ key }) => /^\/([^/]+)\//.exec(key)?.[1] ?? []);
  const counts = new Map<string, number>();
  for (const section of sections) counts.set(section, (counts.get(section) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "";
}
