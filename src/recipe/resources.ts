// Hugo does not say which font or picture a recipe could not get. These name it, where the template spells it out.

import { posix } from "node:path";
import { formatPlace, quote } from "../errors.js";
import { findFile } from "../site/config/mounts.js";
import type { Site } from "../site/config/site.js";
import { invocationsIn } from "../site/templates/parse.js";
import type { Recipe } from "../site/templates/recipe.js";
import { placeOf } from "../site/templates/wiring.js";

export const FONT_NAME: RegExp = /\.(ttf|otf|woff2?)\b/i;
export const PICTURE_NAME: RegExp = /\.(png|jpe?g|webp|gif)\b/i;

/** `; og.html:2 asks for "bg.png", which is not in assets/`, to end a message with. Empty if none is missing. */
export function missingFiles(site: Site, recipe: Recipe, kind: RegExp): string {
  return namesGivenTo("resources.Get", recipe)
    .filter(({ name }) => kind.test(name) && !findFile(site.mounts, posix.join("assets", name)))
    .map(({ name, at }) => `; ${at} asks for ${quote(name)}, which is not in assets/`)
    .join("");
}

/** `; og.html:2 fetches "https://…"`, likewise. */
export function fetchedFiles(recipe: Recipe, kind: RegExp = /./): string {
  return namesGivenTo("resources.GetRemote", recipe)
    .filter(({ name }) => kind.test(name))
    .map(({ name, at }) => `; ${at} fetches "${name}"`)
    .join("");
}

function namesGivenTo(callee: string, { needed }: Recipe): { name: string; at: string }[] {
  return [...needed].flatMap(([{ pipeline }, template]) =>
    invocationsIn(pipeline).flatMap(({ name: { text, start }, args: [first = []] }) => {
      const [, literal] = (text === callee && /^["`](.*)["`]$/.exec(first[0]?.[0]?.text ?? "")) || [];
      if (!literal || first.length > 1) return [];
      // A template's text has one character a byte.
      return { name: Buffer.from(literal, "latin1").toString(), at: formatPlace(placeOf({ template, start })) };
    }),
  );
}
