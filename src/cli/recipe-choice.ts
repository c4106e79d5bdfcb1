// Whose cards a command works on: those of the site's own template, or ours.

import { type Command, Option } from "commander";
import { attempt, formatPlace, InputError } from "../errors.js";
import { CARD_FLAGS } from "../settings/flags.js";
import { SETTING_KEYS } from "../settings/schema.js";
import { openSite, type Site, type SiteOptions } from "../site/config/site.js";
import { findPartial, readTemplates } from "../site/templates/layouts.js";
import { findRecipe, type Recipe } from "../site/templates/recipe.js";
import { callsCard } from "../site/templates/wiring.js";
import { dim, oneLine, tell } from "./terminal.js";

export interface ChoiceFlags extends SiteOptions {
  /** Undefined if the site is to decide. */
  recipe?: boolean | undefined;
  set?: string[] | undefined;
}

/** A recipe's title has these too. The other settings' flags mean nothing to it. */
export const TITLE_FLAGS: string[] = ["--max", "--pad", "--size", "--pad-px", "--continuation"];

export function addRecipeFlag(command: Command): Command {
  return command
    .option("--recipe", "use the site's own images.Text template; the default where that draws the site's cards")
    .option("--no-recipe", "use og-preview's own card");
}

/** The flags, with `recipe` decided. */
export function withRecipeChosen<Flags extends ChoiceFlags>(paths: string[], flags: Flags): Flags {
  if (flags.recipe !== undefined) return flags;
  const recipe = flagOfOurCard(flags) || flags.set?.some(setsOurCard) ? undefined : onlyRecipe(paths, flags);
  if (recipe) {
    const place = formatPlace(recipe.place);
    tell(dim(oneLine(`Using the site's own template, ${place}; --no-recipe uses og-preview's card.`)));
  }
  return { ...flags, recipe: recipe !== undefined };
}

/** The first of the flags that only our card has. */
export function flagOfOurCard(flags: object): string | undefined {
  return [...CARD_FLAGS.map(({ flag }) => flag), "--thumbnail", "--pages"].find(
    (flag) => !TITLE_FLAGS.includes(flag) && new Option(flag).attributeName() in flags,
  );
}

function setsOurCard(pair: string): boolean {
  const key = pair.replace(/=.*/s, "").trim().toLowerCase();
  return key.startsWith("layers.") || SETTING_KEYS.some((known) => known.toLowerCase() === key);
}

/** The recipe of a site that has nothing of our card: no settings, no partials and no call of them. */
function onlyRecipe(paths: string[], options: SiteOptions): Recipe | undefined {
  const site = openSite(options, paths);
  const settings = [site.themeSources, site.sources, ...site.languages.map(({ sources }) => sources)].flat();
  if (site.isPlain || settings.length > 0 || findPartial(site.mounts, "og-card/image.html")) return undefined;
  if (!options.asksHugo && mayBeCalledByModule(site)) return onlyRecipe(paths, { ...options, asksHugo: true });
  const recipe = findRecipe(site);
  return recipe && !callsCard(site) ? recipe : undefined;
}

/** A site's own partial may draw the cards of a remote theme, which only Hugo can find. */
function mayBeCalledByModule(site: Site): boolean {
  const templates = site.missingModules.length > 0 ? attempt(() => readTemplates(site)) : [];
  return !(templates instanceof InputError) && templates.some(({ text }) => text.includes("images.Text"));
}
