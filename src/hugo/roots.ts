// Where Hugo publishes each language of a site, in each of its versions and roles.

import { asBoolean, asText, isTable, type Table, tableAt, valueAt } from "../data/table.js";
import type { Language } from "../site/config/languages.js";
import type { Site } from "../site/config/site.js";

/** Each folder is "" or ends in `/`. */
export interface Root {
  language: Language;
  baseUrl: string;
  /** What the baseURL stands for. On a site with a host for each language, that is the language's folder. */
  folder: string;
  /** Where its home page is. */
  home: string;
}

/**
 * A language's default version and role come before its others.
 * @param isBuilt whether the build has this folder.
 */
export function rootsOf(site: Site, isBuilt: (folder: string) => boolean): Root[] {
  const languages = site.languages.filter(({ isDisabled }) => !isDisabled);
  const isMultihost = languages.every(
    ({ code, config }) => valueAt(config, "languages", code, "baseurl") && isBuilt(code),
  );
  return languages.flatMap((language, i) => {
    const { code, config } = language;
    const baseUrl = asText(config.baseurl).replaceAll(" ", "%20").replace(/\/?$/, "/");
    const folder = isMultihost ? `${code}/` : "";
    const last = !isMultihost && (i > 0 || asBoolean(config.defaultcontentlanguageinsubdir)) ? `${code}/` : "";
    return foldersOf(config, "role", "guest").flatMap((role) =>
      foldersOf(config, "version", "v1.0.0").map((version) => ({
        language,
        baseUrl,
        folder,
        home: folder + role + version + last,
      })),
    );
  });
}

/**
 * The folder of each role, or of each version, starting with the default one's.
 * @param implied Hugo's name for it on a site that lists none.
 */
function foldersOf(config: Table, dimension: "role" | "version", implied: string): string[] {
  const tables = tableAt(config, `${dimension}s`);
  const weight = (name: string): number => Number(valueAt(tables, name, "weight")) || Number.MAX_SAFE_INTEGER;
  const newestOrFirst = dimension === "version" ? -1 : 1;
  const names = Object.keys(tables)
    .filter((name) => isTable(tables[name]))
    .sort((a, b) => weight(a) - weight(b) || newestOrFirst * a.localeCompare(b, "en", { numeric: true }));
  const main = asText(config[`defaultcontent${dimension}`]).toLowerCase() || (names[0] ?? implied);
  const others = names.filter((name) => name !== main).map((name) => `${name}/`);
  return [asBoolean(config[`defaultcontent${dimension}insubdir`]) ? `${main}/` : "", ...others];
}
