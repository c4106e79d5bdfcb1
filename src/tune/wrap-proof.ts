// Before the wrap is saved in an author's template, Hugo's records from before and after show that it harms no page.

import { hasNewError, layoutErrorsOf } from "../check/layout-errors.js";
import { isError } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import { InputError, quote } from "../errors.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { sceneIn, titleTexts } from "../recipe/scenes.js";
import { titleFilters } from "../recipe/values.js";
import type { Page } from "../site/content/page.js";
import { othersIn } from "./trial.js";

/** @throws InputError if it harms one. */
export async function proveWrap(before: RecipeProducer, after: RecipeProducer, pages: Page[]): Promise<void> {
  for (const producer of [before, after]) await producer.load(pages);
  for (const page of pages) {
    const harm = harmTo(page, before, after);
    if (!harm) continue;
    const { place } = titleFilters(before.knobs)[0] ?? before.recipe;
    throw new InputError(`nothing was saved: with the wrap, ${page.source ?? quote(page.path)} ${harm}`, place);
  }
}

function harmTo(page: Page, before: RecipeProducer, after: RecipeProducer): string | undefined {
  const [old, now] = [sceneIn(before, page), sceneIn(after, page)];
  const byHand = "add the wrap by hand, as docs/recipes.md shows";
  if (!old) return undefined;
  if (!now || (old.title && !drawsAllLines(now))) return `would not draw all of its title; ${byHand}`;
  if (othersIn(old) !== othersIn(now)) return `would draw another text or picture in a new place; ${byHand}`;

  const had = errorsOn(page, before);
  const added = errorsOn(page, after).find((error) => hasNewError(had, [error]));
  const cure = "try a lower --min-size or --pad, or another --continuation, or make room in `og-preview serve`";
  return added && `would have a new error, ${added}; ${cure}`;
}

/** The edit moves lines and makes two texts of one, so parts are known by what they show, and not by their places. */
function errorsOn(page: Page, producer: RecipeProducer): string[] {
  const { problems, shared } = producer.preview(page);
  const rules = [...problems, ...shared].filter(isError).map(({ rule }) => rule);
  const ofLayout = layoutErrorsOf(producer.sceneOf(page)).filter(({ rule }) => rules.includes(rule));
  const named = ofLayout.map((error) => {
    const parts = new Set(error.parts.map(({ part }) => (part.field === "title" ? "title" : part.source)));
    return `${error.rule} (${[...parts].join(" and ")}${"side" in error ? `, at the ${error.side}` : ""})`;
  });
  return [...named, ...rules];
}

function drawsAllLines(scene: Scene): boolean {
  const drawn = titleTexts(scene)
    .map(({ text }) => text)
    .join("\n");
  return scene.title?.wrap?.lines.every((line) => drawn.includes(line)) ?? false;
}
