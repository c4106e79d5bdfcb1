// Hugo's errors speak of the overlay's files and of our partials. This says them of the author's own.

import { join } from "node:path";
import { InputError, ToolError } from "../errors.js";
import { displayPath, realPath } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import type { Recipe } from "../site/recipe/find.js";
import { keyOf } from "../site/templates/layouts.js";

/**
 * An error in a template is a chain from the layout inwards, and each link is like
 * `"/site/layouts/a.html:3:5": execute of template failed: template: a.html:3:5: executing "a.html" at <CODE>: `.
 * Older Hugos leave out the path of a partial.
 */
const PLACE = /(?:"([^"]+?)(?=:\d+:\d+")|template: (_?partials\/\S+?)):(\d+):\d+/g;
/** An error in the HTML around the actions, or a call of a template that is not there, ends in this. */
const PLACE_IN_HTML = /html\/template:(\S+?):(\d+)/;
const LINKS = /^.*(?:executing ".*?" at <.*>|template: ?\S+:\d+(?::\d+)?|template failed): /s;

/** Hugo's words for these do not say what is wrong. */
const PLAINER: [RegExp, string][] = [
  [/invalid text font source/, "the font was not found, or could not be fetched; check its name or URL"],
  [/nil.*(\{\}\.(Key|Filter|Process)|resourceCopier|ImageSource)$/, "the picture was not found; check its name"],
];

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
  if (place) {
    const reason = first.replace(LINKS, "");
    const plainer = PLAINER.find(([pattern]) => pattern.test(reason))?.[1];
    return new InputError(plainer ?? `Hugo cannot run this template: ${reason}`, place);
  }
  const inSite = (line: string): string => folders.reduce((text, one) => text.replaceAll(one, site.root), line);
  const lines = error.lines.filter((line, i) => i === 0 || !LINKS.test(line)).map(inSite);
  return new ToolError(error.reason, lines);
}
