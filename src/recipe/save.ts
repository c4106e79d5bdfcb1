// `--write`: saves knobs' values in the recipe's templates, and changes no other byte.

import { join } from "node:path";
import { InputError } from "../errors.js";
import { displayPath } from "../files/read.js";
import { applyChanges, type FileChange, type Touched } from "../install/changes.js";
import { layoutsFolder } from "../install/partials.js";
import type { Site } from "../site/config/site.js";
import { keyOf, readTemplates, type Template } from "../site/templates/layouts.js";
import type { Recipe } from "../site/templates/recipe.js";
import type { Knobs } from "./knobs.js";
import { type KnobValues, replaced, replacementsIn } from "./values.js";

/** A theme's template is saved as a copy in the site's layouts/, which Hugo then takes in its place. */
export function savedPathOf(site: Site, { name, path = name, access }: Template): string {
  return access === "edit" ? path : join(layoutsFolder(site), name);
}

/** @throws InputError, with no file changed. */
export function saveKnobs(site: Site, recipe: Recipe, knobs: Knobs, values: KnobValues): Touched[] {
  const onDisk = readTemplates(site, layoutsFolder(site));
  const changes = recipe.templates.flatMap((template): FileChange[] => {
    const replacements = replacementsIn(template, knobs, values);
    if (replacements.length === 0 && template.onDisk === undefined) return [];
    const { name, path = name, text, onDisk: read = text } = template;
    const place = { file: displayPath(path) };
    const now = onDisk.find((other) => keyOf(other.name) === keyOf(name));
    if (read === null ? now !== undefined : now?.path !== path || now.text !== read) {
      throw new InputError("this template has changed since it was read, so nothing was saved; try again", place);
    }
    if (now?.access === "none") {
      throw new InputError(
        "this template is a module's, and its mount comes before the site's layouts; edit it there",
        place,
      );
    }
    return [{ path: savedPathOf(site, now ?? template), content: replaced(template, replacements) }];
  });
  return applyChanges(site, changes);
}
