// Which built file each page became.

import { resolve } from "node:path";
import { remember } from "../base/memo.js";
import { asBoolean, asText, lowerCase, valueAt } from "../data/table.js";
import { realPath } from "../files/read.js";
import type { BuiltSite } from "../hugo/built-site.js";
import type { Permalinks } from "../hugo/permalinks.js";
import type { Producer } from "../preview/producer.js";
import type { Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";

interface Location {
  url: string;
  /** Where the page should be; it may not have been built. */
  file: string;
}

/** What Hugo leaves out of a URL's path. */
const NOT_IN_URLS = /[^\p{L}\p{Nd}\p{M}./\\_#+~@-]/gu;

/**
 * A page is where `hugo list` says it is. That lists no page with `build.list` off, nor one with no file: those are
 * looked for at their usual path, and then by their card's title. A page that is still not found is left out.
 */
export function locatePages(
  producer: Producer,
  built: BuiltSite,
  pages: Page[],
  permalinks: Permalinks,
): Map<Page, Location> {
  const { site } = producer;
  const located = new Map<Page, Location>();
  const mainFiles = mainFilesOf(built);
  const listedFiles = [...permalinks.values()].flat().map((url) => built.fileOf(url) ?? "");
  const taken = new Set(listedFiles.map((file) => built.pageOf(file)));
  const claim = (page: Page, file: string | undefined): void => {
    if (file === undefined) return;
    located.set(page, { url: built.urlOf(file), file });
    taken.add(built.pageOf(file));
  };
  const unlocated = (): Page[] => pages.filter((page) => !located.has(page));

  for (const page of pages) {
    const home = built.homeOf(page.language);
    const places = urlsOf(site, page, permalinks).map((url) => ({ url, file: built.fileOf(url) ?? "" }));
    const inLanguage =
      places.length > 1 ? places.filter(({ file }) => built.languageOf(file) === page.language) : places;
    const place = inLanguage.find(({ file }) => built.homeAround(file) === home) ?? inLanguage[0];
    // Hugo gives the URL of a page's first output, which may be its JSON.
    const html = place && !place.file.endsWith(".html") ? mainFiles.get(built.pageOf(place.file)) : undefined;
    if (html) claim(page, html);
    else if (place) located.set(page, place);
    else if (page.kind === "home") claim(page, mainFiles.get(home) ?? `${home}index.html`);
  }
  if (unlocated().length === 0) return located;

  const byPath = new Map([...mainFiles].map(([path, file]) => [lowerCase(path), { file, isTaken: taken.has(path) }]));
  for (const page of unlocated()) {
    const paths = usualPaths(page).map((path) => lowerCase(built.homeOf(page.language) + path));
    const found = paths.map((path) => byPath.get(path)).find(Boolean);
    // A page with a file may have a slug of its own. A list without one is there even if another page is too.
    if (!found || (found.isTaken && page.source !== null)) continue;
    if (!built.tagsOf(found.file).isRedirect) claim(page, found.file);
  }
  if (unlocated().length === 0) return located;

  const byTitle = new Map<string, string[]>();
  for (const [path, file] of mainFiles) {
    if (taken.has(path)) continue;
    const title = built.tagsOf(file).all("og:image:alt").at(-1);
    remember(byTitle, `${built.homeAround(file)} ${title}`, (): string[] => []).push(file);
  }
  for (const page of unlocated()) {
    const title = producer.preview(page).scene?.title?.text ?? page.text.title;
    const matches = byTitle.get(`${built.homeOf(page.language)} ${title}`) ?? [];
    if (matches.length === 1) claim(page, matches[0]);
  }
  return located;
}

/** The pages that share a URL: Hugo lists it twice, or both were found there. */
export function clashesOf(site: Site, pages: Page[], permalinks: Permalinks, located: Map<Page, Location>): Set<Page> {
  const listed = repeatedIn([...permalinks.values()].flat());
  const found = repeatedIn([...located.values()].map(({ file }) => file));
  const clashes = (page: Page): boolean =>
    found.has(located.get(page)?.file ?? "") || urlsOf(site, page, permalinks).some((url) => listed.has(url));
  return new Set(pages.filter(clashes));
}

function repeatedIn(texts: string[]): Set<string> {
  return new Set(texts.sort().filter((text, i) => text === texts[i - 1]));
}

function urlsOf({ root }: Site, { source }: Page, permalinks: Permalinks): string[] {
  return (source && permalinks.get(realPath(resolve(root, source)).normalize())) || [];
}

/** Of each page's HTML files, the one that readers share: the shortest name is neither a pager's nor AMP's. */
function mainFilesOf(built: BuiltSite): Map<string, string> {
  const length = (file: string): number => file.replace(/index\.html$/, "").length;
  const longestFirst = built.htmlFiles.sort((a, b) => length(b) - length(a));
  return new Map(longestFirst.map((file) => [built.pageOf(file), file]));
}

/** From its home page's folder. A list's follows `permalinks`: it has no date or slug, so a token gives its name. */
function usualPaths({ kind, path, language: { config } }: Page): string[] {
  const segments = path.split("/").slice(1);
  const section = segments[0] ?? "";
  const pattern =
    valueAt(config, "permalinks", kind, section) ?? (kind === "term" ? valueAt(config, "permalinks", section) : "");
  const expanded = (kind === "page" ? "" : asText(pattern))
    .replace(/:sections(lugs)?\b/g, () => (kind === "term" ? section : segments.join("/")))
    .replace(/:section(slug)?\b/g, () => section)
    .replace(/:\w+/g, () => segments.at(-1) ?? "");
  // What a pattern gives is read as a URL's query is: "c#" loses its empty fragment, and "+" is a space, so a dash.
  // Only older Hugos keep a dash at the end.
  const asUrl = expanded.replace(/#(?=\/?$)/, "").replace(/-*\+[+-]*/g, "-");
  const spellings = expanded ? [asUrl, asUrl.replace(/-(?=\/|$)/g, "")] : [path];
  return spellings.map((spelling) => {
    const name = spelling.normalize().replace(NOT_IN_URLS, "");
    const spelled = asBoolean(config.removepathaccents)
      ? name
          .normalize("NFD")
          .replace(/\p{Mn}/gu, "")
          .normalize()
      : name;
    return spelled.replace(/^\/|\/$/g, "");
  });
}
