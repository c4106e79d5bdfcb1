// `tune --recipe`: the largest size, and then the largest maxChars, with the fewest errors. Hugo runs the template for
// every try, so that what it computes from those values follows. Tries are therefore few, and chosen by halving.

import { remember } from "../base/memo.js";
import { ascentOf, cellOf } from "../card/grid.js";
import { identityOf, type LayoutError, layoutErrorsOf } from "../check/layout-errors.js";
import { drawingsIn, type Text } from "../drawing/drawing.js";
import type { Scene, WrappedTitle } from "../drawing/scene.js";
import { InputError } from "../errors.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { sceneIn, titleText } from "../recipe/scenes.js";
import type { Page } from "../site/content/page.js";
import { type Filter, filtersMovedBy, type Knob, type KnobKey } from "../site/recipe/knobs.js";
import { type KnobValues, requireTitleKnobs, titleFilters } from "../site/recipe/values.js";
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

  /** With the longest lines that Hugo does not break again; or shorter ones, if they clear what lies to their right. */
  async function bestAt(size: number): Promise<Trial> {
    const [least, most] = title.budgetsAt(size);
    const widestWithout = async (isTooWide: (error: LayoutError) => boolean, from: number): Promise<number> =>
      largest(
        least,
        from,
        async (maxChars) => !(await tryOut(size, maxChars)).errors.flat().filter(isOfTitle).some(isTooWide),
      );
    const unbroken = await widestWithout(({ rule }) => rule === "rewrapped", most);
    const clear = await widestWithout((error) => "shared" in error && error.shared.left > title.width / 2, unbroken);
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

function isOfTitle({ parts }: LayoutError): boolean {
  return parts.some(({ part }) => part.field === "title");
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

  constructor({ producer, scenes }: Trial, held: KnobValues) {
    this.#producer = producer;
    this.#held = held;
    this.#filters = titleFilters(producer.knobs);
    if (!this.#filters.some(({ knobs }) => knobs.maxChars))
      requireTitleKnobs(producer.recipe, producer.knobs, "size", "tune");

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
  }

  /** The least and the most that maxChars may be. They are the same if there is nothing to choose. */
  budgetsAt(size: number): [least: number, most: number] {
    const { font, x } = this.#first;
    if (!this.#wrap || this.#free("maxChars").length === 0) return [0, 0];
    const { padChars, padPx } = this.#wrap;
    const indent = this.#following("x") ? Math.round(padChars * cellOf(font, size)) : padPx;
    const most = Math.min(fullLine(font, size, x, this.width), padChars + fullLine(font, size, x + indent, this.width));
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

/** The knobs whose values differ from what the templates have, as lines under each file's name. */
export function changedKnobs({ knobs, values }: RecipeProducer): string[] {
  const changed = knobs.all.filter(({ id, value }) => values[id] !== value).sort((a, b) => a.line - b.line);
  const lineOf = ({ id, line, value }: Knob): string => `  line ${line}: ${id} = ${values[id]} (was ${value})`;
  const files = [...new Set(changed.map(({ file }) => file))];
  return files.flatMap((file) => [file, ...changed.filter((knob) => knob.file === file).map(lineOf)]);
}
