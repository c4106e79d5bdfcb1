// `tune` on a recipe: it searches on the pages that bind, and then proves the result on all.

import { remember } from "../base/memo.js";
import { InputError } from "../errors.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { sceneIn } from "../recipe/scenes.js";
import type { Page } from "../site/content/page.js";
import { Budgets } from "./budget.js";
import { checkMinSize } from "./choices.js";
import { candidateOf } from "./outcome.js";
import { type Found, type RecipeSearch, searchOn } from "./recipe-search.js";
import { bindingPages } from "./samples.js";
import { type Card, cardOf, errorsOf, flawsOf, isHarmed } from "./trial.js";
import type { TableRow } from "./tuning.js";

/** All the pages under some values. */
export interface Trial {
  /** It has loaded them. */
  producer: RecipeProducer;
  /** One for each page. */
  cards: Card[];
}

export interface RecipeTuning extends Pick<Found, "leftAlone"> {
  current: Trial;
  /** `current` itself if no other values are better. */
  best: Trial;
  /** `leftAlone`, and why the values change if no page shows it. */
  notes: string[];
}

/** If the proof finds pages that the search should have had, so many join it, and it is made again so many times. */
const MISSED = { pages: 8, rounds: 2 };
const FOR_ORDINARY_TITLE =
  "Today's titles fit, but an ordinary one of 80 characters would not. These values hold for it too.";

/** @throws InputError */
export async function tuneRecipe(producer: RecipeProducer, pages: Page[], search: RecipeSearch): Promise<RecipeTuning> {
  const current = await trialOf(producer, pages, search.signal);
  const titles = current.cards.flatMap(({ scene }) => scene?.title ?? []);
  if (titles.length === 0)
    throw new InputError("the recipe draws the title of none of these pages", producer.recipe.place);
  checkMinSize(
    search.minSize,
    titles.reduce((largest, { size }) => Math.max(largest, size), 0),
  );
  const budgets = new Budgets(titles.flatMap(({ wrap }) => wrap?.source?.text ?? []));

  const binding = bindingPages(producer, pages);
  const proofs = new Map([["{}", Promise.resolve(current)]]);
  let best = current;
  for (let round = 0; ; round++) {
    const { values, leftAlone, isForOrdinaryTitle } = await searchOn(producer, binding, budgets, search);
    const isNew = round === 0 || !proofs.has(JSON.stringify(values));
    const proof = await remember(proofs, JSON.stringify(values), () =>
      trialOf(producer.edited(values), pages, search.signal),
    );
    const harms = proof.cards.map((card, i) => isHarmed(current.cards[i] as Card, card));
    if (!harms.includes(true)) best = proof;

    const harmed = pages.filter((_, i) => harms[i]);
    const flawed = pages.filter((_, i) => flawsOf(proof.cards[i] as Card) > 0);
    const missed = (harmed.length > 0 ? harmed : flawed).filter((page) => !binding.includes(page));
    if (missed.length === 0 || !isNew || round === MISSED.rounds) {
      const notes = isForOrdinaryTitle && best !== current ? [FOR_ORDINARY_TITLE, ...leftAlone] : leftAlone;
      return { current, best, leftAlone, notes };
    }
    binding.push(...bindingPages(producer, missed).slice(0, MISSED.pages));
  }
}

export async function trialOf(producer: RecipeProducer, pages: Page[], signal?: AbortSignal): Promise<Trial> {
  await producer.load(pages, signal);
  return { producer, cards: pages.map((page) => cardOf(sceneIn(producer, page))) };
}

/** As a row of `tune`'s table. What a recipe does not tell is null. */
export function rowOf({ cards }: Trial): TableRow {
  const titles = cards.flatMap(({ scene }) => scene?.title ?? []);
  const outcomes = cards.map((card) => {
    const { size, wrap } = card.scene?.title ?? {};
    return { errors: errorsOf(card), ...(size && { size }), ...(wrap?.lines[0] && { lines: wrap.lines.length }) };
  });
  // Only a title of several lines shows the indent.
  const { wrap } = titles.reduce((a, b) => (Number(b.wrap?.lines.length) > (a.wrap?.lines.length ?? 0) ? b : a));
  const { maxChars = null, padChars = null, padPx = null } = wrap ?? {};
  const size = titles.reduce((largest, title) => Math.max(largest, title.size), 0);
  return { ...candidateOf({ size, maxChars, padChars, padPx }, outcomes), truncated: null, cutWords: null };
}
