// Sorts content files into pages and their resources, by name alone: languages, bundles, and which of two files
// with one path wins.

import { posix } from "node:path";
import { remember } from "../../base/memo.js";
import { asTexts, lowerCase, type Table, tableAt, valueAt } from "../../data/table.js";
import type { InputError } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import { matchesGlob } from "../config/glob.js";
import type { Language } from "../config/languages.js";
import type { Site } from "../config/site.js";
import { type MountedFile, walkContent } from "./walk.js";

export interface ContentFile {
  /** On disk, absolute. */
  path: string;
  /** In the content tree, less its language suffix: "/posts/My Post.md". */
  name: string;
  language: Language;
}

export interface PageFile extends ContentFile {
  /** Hugo's `.Path`: "/posts/my-post"; "" for the home page. */
  key: string;
  bundle: "leaf" | "branch" | undefined;
}

export interface Tree {
  pages: PageFile[];
  pageAt(language: Language, key: string): PageFile | undefined;
  /** The folders that could not be listed. */
  unreadable: (ContentFile & { error: InputError })[];
  /** By the key of the page that owns them, in every language. */
  resources: Map<string, ContentFile[]>;
}

const CONTENT_SUFFIXES = new Map([
  ["text/asciidoc", ["ad", "adoc", "asciidoc"]],
  ["text/html", ["htm", "html"]],
  ["text/markdown", ["markdown", "md", "mdown"]],
  ["text/org", ["org"]],
  ["text/pandoc", ["pandoc", "pdc"]],
  ["text/rst", ["rst"]],
]);

/** For the home page or a list that Hugo makes up. Its `path` is "". */
export function madeUpFile(language: Language, key: string): PageFile {
  return { path: "", name: `${key}/_index.md`, language, key, bundle: "branch" };
}

/** A file's or a term's name as Hugo puts it in a path. */
export function normalised(name: string): string {
  return lowerCase(name).replaceAll(" ", "-");
}

export function parentOf(key: string): string {
  return key.slice(0, key.lastIndexOf("/"));
}

/** The name of a page's file or bundle. Twin of layouts/partials/og-card/page/name.html. */
export function nameOf({ path, name, bundle }: PageFile): string {
  if (path === "") return "";
  return (bundle ? name.split("/").at(-2) : posix.parse(name).name) ?? "";
}

/** Hugo's `.Section`. A leaf bundle at the top is in none. */
export function sectionOf({ key, bundle }: PageFile): string {
  const [, first = "", second] = key.split("/");
  return bundle === "branch" || second !== undefined ? first : "";
}

/** The key of the first of a page's folders, from the nearest up, that passes a test. */
function nearestFolder(key: string, test: (folder: string) => boolean): string | undefined {
  for (let folder = key; folder !== ""; ) {
    folder = parentOf(folder);
    if (test(folder)) return folder;
  }
  return undefined;
}

export function readTree(site: Site, warn: (message: string) => void): Tree {
  const walk = walkContent(site, warn);
  const adapter = walk.files.find(({ name }) => /\/_content(\.[\w-]+)?\.gotmpl$/.test(name));
  if (adapter)
    warn(`${displayPath(adapter.path)}: only Hugo can run a content adapter, so the pages it makes are left out`);

  const suffixes = contentSuffixes(site.languages[0].config);
  // In a plain folder, HTML is not the author's: it may be our own contact sheet.
  if (site.isPlain) for (const suffix of ["htm", "html"]) suffixes.delete(suffix);
  const isContent = ({ name }: ContentFile): boolean => suffixes.has(posix.extname(name).slice(1).toLowerCase());
  const files = walk.files.flatMap((file) => inLanguages(file, site));
  const byId = choosePages(files.filter(isContent).map(asPage), site, warn);
  const pages = [...byId.values()];

  // A folder at the top with a page in it is a section, even with no _index.md.
  const owners = new Set(pages.flatMap((page) => [page.key, `/${sectionOf(page)}`]));
  const resources = new Map<string, ContentFile[]>();
  for (const file of files.filter((one) => !isContent(one))) {
    const owner = nearestFolder(normalised(file.name), (folder) => owners.has(folder));
    remember(resources, owner ?? "", () => []).push(file);
  }
  return {
    pages,
    resources,
    unreadable: walk.unreadable.map((folder) => ({ ...folder, language: site.languages[0] })),
    pageAt: (language, key) => byId.get(idOf(language, key)),
  };
}

/** The extensions of content files, in lower case, under the site's `contentTypes` and `mediaTypes`. */
function contentSuffixes(config: Table): Set<string> {
  const named = Object.keys(tableAt(config, "contenttypes")).filter((type) => type !== "_merge");
  const types = named.length > 0 ? named : [...CONTENT_SUFFIXES.keys()];
  const suffixes = types.flatMap((type) =>
    asTexts(valueAt(config, "mediatypes", type, "suffixes") ?? CONTENT_SUFFIXES.get(type)),
  );
  return new Set(suffixes.map((suffix) => suffix.toLowerCase()));
}

function idOf({ code }: Language, key: string): string {
  return `${code} ${key}`;
}

/** One file for each language and path. */
function choosePages(files: (PageFile & Ranked)[], site: Site, warn: (message: string) => void): Map<string, PageFile> {
  // A leaf bundle's other Markdown is not a page. But in a folder that is no Hugo site, a top index.md hides nothing.
  const leaves = new Set(files.filter(({ bundle }) => bundle === "leaf").map(({ key }) => key));
  if (site.isPlain) leaves.delete("");
  const pages = new Map<string, PageFile & Ranked>();
  for (const page of files) {
    const own = page.bundle === "branch" ? `${page.key}/_index` : page.key;
    if (nearestFolder(own, (folder) => leaves.has(folder)) !== undefined) continue;
    const id = idOf(page.language, page.key);
    const other = pages.get(id);
    if (other && !other.bundle !== !page.bundle) {
      warn(
        `${displayPath(other.path)} and ${displayPath(page.path)} are one page, and Hugo may build either; remove one`,
      );
    }
    if (!other || outranks(page, other)) pages.set(id, page);
  }
  return pages;
}

/** What decides between two files for one page. */
interface Ranked {
  mountIndex: number;
  hasSuffix: boolean;
}

/** A suffix such as ".fr" names a file's language; else its mount does. */
function inLanguages({ path, name, mount }: MountedFile, site: Site): (ContentFile & Ranked)[] {
  const mountIndex = site.mounts.indexOf(mount);
  const suffix = /\.([^./]+)\.[^./]+$/.exec(name)?.[1]?.toLowerCase();
  const named = site.isPlain ? undefined : site.languages.find(({ code }) => code === suffix);
  const mounted = site.languages.filter(({ code }, i) =>
    mount.languages.length === 0 ? i === 0 : mount.languages.some((glob) => matchesGlob(glob, code)),
  );
  const bare = named ? name.replace(/\.[^./]+(\.[^./]+)$/, "$1") : name;
  return (named ? [named] : mounted)
    .filter((language) => !language.isDisabled)
    .map((language) => ({ path, name: bare, language, mountIndex, hasSuffix: named !== undefined }));
}

function asPage(file: ContentFile & Ranked): PageFile & Ranked {
  const key = normalised(file.name.replace(/\.[^./]+$/, ""));
  if (key.endsWith("/index")) return { ...file, key: parentOf(key), bundle: "leaf" };
  if (key.endsWith("/_index")) return { ...file, key: parentOf(key), bundle: "branch" };
  return { ...file, key, bundle: undefined };
}

function outranks(page: PageFile & Ranked, other: PageFile & Ranked): boolean {
  if (!page.bundle !== !other.bundle) return page.bundle !== undefined;
  if (page.mountIndex !== other.mountIndex) return page.mountIndex < other.mountIndex;
  if (page.hasSuffix !== other.hasSuffix) return page.hasSuffix;
  // Of two files with one name, Hugo takes the later extension in the alphabet.
  return page.name.toLowerCase() > other.name.toLowerCase();
}
