// Runs the search over a site's pages, and says what its answer means for them.

import { gridOf } from "../card/grid.js";
import { canvasOf, sceneOf } from "../card/scene.js";
import { metricsToCorrect } from "../check/metrics.js";
import type { Problem } from "../check/problem.js";
import { safeMaxChars } from "../check/room.js";
import { attempt, InputError } from "../errors.js";
import type { Previewer } from "../preview/previewer.js";
import { type PageReport, reportOf, SharedProblems } from "../preview/report.js";
import type { Settings } from "../settings/schema.js";
import { changed, without } from "../settings/settings.js";
import type { Page } from "../site/content/page.js";
import { choicesFor } from "./choices.js";
import { flawsOf, type Outcome, outcomeOf, type Totals, totalsOf } from "./outcome.js";
import { bindingOf, pickFew } from "./picks.js";
import { type Choice, Search, type Subject } from "./search.js";

export interface Candidate extends Totals, Pick<Settings, "size" | "maxChars" | "padChars"> {
  padPx: number;
}

/** A page, by the title that its card has. */
export interface Titled {
  source: string | null;
  title: string;
}

/** What letting each title choose its size would give. */
export interface Fitting {
  minSize: number;
  /** The pages that would be drawn below `size`. */
  shrunk: (Titled & { size: number })[];
  /** True when a few titles would otherwise shrink every card by more than a tenth; `changes` is then this. */
  isAdvised: boolean;
}

export interface Tuning {
  current: Candidate;
  /** The best first. */
  candidates: [Candidate, ...Candidate[]];
  /** What to change in the site's settings; an undefined `padPx` is to be removed. */
  changes: Partial<Settings>;
  isCurrentBest: boolean;
  /** Set when titles fit themselves already, so that there is nothing to search. */
  minSize: number | undefined;
  fitting: Fitting | undefined;
  /** The pages that do worse under `rival`, the choice that the best is closest to losing to. */
  binding: { rival: Choice; pages: Titled[] } | undefined;
  /** The pages that still have a problem after the changes, and the faults of the other settings. */
  unmended: PageReport[];
  problems: Problem[];
}

type Entry = Subject & Titled;
type Answer = Pick<Tuning, "current" | "candidates" | "changes" | "isCurrentBest" | "binding">;

const SEARCHED = ["size", "maxChars", "padChars", "padPx"] as const;
/** "A few" titles are at most this many, or this share of the site's. */
const FEW = { titles: 3, share: 0.2 };

/** @param minSize the smallest size to try; by default half the current one. */
export function tune(previewer: Previewer, pages: Page[], minSize?: number): Tuning {
  // Offsets from the wrong metrics would be tuned around, so the right ones come first.
  const held = previewer.flags.values;
  const written = previewer.prepareSite();
  const metrics = metricsToCorrect(written.settings, written.materials.font);
  const measured = previewer.edited(metrics);
  const { settings } = measured.prepareSite();
  if (minSize !== undefined && minSize > settings.size) {
    throw new InputError(
      `--min-size ${minSize} is above size ${settings.size}, and tune only goes down; lower it, or raise size`,
    );
  }

  const entries = entriesOf(measured, pages);
  const smallest = minSize ?? Math.max(1, settings.size / 2);
  const answer = fitsItself(settings) ? asItIs(measured, entries) : searched(measured, entries, smallest);
  const isFree = settings.minSize === undefined && settings.maxChars !== 0 && !("size" in held || "maxChars" in held);
  const fitting = isFree ? fittingFor(entries, answer, smallest) : undefined;

  const chosen = fitting?.isAdvised ? ({ minSize: fitting.minSize, maxChars: "auto" } as const) : answer.changes;
  const changes = { ...held, ...metrics, ...chosen };
  const after = previewer.edited({ ...without(changes, held), ...metrics });
  const shared = new SharedProblems(after);
  const unmended = pages
    .map((page) => reportOf(shared.add(after.preview(page))))
    .filter(({ problems }) => problems.length > 0);

  const isCurrentBest = answer.isCurrentBest && !fitting?.isAdvised && Object.keys(metrics).length === 0;
  return { ...answer, changes, isCurrentBest, minSize: settings.minSize, fitting, unmended, problems: shared.all };
}

function fitsItself({ minSize, maxChars }: Settings): boolean {
  return minSize !== undefined || maxChars === "auto";
}

/** The pages that get a card, each with the settings that a site-wide value would not reach. */
function entriesOf(previewer: Previewer, pages: Page[]): Entry[] {
  return pages.flatMap((page) => {
    const prepared = attempt(() => (previewer.whySkipped(page) ? undefined : previewer.prepare(page)));
    if (!prepared || prepared instanceof InputError) return [];
    const { settings, materials } = prepared;
    const scene = attempt(() => sceneOf(page.text, settings, materials));
    if (scene instanceof InputError) return [];
    const own = previewer.ownValues(page);
    const pinned = Object.fromEntries(SEARCHED.filter((key) => key in own).map((key) => [key, own[key]]));
    const [title, { command }] = [scene.title.text, scene];
    return { source: page.source, title, text: page.text, settings, materials, command: command.paragraphs, pinned };
  });
}

function outcomesOf(entries: Entry[], changes: Partial<Settings> = {}): Outcome[] {
  return entries.map(({ text, settings, materials, pinned }) =>
    outcomeOf(sceneOf(text, changed(settings, { ...changes, ...pinned }), materials)),
  );
}

function candidateOf(previewer: Previewer, choice: Partial<Choice>, outcomes: Outcome[]): Candidate {
  const { settings, materials } = previewer.prepareSite();
  const tried = { ...settings, ...choice };
  const { size, maxChars, padChars } = tried;
  return { size, maxChars, padChars, padPx: gridOf(tried, materials.font).padPx, ...totalsOf(outcomes) };
}

function asItIs(previewer: Previewer, entries: Entry[]): Answer {
  const current = candidateOf(previewer, {}, outcomesOf(entries));
  return { current, candidates: [current], changes: {}, isCurrentBest: true, binding: undefined };
}

function searched(previewer: Previewer, all: Entry[], minSize: number): Answer {
  const { settings, materials } = previewer.prepareSite();
  const { width } = canvasOf(settings, materials);
  const entries = all.filter((entry) => !fitsItself(entry.settings));
  const choices = choicesFor(settings as Settings & Choice, previewer.flags.values, materials.font, width, minSize);
  const current = choices[0] as Choice;
  const search = new Search(entries, current, choices);
  const best = search.best() ?? current;

  const candidate = (choice: Choice): Candidate => candidateOf(previewer, choice, search.outcomes(choice));
  const safeAt = (choice: Choice): number => safeMaxChars({ ...settings, ...choice }, materials.font, width);
  const { rival, indexes } = bindingOf(search, best, current, safeAt);
  const pages = indexes.map((i) => entries[i] as Entry).map(({ source, title }) => ({ source, title }));
  return {
    current: candidate(current),
    candidates: [candidate(best), ...pickFew(search, best).slice(1).map(candidate)],
    changes: { ...best, padPx: settings.padPx === undefined ? undefined : candidate(best).padPx },
    isCurrentBest: best === current,
    binding: pages.length > 0 ? { rival, pages } : undefined,
  };
}

/** Offered where one size for all would be smaller or would leave flaws, and only if it has no more of them. */
function fittingFor(entries: Entry[], { current, candidates: [best] }: Answer, smallest: number): Fitting | undefined {
  const flaws = best.errors + best.truncated + best.cutWords;
  if (best.size === current.size && (best.maxChars !== "auto" || flaws === 0)) return undefined;

  // A title that fits at no size takes the smallest, so the second round stops at what the others need.
  const sizes = outcomesOf(entries, { minSize: smallest, maxChars: "auto" })
    .filter((one) => flawsOf(one) === 0)
    .map(({ size }) => size);
  const minSize = sizes.reduce((least, size) => Math.min(least, size), current.size);
  const outcomes = outcomesOf(entries, { minSize, maxChars: "auto" });
  if (minSize === current.size || outcomes.reduce((sum, one) => sum + flawsOf(one), 0) > flaws) return undefined;

  const shrunk = entries
    .map(({ source, title, settings }, i) => ({
      source,
      title,
      size: (outcomes[i] as Outcome).size,
      usual: settings.size,
    }))
    .filter(({ size, usual }) => size < usual)
    .map(({ source, title, size }) => ({ source, title, size }))
    .sort((a, b) => a.size - b.size);
  const pullers = shrunk.filter(({ size }) => size < 0.9 * current.size).length;
  const areFew = pullers < entries.length && pullers <= Math.max(FEW.titles, FEW.share * entries.length);
  return { minSize, shrunk, isAdvised: best.maxChars === "auto" || (areFew && best.size < 0.9 * current.size) };
}
