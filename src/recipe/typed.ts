// A typed title as Hugo is given it: the content file of a new page, or one that takes the place of a page's own.

import { basename, posix, resolve } from "node:path";
import { perObject } from "../base/memo.js";
import { readBody, readFrontMatter } from "../data/front-matter.js";
import { asTexts, valueAt } from "../data/table.js";
import { InputError, quote } from "../errors.js";
import { editKey } from "../install/config-edit/edit.js";
import type { Language } from "../site/config/languages.js";
import type { Site } from "../site/config/site.js";
import { type Page, type Typed, typedPage } from "../site/content/page.js";
import { normalised, readTree, type Tree } from "../site/content/tree.js";

export interface TypedFile {
  /** Below content/. */
  name: string;
  text: string;
  language: Language;
  /** Hugo's `.Path` for it. */
  path: string;
  /** Whether its date is typed, and so may be in the future. */
  isDated: boolean;
}

const TYPED_NAME = "typed-title";

const treeOf = perObject((site: Site): Tree => readTree(site, () => {}));

/**
 * Its front matter is JSON, in which a title can be nothing but text.
 * @param page from `typedPage`, which has checked what was typed.
 * @param number tells it from other typed titles.
 */
export function newFile(site: Site, page: Page, typed: Typed, number: number): TypedFile {
  const { language } = page;
  let stem = posix.join(sectionFor(site, language, typed), number > 1 ? `${TYPED_NAME}-${number}` : TYPED_NAME);
  while (treeOf(site).pageAt(language, `/${normalised(stem)}`)) stem += "-new";
  const values = { description: "", tags: [], date: new Date().toJSON().slice(0, 10), ...valuesOf(page, typed) };
  const text = `${JSON.stringify({ ...values, draft: false }, null, 2)}\n`;
  return { name: `${stem}.md`, text, language, path: `/${normalised(stem)}`, isDated: true };
}

/**
 * A page's file with only what was typed changed. A list that has no file is given one.
 * @throws InputError if its front matter cannot be changed.
 */
export function retypedFile(site: Site, page: Page, typed: Typed): TypedFile {
  const { source, name, language, path } = page;
  const values = valuesOf(typedPage(language, typed), typed);
  const file = { name, language, path, isDated: "date" in values };
  if (source === null) return { ...file, text: `${JSON.stringify({ title: page.text.title, ...values })}\n` };

  const original = resolve(site.root, source);
  const document = readFrontMatter(original, source);
  let { text } = document;
  for (const [key, value] of Object.entries(values)) {
    text =
      document.format === "org"
        ? `#+${key}: ${`${value}`.replace(/\s/g, " ")}\n${text.replace(new RegExp(`^#\\+${key}:.*\n?`, "gim"), "")}`
        : editKey({ ...document, text }, { path: [key], value });
  }
  const fence = { yaml: "---\n", toml: "+++\n", json: "", org: "" }[document.format];
  return {
    ...file,
    name: posix.join(posix.dirname(name), basename(original)),
    text: `${fence}${text.replace(/\n?$/, "\n")}${fence}${readBody(original, source)}`,
  };
}

/** The front matter for what was typed. */
function valuesOf({ text: { title, description }, params }: Page, typed: Typed): Record<string, string | string[]> {
  return {
    ...(typed.title !== undefined && { title }),
    ...(typed.description !== undefined && { description }),
    ...(typed.date && { date: typed.date }),
    ...(typed.tags !== undefined && { tags: asTexts(params.tags).flatMap((tag) => tag.trim() || []) }),
  };
}

export function sectionFor(site: Site, language: Language, typed: Typed): string {
  const section = typed.section || mainSection(site, language);
  if (section && !/^[\p{L}\p{N}_][\p{L}\p{N}_. -]*(\/[\p{L}\p{N}_][\p{L}\p{N}_. -]*)*$/u.test(section)) {
    throw new InputError(`the section must be a folder below content/, such as posts, not ${quote(section)}`);
  }
  return section;
}

/** As Hugo's `.MainSections`: the first that the config names, else the section with the most pages. */
function mainSection(site: Site, { config }: Language): string {
  const [named] = asTexts(config.mainsections ?? valueAt(config, "params", "mainsections"));
  if (named) return named;
  const sections = treeOf(site).pages.flatMap(({ key }) => /^\/([^/]+)\//.exec(key)?.[1] ?? []);
  const counts = new Map<string, number>();
  for (const section of sections) counts.set(section, (counts.get(section) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "";
}
