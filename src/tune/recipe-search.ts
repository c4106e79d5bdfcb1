// The search for a recipe's values, on a few samples: each size as large as its own pages allow, and lines as long as
// fit. Hugo runs the template for every try, so that all which it computes from those values follows.

import { Bisection } from "../base/bisection.js";
import { remember } from "../base/memo.js";
import { drawingsIn, type Text } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { InputError } from "../errors.js";
import type { Box } from "../geometry/box.js";
import type { Knob } from "../recipe/knobs.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { laterLines, titleText } from "../recipe/scenes.js";
import { type KnobValues, titleFilters } from "../recipe/values.js";
import { without } from "../settings/settings.js";
import type { Page } from "../site/content/page.js";
import { cellWidth } from "../wrap/characters.js";
import type { Budgets, TitlePlace } from "./budget.js";
import { smallestSize } from "./choices.js";
import { movesOthers, type SizeKnob, sizeKnobs } from "./effects.js";
import { alignLaterLines } from "./later-lines.js";
import { ordinarySamples } from "./samples.js";
import { type Card, cardOf, flawsOf, isCramped, isHarmed, type Sample, scenesUnder, titleErrors } from "./trial.js";

export interface RecipeSearch {
  /** The values that stay as they are, by their knobs' ids. */
  held: KnobValues;
  minSize?: number | undefined;
  signal?: AbortSignal | undefined;
  /** Called when Hugo has run a try. */
  onTry?(size: number, maxChars: number): void;
}

/** Some values, and each sample's card under them. */
interface Try {
  values: KnobValues;
  cards: Card[];
}

export interface Found {
  values: KnobValues;
  /** What else the author should know, in sentences: which knobs it left alone, and why. */
  leftAlone: string[];
  /** Whether only a title that is not written yet has an error now. */
  isForOrdinaryTitle: boolean;
}

/** How `maxChars` is chosen for a title in some place. */
type BudgetRule = (place: TitlePlace, knob: Knob) => number;

const WEIGHT_OF_A_REAL_PAGE = 100;
/** Ordinary titles so many characters apart show how long a title each step of a ladder may get. */
const LENGTH_STEP = 10;
const SHORTER_LENGTHS = [1, 2, 3, 4, 5, 6, 7].map((steps) => steps * LENGTH_STEP);

/** @throws InputError if the title has no knob to tune. */
export async function searchOn(
  producer: RecipeProducer,
  pages: Page[],
  budgets: Budgets,
  options: RecipeSearch,
): Promise<Found> {
  const judged: Sample[] = [...pages.map((page) => ({ page })), ...ordinarySamples(producer, pages)];
  const shorter = SHORTER_LENGTHS.flatMap((length) => ordinarySamples(producer, pages, length));
  const all = [...judged, ...(titleFilters(producer.knobs).some(({ isWrapped }) => isWrapped) ? shorter : [])];
  const { before, sizes } = await sizeKnobs(producer, all, options.signal);
  const scenes = new Map(all.flatMap((sample, i) => (before[i] ? [[sample, before[i]]] : [])));
  return new Search(producer, options, budgets, judged, scenes, sizes).best();
}

class Search {
  readonly #producer: RecipeProducer;
  readonly #options: RecipeSearch;
  readonly #budgets: Budgets;
  /** Those whose errors count. */
  readonly #samples: Sample[];
  readonly #current: Try;
  /** For each way in which a wrapped title is drawn, the sample with the longest title. The longest of all is last. */
  readonly #longest: Sample[];
  readonly #sizes: SizeKnob[];
  readonly #budgetKnobs: Knob[];
  readonly #leftAlone: string[] = [];
  readonly #smallest: number;
  /** A new wrap should not cramp a title. In a template that has one, that is the author's choice. */
  readonly #isWrapNew: boolean;
  /** By their values. */
  readonly #tries = new Map<string, Promise<Try>>();
  readonly #wrapped = new Map<string, Promise<Scene[]>>();

  constructor(
    producer: RecipeProducer,
    options: RecipeSearch,
    budgets: Budgets,
    samples: Sample[],
    scenes: Map<Sample, Scene>,
    sizes: SizeKnob[],
  ) {
    this.#producer = producer;
    this.#options = options;
    this.#budgets = budgets;
    this.#samples = samples;
    this.#isWrapNew = producer.recipe.templates.some(({ onDisk }) => onDisk);
    this.#current = { values: {}, cards: samples.map((sample) => cardOf(scenes.get(sample))) };
    this.#longest = longestOfEach(scenes);
    this.#wrapped.set("{}", Promise.resolve(this.#longest.flatMap((sample) => scenes.get(sample) ?? [])));
    this.#smallest = options.minSize ?? smallestSize(Math.max(...[...scenes.values()].map(({ width }) => width)));

    const filters = titleFilters(producer.knobs);
    const budgetKnobs = [...new Set(filters.flatMap(({ knobs }) => knobs.maxChars ?? []))];
    if (sizes.length + budgetKnobs.length === 0) {
      const reason = "tune needs the title's size, and no number in the template sets that";
      throw new InputError(`${reason}; write "size" and a number in the options of images.Text`, filters[0]?.place);
    }
    this.#sizes = sizes.filter(({ knob, isShared }) => this.#isFree(knob, isShared));
    this.#budgetKnobs = budgetKnobs.filter((knob) => this.#isFree(knob, movesOthers(knob, producer.knobs)));
  }

  /**
   * It tries lines that reach the margin, then the author's own, then lines that stop short of what they ran into.
   * Each only while something is left to gain.
   */
  async best(): Promise<Found> {
    const inMargin = await this.#marginRule();
    let best = await this.#largestSizes(inMargin);
    if (this.#flawsOf(best) > 0 || this.#shrinkage(best) > 0)
      best = this.#better(best, await this.#tryWith({}, undefined));
    if (this.#budgetKnobs.length > 0 && (this.#flawsOf(best) > 0 || this.#shrinkage(best) > 0)) {
      const boxes = (await Promise.all(this.#tries.values())).flatMap(({ cards }) => cards.flatMap(obstaclesOn));
      const clear: BudgetRule = (place, knob) =>
        Math.min(inMargin(place, knob), this.#budgets.toObstacles(place, boxes));
      best = this.#better(best, await this.#largestSizes(clear, this.#flawsOf(best) === 0 ? best.values : {}));
      if (this.#flawsOf(best) > 0) best = this.#better(best, await this.#largestSizes(undefined));
    }
    best = this.#better(best, this.#current);

    const flawed = this.#samples.filter((_, i) => flawsOf(this.#current.cards[i] as Card) > 0);
    const isForOrdinaryTitle = flawed.length > 0 && flawed.every(({ title }) => title !== undefined);
    return { values: best.values, leftAlone: this.#leftAlone, isForOrdinaryTitle };
  }

  /** Fewer flaws, then larger sizes, then the first. */
  #better(first: Try, second: Try): Try {
    const gain = this.#flawsOf(first) - this.#flawsOf(second) || this.#shrinkage(first) - this.#shrinkage(second);
    return gain > 0 ? second : first;
  }

  #isFree({ id }: Knob, isShared: boolean): boolean {
    const stays = `${id} stays at ${this.#producer.values[id]}`;
    if (id in this.#options.held) this.#leftAlone.push(`${stays}, as it was given.`);
    else if (isShared)
      this.#leftAlone.push(`${stays}, since it moves more than the title. Give the title a number of its own.`);
    return !(id in this.#options.held || isShared);
  }

  /** An author's own `maxChars` may pass the margin, if Hugo breaks no line at it. So a tuned site stays as it is. */
  async #marginRule(): Promise<BudgetRule> {
    const toEdge = await this.#valuesWith({}, (place) => this.#budgets.toEdge(place));
    return (place, { id }) => {
      const now = Number(this.#producer.values[id]);
      const sound = now <= Number(toEdge[id] ?? now) ? now : 0;
      return Math.max(this.#budgets.toMargin(place), Math.min(sound, this.#budgets.toEdge(place)));
    };
  }

  /**
   * Lowers each size in turn, from the largest, since that is the one which limits a `maxChars` that they share.
   * @param toBeat sizes that are known to do, so only larger ones are worth trying.
   */
  async #largestSizes(rule: BudgetRule | undefined, toBeat: KnobValues = {}): Promise<Try> {
    const largestOf = ({ sizes }: SizeKnob): number => Math.max(...sizes.values());
    let sizes: KnobValues = {};
    for (const size of this.#sizes.toSorted((a, b) => largestOf(b) - largestOf(a))) {
      const { id } = size.knob;
      sizes = { ...sizes, [id]: await this.#largestValue(size, sizes, rule, Number(toBeat[id] ?? 0)) };
    }
    return this.#tryWith(sizes, rule);
  }

  /** The errors that remain at the smallest size are no reason to shrink. */
  async #largestValue(
    size: SizeKnob,
    earlier: KnobValues,
    rule: BudgetRule | undefined,
    above: number,
  ): Promise<number> {
    const isOwn = (sample: Sample): boolean => !this.#sizes.some((other) => other !== size && other.sizes.has(sample));
    const flawsAt = async (value: number): Promise<number> =>
      this.#flawsOf(await this.#tryWith({ ...earlier, [size.knob.id]: value }, rule), isOwn);
    const now = Number(this.#producer.values[size.knob.id]);
    const least = Math.max(
      above + 1,
      Math.ceil(now - (Math.min(...size.sizes.values()) - this.#smallest) / size.slope),
    );

    const flawsNow = await flawsAt(now);
    const fewest = flawsNow === 0 || least >= now ? flawsNow : await flawsAt(least);
    if (fewest >= flawsNow || (above > 0 && fewest > 0)) return now;
    const bisection = new Bisection(least, Math.ceil(now));
    while (!bisection.isDone) bisection.tell((await flawsAt(bisection.middle)) <= fewest);
    return bisection.holding;
  }

  async #tryWith(sizes: KnobValues, rule: BudgetRule | undefined): Promise<Try> {
    const values = await this.#valuesWith(sizes, rule);
    if (Object.keys(values).length === 0) return this.#current;
    return remember(this.#tries, JSON.stringify(values), async () => {
      const [scenes = []] = await scenesUnder(this.#producer, this.#samples, [values], this.#options.signal);
      const { size = 0, wrap } = scenes.find((scene) => scene?.title)?.title ?? {};
      this.#options.onTry?.(size, wrap?.maxChars ?? 0);
      return { values, cards: scenes.map(cardOf) };
    });
  }

  /** These sizes, with the later lines and the budgets that go with them. Only what differs from now. */
  async #valuesWith(sizes: KnobValues, rule: BudgetRule | undefined): Promise<KnobValues> {
    const scenes = await this.#wrappedUnder(this.#changesIn(sizes));
    const aligned = without(alignLaterLines(this.#producer, ...scenes), this.#options.held) as KnobValues;
    const budgets = this.#budgetKnobs.flatMap((knob) => {
      const budget = rule && budgetFor(knob, scenes, (scene) => rule(placeIn(scene, aligned), knob));
      return budget ? [[knob.id, budget]] : [];
    });
    return this.#changesIn({ ...sizes, ...aligned, ...Object.fromEntries(budgets) });
  }

  /** Hugo says where the title then is, since its place may be computed from its size. */
  #wrappedUnder(sizes: KnobValues): Promise<Scene[]> {
    return remember(this.#wrapped, JSON.stringify(sizes), async () => {
      if (this.#longest.length === 0) return [];
      const [scenes = []] = await scenesUnder(this.#producer, this.#longest, [sizes], this.#options.signal);
      return scenes.flatMap((scene) => (scene?.title?.wrap ? scene : []));
    });
  }

  #changesIn(values: KnobValues): KnobValues {
    return Object.fromEntries(Object.entries(values).filter(([id, value]) => this.#producer.values[id] !== value));
  }

  /** Values that harm a page have infinitely many. An error of a page that exists outweighs any of one that does not. */
  #flawsOf({ cards }: Try, counts: (sample: Sample) => boolean = () => true): number {
    const flaws = this.#samples.map((sample, i) => {
      const [before, after] = [this.#current.cards[i] as Card, cards[i] as Card];
      if (!counts(sample)) return 0;
      if (sample.title !== undefined) return flawsOf(after);
      const cramping = Number(this.#isWrapNew && isCramped(after));
      return isHarmed(before, after) ? Infinity : WEIGHT_OF_A_REAL_PAGE * (flawsOf(after) + cramping);
    });
    return flaws.reduce((sum, one) => sum + one, 0);
  }

  #shrinkage({ values }: Try): number {
    const now = this.#producer.values;
    return this.#sizes.reduce((sum, { knob: { id } }) => sum + Number(now[id]) - Number(values[id] ?? now[id]), 0);
  }
}

function longestOfEach(scenes: Map<Sample, Scene>): Sample[] {
  const wrapped = [...scenes].filter(([, scene]) => scene.title?.wrap).sort(([, a], [, b]) => cellsOf(a) - cellsOf(b));
  const wayOf = (scene: Scene): string =>
    `${titleText(scene)?.part.name} ${scene.title?.size} ${scene.title?.wrap?.maxChars}`;
  const longest = new Set(new Map(wrapped.map(([sample, scene]) => [wayOf(scene), sample])).values());
  return wrapped.map(([sample]) => sample).filter((sample) => longest.has(sample));
}

/** The least of the budgets that its titles need. A size that only titles of one line get does not limit it. */
function budgetFor(knob: Knob, scenes: Scene[], budgetIn: (scene: Scene) => number): number | undefined {
  const own = scenes.filter(({ title, values }) => title?.wrap?.maxChars === (values as KnobValues)[knob.id]);
  const filling = own.filter((scene) => cellsOf(scene) + LENGTH_STEP > budgetIn(scene));
  return filling.length > 0 ? Math.min(...filling.map(budgetIn)) : undefined;
}

function cellsOf({ title }: Scene): number {
  return cellWidth(title?.wrap?.source?.text ?? "");
}

/** As it will be once its later lines are aligned. */
function placeIn(scene: Scene, aligned: KnobValues): TitlePlace {
  const first = titleText(scene) as Text;
  const { width } = drawingsIn(scene).find(({ operations }) => operations.includes(first)) ?? scene;
  const { padChars = 0, padPx = 0 } = scene.title?.wrap ?? {};
  const id = laterLines(scene)?.part.x.find((one) => one in aligned);
  const shift = id ? Number(aligned[id]) - Number((scene.values as KnobValues)[id]) : 0;
  return { first, width, padChars, padPx: padPx + shift };
}

/** What the title runs into. */
function obstaclesOn(card: Card): Box[] {
  return titleErrors(card).flatMap((error) => {
    if (error.rule === "over-artwork") return error.shared;
    return error.parts.filter(({ part }) => part.field !== "title").map(({ box }) => box);
  });
}
