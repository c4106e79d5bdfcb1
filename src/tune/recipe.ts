// `tune --recipe`: the largest size, and then the largest maxChars, with the fewest errors. Hugo runs the template for
// every try, so that what it computes from those values follows. Tries are therefore few, and chosen by halving.

import { remember } from "../base/memo.js";
import { ascentOf, cellOf } from "../card/grid.js";
import { identityOf, type LayoutError, layoutErrorsOf } from "../check/layout-errors.js";
import { drawingsIn, type Text } from "../drawing/drawing.js";
import type { Scene, WrappedTitle } from "../drawing/scene.js";
import { InputError } from "../errors.js";
import { displayPath } from "../files/read.js";
import { type Filter, filtersMovedBy, type Knob, type KnobKey } from "../recipe/knobs.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { savedPathOf } from "../recipe/save.js";
import { sceneIn, titleText, titleTexts } from "../recipe/scenes.js";
import { type KnobValues, titleFilters } from "../recipe/values.js";
import type { Page } from "../site/content/page.js";
import { roomFor } from "../text/layout.js";
import { checkMinSize, fullLine, smallestSize } from "./choices.js";
import { tally } from "./outcome.js";
import type { TableRow } from "./tuning.js";

export interface RecipeSearch {
  /** The values that stay as they are, by their knobs' ids. */
  held: KnobValues;
  minSize?: number | undefined;
  signal?: AbortSignal | undefined;
  /** Called before Hugo runs a try. */
  onTry?(size: number, maxChars: number): void;
}

/** The pages under some values. */
export interface Trial {
  /** It has loaded them. */
  producer: RecipeProducer;
  /** One for each page; none where it has no card. */
  scenes: (Scene | undefined)[];
  errors: LayoutError[][];
}

/** The best is `current` itself if no other values are better. */
export async function tuneRecipe(
  producer: RecipeProducer,
  pages: Page[],
  search: RecipeSearch,
): Promise<{ current: Trial; best: Trial }> {
  const current = await trialOf(producer, pages, search.signal);
  const title = new TitleKnobs(current, search.held);
  checkMinSize(search.minSize, title.size);

  const trials = new Map<string, Promise<Trial>>();
  function tryOut(size: number, maxChars: number): Promise<Trial> {
    const values = title.valuesAt(size, maxChars);
    const isCurrent = Object.entries(values).every(([id, value]) => producer.values[id] === value);
    return remember(trials, JSON.stringify(values), async () => {
      if (isCurrent) return current;
      search.onTry?.(size, maxChars);
      return trialOf(producer.edited(values), pages, search.signal);
    });
  }

  /** A trial that gives some page a new error is never chosen. */
  function errorsIn({ errors, scenes }: Trial): number {
    const isHarmed = (now: LayoutError[], i: number): boolean =>
      (current.scenes[i] && !scenes[i]) ||
      !errors[i]?.every((error) => now.map(identityOf).includes(identityOf(error)));
    return current.errors.some(isHarmed) ? Infinity : errors.flat().length;
  }

  /** With the longest lines that fit inside the margin; or shorter ones, if they clear what lies to their right. */
  async function bestAt(size: number): Promise<Trial> {
    const [least, most] = title.budgetsAt(size);
    const widest = (from: number, holds: (trial: Trial, maxChars: number) => boolean): Promise<number> =>
      largest(least, from, async (maxChars) => holds(await tryOut(size, maxChars), maxChars));
    const isOnTheRight = (error: LayoutError): boolean => "shared" in error && error.shared.left > title.width / 2;
    const unbroken = await widest(
      most,
      (trial, maxChars) =>
        !titleErrors(trial).some(({ rule }) => rule === "rewrapped") && title.keepsMargin(trial, maxChars),
    );
    const clear = await widest(unbroken, (trial) => !titleErrors(trial).some(isOnTheRight));
    const [wide, narrow] = [await tryOut(size, unbroken), await tryOut(size, clear)];
    return errorsIn(narrow) < errorsIn(wide) ? narrow : wide;
  }

  const smallest = title.canResize ? Math.min(title.size, search.minSize ?? smallestSize(title.width)) : title.size;
  // The errors that remain at the smallest size are no reason to shrink.
  const atFullSize = errorsIn(await bestAt(title.size));
  const fewest = atFullSize === 0 ? 0 : Math.min(atFullSize, errorsIn(await bestAt(smallest)));
  const best = await bestAt(
    await largest(smallest, title.size, async (size) => errorsIn(await bestAt(size)) <= fewest),
  );
  return { current, best: errorsIn(best) <= errorsIn(current) ? best : current };
}

async function trialOf(producer: RecipeProducer, pages: Page[], signal: AbortSignal | undefined): Promise<Trial> {
  await producer.load(pages, signal);
  const scenes = pages.map((page) => sceneIn(producer, page));
  return { producer, scenes, errors: scenes.map((scene) => (scene ? layoutErrorsOf(scene) : [])) };
}

function titleErrors({ errors }: Trial): LayoutError[] {
  return errors.flat().filter(({ parts }) => parts.some(({ part }) => part.field === "title"));
}

/** The largest value up to `most` that holds, or `least` if none does. `most` is tried first, since it usually holds. */
async function largest(least: number, most: number, holds: (value: number) => Promise<boolean>): Promise<number> {
  if (least >= most || (await holds(most))) return most;
  let [good, bad] = [Math.ceil(least), Math.ceil(most)];
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (await holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The knobs of the text that holds the title, and the values that go together in them. */
class TitleKnobs {
  /** The largest that a title is drawn at. */
  readonly size: number;
  /** Of the picture that the title is on. */
  readonly width: number;
  readonly canResize: boolean;
  readonly #producer: RecipeProducer;
  readonly #held: KnobValues;
  readonly #filters: Filter[];
  /** The title's first line and its wrap, on the page where it is largest. */
  readonly #first: Text;
  readonly #wrap: WrappedTitle | undefined;
  /** The x that its lines may reach, so that its left margin is kept on the right too. */
  readonly #right: number;
  /** The author's maxChars, if it gives no error. It may pass the margin, so that a tuned site stays as it is. */
  readonly #soundBudget: number;

  constructor(current: Trial, held: KnobValues) {
    const { producer, scenes } = current;
    this.#producer = producer;
    this.#held = held;
    this.#filters = titleFilters(producer.knobs);
    if (!this.#filters.some(({ knobs }) => knobs.maxChars ?? knobs.size))
      throw new InputError("tune needs the title's size, which is computed or left out here", producer.recipe.place);

    // Only a title of several lines shows where the later ones go.
    const lines = (scene: Scene): number => scene.title?.wrap?.lines.length ?? 0;
    const titled = scenes.filter((scene): scene is Scene => scene?.title !== undefined);
    const [scene] = titled.sort((a, b) => Number(b.title?.size) - Number(a.title?.size) || lines(b) - lines(a));
    const first = scene && titleText(scene);
    if (!first) throw new InputError("the recipe draws the title of none of these pages", producer.recipe.place);
    this.#first = first;
    this.#wrap = scene.title?.wrap;
    this.size = this.#first.size;
    this.width = (drawingsIn(scene).find((one) => one.operations.includes(first)) ?? scene).width;
    this.canResize = this.#free("size").length > 0;
    // A title that starts far in has something beside it, and no such margin.
    this.#right = this.width - (first.alignx === "left" ? Math.min(first.x, this.width / 8) : 0);
    this.#soundBudget = titleErrors(current).length === 0 ? (this.#wrap?.maxChars ?? 0) : 0;
  }

  keepsMargin({ scenes }: Trial, maxChars: number): boolean {
    const texts = scenes.flatMap((scene) => (scene ? titleTexts(scene) : []));
    return maxChars <= this.#soundBudget || texts.every(({ layout }) => (layout.ink?.right ?? 0) <= this.#right);
  }

  /** The least and the most that maxChars may be. They are the same if there is nothing to choose. */
  budgetsAt(size: number): [least: number, most: number] {
    const { font, x } = this.#first;
    if (!this.#wrap || this.#free("maxChars").length === 0) return [0, 0];
    const { padChars, padPx } = this.#wrap;
    const indent = this.#following("x") ? Math.round(padChars * cellOf(font, size)) : padPx;
    const mostOn = (width: number): number =>
      Math.min(fullLine(font, size, x, width), padChars + fullLine(font, size, x + indent, width));
    // Hugo keeps a small margin of its own, which is part of ours.
    const hugosMargin = this.width - roomFor({ x: 0 }, this.width);
    const most = Math.min(mostOn(this.width), Math.max(mostOn(this.#right + hugosMargin), this.#soundBudget));
    // Shorter lines would cut many words in two.
    const least = padChars + 12;
    return [least, Math.max(least, most)];
  }

  /** @param maxChars 0 to leave it as it is. */
  valuesAt(size: number, maxChars: number): KnobValues {
    const { font, size: sizeNow } = this.#first;
    const now = this.#producer.values;
    const values: KnobValues = {};
    // A template may have a smaller size for long titles, which is never raised.
    for (const { id } of this.#free("size")) values[id] = Math.min(size, Number(now[id]));
    for (const { id } of maxChars > 0 ? this.#free("maxChars") : []) values[id] = maxChars;
    if (!this.#wrap) return values;

    const linespacing = this.#wrap.pitch - ascentOf(font, sizeNow);
    const offsets = { x: Math.round(this.#wrap.padChars * cellOf(font, size)), y: ascentOf(font, size) + linespacing };
    for (const key of ["x", "y"] as const) {
      const knob = this.#following(key);
      if (knob) values[knob.id] = this.#first[key] + offsets[key];
    }
    return values;
  }

  #free(key: KnobKey): Knob[] {
    return this.#filters.flatMap(({ knobs }) => knobs[key] ?? []).filter(({ id }) => !(id in this.#held));
  }

  /** The knob that places the later lines, if it moves nothing else. */
  #following(key: "x" | "y"): Knob | undefined {
    const movesOthers = (knob: Knob): boolean =>
      filtersMovedBy(knob, this.#producer.knobs).some(({ isLaterLines }) => !isLaterLines);
    const [only, another] = new Set(this.#free(key).filter((knob) => !movesOthers(knob)));
    return another ? undefined : only;
  }
}

/** As a row of `tune`'s table. What a recipe does not tell is null. */
export function candidateOf({ scenes, errors }: Trial): TableRow {
  const titles = scenes.flatMap((scene) => scene?.title ?? []);
  const lines = titles.map(({ wrap }) => wrap?.lines.length ?? 0);
  const { maxChars = null, padChars = null, padPx = null } = titles[lines.indexOf(Math.max(...lines))]?.wrap ?? {};
  const sizes = titles.map(({ size }) => size);
  const counts = { errors: errors.flat().length, truncated: null, cutWords: null };
  return {
    size: Math.max(...sizes),
    maxChars,
    padChars,
    padPx,
    ...counts,
    pagesByLines: tally(lines.filter(Boolean)),
    pagesBySize: tally(sizes),
  };
}

/**
 * The knobs whose values differ from what the templates had, as lines under each file's name.
 * @param areSaved whether they have been saved, which for a theme's template is in a copy.
 */
export function changedKnobs({ site, knobs, values }: RecipeProducer, areSaved: boolean = false): string[] {
  const byFile = new Map<string, string[]>();
  for (const [{ id, file, line, value }, { template }] of [...knobs.literals].sort(([a], [b]) => a.line - b.line)) {
    if (values[id] === value) continue;
    const saved = areSaved ? displayPath(savedPathOf(site, template)) : file;
    const heading = saved === file ? file : `${saved}, a copy of ${file}`;
    remember(byFile, heading, () => []).push(`  line ${line}: ${id} = ${values[id]} (was ${value})`);
  }
  return [...byFile].flat(2);
}
