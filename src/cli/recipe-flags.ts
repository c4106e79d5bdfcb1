// `--recipe`, the same in every command that has it: the cards then come from the site's own template.

import { type Command, Option } from "commander";
import { InputError } from "../errors.js";
import type { Producer } from "../preview/producer.js";
import type { Knob } from "../recipe/knobs.js";
import { openRecipe, type RecipeProducer } from "../recipe/producer.js";
import type { KnobFlags } from "../recipe/values.js";
import { CARD_FLAGS } from "../settings/flags.js";
import { openSite } from "../site/config/site.js";
import type { Reading } from "../site/content/pages.js";
import { waitFor } from "./progress.js";
import { openPages, type PageFlags } from "./site-flags.js";
import { warnAll } from "./terminal.js";

export type RecipeFlags = PageFlags & KnobFlags & { recipe?: boolean | undefined };

export interface Cards extends Reading {
  producer: Producer;
  /** Only a recipe has them. */
  knobs?: Knob[];
}

export const RUNNING_RECIPE = "Hugo is running the recipe";
export const TRYING_VALUES = "Hugo is trying values that may mend the errors";

/** These stand for the knobs of the text that holds the title. The other settings' flags mean nothing to a recipe. */
const KNOB_FLAGS = ["--max", "--pad", "--size", "--pad-px"];

export function addRecipeFlag(command: Command): Command {
  return command.option(
    "--recipe",
    "use the site's own images.Text template, whose knobs --set then changes; needs Hugo",
  );
}

/** It runs no template yet. */
export function openRecipeOf(
  paths: string[],
  flags: RecipeFlags,
  warn: (message: string) => void = (message) => warnAll([message]),
): RecipeProducer {
  const others = [...CARD_FLAGS.map(({ flag }) => flag), "--thumbnail", "--pages"].filter(
    (flag) => !KNOB_FLAGS.includes(flag),
  );
  const stray = others.find((flag) => new Option(flag).attributeName() in flags);
  if (stray) {
    const fix = `with --recipe, use ${KNOB_FLAGS.join(", ")} or --set, or change the template`;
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
  const producer = openRecipeOf(paths, flags);
  const reading = await waitFor(RUNNING_RECIPE, producer.readPages(paths));
  if (advises) await waitFor(TRYING_VALUES, producer.advise(reading.pages));
  return { producer, ...reading, knobs: producer.knobs.all };
}
