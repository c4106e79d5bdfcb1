// How a page fares under other site-wide settings, and the sum over a site.

import { perObject } from "../base/memo.js";
import { isTruncated, paragraphsOf } from "../card/lines.js";
import type { CardScene } from "../card/scene.js";
import { otherErrors } from "../check/card-rules.js";
import { hasNewError, identityOf, layoutErrorsOf } from "../check/layout-errors.js";
import { attempt, InputError } from "../errors.js";
import type { Previewer } from "../preview/previewer.js";
import type { Settings } from "../settings/schema.js";
import { without } from "../settings/settings.js";
import type { Page } from "../site/content/page.js";
import type { Paragraph } from "../wrap/wrap.js";

export interface Outcome {
  /** Each layout error, as "rule: parts". */
  errors: string[];
  /** Errors of other kinds, such as a missing glyph. Tuning does not mend them, but must not add any. */
  otherErrors: string[];
  isTruncated: boolean;
  cutWords: number;
  lines: number;
  size: number;
}

export interface Totals {
  /** Rewrapped, clipped and overlapping layers. */
  errors: number;
  truncated: number;
  cutWords: number;
  /** How many pages take each number of lines, and each size. */
  pagesByLines: Record<number, number>;
  pagesBySize: Record<number, number>;
}

/** A page that gets a card. */
export interface TunedPage {
  source: string | null;
  /** The one that its card has. */
  title: string;
  command: Paragraph[];
  settings: Settings;
  /** What its language, cascade or front matter sets, which site-wide settings cannot change. */
  own: Partial<Settings>;
  now: Outcome;
  /** As if these values were saved in the site's config. They would win over those of a look that the page chooses. */
  under(changes: Partial<Settings>): Outcome;
}

export function tunedPages(previewer: Previewer, pages: Page[]): TunedPage[] {
  return pages.flatMap((page) => {
    const scene = attempt(() => previewer.sceneOf(page));
    if (scene instanceof InputError) return [];
    const own = previewer.ownValues(page);
    const now = outcomeOf(scene);
    const sceneWith = previewer.trialsOf(page);
    const under = perObject((changes: Partial<Settings>) => {
      const reaching = without(changes, own);
      return Object.keys(reaching).length === 0 ? now : outcomeOf(sceneWith(reaching));
    });
    const { title, command, settings } = scene;
    // A title that is left out at this budget may be drawn at another. So rank the title, not the text in its place.
    const isLeftOut = title.text !== "" && command.shown !== title.text;
    const paragraphs = isLeftOut ? paragraphsOf(`${command.signs.prompt} ${title.text}`) : command.paragraphs;
    return { source: page.source, title: title.text, command: paragraphs, settings, own, now, under };
  });
}

export function fitsItself({ minSize, maxChars }: Settings): boolean {
  return minSize !== undefined || maxChars === "auto";
}

/** @param scene undefined where the settings leave no room for text. */
function outcomeOf(scene: CardScene | undefined): Outcome {
  if (!scene)
    return { errors: ["no room for text"], otherErrors: [], isTruncated: false, cutWords: 0, lines: 0, size: 0 };
  const { command } = scene;
  return {
    errors: layoutErrorsOf(scene).map(identityOf),
    otherErrors: otherErrors(scene),
    isTruncated: isTruncated(command),
    cutWords: command.cutWords.length,
    lines: command.lines.length,
    size: scene.title.size,
  };
}

export function flawsOf({ errors, isTruncated, cutWords }: Outcome): number {
  return errors.length + Number(isTruncated) + cutWords;
}

/** Whether the page would get an error that it does not have. A title that fits itself must not be cut more, either. */
export function isHarmed({ now, settings }: TunedPage, then: Outcome): boolean {
  return (
    hasNewError([...now.errors, ...now.otherErrors], [...then.errors, ...then.otherErrors]) ||
    (fitsItself(settings) && flawsOf(then) > flawsOf(now))
  );
}

/** Some values, and the sums of how the pages fare under them: a row of `tune`'s table. */
export function candidateOf<Values>(values: Values, outcomes: Partial<Outcome>[]): Values & Totals {
  return {
    ...values,
    errors: outcomes.flatMap(({ errors = [] }) => errors).length,
    truncated: outcomes.filter(({ isTruncated }) => isTruncated).length,
    cutWords: outcomes.reduce((sum, { cutWords = 0 }) => sum + cutWords, 0),
    pagesByLines: tally(outcomes.flatMap(({ lines }) => lines ?? [])),
    pagesBySize: tally(outcomes.flatMap(({ size }) => size ?? [])),
  };
}

/** How often each value comes. */
function tally(values: number[]): Record<number, number> {
  const times: Record<number, number> = {};
  for (const value of values) times[value] = (times[value] ?? 0) + 1;
  return times;
}
