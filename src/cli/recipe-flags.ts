// Opens the site's own template as the flags ask, the same in every command.

import { InputError } from "../errors.js";
import type { Producer } from "../preview/producer.js";
import type { Knob } from "../recipe/knobs.js";
import { loadTyped } from "../recipe/load-typed.js";
import { openRecipe, type RecipeProducer } from "../recipe/producer.js";
import type { KnobFlags } from "../recipe/values.js";
import { openSite } from "../site/config/site.js";
import type { Page, Typed } from "../site/content/page.js";
import type { Reading } from "../site/content/pages.js";
import { type WrapFlags, withWrapFlags } from "../tune/wrap.js";
import { waitFor } from "./progress.js";
import { type ChoiceFlags, flagOfOurCard, TITLE_FLAGS } from "./recipe-choice.js";
import { languageNamed, openPages, type PageFlags } from "./site-flags.js";
import { warnAll } from "./terminal.js";

export type RecipeFlags = PageFlags & KnobFlags & WrapFlags & ChoiceFlags;

export interface Cards extends Reading {
  producer: Producer;
  /** Only a recipe has them. */
  knobs?: Knob[];
}

export const RUNNING_RECIPE = "Hugo is running the recipe";
export const TRYING_VALUES = "Hugo is trying values that may mend the errors";

/** It runs no template yet. */
export function openRecipeOf(
  paths: string[],
  flags: RecipeFlags,
  warn: (message: string) => void = (message) => warnAll([message]),
): RecipeProducer {
  const stray = flagOfOurCard(flags);
  if (stray) {
    const fix = `with --recipe, use ${TITLE_FLAGS.join(", ")} or --set, or change the template`;
    throw new InputError(`${stray} is for og-preview's own card; ${fix}`);
  }
  return openRecipe(openSite({ ...flags, asksHugo: true }, paths), { ...flags, warn });
}

/**
 * The site's pages, and whichever producer the flags ask for.
 * @param advises whether to wait while Hugo tries values that may mend a recipe's errors.
 */
export async function openCards(paths: string[], flags: RecipeFlags, advises: boolean = false): Promise<Cards> {
  if (!flags.recipe) {
    const { previewer, ...reading } = openPages(paths, flags);
    return { producer: previewer, ...reading };
  }
  const opened = openRecipeOf(paths, flags);
  const reading = await waitFor(RUNNING_RECIPE, opened.readPages(paths));
  const producer = await underWrapFlags(opened, reading.pages, flags);
  if (advises) await waitFor(TRYING_VALUES, producer.advise(reading.pages));
  return { producer, ...reading, knobs: producer.knobs.all };
}

/** The recipe, with a typed title loaded as a page. */
export async function openTyped(
  typed: Typed,
  flags: RecipeFlags & { lang?: string },
): Promise<{ producer: RecipeProducer; page: Page }> {
  const opened = openRecipeOf([], flags);
  const notes: string[] = [];
  const language = languageNamed(opened.site, flags.lang);
  const page = await waitFor(
    RUNNING_RECIPE,
    loadTyped(opened, language, typed, (note) => notes.push(note)),
  );
  warnAll(notes);
  return { producer: await underWrapFlags(opened, [page], flags), page };
}

/** The recipe as it would be with the wrap that the flags ask for, with these pages loaded. */
export async function underWrapFlags(opened: RecipeProducer, pages: Page[], flags: WrapFlags): Promise<RecipeProducer> {
  const producer = await waitFor(RUNNING_RECIPE, withWrapFlags(opened, pages, flags));
  await waitFor(RUNNING_RECIPE, producer.load(pages));
  return producer;
}
