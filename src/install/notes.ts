// What an author should know before or after `init`, beside its changes.

import { basename } from "node:path";
import { formatPlace } from "../errors.js";
import { configName, type Site } from "../site/config/site.js";
import { findRecipe } from "../site/templates/recipe.js";
import { placeOf } from "../site/templates/wiring.js";
import { importsComponent, otherMainConfigs } from "./component.js";
import type { InitPlan } from "./init.js";

/** @param site as it was before the changes */
export function notesOn(site: Site, { component, first }: InitPlan): string[] {
  const notes = [first?.found.join(" "), noteOnRecipe(site)].filter((note) => note !== undefined);
  for (const { document } of component ? otherMainConfigs(site).filter((file) => !importsComponent(file)) : []) {
    const name = basename(document.file);
    notes.push(
      `${name} does not import og-card. If a build reads it in place of ${configName(site)}, run: og-preview init --write --config ${name}`,
    );
  }

  const [{ host }] = site.languages;
  if (/^(www\.)?example\.(org|com|net)$/.test(host)) {
    notes.push(
      `The cards and their addresses say ${host}. Set baseURL in ${configName(site)}, unless your build gives it.`,
    );
  }
  return notes;
}

/** On a site that draws cards with a template of its own: what of it to delete. */
export function noteOnRecipe(site: Site): string | undefined {
  const recipe = findRecipe(site);
  if (!recipe) return undefined;
  const template = [...recipe.needed.values()].find(({ text }) => text.includes("og:image"));
  const tag = template && formatPlace(placeOf({ template, start: template.text.indexOf("og:image") }));
  const isThemes = [...recipe.needed].some(
    ([{ code }, { access }]) => code.includes("images.Text") && access !== "edit",
  );
  return [
    `These cards replace those that ${formatPlace(recipe.place)} draws, which Hugo goes on drawing for nothing.`,
    `${isThemes ? "In a copy of that file in your layouts/, delete" : "Delete"} that images.Text with the picture that it makes${tag ? `, and the image tags from ${tag} on` : ""}.`,
    "To keep your own cards instead, run `og-preview init --remove --write`, and preview them with --recipe.",
  ].join(" ");
}
