// How a recipe's cards fare under some values.

import { hasNewError, identityOf, type LayoutError, layoutErrorsOf } from "../check/layout-errors.js";
import { drawingsIn } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { laterLines } from "../recipe/scenes.js";
import type { KnobValues } from "../recipe/values.js";
import type { Page } from "../site/content/page.js";
import { terminalWordwrap } from "../wrap/wrap.js";

/** A page as it is, or with a title that is not written yet. */
export interface Sample {
  page: Page;
  title?: string | undefined;
}

export interface Card {
  /** None if the page has no card. */
  scene: Scene | undefined;
  errors: LayoutError[];
}

/** No number of warnings outweighs an error. */
const WEIGHT_OF_AN_ERROR = 100_000;

export function cardOf(scene: Scene | undefined): Card {
  return { scene, errors: scene ? layoutErrorsOf(scene) : [] };
}

/** For each set of values, each sample's scene, from one run of Hugo. */
export async function scenesUnder(
  producer: RecipeProducer,
  samples: Sample[],
  tries: KnobValues[],
  signal: AbortSignal | undefined,
): Promise<(Scene | undefined)[][]> {
  const titles = [...new Set(samples.map(({ title }) => title))];
  const groups = titles.map((title) => samples.filter((sample) => sample.title === title));
  const variants = tries.flatMap((values) =>
    groups.map((group) => ({ values, title: group[0]?.title, pages: group.map(({ page }) => page) })),
  );
  const scenes = (await producer.scenesOf(variants, signal)).flat();
  const order = groups.flat();
  return tries.map((_, i) => samples.map((sample) => scenes[i * order.length + order.indexOf(sample)]));
}

/** The identities of its errors. To run onto artwork is only a warning. */
export function errorsOf({ errors }: Card): string[] {
  return errors.filter(({ rule }) => rule !== "over-artwork").map(identityOf);
}

export function titleErrors({ errors }: Card): LayoutError[] {
  return errors.filter(({ parts }) => parts.some(({ part }) => part.field === "title"));
}

/** The title's warnings and errors, as one number. */
export function flawsOf(card: Card): number {
  return titleErrors(card).reduce((sum, { rule }) => sum + (rule === "over-artwork" ? 1 : WEIGHT_OF_AN_ERROR), 0);
}

/** Whether the wrap cuts a word between letters, or takes the title into the lowest twentieth of the card. */
export function isCramped({ scene }: Card): boolean {
  const wrap = scene?.title?.wrap;
  if (!scene || !wrap?.source) return false;
  const { cutLine } = terminalWordwrap({
    ...wrap.source,
    maxChars: wrap.maxChars,
    padChars: wrap.padChars,
    details: true,
  });
  return cutLine >= 0 || (laterLines(scene)?.layout.ink?.bottom ?? 0) > 0.95 * scene.height;
}

/** Whether the page has lost its card, has a new error, or has another text or a picture in another place. */
export function isHarmed(before: Card, after: Card): boolean {
  if (!before.scene || !after.scene) return before.scene !== after.scene;
  return hasNewError(errorsOf(before), errorsOf(after)) || othersIn(before.scene) !== othersIn(after.scene);
}

/** Where all that is not the title is drawn, and how large, as a text to compare. */
export function othersIn(scene: Scene): string {
  const others = drawingsIn(scene).flatMap(({ operations }) => operations.filter(({ part }) => part.field !== "title"));
  return others.map((one) => [one.x, one.y, "layout" in one ? one.size : one.width]).join(" ");
}
