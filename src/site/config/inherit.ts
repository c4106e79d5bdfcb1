// What a site takes from a theme's config, under Hugo's `_merge` rules: params by default, and more where it asks.

import { asText, isTable, newTable, type Table, tableAt, type Value, valueAt } from "../../data/table.js";

/** Never inherited: Hugo has chosen the modules before it reads their configs. */
const MODULE_KEYS = ["module", "theme", "themesdir"];
/** Their `_merge` is "shallow" by default. */
const SHALLOW = ["mediatypes", "outputformats", "menus"];

/** The part of a theme's config that reaches a site with this config of its own. */
export function inheritedFrom(theme: Table, site: Table): Table {
  const strategy = asText(site._merge);
  const inherited = newTable();
  if (strategy === "none") return inherited;

  for (const [key, value] of Object.entries(theme)) {
    if (MODULE_KEYS.includes(key)) continue;
    if (isTable(value)) {
      const own = key === "languages" ? languagesOf(site) : tableAt(site, key);
      const usual = SHALLOW.includes(key) ? "shallow" : strategy || "none";
      inherited[key] = admitted(value, own, strategyOf(key, own, usual), "");
    } else if (strategy === "deep" && !(key in site)) inherited[key] = value;
  }
  return inherited;
}

/** The site's languages, each with a `params` table even if it writes none, so that the theme's can merge into it. */
function languagesOf(site: Table): Table {
  // A site that names no language has one, and takes the theme's others.
  const only = asText(site.defaultcontentlanguage).toLowerCase() || "en";
  const languages = isTable(site.languages) ? site.languages : { [only]: {}, _merge: site._merge ?? "shallow" };
  const filled = (language: Value | undefined): Value | undefined =>
    isTable(language) ? newTable({ params: newTable() }, language) : language;
  return newTable(Object.fromEntries(Object.entries(languages).map(([code, language]) => [code, filled(language)])));
}

/**
 * Whether a language's params are laid over the site's. They stand alone if they say so, or came whole from a theme.
 * @param config the site's own config with its themes'.
 */
export function inheritsParams(code: string, config: Table, site: Table): boolean {
  const params = valueAt(config, "languages", code, "params");
  const usual = code in languagesOf(site) ? "deep" : "none";
  return !isTable(params) || (asText(params._merge) || usual) === "deep";
}

function strategyOf(key: string, own: Table, usual: string): string {
  return asText(own._merge) || (key === "params" ? "deep" : usual);
}

/** A table takes new keys unless its strategy is "none", or its parent's is "shallow". */
function admitted(theme: Table, own: Table, strategy: string, parents: string): Table {
  const table = newTable();
  for (const [key, value] of Object.entries(theme)) {
    const mine = own[key];
    if (isTable(mine) && isTable(value)) table[key] = admitted(value, mine, strategyOf(key, mine, strategy), strategy);
    else if (mine === undefined && strategy !== "none" && parents !== "shallow") table[key] = value;
  }
  return table;
}
