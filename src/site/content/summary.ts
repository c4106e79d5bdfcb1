// The first paragraph of prose in a page's body, found line by line with no Markdown parser, since a template has none
// to spare. Twin of layouts/partials/og-card/page/summary.html and closer.html.

import { readBodyStart } from "../../data/front-matter.js";

const BODY_CHARACTERS = 8000;
const SUMMARY_CHARACTERS = 1000;

const UNDERLINE = /^(=+|(?=.*--)[-:| ]+)$/;
const INTERRUPTION = /^(#{1,6} |[-*+] |1\. |>|```|~~~|\$\$|<!--|<\/?(div|p|table|ul|ol|pre|figure)\b|!\[)/;
const NOT_PROSE = /^( {2}|\t| ?([-*+=] |\d+[.)] |[<>|:{#]|\.\. |\[?!\[|\[[^\]]*\]:|\[\[?(toc|TOC)\]|\P{L}*$))/u;
const OPENER = /^(#{1,6} |`{3,}|~{3,}|\$\$|<!--|<(script|style|pre)\b|\{\{[<%] *[\w/-]*)/;
const UNSEEN = /\{\{[<%].*?[>%]\}\}|<!--more-->.*|<!--.*?-->/gs;
const BLANK = /^$/;

/** @param file the name to show in messages. */
export function readSummary(path: string, file: string): string {
  // A character is at most four bytes.
  return firstParagraph(startOf(readBodyStart(path, file, 4 * BODY_CHARACTERS), BODY_CHARACTERS));
}

/** On one line, with its inline Markdown. */
function firstParagraph(body: string): string {
  let paragraph = "";
  /** While a block is being skipped, the pattern of its last line. */
  let until: RegExp | undefined;
  for (const line of body.split("\n")) {
    const text = line.replace(/^[ \t\r]+|(?<![ \t\r])[ \t\r]+$/g, "");
    if (until) {
      if (until.test(text)) until = undefined;
    } else if (paragraph) {
      if (UNDERLINE.test(text)) {
        // That was a heading, or a table's first row.
        paragraph = "";
        if (text.includes("|")) until = BLANK;
      } else if (!text || INTERRUPTION.test(text)) break;
      else paragraph += ` ${text}`;
    } else if (text) {
      const opener = OPENER.exec(text)?.[0];
      if (opener) {
        const closer = closerOf(opener, body);
        if (!closer.test(text.slice(opener.length))) until = closer;
      } else if (NOT_PROSE.test(line)) until = BLANK;
      else paragraph = text;
    }
  }
  // A shortcode in a link's target leaves "#", so that the link is still one.
  const seen = paragraph.replaceAll("]({{", "](#{{").replace(UNSEEN, "");
  // A link whose target is defined further down is only its words in brackets.
  const unlinked = seen.replace(/(^|[ (])\[([\p{L}`][^[\]]*)\]($|[^([])/gu, "$1$2$3");
  return startOf(unlinked, SUMMARY_CHARACTERS).replace(/^ +| +$/g, "");
}

/** For the blocks that do not end at the next blank line. */
function closerOf(opener: string, body: string): RegExp {
  if (opener.startsWith("#")) return /^/;
  if (opener === "$$") return /\$\$/;
  if (opener === "<!--") return /-->/;
  if (opener.startsWith("<")) return new RegExp(opener.replace("<", "</"));
  if (!opener.startsWith("{")) return new RegExp(`^${opener}`);
  const closingTag = new RegExp(`/ *${opener.replace(/^[{<% ]+/, "")} *[>%]\\}\\}`);
  return closingTag.test(body) ? closingTag : /[>%]\}\}/;
}

/** The first characters, counted as Go counts them. */
function startOf(text: string, characters: number): string {
  let end = 0;
  for (let n = 0; n < characters && end < text.length; n++) end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}
