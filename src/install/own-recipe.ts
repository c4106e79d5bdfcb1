// What `init` does on a site that draws its cards with a template of its own. Wiring drops that recipe's tags, but the
// recipe still runs, and most copy their picture to og.png beside the page, which is where our card goes.

import { formatPlace } from "../errors.js";
import type { Site } from "../site/config/site.js";
import { findRecipe, placeIn } from "../site/recipe/find.js";
import { callsCard } from "../site/templates/wiring.js";
import type { SettingChanges } from "./config-edit/settings.js";

/** Gives our card another name than the recipe's pictures may have. */
export function settingsBesideRecipe(site: Site): SettingChanges {
  const code = [...(findRecipe(site)?.needed.keys() ?? [])].map((statement) => statement.code).join("\n");
  const isSet = site.sources.some(({ values }) => values.fileName);
  // The name may come from the config. Cards that are published already change their URL only for a sure clash.
  const mayClash = callsCard(site) ? /["`/.]og\.(png|jpg|%)/.test(code) : !/\bog-card\./.test(code);
  return code.includes("resources.Copy") && mayClash && !isSet ? { fileName: "og-card" } : {};
}

export function noteOnRecipe(site: Site): string | undefined {
  const recipe = findRecipe(site);
  if (!recipe) return undefined;
  const template = [...recipe.needed.values()].find(({ text }) => text.includes("og:image"));
  const tag = template && formatPlace(placeIn(template, template.text.indexOf("og:image")));
  const isThemes = [...recipe.needed].some(
    ([{ code }, { access }]) => code.includes("images.Text") && access !== "edit",
  );
  return [
    `These cards replace those that ${formatPlace(recipe.place)} draws, which Hugo goes on drawing for nothing.`,
    `${isThemes ? "In a copy of that file in your layouts/, delete" : "Delete"} that images.Text with the picture that it makes${tag ? `, and the image tags from ${tag} on` : ""}.`,
    "To keep your own cards instead, run `og-preview init --remove --write`, and preview them with --recipe.",
  ].join(" ");
}
