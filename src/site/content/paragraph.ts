// The first paragraph of prose in a page's body, found line by line with no Markdown parser, since a template has none
// to spare. Twin of layouts/partials/og-card/page/paragraph.html.

const UNDERLINE = /^(=+|(?=.*--)[-:| ]+)$/;
const INTERRUPTION =
  /^(#{1,6} |[-*+] |1\. |>|```|~~~|\$\$|\/\/|<!|<\/?(address|article|aside|blockquote|center|div|d[dlt]|fieldset|figcaption|figure|footer|form|h[1-6r]|header|li|main|nav|[ou]l|p|pre|section|summary|table|t[dhr])\b|!\[)/i;
/** Goldmark's `{.class}` under a paragraph, which can hide it. */
const ATTRIBUTES = /^\{[^{].*\}$/s;
const NOT_PROSE = /^( {2}|\t| ?([-*+=] |\d+[.)] |[<>|:{#]|\.\. |\/\/|\[?!\[|\[[^\]]*\]:|\[\[?(toc|TOC)\]|\P{L}*$))/u;
/** A heading, or a line that veils have left nothing of. Prose may follow on the next. */
const ONE_LINE = /^(#{1,6} |<!--|<(script|style|pre)\b|\ufdd0[\ufdd0 ]*$)/;
const FENCE = /^(`{3,}|~{3,}|\$\$)/;
const BLANK = /^$/;

/** @param body after `withoutVeiled`. */
export function firstParagraph(body: string): string {
  let paragraph = "";
  /** While a block is being skipped, the pattern of its last line. */
  let until: RegExp | undefined;
  for (const line of body.split("\n")) {
    const text = line.replace(/^[ \t\r]+|(?<![ \t\r])[ \t\r]+$/g, "");
    if (until) {
      if (until.test(text)) until = undefined;
    } else if (paragraph) {
      if (UNDERLINE.test(text) || ATTRIBUTES.test(text)) {
        // That was a heading, a table's first row, or in doubt.
        paragraph = "";
        if (text.includes("|")) until = BLANK;
      } else if (!text || INTERRUPTION.test(text)) break;
      else paragraph += ` ${text}`;
    } else if (text && !ONE_LINE.test(text)) {
      const fence = FENCE.exec(text)?.[0];
      if (fence) {
        const closer = fence === "$$" ? /\$\$/ : new RegExp(`^${fence}`);
        if (!closer.test(text.slice(fence.length))) until = closer;
      } else if (NOT_PROSE.test(line)) until = BLANK;
      else paragraph = text;
    }
  }
  return paragraph;
}
