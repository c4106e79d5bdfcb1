// What each list of one language advertises: its pages, or a taxonomy's terms.
// Twin of layouts/partials/og-card/page/listed.html.

import { remember } from "../../base/memo.js";
import { isTruthy } from "../../data/table.js";
import { attempt, InputError } from "../../errors.js";
import { mergeValues } from "../../settings/settings.js";
import type { ParsedPage } from "./fields.js";
import { buildOption, GO_ZERO_TIME } from "./publishing.js";
import { taxonomyAt, termsOf } from "./taxonomies.js";
import { parentOf } from "./tree.js";

export class Listings {
  readonly #pageAt: (key: string) => ParsedPage | undefined;
  readonly #hasCards: boolean;
  /** Each list's regular pages, the newest first. */
  readonly #byKey = new Map<string, ParsedPage[]>();

  /** @param hasCards the language's `enabled`. */
  constructor(pages: ParsedPage[], pageAt: (key: string) => ParsedPage | undefined, hasCards: boolean) {
    this.#pageAt = pageAt;
    this.#hasCards = hasCards;
    for (const page of newestFirst(pages.filter((one) => one.kind === "page" && this.#isAdvertised(one)))) {
      for (const key of listsWith(page)) remember(this.#byKey, key, () => []).push(page);
    }
  }

  pagesOf(key: string): ParsedPage[] {
    return this.#byKey.get(key) ?? [];
  }

  /** Those that have pages, the largest first. */
  termsOf(taxonomyKey: string): ParsedPage[] {
    return [...this.#byKey.keys()]
      .filter((key) => key.startsWith(`${taxonomyKey}/`))
      .sort((a, b) => this.pagesOf(b).length - this.pagesOf(a).length || compare(a, b))
      .flatMap((key) => this.#pageAt(key) ?? [])
      .filter((term) => term.kind === "term" && this.#isAdvertised(term));
  }

  #isAdvertised({ fields: { values, params, cardSources } }: ParsedPage): boolean {
    if (buildOption(values, "list") === "never" || buildOption(values, "render") === "never") return false;
    if ([params.hidden, params.unlisted, params.password].some(isTruthy)) return false;
    const sources = attempt(cardSources);
    return !(sources instanceof InputError) && (mergeValues(sources).enabled ?? this.#hasCards);
  }
}

/** To the second. A page whose date cannot be read is left out, and is reported as a page. */
function newestFirst(pages: ParsedPage[]): ParsedPage[] {
  const dated = pages.flatMap((page) => {
    const date = attempt(() => page.dates.get("date"));
    return date instanceof InputError ? [] : { page, second: Math.floor((date?.moment ?? GO_ZERO_TIME) / 1000) };
  });
  return dated.sort((a, b) => b.second - a.second || compare(a.page.file.key, b.page.file.key)).map(({ page }) => page);
}

/** The keys of the lists that have a page: the home page, its sections and its terms. The term "a" has "a/b" too. */
function listsWith({ file: { key, language }, fields }: ParsedPage): Set<string> {
  const home = buildOption(fields.values, "list") === "local" ? [] : [""];
  const sections = taxonomyAt(language.config, key) ? [] : foldersFrom(parentOf(key), "");
  const terms = termsOf(fields.params, language.config).flatMap((term) => foldersFrom(term.key, term.taxonomy.key));
  return new Set([...home, ...sections, ...terms]);
}

/** A key and those above it, without `top`. */
export function foldersFrom(key: string, top: string): string[] {
  return key.length > top.length ? [key, ...foldersFrom(parentOf(key), top)] : [];
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
