// Hugo's errors speak of the overlay's files and of our partials. This says them of the author's own.

import { join } from "node:path";
import { InputError, ToolError } from "../errors.js";
import { displayPath, realPath } from "../files/read.js";
import type { Site } from "../site/config/site.js";
import type { Recipe } from "../site/recipe/find.js";

/**
 * An error in a template is a chain from the layout inwards, each link like
 * `"/site/layouts/a.html:3:5": execute of template failed: template: a.html:3:5: executing "a.html" at <CODE>: `.
 */
const PLACE = /"([^"]+?):(\d+):\d+": /g;
const LINKS = /^.*(?:executing ".*?" at <.*>|template: \S+:\d+(?::\d+)?|template failed): /s;

/** @param folder the overlay's. */
export function inAuthorsTerms(error: ToolError, site: Site, recipe: Recipe, folder: string): InputError {
  const folders = [realPath(folder), folder];
  const authors = new Map(
    recipe.templates.flatMap(({ name, path = name }) =>
      [path, ...folders.map((one) => join(one, "layouts", name))].map((copy) => [copy, displayPath(path)]),
    ),
  );
  const said = error.lines.join("\n");
  const places = [...said.matchAll(PLACE)].map(([, path = "", line]) => ({
    file: authors.get(path.replaceAll("\\\\", "\\")) ?? "",
    line: Number(line),
  }));
  const [first = ""] = error.lines;
  const place = places.findLast(({ file }) => file);
  if (place && !/^ERROR(?!.*template)/.test(first)) {
    const last = said.split(/\n(?=error|total in)/i).findLast((one) => one.match(PLACE)) ?? said;
    return new InputError(`Hugo cannot run this template: ${last.replace(LINKS, "")}`, place);
  }
  const inSite = (line: string): string => folders.reduce((text, one) => text.replaceAll(one, site.root), line);
  return new ToolError(`${recipe.place.file}:${recipe.place.line}: ${error.reason}`, error.lines.map(inSite));
}
