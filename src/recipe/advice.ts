// Advice for a recipe's layout errors. Each value is tried by having Hugo run the template again, which takes a while.
// So the search is made once for all the pages that have an error, on the worst of them, and its answer is then tried
// on the rest.

import { remember } from "../base/memo.js";
import { Adviser, type Changes, type Trials } from "../check/advice.js";
import { groundOf } from "../check/artwork.js";
import { goalOf, keysOf, triedAdvice } from "../check/layout-advice.js";
import { identityOf, type LayoutError, layoutErrorsOf } from "../check/layout-errors.js";
import { drawingsIn, textsOf } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { InputError } from "../errors.js";
import type { Producer } from "../preview/producer.js";
import type { Page } from "../site/content/page.js";
import { sceneIn } from "./scenes.js";

/** What mends one error of one page. */
export type Advice = (page: Page, error: LayoutError) => string;

/** So many searches are made, for the errors that most pages have. Each runs Hugo about ten times. */
const SEARCHES = 4;

const SERVE = "`og-preview serve --recipe`";
const TUNE = "`og-preview tune --recipe`";

/** For the commands that do not wait for a search. */
export const noAdvice: Advice = () => "`og-preview check --recipe` looks for a value that mends it";

interface PageError {
  page: Page;
  error: LayoutError;
}

/** @param producer has loaded these pages. */
export async function searchAdvice(producer: Producer, pages: readonly Page[]): Promise<Advice> {
  const byError = new Map<string, PageError[]>();
  for (const page of pages) {
    const scene = sceneIn(producer, page);
    for (const error of scene ? layoutErrorsOf(scene) : [])
      remember(byError, identityOf(error), () => []).push({ page, error });
  }

  const found = new Map<string, Map<Page, string>>();
  const waiting = [...byError.values()].sort((a, b) => b.length - a.length);
  for (const [searches, cases] of waiting.entries()) {
    if (searches === SEARCHES) break;
    const worst = cases.reduce((a, b) => (pxOf(b.error) > pxOf(a.error) ? b : a));
    const identity = identityOf(worst.error);
    const { text, changes } = await search(producer, worst);
    const advised = changes ? await mendedBy(changes, producer, byError.get(identity) ?? []) : [worst.page];
    const texts = remember(found, identity, () => new Map());
    for (const page of advised) texts.set(page, text);
    // A page that looked less bad may need more, and what mends that may mend them all.
    const left = cases.filter(({ page }) => !texts.has(page));
    if (left.length > 0) waiting.push(left);
  }
  return (page, error) => found.get(identityOf(error))?.get(page) ?? withoutValue(error);
}

/**
 * The adviser cannot wait for Hugo. So it is run until it asks for values that Hugo has not tried, and is run again
 * from the start once Hugo has. That costs little beside Hugo's own time.
 */
async function search(
  producer: Producer,
  { page, error }: PageError,
): Promise<{ text: string; changes: Changes | undefined }> {
  const tried = new Map<string, Scene | undefined>();
  for (;;) {
    const asked: Changes[] = [];
    function sceneWith(changes: Changes): Scene | undefined {
      if (!tried.has(JSON.stringify(changes))) asked.push(changes);
      return tried.get(JSON.stringify(changes));
    }
    const adviser = adviserFor(error, producer.sceneOf(page), sceneWith);
    const same = adviser.errors.find((one) => identityOf(one) === identityOf(error)) as LayoutError;
    const value = triedAdvice(same, adviser);
    const text = value && isOfLongTitle(error) ? `run ${TUNE}, or ${value}` : (value ?? withoutValue(error));
    const [next] = asked;
    if (!next) return { text, changes: adviser.advised };
    const edited = await loaded(producer, next, [page]);
    tried.set(JSON.stringify(next), edited && sceneIn(edited, page));
  }
}

function adviserFor(error: LayoutError, scene: Scene, sceneWith: Trials<Scene>["sceneWith"]): Adviser {
  return new Adviser(scene, { sceneWith, otherErrors: groundsOf, isMildOnly: isOfLongTitle(error) });
}

/** A text that is moved onto a title bar, or any other part of the base, has not been mended. */
function groundsOf(scene: Scene): string[] {
  return drawingsIn(scene).flatMap((one) => textsOf(one).map((text) => `${text.part.name}: ${groundOf(text, one)}`));
}

/** Whether a title of several lines needs more room than it has. */
function isOfLongTitle({ rule, parts }: LayoutError): boolean {
  const isLong = parts.some(({ part, lines }) => part.field === "title" && (lines.length > 1 || part.isLaterLines));
  return isLong && rule !== "rewrapped" && parts[0] !== parts[1];
}

function withoutValue(error: LayoutError): string {
  const title = error.parts.find(({ part }) => part.field === "title");
  if (title && error.parts[0] !== error.parts[1]) {
    return `shorten this title, or run ${TUNE}${title.part.budget ? "" : ", with --wrap for shorter lines"}`;
  }
  const keys = [...keysOf(error)].join(", ");
  if (keys) return `shorten the text, or change ${keys} in ${SERVE}`;
  return "no plain number in the template governs it, so shorten the text, or change the template";
}

async function mendedBy(changes: Changes, producer: Producer, cases: PageError[]): Promise<Page[]> {
  const pages = cases.map(({ page }) => page);
  if (pages.length === 1) return pages;
  const edited = await loaded(producer, changes, pages);
  const isMended = ({ page, error }: PageError): boolean =>
    adviserFor(error, producer.sceneOf(page), () => edited && sceneIn(edited, page)).holds(changes, goalOf(error));
  return cases.filter(isMended).map(({ page }) => page);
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
  if ("excess" in error) return error.excess;
  const { left, top, right, bottom } = error.shared;
  return Math.min(right - left, bottom - top);
}
