// Chooses which of a site's pages a command works on.

import { dirname, resolve } from "node:path";
import { displayPath, isWithin } from "../../files/read.js";
import type { Site } from "../config/site.js";
import { type Page, unreadablePage } from "./page.js";
import { PageReader } from "./page-reader.js";
import type { BuildFlags } from "./publishing.js";
import { readTree } from "./tree.js";

export interface Reading {
  /** Any folder that cannot be read; then language by language, in the order of their paths. */
  pages: Page[];
  /** How many pages Hugo would not render. */
  leftOut: number;
}

/** @param paths only the pages in these files and folders; none means all. */
export function readPages(site: Site, flags: BuildFlags, paths: string[], warn: (message: string) => void): Reading {
  const tree = readTree(site, warn);
  const wanted = new Set(paths.map((path) => resolve(path)));
  const isWanted = (path: string): boolean =>
    wanted.size === 0 || wanted.has(path) || (dirname(path) !== path && isWanted(dirname(path)));
  const reader = new PageReader(site, flags, tree, warn);

  const pages = tree.unreadable
    .filter(({ path }) => isWanted(path))
    .map((folder) => unreadablePage(site, folder, "section", folder.error));
  let leftOut = 0;
  const explained = new Set<string>();
  for (const language of site.languages.filter(({ isDisabled }) => !isDisabled)) {
    const files = tree.pages.filter((file) => file.language === language).sort((a, b) => (a.key < b.key ? -1 : 1));
    const wantsHome = site.mounts.some(({ source, target }) => target === "content" && isWanted(source));
    if (!site.isPlain && files[0]?.key !== "" && (wanted.size === 0 || wantsHome)) {
      files.unshift({ path: "", name: "/_index.md", language, key: "", bundle: "branch" });
    }
    for (const file of files.filter(({ path }) => path === "" || isWanted(path))) {
      const page = reader.read(file);
      if (typeof page === "string") {
        leftOut++;
        if (wanted.has(file.path)) warn(`${displayPath(file.path)} is left out: ${page}`);
      } else pages.push(page);
      explained.add(file.path);
    }
  }

  for (const path of [...wanted].filter((one) => !explained.has(one))) {
    const hasPage = pages.some(({ source }) => isWithin(path, resolve(site.root, source ?? "")));
    if (!hasPage) warn(`${displayPath(path)} has no page that Hugo would render`);
  }
  return { pages, leftOut };
}
