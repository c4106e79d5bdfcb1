// A page's summary. A card never says more than the page shows, so it is taken only from prose that is sure to be shown
// as it is written; in doubt it is shorter, or absent. Twin of layouts/partials/og-card/page/summary.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { regexesOf, regexOf } from "../../card/text/markup.js";
import { firstParagraph } from "./paragraph.js";
import { shownOf } from "./shown.js";

const BODY_CHARACTERS = 8000;
const SUMMARY_CHARACTERS = 1000;
const RE = regexesOf(patterns.summary);
const BARE_LINKS = regexOf(patterns.summary.bareLink, "g");

/** At most this many bytes of a page's body, from its start; with no number, all of it. */
export type ReadBody = (bytes?: number) => string;

/** From front matter's `summary`, which Hugo renders as Markdown. */
export function writtenSummary(text: string): string {
  return beforeStub(shownOf(text, (closingTag) => closingTag.test(text)));
}

/** On one line, with its inline Markdown. */
export function bodySummary(read: ReadBody): string {
  // A character is at most four bytes.
  const start = startOf(read(4 * BODY_CHARACTERS), BODY_CHARACTERS);
  let whole = start.length < BODY_CHARACTERS ? start : undefined;
  const shown = shownOf(start.replace(RE.fromEnd, ""), (closingTag) => {
    whole ??= read();
    return closingTag.test(whole);
  });
  // A link whose target is defined further down is only its words in brackets.
  const unlinked = beforeStub(firstParagraph(shown)).replace(BARE_LINKS, "$1$2$3");
  return startOf(unlinked, SUMMARY_CHARACTERS).replace(/^ +| +$/g, "");
}

/** A sentence reads the same without its comments. What any other stub stands for may be a part of it, so it goes. */
function beforeStub(text: string): string {
  const prose = text.replaceAll("<!---->", "");
  const at = prose.search(RE.fromStub);
  return at < 0 ? prose : (RE.wholeSentences.exec(prose.slice(0, at))?.[0].replace(/ $/, "") ?? "");
}

/** The first characters, counted as Go counts them. */
function startOf(text: string, characters: number): string {
  let end = 0;
  for (let n = 0; n < characters && end < text.length; n++) end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}
