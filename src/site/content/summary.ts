// A page's summary. A card never says more than the page shows, so it is taken only from prose that is sure to be shown
// as it is written; in doubt it is shorter, or absent. Twin of layouts/partials/og-card/page/summary.html.

import { firstParagraph } from "./paragraph.js";
import { VEIL, withoutVeiled } from "./veils.js";

const BODY_CHARACTERS = 8000;
const SUMMARY_CHARACTERS = 1000;

/** The summary divider, and what starts a comment or a condition in Org or AsciiDoc. */
const END =
  /<!--more-->|(?:^|\n)(?:# more\b|#\+(?:begin_comment|BEGIN_COMMENT)|\*+ COMMENT|\*[^\n]*:noexport:|\/{4}|\[comment\]\r?\n|if(?:n?def|eval)::)/;
const FIRST_VEIL = new RegExp(`(?:<[\\w-]+ )?${VEIL}|\\{\\{[<%]`);
/** Two letters before a stop tell it from that of "e.g." */
const WHOLE_SENTENCES = /^.*(?:[^. ]{2}[.!?…]+["'”’)*_]*(?: |$)|[。！？][”」』）]*)/s;

/** At most this many bytes of a page's body, from its start; with no number, all of it. */
export type ReadBody = (bytes?: number) => string;

/** From front matter's `summary`, which Hugo renders as Markdown. */
export function writtenSummary(text: string): string {
  return beforeVeil(withoutVeiled(text, (closingTag) => closingTag.test(text)));
}

/** On one line, with its inline Markdown. */
export function bodySummary(read: ReadBody): string {
  // A character is at most four bytes.
  const start = startOf(read(4 * BODY_CHARACTERS), BODY_CHARACTERS);
  let whole = start.length < BODY_CHARACTERS ? start : undefined;
  const shown = withoutVeiled(start.split(END, 1)[0] ?? "", (closingTag) => {
    whole ??= read();
    return closingTag.test(whole);
  });
  // A link whose target is defined further down is only its words in brackets.
  const unlinked = beforeVeil(firstParagraph(shown)).replace(/(^|[ (])\[([\p{L}`][^[\]]*)\]($|[^([])/gu, "$1$2$3");
  return startOf(unlinked, SUMMARY_CHARACTERS).replace(/^ +| +$/g, "");
}

/** A sentence reads the same without its comments. Any other veil may be a part of it, so the sentence goes. */
function beforeVeil(text: string): string {
  const prose = text.replaceAll("<!---->", "");
  const at = prose.search(FIRST_VEIL);
  return at < 0 ? prose : (WHOLE_SENTENCES.exec(prose.slice(0, at))?.[0].replace(/ $/, "") ?? "");
}

/** The first characters, counted as Go counts them. */
function startOf(text: string, characters: number): string {
  let end = 0;
  for (let n = 0; n < characters && end < text.length; n++) end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}
