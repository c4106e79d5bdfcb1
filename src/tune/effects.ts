// What a recipe's knobs move, learnt by changing each and having Hugo run the template again.

import type { Scene } from "../drawing/scene.js";
import { filtersMovedBy, type Knob, type Knobs, knobsFor } from "../recipe/knobs.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { titleTexts } from "../recipe/scenes.js";
import { titleFilters } from "../recipe/values.js";
import type { Page } from "../site/content/page.js";
import { bindingPages, ordinarySamples } from "./samples.js";
import { othersIn, type Sample, scenesUnder } from "./trial.js";

/** A knob that sets the title's size on some pages: the only one, or one step of a ladder. */
export interface SizeKnob {
  knob: Knob;
  /** By how many px the size falls when the knob is lowered by 1. */
  slope: number;
  /** The sizes that it gives its samples now. */
  sizes: Map<Sample, number>;
  /** Whether it moves another text or a picture too. */
  isShared: boolean;
}

/** A smaller number is a factor or a count, and to lower it might stop the template. */
const LEAST_MEASURE = 4;

/**
 * A knob sets a size if lowering it by 2 takes more off than lowering it by 1, which is not so for a ladder's threshold.
 * Where several do, as in a sum, the first counts: a plain size, or else the largest number.
 * It also gives the samples' scenes as they are.
 */
export async function sizeKnobs(
  producer: RecipeProducer,
  samples: Sample[],
  signal?: AbortSignal,
): Promise<{ before: (Scene | undefined)[]; sizes: SizeKnob[] }> {
  const candidates = sizeCandidates(producer.knobs).filter(({ id }) => Number(producer.values[id]) >= LEAST_MEASURE);
  const tries = candidates.flatMap(({ id }) => [1, 2].map((by) => ({ [id]: Number(producer.values[id]) - by })));
  const [before = [], ...after] = await scenesUnder(producer, samples, [{}, ...tries], signal);
  const taken = new Set<Sample>();

  const sizes = candidates.flatMap((knob, k) => {
    const [byOne = [], byTwo = []] = after.slice(2 * k);
    const falls = samples.flatMap((sample, i) => {
      const [size = 0, less = 0, least = 0] = [before, byOne, byTwo].map((scenes) => scenes[i]?.title?.size);
      return size > less && less > least && !taken.has(sample) ? { sample, size, slope: (size - least) / 2 } : [];
    });
    for (const { sample } of falls) taken.add(sample);
    if (!falls[0]) return [];
    const isShared = movesOthers(knob, producer.knobs) || differ(before, byTwo, othersIn);
    return { knob, slope: falls[0].slope, sizes: new Map(falls.map(({ sample, size }) => [sample, size])), isShared };
  });
  return { before, sizes };
}

/** Whether the template gives it to a text or a picture that is not the title. */
export function movesOthers(knob: Knob, knobs: Knobs): boolean {
  return filtersMovedBy(knob, knobs).some(({ field }) => field !== "title");
}

/** The numbers that say where the author's own code breaks the title. */
export async function wrappingKnobs(producer: RecipeProducer, pages: Page[]): Promise<Knob[]> {
  const binding = bindingPages(producer, pages).slice(0, 3);
  const samples = [...binding.map((page) => ({ page })), ...ordinarySamples(producer, binding)];
  const candidates = producer.knobs.all.filter(({ key, value }) => key === "number" && Number(value) >= LEAST_MEASURE);
  const tries = candidates.map(({ id, value }) => ({ [id]: Math.ceil(Number(value) / 2) }));
  const [before = [], ...after] = await scenesUnder(producer, samples, [{}, ...tries], undefined);
  const linesIn = (scene: Scene): string =>
    titleTexts(scene)
      .map(({ text }) => text)
      .join("\n");
  return candidates.filter((_, k) => differ(before, after[k] ?? [], linesIn));
}

/** A size that comes through a partial or a Scratch may be any number in the recipe. */
function sizeCandidates(knobs: Knobs): Knob[] {
  const filters = titleFilters(knobs);
  const plain = filters.flatMap((filter) => filter.knobs.size ?? []);
  const others = filters.flatMap((filter) => [
    ...knobsFor(filter, "size"),
    ...(filter.knobs.size ? knobsFor(filter, "number") : knobs.all.filter(({ key }) => key === "number")),
  ]);
  return [...new Set([...plain, ...others.sort((a, b) => Number(b.value) - Number(a.value))])];
}

function differ(
  before: (Scene | undefined)[],
  after: (Scene | undefined)[],
  describe: (scene: Scene) => string,
): boolean {
  return before.some((scene, i) => scene && after[i] && describe(scene) !== describe(after[i]));
}
