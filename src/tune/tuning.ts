// Runs the search over a site's pages, and says what its answer means for them.

import { gridOf } from "../card/grid.js";
import { canvasOf } from "../card/scene.js";
import { metricsToCorrect } from "../check/metrics.js";
import type { Problem } from "../check/problem.js";
import { safeMaxChars } from "../check/room.js";
import type { Previewer } from "../preview/previewer.js";
import { type PageReport, reportOf, SharedProblems } from "../preview/report.js";
import type { Settings } from "../settings/schema.js";
import { without } from "../settings/settings.js";
import type { Page } from "../site/content/page.js";
import { type Choice, checkMinSize, choicesFor, smallestSize } from "./choices.js";
import { candidateOf, fitsItself, flawsOf, isHarmed, type Totals, type TunedPage, tunedPages } from "./outcome.js";
import { pickFew, runnersUp } from "./picks.js";
import { Search } from "./search.js";

export interface Candidate extends Totals, Pick<Settings, "size" | "maxChars" | "padChars"> {
  padPx: number;
}

/** A recipe's candidate lacks some of the numbers. */
export type TableRow = { [K in keyof Candidate]: Candidate[K] | (K extends `pagesBy${string}` ? never : null) };

export type Titled = Pick<TunedPage, "source" | "title">;

/** What letting each title choose its size would give. */
export interface Fitting {
  minSize: number;
  /** The pages that would be drawn smaller than they are. */
  shrunk: (Titled & { size: number })[];
  /** Whether it is in `changes`: it mends more than any one size does, or spares most cards from shrinking a lot. */
  isAdvised: boolean;
}

/** What `tune` finds, for a site's settings and for a recipe alike. */
export interface Findings<Row extends TableRow = TableRow> {
  current: Row;
  /** The best first. */
  candidates: [Row, ...Row[]];
  isCurrentBest: boolean;
  /** The pages that still have a problem after the changes, and the faults of the other settings. */
  unmended: PageReport[];
  problems: Problem[];
}

export interface Tuning extends Findings<Candidate> {
  /** What to change in the site's settings. */
  changes: Partial<Settings>;
  /** Set when titles fit themselves already. */
  minSize: number | undefined;
  fitting: Fitting | undefined;
  /** The pages that do worse under `runnerUp`, the choice that the best is closest to losing to. */
  binding: { runnerUp: Choice; pages: Titled[] } | undefined;
}

type Answer = Pick<Tuning, "current" | "candidates" | "changes" | "binding">;

/** "A few" titles are at most this many, or this share of the site's. */
const FEW = { titles: 3, share: 0.2 };

/** @param minSize the smallest size to try. */
export function tune(previewer: Previewer, pages: Page[], minSize?: number): Tuning {
  // Offsets from the wrong metrics would be tuned around, so the right ones come first.
  const held = previewer.flags.values;
  const written = previewer.prepareSite();
  const metrics = metricsToCorrect(written.settings, written.materials.font);
  const measured = previewer.edited(metrics);
  const { settings, materials } = measured.prepareSite();
  checkMinSize(minSize, settings.size);

  const tuned = tunedPages(measured, pages);
  const smallest = minSize ?? smallestSize(canvasOf(settings, materials).width);
  const answer = fitsItself(settings) ? asItIs(measured, tuned) : searched(measured, tuned, smallest);
  const isFree = settings.maxChars !== 0 && !("size" in held || "maxChars" in held || "minSize" in held);
  const { fitting, changes: chosen } = isFree
    ? withFitting(tuned, answer, smallest)
    : { ...answer, fitting: undefined };

  const changes = { ...held, ...metrics, ...chosen };
  const after = previewer.edited({ ...without(changes, held), ...metrics });
  const shared = new SharedProblems(after);
  const unmended = pages
    .map((page) => reportOf(shared.add(after.preview(page))))
    .filter(({ problems }) => problems.length > 0);

  const isCurrentBest = Object.keys({ ...metrics, ...chosen }).length === 0;
  return { ...answer, changes, isCurrentBest, minSize: settings.minSize, fitting, unmended, problems: shared.all };
}

function candidateUnder(previewer: Previewer, pages: TunedPage[], changes: Partial<Choice>): Candidate {
  const { settings, materials } = previewer.prepareSite();
  const tried = { ...settings, ...changes };
  const { size, maxChars, padChars } = tried;
  const outcomes = pages.map((page) => page.under(changes));
  return candidateOf({ size, maxChars, padChars, padPx: gridOf(tried, materials.font).padPx }, outcomes);
}

function asItIs(previewer: Previewer, pages: TunedPage[]): Answer {
  const current = candidateUnder(previewer, pages, {});
  return { current, candidates: [current], changes: {}, binding: undefined };
}

function searched(previewer: Previewer, pages: TunedPage[], minSize: number): Answer {
  const { settings, materials } = previewer.prepareSite();
  const { width } = canvasOf(settings, materials);
  const choices = choicesFor(settings as Settings & Choice, previewer.flags.values, materials.font, width, minSize);
  const current = choices[0] as Choice;
  const search = new Search(pages, current, choices);
  const best = search.best() ?? current;

  const candidate = (choice: Choice): Candidate => candidateUnder(previewer, pages, search.changesFor(choice));
  const safeAt = (choice: Choice): number => safeMaxChars({ ...settings, ...choice }, materials.font, width);
  return {
    current: candidate(current),
    candidates: [candidate(best), ...pickFew(search, best).slice(1).map(candidate)],
    changes: search.changesFor(best),
    binding: bindingOf(search, pages, best, runnersUp(best, current, safeAt)),
  };
}

/** The first runner-up under which some pages do worse than under the best, and those pages. */
function bindingOf(search: Search, pages: TunedPage[], best: Choice, others: Choice[]): Tuning["binding"] {
  const flaws = (page: TunedPage, choice: Choice): number => flawsOf(page.under(search.changesFor(choice)));
  for (const runnerUp of others) {
    const worse = pages.filter((page) => flaws(page, runnerUp) > flaws(page, best));
    if (worse.length > 0) return { runnerUp, pages: worse.map(({ source, title }) => ({ source, title })) };
  }
  return undefined;
}

/**
 * Weighs letting each title choose its size. From the current settings, that takes the place of a smaller size for all.
 * From the best, it mends the flaws that those leave.
 */
function withFitting(pages: TunedPage[], answer: Answer, smallest: number): Pick<Tuning, "fitting" | "changes"> {
  const { current, changes } = answer;
  const [best] = answer.candidates;
  const flaws = flawsUnder(pages, changes);

  const fromCurrent = best.size < current.size ? fitted(pages, {}, current.size, smallest) : undefined;
  const asGood = fromCurrent && fromCurrent.flaws <= flaws ? fromCurrent : undefined;
  // The titles that would take every card down by more than a tenth.
  const longTitles = asGood?.shrunk.filter(({ size }) => size < 0.9 * current.size).length ?? pages.length;
  const areFew = longTitles < pages.length && longTitles <= Math.max(FEW.titles, FEW.share * pages.length);
  const fromBest = flaws > 0 ? fitted(pages, changes, best.size, smallest) : undefined;

  const isBetter = asGood && (asGood.flaws < flaws || (areFew && best.size < 0.9 * current.size));
  const advised = isBetter ? asGood : fromBest && fromBest.flaws < flaws ? fromBest : undefined;
  const shown = advised ?? asGood;
  const fitting = shown && { minSize: shown.minSize, shrunk: shown.shrunk, isAdvised: shown === advised };
  return { fitting, changes: advised?.changes ?? changes };
}

function flawsUnder(pages: TunedPage[], changes: Partial<Settings>): number {
  return pages.reduce((sum, page) => sum + flawsOf(page.under(changes)), 0);
}

/** The largest `minSize` at which every title that can fit does. Undefined if none would shrink, or a page is harmed. */
function fitted(
  pages: TunedPage[],
  base: Partial<Settings>,
  size: number,
  smallest: number,
): (Omit<Fitting, "isAdvised"> & { changes: Partial<Settings>; flaws: number }) | undefined {
  // `balance` would take a title below the size that it needs, to save a line.
  const lenient = { ...base, minSize: smallest, maxChars: "auto", balance: false } as const;
  const needed = pages.map((page) => {
    if ("size" in page.own || "minSize" in page.own) return size;
    const before = page.under(base);
    const isMended = flawsOf(before) > 0 && flawsOf(page.under(lenient)) < flawsOf(before);
    return isMended ? page.under(lenient).size : Math.min(before.size, page.settings.minSize ?? size);
  });
  const minSize = needed.reduce((least, one) => Math.min(least, one), size);
  const changes = { ...base, minSize, maxChars: "auto" } as const;
  if (minSize === size || pages.some((page) => isHarmed(page, page.under(changes)))) return undefined;

  const shrunk = pages
    .filter((page) => page.under(changes).size < page.under(base).size)
    .map(({ source, title, under }) => ({ source, title, size: under(changes).size }))
    .sort((a, b) => a.size - b.size);
  return { minSize, shrunk, changes, flaws: flawsUnder(pages, changes) };
}
