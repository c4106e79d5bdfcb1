// Chooses which of a site's pages a command works on.

import { dirname, resolve } from "node:path";
import { attempt, InputError } from "../../errors.js";
import { displayPath, isWithin } from "../../files/read.js";
import type { Settings } from "../../settings/schema.js";
import { DEFAULTS, type Source } from "../../settings/settings.js";
import type { Language } from "../config/languages.js";
import type { Site } from "../config/site.js";
import { type Page, unreadablePage } from "./page.js";
import { PageReader } from "./page-reader.js";
import type { BuildFlags } from "./publishing.js";
import { madeUpFile, readTree } from "./tree.js";
import { hugoName } from "./walk.js";

export interface Reading {
  /** Any folder that cannot be read; then language by language, those with a file before the lists with none. */
  pages: Page[];
  /** How many pages Hugo would not render, less those of a kind that the site does without. */
  leftOut: number;
}

/** The settings of a language, with those of a page on top. @throws InputError */
export type SettingsOf = (language: Language, sources: Source[]) => Pick<Settings, "enabled" | "list.enabled">;

/** @param paths only the pages in these files and folders; none means all. */
export function readPages(
  site: Site,
  flags: BuildFlags,
  paths: string[],
  warn: (message: string) => void,
  settingsOf: SettingsOf = () => DEFAULTS,
): Reading {
  const tree = readTree(site, warn);
  const wanted = new Set(paths.map((path) => hugoName(resolve(path))));
  const isWanted = (path: string): boolean =>
    wanted.size === 0 || wanted.has(hugoName(path)) || (dirname(path) !== path && isWanted(dirname(path)));
  const wantsAll =
    wanted.size === 0 || site.mounts.some(({ source, target }) => target === "content" && isWanted(source));
  const wantsMadeUp = wantsAll && !site.isPlain;
  const reader = new PageReader(site, flags, tree, warn, (language) => settingsOf(language, []).enabled);

  let pages = tree.unreadable
    .filter(({ path }) => isWanted(path))
    .map((folder) => unreadablePage(site, folder, "section", folder.error));
  let leftOut = 0;
  const explained = new Set<string>();
  for (const language of site.languages.filter(({ isDisabled }) => !isDisabled)) {
    const files = tree.pages.filter((file) => file.language === language).sort((a, b) => (a.key < b.key ? -1 : 1));
    if (wantsMadeUp && files[0]?.key !== "") files.unshift(madeUpFile(language, ""));
    for (const file of files.filter(({ path }) => path === "" || isWanted(path))) {
      const page = reader.read(file);
      if (typeof page === "string") {
        if (!reader.isDisabled(file)) leftOut++;
        if (wanted.has(hugoName(file.path))) warn(`${displayPath(file.path)} is left out: ${page}`);
      } else pages.push(page);
      explained.add(hugoName(file.path));
    }
    if (wantsMadeUp) pages = pages.concat(listsWithCards(reader, language, settingsOf));
  }

  for (const path of [...wanted].filter((one) => !explained.has(one))) {
    const hasPage = pages.some(({ source }) => isWithin(path, hugoName(resolve(site.root, source ?? ""))));
    if (!hasPage) warn(`${displayPath(path)} has no page that Hugo would render`);
  }
  return { pages, leftOut };
}

/** The lists with no file that have `list.enabled`. Twin of the test in og-card/publish/image.html. */
function listsWithCards(reader: PageReader, language: Language, settingsOf: SettingsOf): Page[] {
  const byDefault = settingsOf(language, [])["list.enabled"];
  if (!byDefault && !reader.cascadesCards) return [];
  return reader
    .madeUpLists(language)
    .map((file) => reader.read(file))
    .filter((page) => typeof page !== "string")
    .filter(({ sources }) => {
      const settings = attempt(() => settingsOf(language, sources));
      return settings instanceof InputError ? byDefault : settings["list.enabled"];
    });
}
