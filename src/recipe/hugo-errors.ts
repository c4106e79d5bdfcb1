// Hugo's errors speak of the overlay's files and of our partials. This says them of the author's own.

import { join } from "node:path";
import { InputError, TimeoutError, ToolError } from "../errors.js";
import { displayPath, realPath } from "../files/read.js";
import { LIMITS } from "../limits.js";
import type { Site } from "../site/config/site.js";
import { keyOf } from "../site/templates/layouts.js";
import type { Recipe } from "../site/templates/recipe.js";
import { TOO_MANY_STEPS } from "./partials.js";
import { FONT_NAME, fetchedFiles, missingFiles, PICTURE_NAME } from "./resources.js";

/**
 * An error in a template is a chain from the layout inwards, and each link is like
 * `"/site/layouts/a.html:3:5": execute of template failed: template: a.html:3:5: executing "a.html" at <CODE>: `.
 * Older Hugos leave out the path of a partial.
 */
const PLACE = /(?:"([^"]+?)(?=:\d+:\d+")|template: (_?partials\/\S+?)):(\d+):\d+/g;
/** An error in the HTML around the actions, or a call of a template that is not there, ends in this. */
const PLACE_IN_HTML = /html\/template:(\S+?):(\d+)/;
const LINKS = /^.*(?:executing ".*?" at <.*>|template: ?\S+:\d+(?::\d+)?|template failed): /s;

const NO_PICTURE = /nil.*(\{\}\.(Key|Filter|Process)|resourceCopier|ImageSource)$|\{\{ \.Overlay \}\}/;
/** Hugo follows a refusal with all of its security settings. */
const SECURITY_SETTINGS = /; the current security configuration is:.*/s;

/** @param folder the overlay's. */
export function inAuthorsTerms(error: ToolError, site: Site, recipe: Recipe, folder: string): InputError {
  const folders = [realPath(folder), folder];
  const authors = new Map(
    recipe.templates.flatMap(({ name, path = name }) =>
      [keyOf(name), path, ...folders.map((one) => join(one, "layouts", name))].map((key) => [key, displayPath(path)]),
    ),
  );
  // An `errorf` has no place, and a later error may only follow from it.
  const [first = ""] = error.lines.join("\n").split(/\n(?=error|total in)/i);
  const places = [...first.matchAll(PLACE)].map(([, path, name = "", line]) => ({
    file: authors.get(path?.replaceAll("\\\\", "\\") ?? keyOf(name)) ?? "",
    line: Number(line),
  }));
  const [, name = "", line] = PLACE_IN_HTML.exec(first) ?? [];
  const place = [...places, { file: authors.get(keyOf(name)) ?? "", line: Number(line) }].findLast(({ file }) => file);
  if (place) return new InputError(plainly(first.replace(LINKS, ""), site, recipe), place);
  const inSite = (line: string): string => folders.reduce((text, one) => text.replaceAll(one, site.root), line);
  const lines = error.lines.filter((line, i) => i === 0 || !LINKS.test(line)).map(inSite);
  if (error instanceof TimeoutError) return new TimeoutError(error.reason + fetchedFiles(recipe), lines);
  return new ToolError(error.reason, lines);
}

/** Hugo's own words for some failures do not say what is wrong. */
function plainly(reason: string, site: Site, recipe: Recipe): string {
  if (reason.includes(TOO_MANY_STEPS)) {
    return `this card is over the limit of ${LIMITS.recipeSteps} texts and overlays; give one images.Text several lines`;
  }
  if (reason.includes("invalid text font source: string")) {
    const why = "images.Text changes the dict that it is given, and leaves only the font's name in it";
    const fix = `give each call a dict of its own, as in (merge $options (dict "x" 80)), with a font from resources.Get`;
    return `"font" is a name here, and not a font: ${why}; ${fix}`;
  }
  if (reason.includes("invalid text font source")) {
    const names = missingFiles(site, recipe, FONT_NAME) + fetchedFiles(recipe, FONT_NAME);
    return `the font was not found, or could not be fetched${names || "; check its name or URL"}`;
  }
  if (NO_PICTURE.test(reason)) {
    return `the picture was not found${missingFiles(site, recipe, PICTURE_NAME) || "; check its name"}`;
  }
  if (/timed out after/.test(reason) && [...recipe.needed.keys()].some(({ code }) => code.includes("GetRemote"))) {
    return `Hugo gave up waiting for this template, perhaps because a server does not answer${fetchedFiles(recipe)}`;
  }
  return `Hugo cannot run this template: ${reason.replace(SECURITY_SETTINGS, "; allow it in the site's config")}`;
}
