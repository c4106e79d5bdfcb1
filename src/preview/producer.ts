// Where commands get a page's card from. There are two producers: `Previewer` makes scenes from our settings, and
// src/recipe/ from an author's own template.

import { contrastOnPictures } from "../check/contrast.js";
import { picturesIn } from "../check/picture-rules.js";
import { type Origins, type Problem, problem } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import { InputError, inputError } from "../errors.js";
import type { Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";

export interface Producer<S extends Scene = Scene> {
  readonly site: Site;
  readonly isRecipe?: true;
  /** The same under other values, by their keys. It is cheap, and has loaded nothing. */
  edited(values: object): Producer<S>;
  /**
   * Does whatever takes waiting for, before these pages' scenes are asked for. For a recipe, that is to run Hugo.
   * @throws InputError for what fails every page.
   */
  load(pages: readonly Page[], signal?: AbortSignal): Promise<void>;
  /**
   * The scene alone, which is far quicker than a preview.
   * @throws InputError if the page has no card.
   */
  sceneOf(page: Page): S;
  /** A page that cannot be read becomes a problem, so that it never stops the rest. */
  preview(page: Page): Preview<S>;
  /** Where a loaded page's card is published, if that is not beside the page. */
  urlsOf?(page: Page): string[];
  /** The bytes of the cards that Hugo publishes for these loaded pages, if it can be asked. */
  weigh?(pages: Page[]): Promise<(number | undefined)[]>;
  /** What is wrong whatever the page. Ask once the pages have been previewed. */
  siteProblems(): Problem[];
}

export interface Preview<S extends Scene = Scene> {
  page: Page;
  /** Undefined when the page is unreadable or skipped. */
  scene: S | undefined;
  /** Why the page is meant to have no card. */
  skipped?: string | undefined;
  problems: Problem[];
  /** The site's problems that show on this page. */
  shared: Problem[];
  /** Of the scene, for the rules that are applied later. */
  origins?: Origins;
}

/** Sorts a scene's problems into the page's and the site's. */
export function previewOf<S extends Scene>(
  page: Page,
  scene: S,
  found: Problem[],
  origins: Origins,
): Preview<S> & { scene: S } {
  const shared = found.filter(({ identity }) => identity);
  return { page, scene, problems: found.filter(({ identity }) => !identity), shared, origins };
}

/** Adds the problems that only a picture's pixels show. */
export async function judgePixels<P extends Preview>(preview: P): Promise<P> {
  const { page, scene, origins, problems, shared } = preview;
  if (!scene || !origins || picturesIn(scene).length === 0) return preview;
  const found = await contrastOnPictures(scene, origins).catch(inputError);
  // Another rule says that the picture is broken, or else drawing the card does.
  if (found instanceof InputError) return preview;
  return { ...preview, ...previewOf(page, scene, [...problems, ...shared, ...found], origins) };
}

export function unreadable(page: Page, error: InputError): Preview<never> {
  // A broken picture or font has no line, so point to the page that uses it.
  const isInText = error.place?.line !== undefined;
  const place = isInText ? error.place : page.placeOf(page.error ? "" : "thumbnail");
  const message = isInText || error.place?.file === place?.file ? error.reason : error.message;
  return { page, scene: undefined, problems: [problem("unreadable", message, place)], shared: [] };
}
