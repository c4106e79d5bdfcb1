// The first paragraph of prose in a page's body, found line by line with no Markdown parser, since a template has none
// to spare. Twin of layouts/partials/og-card/page/paragraph.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { regexesOf } from "../../card/text/markup.js";

const RE = regexesOf(patterns.paragraph);
const BLANK = /^$/;

/** @param body after `shownOf`. */
export function firstParagraph(body: string): string {
  let paragraph = "";
  /** While a block is being skipped, the pattern of its last line. */
  let until: RegExp | undefined;
  let hasEnded = false;
  for (const line of body.split("\n")) {
    // A backslash at the end of a line breaks it.
    const text = line.replace(/^[ \t\r]+|(?<![ \t\r])[ \t\r]+$/g, "").replace(/\\$/, "");
    // A paragraph that only leads in to a list or to code, such as "Consider this:", is passed over like a heading.
    if (paragraph && (!text || RE.interruption.test(text)) && RE.onlyLeadIn.test(paragraph)) paragraph = "";
    // So is one with no stop that runs straight into code.
    if (paragraph && !hasEnded && RE.codeFence.test(text) && RE.noStop.test(paragraph)) paragraph = "";

    if (until) {
      if (until.test(text)) until = undefined;
    } else if (paragraph && RE.mathsBlock.test(text)) {
      // It may be the end of the last sentence, even after a blank line.
      return `${paragraph} \ufdd0`;
    } else if (paragraph && !text) hasEnded = true;
    else if (hasEnded) break;
    else if (paragraph) {
      if (RE.underline.test(text) || RE.attributes.test(text)) {
        // That was a heading, a table's first row, or a paragraph that a {.class} may hide.
        paragraph = "";
        if (text.includes("|")) until = BLANK;
      } else if (RE.interruption.test(text)) break;
      else paragraph += ` ${text}`;
    } else if (text && !RE.headingOrStub.test(text)) {
      const fence = RE.fence.exec(text)?.[0];
      if (fence) {
        const closer = fence === "$$" ? /\$\$/ : new RegExp(`^${fence}`);
        if (!closer.test(text.slice(fence.length))) until = closer;
      } else if (RE.notProse.test(line)) until = BLANK;
      else paragraph = text;
    }
  }
  return paragraph;
}
