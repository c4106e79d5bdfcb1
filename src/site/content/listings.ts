// What each list of one language advertises, found in one pass over its pages.
// Twin of layouts/partials/og-card/page/listed.html.

import { remember } from "../../base/memo.js";
import type { Table } from "../../data/table.js";
import type { Kind } from "./identity.js";
import { type Term, taxonomyAt } from "./taxonomies.js";
import { parentOf } from "./tree.js";

const ROWS = 4;

/** A page that may be advertised: Hugo lists it, and nothing hides it. */
export interface Entry {
  key: string;
  /** False with `build.list = "local"`, which keeps it from the home page's list. */
  isGlobal: boolean;
  /** Seconds since 1970. */
  moment: number;
  terms: Term[];
  row: Row;
}

/** A page, or with a `count` a term. */
export interface Row {
  title: string;
  /** What stands in for a missing title. */
  name: string;
  day: string;
  count?: number;
}

export interface Listing {
  count: number;
  /** The first few. */
  rows: Row[];
}

const NO_LISTING: Listing = { count: 0, rows: [] };

export class Listings {
  readonly #byKey = new Map<string, Listing>();
  /** Each term as its newest page writes it. */
  readonly #names = new Map<string, string>();

  /** @param entries the regular pages. */
  constructor(entries: Entry[], config: Table) {
    for (const entry of entries.sort((a, b) => b.moment - a.moment || byKey(a.key, b.key))) {
      const lists = new Set(entry.isGlobal ? [""] : []);
      if (!taxonomyAt(config, entry.key)) for (const key of foldersFrom(parentOf(entry.key), "")) lists.add(key);
      // The term "a" has the pages of "a/b" too.
      for (const { key, name, taxonomy } of entry.terms) {
        remember(this.#names, key, () => name);
        for (const above of foldersFrom(key, taxonomy.key)) lists.add(above);
      }
      for (const key of lists) {
        const listing = remember(this.#byKey, key, () => ({ count: 0, rows: [] }));
        if (listing.count++ < ROWS) listing.rows.push(entry.row);
      }
    }
  }

  /** @param isAdvertised whether there is a page for the term with this key, and nothing hides it. */
  of(key: string, kind: Kind, isAdvertised: (key: string) => boolean): Listing {
    if (kind !== "taxonomy") return this.#byKey.get(key) ?? NO_LISTING;
    const terms = [...this.#byKey]
      .filter(([term]) => term.startsWith(`${key}/`) && isAdvertised(term))
      .sort(([a, first], [b, second]) => second.count - first.count || byKey(a, b));
    const rows = terms
      .slice(0, ROWS)
      .map(([term, { count }]) => ({ title: "", name: term.slice(key.length + 1), day: "", count }));
    return { count: terms.length, rows };
  }

  nameOf(termKey: string): string | undefined {
    return this.#names.get(termKey);
  }
}

function byKey(a: string, b: string): number {
  return a < b ? -1 : 1;
}

/** A key and those above it, down to but without `top`. */
function foldersFrom(key: string, top: string): string[] {
  return key.length > top.length ? [key, ...foldersFrom(parentOf(key), top)] : [];
}
