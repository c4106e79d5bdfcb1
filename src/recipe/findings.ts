// The problems of a recipe's texts that show only beside the page that they were made from.

import type * as Entities from "entities/decode";
import { lazy } from "../base/lazy.js";
import { type Origins, type Problem, problem } from "../check/problem.js";
import { type Drawing, drawingsIn, textsOf } from "../drawing/drawing.js";
import { quote } from "../errors.js";
import type { Page } from "../site/content/page.js";
import type { Knobs } from "./knobs.js";
import { titleTexts } from "./scenes.js";
import { titleFilters } from "./values.js";

const entities = lazy<typeof Entities>("entities/decode");

export function pageProblems(drawing: Drawing, page: Page, origins: Origins, knobs: Knobs): Problem[] {
  const drawsTitles = titleFilters(knobs).length > 0;
  return [...escapedTexts(drawing, page, origins), ...(drawsTitles ? emptyTitle(drawing, page, origins) : [])];
}

/** `markdownify` and `plainify` give HTML, which images.Text draws as it is. A page may also be about `&amp;`. */
function escapedTexts(drawing: Drawing, page: Page, origins: Origins): Problem[] {
  const isEscape = (written: string): boolean =>
    entities().decodeHTMLStrict(written) !== written &&
    !JSON.stringify([page.text.title, page.params]).includes(written);
  const texts = drawingsIn(drawing).flatMap(textsOf);
  const escapes = texts.map(({ part, text }) => [part, text.match(/&#?\w+;/g)?.find(isEscape)] as const);
  return [...new Map(escapes.filter(([, written]) => written))].map(([part, written = ""]) => {
    const what = `the ${part.name} shows ${quote(written)} in place of ${quote(entities().decodeHTMLStrict(written))}`;
    const message = `${what}; put \`| htmlUnescape\` last in the text that images.Text is given`;
    return problem("escaped-text", message, origins.ofField(part.field ?? ""), part.name);
  });
}

/** A recipe may leave the title out by design, so a page that has one is reported only if it is drawn blank. */
function emptyTitle(drawing: Drawing, { kind, text }: Page, origins: Origins): Problem[] {
  const texts = titleTexts(drawing);
  const hasTitle = text.title.trim() !== "";
  if (kind !== "page" || texts.some(({ layout }) => layout.ink) || (hasTitle && texts.length === 0)) return [];
  const fix = hasTitle ? `see why the ${texts[0]?.part.name} comes out blank` : "give the page a title";
  return [problem("empty-title", `the card has no title; ${fix}`, origins.ofField("title"))];
}
