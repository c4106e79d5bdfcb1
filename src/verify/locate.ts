// Which built file each page became.

import { resolve } from "node:path";
import { realPath } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import type { BuiltSite } from "./built-site.js";
import type { Permalinks } from "./hugo.js";

export interface Location {
  url: string;
  /** Where the page should be; it may not have been built. */
  file: string;
}

/**
 * Hugo's word counts. It lists no page with `build.list` off, nor a home page with no file: those are looked for at
 * their usual path, and then by their title. A page that is still not found is left out.
 */
export function locatePages(site: Site, built: BuiltSite, pages: Page[], permalinks: Permalinks): Map<Page, Location> {
  const located = new Map<Page, Location>();
  const taken = new Set([...permalinks.values()].flat().map((url) => built.fileOf(url)));
  const claim = (page: Page, file: string | undefined): void => {
    if (file === undefined) return;
    located.set(page, { url: built.urlOf(file), file });
    taken.add(file);
  };
  const unlocated = (): Page[] => pages.filter((page) => !located.has(page));

  for (const page of pages) {
    const urls = (page.source && permalinks.get(realPath(resolve(site.root, page.source)))) || [];
    const places = urls.map((url) => ({ url, file: built.fileOf(url) ?? "" }));
    const place = places.length > 1 ? places.find(({ file }) => built.languageOf(file) === page.language) : places[0];
    if (place) located.set(page, place);
    else if (page.source === null) claim(page, `${built.homeOf(page.language)}index.html`);
  }

  const isFree = (file: string): boolean => built.has(file) && !taken.has(file) && !built.tagsOf(file).isRedirect;
  for (const page of unlocated()) claim(page, usualFiles(built, page).find(isFree));
  if (unlocated().length === 0) return located;

  const titled = built.htmlFiles
    .filter((file) => !taken.has(file))
    .map((file) => ({ file, language: built.languageOf(file), title: built.tagsOf(file).all("og:image:alt").at(-1) }));
  for (const page of unlocated()) {
    const matches = titled.filter(({ language, title }) => language === page.language && title === page.text.title);
    if (matches.length === 1) claim(page, matches[0]?.file);
  }
  return located;
}

function usualFiles(built: BuiltSite, { name, language }: Page): string[] {
  const path = name
    .replace(/(\/_?index)?\.[^./]+$/, "")
    .toLowerCase()
    .replaceAll(" ", "-")
    .normalize();
  const home = built.homeOf(language);
  return [home + `${path}/index.html`.slice(1), home + `${path}.html`.slice(1)];
}
