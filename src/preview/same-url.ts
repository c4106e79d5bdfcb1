// Two pages that publish different cards at one URL. Hugo keeps one of them, and says nothing.

import { remember } from "../base/memo.js";
import { type Problem, problem } from "../check/problem.js";
import { drawingsIn } from "../drawing/drawing.js";
import { attempt, InputError } from "../errors.js";
import { describePage } from "../site/content/identity.js";
import type { Page } from "../site/content/page.js";
import type { Producer } from "./producer.js";

const FIXES = {
  card: "give each page its own url or slug",
  recipe: 'give each page its own URL, and name its card after that: resources.Copy (path.Join .RelPermalink "og.png")',
};

/** @param pages the producer has loaded them. */
export function sameUrlProblems(producer: Producer, pages: readonly Page[]): Map<Page, Problem> {
  const byUrl = new Map<string, Page[]>();
  for (const page of pages) {
    for (const url of producer.urlsOf?.(page) ?? (page.url ? [page.url] : []))
      remember(byUrl, url, () => []).push(page);
  }

  const problems = new Map<Page, Problem>();
  for (const [url, sharing] of byUrl) {
    const cards = sharing.length > 1 ? sharing.flatMap((page) => cardOf(producer, page) ?? []) : [];
    for (const { page, drawn } of cards) {
      const other = cards.find((one) => one.drawn !== drawn)?.page;
      if (!other) break;
      const name = describePage(other) + (other.language === page.language ? "" : `, in ${other.language.code},`);
      const what = `this page and ${name} publish different cards at ${url}, and of two pages at one URL, Hugo keeps only one card`;
      const message = `${what}; ${FIXES[producer.isRecipe ? "recipe" : "card"]}`;
      problems.set(page, problem("same-url", message, page.placeOf("url"), url));
    }
  }
  return problems;
}

/** What is drawn, as a text to compare. Undefined if the page has no card. */
function cardOf(producer: Producer, page: Page): { page: Page; drawn: string } | undefined {
  const scene = attempt(() => producer.sceneOf(page));
  if (scene instanceof InputError) return undefined;
  const keys = ["background", "operations", "picture", "file", "text", "font", "size", "color", "x", "y", "width"];
  return { page, drawn: JSON.stringify(drawingsIn(scene), keys) };
}
