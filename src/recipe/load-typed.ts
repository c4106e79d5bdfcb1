// Chooses the page on which a title from the command line is shown.

import { posix } from "node:path";
import { inputError, TimeoutError } from "../errors.js";
import type { Language } from "../site/config/languages.js";
import type { Site } from "../site/config/site.js";
import type { Page, Typed } from "../site/content/page.js";
import { readPages } from "../site/content/pages.js";
import { normalised } from "../site/content/tree.js";
import type { RecipeProducer } from "./producer.js";
import { sectionFor } from "./typed.js";

/** The very newest may have a picture of its own, and no card. */
const NEWEST_TRIED = 10;

/**
 * Loads a title as a new page. If the template fails on that, or draws it no card, it may need an author or a cover, so
 * the section's newest page is given the title.
 * @throws InputError
 */
export async function loadTyped(
  producer: RecipeProducer,
  language: Language,
  typed: Typed,
  warn: (message: string) => void,
): Promise<Page> {
  const hasCard = (page: Page): boolean => !producer.preview(page).skipped;
  const page = producer.typedPage(language, typed);
  const failure = await producer.load([page]).catch(inputError);
  if (!failure && hasCard(page)) return page;

  const newest = failure instanceof TimeoutError ? [] : newestIn(producer.site, language, typed);
  const retyped = newest.slice(0, NEWEST_TRIED).map((one) => producer.retyped(one, typed));
  await producer.load(retyped);
  const shown = retyped.find(hasCard);
  if (shown) warn(`the template needs more than a new page has, so this is ${shown.source} with the typed title`);
  else if (failure) throw failure;
  return shown ?? page;
}

/** The section's regular pages that have a file, the newest first. */
function newestIn(site: Site, language: Language, typed: Typed): Page[] {
  const folder = posix.join("/", normalised(sectionFor(site, language, typed)), "/");
  return readPages(site, {}, [], () => {})
    .pages.filter(
      (page) => page.kind === "page" && page.language === language && page.path.startsWith(folder) && !page.error,
    )
    .map((page) => ({ page, date: page.text.fact("date") ?? "" }))
    .sort((a, b) => b.date.localeCompare(a.date))
    .map(({ page }) => page);
}
