// Advice for a recipe's layout errors. Each value is tried by having Hugo run the template again, which takes a while.
// So the search is made once for all the pages that have an error, on the worst of them, and its answer is then tried
// on the rest.

import { remember } from "../base/memo.js";
import { Adviser, type Changes } from "../check/advice.js";
import { adviceFor, goalOf } from "../check/layout-advice.js";
import { identityOf, type LayoutError, layoutErrorsOf } from "../check/layout-errors.js";
import type { Scene } from "../drawing/scene.js";
import { attempt, InputError } from "../errors.js";
import type { Producer } from "../preview/producer.js";
import type { Page } from "../site/content/page.js";

/** What mends one error of one page. */
export type Advice = (page: Page, error: LayoutError) => string;

/** So many searches are made, for the errors that most pages have. Each runs Hugo about ten times. */
const SEARCHES = 4;

const UNTRIED = "change it in `og-preview serve --recipe`, or run `og-preview tune --recipe`";

/** For the commands that do not wait for a search. */
export const noAdvice: Advice = () => "`og-preview check --recipe` looks for a value that mends it";

interface Case {
  page: Page;
  error: LayoutError;
}

/** @param producer has loaded these pages. */
export async function searchAdvice(producer: Producer, pages: readonly Page[]): Promise<Advice> {
  const byError = new Map<string, Case[]>();
  for (const page of pages) {
    const scene = sceneIn(producer, page);
    for (const error of scene ? layoutErrorsOf(scene) : [])
      remember(byError, identityOf(error), () => []).push({ page, error });
  }

  const found = new Map<string, { text: string; pages: Set<Page> }>();
  for (const [identity, cases] of [...byError].sort(([, a], [, b]) => b.length - a.length).slice(0, SEARCHES)) {
    const worst = cases.reduce((a, b) => (pxOf(b.error) > pxOf(a.error) ? b : a));
    const { text, changes } = await search(producer, worst);
    found.set(identity, { text, pages: changes ? await mendedBy(changes, producer, cases) : new Set([worst.page]) });
  }
  return (page, error) => {
    const advice = found.get(identityOf(error));
    return advice?.pages.has(page) ? advice.text : UNTRIED;
  };
}

/**
 * The adviser cannot wait for Hugo. So it is run until it asks for values that Hugo has not tried, and is run again
 * from the start once Hugo has. That costs little beside Hugo's own time.
 */
async function search(
  producer: Producer,
  { page, error }: Case,
): Promise<{ text: string; changes: Changes | undefined }> {
  const tried = new Map<string, Scene | undefined>();
  for (;;) {
    const asked: Changes[] = [];
    function sceneWith(changes: Changes): Scene | undefined {
      if (!tried.has(JSON.stringify(changes))) asked.push(changes);
      return tried.get(JSON.stringify(changes));
    }
    const adviser = new Adviser(producer.sceneOf(page), { sceneWith });
    const same = adviser.errors.find((one) => identityOf(one) === identityOf(error)) as LayoutError;
    const text = adviceFor(same, adviser);
    const [next] = asked;
    if (!next) return { text, changes: adviser.advised };
    const edited = await loaded(producer, next, [page]);
    tried.set(JSON.stringify(next), edited && sceneIn(edited, page));
  }
}

async function mendedBy(changes: Changes, producer: Producer, cases: Case[]): Promise<Set<Page>> {
  const pages = cases.map(({ page }) => page);
  if (pages.length === 1) return new Set(pages);
  const edited = await loaded(producer, changes, pages);
  const isMended = ({ page, error }: Case): boolean =>
    new Adviser(producer.sceneOf(page), { sceneWith: () => edited && sceneIn(edited, page) }).holds(
      changes,
      goalOf(error),
    );
  return new Set(cases.filter(isMended).map(({ page }) => page));
}

/** Undefined for values that are refused, or that make Hugo fail. */
async function loaded(producer: Producer, changes: Changes, pages: Page[]): Promise<Producer | undefined> {
  try {
    const edited = producer.edited(changes);
    await edited.load(pages);
    return edited;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function pxOf(error: LayoutError): number {
  if (error.rule !== "overlap") return error.excess;
  const { left, top, right, bottom } = error.shared;
  return Math.min(right - left, bottom - top);
}

function sceneIn(producer: Producer, page: Page): Scene | undefined {
  const scene = attempt(() => producer.sceneOf(page));
  return scene instanceof InputError ? undefined : scene;
}
