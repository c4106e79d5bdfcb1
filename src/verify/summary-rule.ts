// A card never says more than its page shows. The partials go by the templates' text; here the built page is the judge.

import type * as Entities from "entities/decode";
import { lazy } from "../base/lazy.js";
import type { CardScene } from "../card/scene.js";
import type { Problem } from "../check/problem.js";
import type { Page } from "../site/content/page.js";
import { tagsIn } from "../site/templates/html.js";
import { builtProblem } from "./tag-rules.js";

const entities = lazy<typeof Entities>("entities/decode");

const NOT_SHOWN =
  "the card has the start of this page's body, which the built page does not show; set private: true on the page or its section, or give the page a description";

/** @param readHtml gives the built page. */
export function summaryProblems(page: Page, { cardTexts, settings }: CardScene, readHtml: () => string): Problem[] {
  const holder = cardTexts.find(({ values, refused }) => values.get("summary") && refused.length === 0);
  // A summary in front matter is written to be shared, and few pages show it.
  if (!holder || page.params.summary) return [];
  const summary = lettersOf(page.text.fact("summary", { ...settings, markup: "strip" }) ?? "");
  const drawn = summary.slice(0, lettersOf(holder.lines.join("")).length || undefined);

  // Piece by piece, since the page may add to a paragraph, as with a footnote's number or a mark on a link.
  const pieces = drawn.match(/.{1,12}/gu) ?? [];
  const shown = lettersOf(textOf(readHtml()));
  const missing = pieces.filter((piece) => !shown.includes(piece));
  return missing.length > pieces.length / 2 ? [builtProblem("unshown-summary", NOT_SHOWN)] : [];
}

function textOf(html: string): string {
  const tags = tagsIn(html);
  const between = [{ end: 0 }, ...tags].map(({ end }, i) => html.slice(end, tags[i]?.start));
  return entities().decodeHTML(between.join(""));
}

function lettersOf(text: string): string {
  return text.normalize().replace(/\P{L}/gu, "").toLowerCase();
}
