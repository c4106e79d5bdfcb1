// Chooses which of a site's pages a command works on.

import { resolve } from "node:path";
import { displayPath, isWithin } from "../files/read.js";
import type { Page } from "./page.js";
import { PageReader } from "./page-reader.js";
import type { BuildFlags } from "./publishing.js";
import type { Site } from "./site.js";
import { readTree } from "./tree.js";

/**
 * Language by language, in the order of their paths.
 * @param paths only the pages in these files and folders; none means all.
 */
export function readPages(site: Site, flags: BuildFlags, paths: string[], warn: (message: string) => void): Page[] {
  const tree = readTree(site, warn);
  const wanted = paths.map((path) => resolve(path));
  const isWanted = (path: string): boolean => wanted.length === 0 || wanted.some((one) => isWithin(one, path));
  const reader = new PageReader(site, flags, tree);

  const pages: Page[] = [];
  const explained = new Set<string>();
  for (const language of site.languages.filter(({ isDisabled }) => !isDisabled)) {
    const files = tree.pages.filter((file) => file.language === language).sort((a, b) => (a.key < b.key ? -1 : 1));
    const wantsHome = site.mounts.some(({ source, target }) => target === "content" && isWanted(source));
    if (!site.isPlain && files[0]?.key !== "" && (wanted.length === 0 || wantsHome)) {
      files.unshift({ path: "", name: "/_index.md", language, key: "", bundle: "branch" });
    }
    for (const file of files.filter(({ path }) => path === "" || isWanted(path))) {
      const page = reader.read(file);
      if (typeof page !== "string") pages.push(page);
      else if (wanted.includes(file.path)) warn(`${displayPath(file.path)} is left out: ${page}`);
      explained.add(file.path);
    }
  }

  for (const path of wanted.filter((one) => !explained.has(one))) {
    const hasPage = pages.some(({ source }) => isWithin(path, resolve(site.root, source ?? "")));
    if (!hasPage) warn(`${displayPath(path)} has no page that Hugo would render`);
  }
  return pages;
}
