// A site's taxonomies, and the terms that a page is filed under.

import { perObject } from "../../base/memo.js";
import { asList, asText, asTexts, isTable, lowerCase, type Table } from "../../data/table.js";
import { normalised } from "./tree.js";

export interface Taxonomy {
  /** As the config writes it, such as "tags". */
  plural: string;
  /** Hugo's `.Path`, such as "/tags". */
  key: string;
}

export interface Term {
  taxonomy: Taxonomy;
  /** As the page writes it, such as "Home Lab". */
  name: string;
  /** Hugo's `.Path`, such as "/tags/home-lab". */
  key: string;
}

export const taxonomiesOf: (config: Table) => Taxonomy[] = perObject(({ taxonomies }: Table) => {
  const { _merge, ...plurals } = isTable(taxonomies) ? taxonomies : ({ tag: "tags", category: "categories" } as Table);
  return Object.values(plurals)
    .map(asText)
    .filter(Boolean)
    .map((plural) => ({ plural, key: `/${normalised(plural)}` }));
});

/** The taxonomy that is at this path, or above it. */
export function taxonomyAt(config: Table, key: string): Taxonomy | undefined {
  return taxonomiesOf(config).find((taxonomy) => `${key}/`.startsWith(`${taxonomy.key}/`));
}

export function termsOf(params: Table, config: Table): Term[] {
  return taxonomiesOf(config).flatMap((taxonomy) => {
    const value = params[lowerCase(taxonomy.plural)];
    // Hugo takes nothing from a list that has a table or a list in it.
    const names = asList(value).some((item) => typeof item === "object" && item) ? [] : asTexts(value);
    return names.map((name) => ({ taxonomy, name, key: `${taxonomy.key}/${normalised(name)}` }));
  });
}
