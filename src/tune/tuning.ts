// Runs the search over a site's pages, and says what its answer means for them.

import { gridOf } from "../card/layers.js";
import { metricsToCorrect } from "../check/metrics.js";
import type { Problem } from "../check/problem.js";
import { safeMaxChars } from "../check/room.js";
import { attempt, InputError } from "../errors.js";
import type { Previewer } from "../preview/previewer.js";
import { type PageReport, reportOf, SharedProblems } from "../preview/report.js";
import type { Settings } from "../settings/schema.js";
import { without } from "../settings/settings.js";
import type { Page } from "../site/content/page.js";
import { choicesFor } from "./choices.js";
import { type Choice, type Outcome, Search, type Subject } from "./search.js";

export interface Candidate {
  size: number;
  maxChars: number;
  padChars: number;
  padPx: number;
  /** Rewrapped, clipped and overlapping layers. */
  errors: number;
  truncated: number;
  cutWords: number;
  /** How many pages take each number of lines. */
  pagesByLines: Record<number, number>;
}

export interface Tuning {
  current: Candidate;
  /** The best first. */
  candidates: [Candidate, ...Candidate[]];
  /** What to change in the site's settings to get the best; an undefined `padPx` is to be removed. */
  changes: Partial<Settings>;
  isCurrentBest: boolean;
  /** The pages that do worse under `rival`, the choice that the best is closest to losing to. */
  binding: { rival: Choice; pages: Page[] };
  /** The pages that still have a problem under the best, and the faults of the other settings. */
  unmended: PageReport[];
  problems: Problem[];
}

const SHOWN = 4;
const SEARCHED = ["size", "maxChars", "padChars", "padPx"] as const;

/** @param minSize the smallest size to try; by default half the current one. */
export function tune(previewer: Previewer, pages: Page[], minSize?: number): Tuning {
  // Offsets from the wrong metrics would be tuned around, so the right ones come first.
  const { settings: written, materials } = previewer.prepareSite();
  const metrics = metricsToCorrect(written, materials.font);
  const settings = { ...written, ...metrics };

  const held = previewer.flags.values;
  const byPage = subjectsOf(previewer.edited(metrics), pages);
  const [readable, subjects] = [[...byPage.keys()], [...byPage.values()]];

  const { width } = materials.base ?? settings;
  const choices = choicesFor(settings, held, materials.font, width, minSize ?? Math.max(1, settings.size / 2));
  const current = choices[0] as Choice;
  const search = new Search(subjects, current, choices);
  const best = search.best() ?? current;
  const picks = pickFew(search, best, current);

  const outcomes = new Map([...new Set([current, ...picks])].map((choice) => [choice, search.outcomes(choice)]));
  const candidate = (choice: Choice): Candidate => summarise(choice, settings, outcomes.get(choice) ?? []);
  const flawsUnderBest = (outcomes.get(best) ?? []).map(flawsOf);

  let binding: Tuning["binding"] = { rival: best, pages: [] };
  const safeAt = (choice: Choice): number => safeMaxChars({ ...settings, ...choice }, materials.font, width);
  for (const rival of rivalsOf(best, current, safeAt)) {
    const flaws = (outcomes.get(rival) ?? search.outcomes(rival)).map(flawsOf);
    binding = { rival, pages: readable.filter((_, i) => (flaws[i] as number) > (flawsUnderBest[i] as number)) };
    if (binding.pages.length > 0) break;
  }

  const keepsPadPx = settings.padPx !== undefined;
  const changes = { ...held, ...metrics, ...best, padPx: keepsPadPx ? candidate(best).padPx : undefined };
  const underBest = previewer.edited({ ...without(changes, held), ...metrics });
  const shared = new SharedProblems(underBest);
  const unmended = pages
    .map((page) => reportOf(shared.add(underBest.preview(page))))
    .filter(({ problems }) => problems.length > 0);

  return {
    current: candidate(current),
    candidates: [candidate(best), ...picks.slice(1).map(candidate)],
    changes,
    isCurrentBest: best === current && Object.keys(metrics).length === 0,
    binding,
    unmended,
    problems: shared.all,
  };
}

/** The pages that can be read, each with the settings that a site-wide value would not reach. */
function subjectsOf(previewer: Previewer, pages: Page[]): Map<Page, Subject> {
  const subjects = new Map<Page, Subject>();
  for (const page of pages) {
    const prepared = attempt(() => previewer.prepare(page));
    if (prepared instanceof InputError) continue;
    const own = previewer.ownValues(page);
    const pinned = Object.fromEntries(SEARCHED.filter((key) => key in own).map((key) => [key, own[key]]));
    subjects.set(page, { text: page.text, settings: prepared.settings, materials: prepared.materials, pinned });
  }
  return subjects;
}

/** The best; what a larger size would cost, with the same indent and with another; then the runners-up. */
function pickFew(search: Search, best: Choice, current: Choice): Choice[] {
  const picks = [best];
  // A larger size is worth showing only if it cuts no more than the current settings do.
  const isLarger = (choice: Choice): boolean =>
    choice.size > best.size && search.flaws(choice) <= search.flaws(current);
  const isNew = ({ size, padChars }: Choice): boolean =>
    !picks.some((pick) => pick.size === size && pick.padChars === padChars);
  const tests = [
    (choice: Choice) => isLarger(choice) && choice.padChars === best.padChars,
    (choice: Choice) => isLarger(choice) && choice.padChars !== best.padChars,
    ...Array.from({ length: SHOWN }, () => isNew),
  ];
  for (const test of tests) {
    const next = picks.length < SHOWN && search.cleanest(test);
    if (next) picks.push(next);
  }
  return search.sorted(picks);
}

/** What the best had to beat, the closest first: one size up, the current settings, one character less a line. */
function rivalsOf(best: Choice, current: Choice, safeAt: (choice: Choice) => number): Choice[] {
  const larger = { ...best, size: Math.min(current.size, best.size + 1) };
  return [
    ...(larger.size > best.size ? [{ ...larger, maxChars: Math.min(best.maxChars, safeAt(larger)) }] : []),
    ...(best === current ? [] : [current]),
    ...(best.maxChars > 1 ? [{ ...best, maxChars: best.maxChars - 1 }] : []),
  ];
}

function flawsOf({ errors, isTruncated, cutWords }: Outcome): number {
  return errors.length + Number(isTruncated) + cutWords;
}

function summarise(choice: Choice, settings: Settings, outcomes: Outcome[]): Candidate {
  const { padPx } = gridOf({ ...settings, ...choice });
  const candidate: Candidate = { ...choice, padPx, errors: 0, truncated: 0, cutWords: 0, pagesByLines: {} };
  for (const { errors, isTruncated, cutWords, lines } of outcomes) {
    candidate.errors += errors.length;
    candidate.truncated += Number(isTruncated);
    candidate.cutWords += cutWords;
    candidate.pagesByLines[lines] = (candidate.pagesByLines[lines] ?? 0) + 1;
  }
  return candidate;
}
