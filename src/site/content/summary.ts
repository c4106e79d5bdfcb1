// A page's summary. A card never says more than the page shows, so it is taken only from prose that is sure to be shown
// as it is written; in doubt it is shorter, or absent. Twin of layouts/partials/og-card/page/summary.html and inline.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { regexesOf, regexOf } from "../../card/text/markup.js";
import { shownOf } from "../../card/text/shown.js";
import { firstParagraph } from "./paragraph.js";

const HEAD_CHARACTERS = 1200;
const BODY_CHARACTERS = 8000;
const SUMMARY_CHARACTERS = 1000;

const { maths, literal, otherStub, bareLink, citation, lineBreak, ...tests } = patterns.summary;
const RE = regexesOf({ ...tests, isStub: `^(?:${maths})|\ufdd0` });
const EVERY = regexesOf({ span: `${maths}|${literal}`, otherStub, bareLink, citation, lineBreak }, "g");
const MARKDOWN = patterns.markdown.map((pattern) => regexOf(pattern, "g"));

/** At most this many bytes of a page's body, from its start; with no number, all of it. */
export type ReadBody = (bytes?: number) => string;

/** Takes the markup out of a text. Without one, the markup is kept. */
type Strip = ((text: string) => string) | undefined;

/** From front matter's `summary`, which Hugo renders as Markdown. */
export function writtenSummary(text: string, strip?: Strip): string {
  const shown = shownOf(text, (closingTag) => closingTag.test(text));
  return inlineText(shown, strip);
}

/** On one line. */
export function bodySummary(read: ReadBody, strip?: Strip): string {
  // Most paragraphs end early, before any HTML or shortcode, and then the rest need not be read. A stub marks the cut.
  const start = startOfBody(read, HEAD_CHARACTERS);
  const [head] = start.split(/<|\{\{/, 1);
  const isAll = head === start && start.length < HEAD_CHARACTERS;
  let paragraph = firstParagraph((isAll ? start : `${head}\ufdd0`).replace(RE.fromEnd, ""));
  if (paragraph === "" || paragraph.includes("\ufdd0")) paragraph = firstParagraph(shownOfBody(read));
  return startOf(inlineText(paragraph, strip, true), SUMMARY_CHARACTERS).replace(/ +$/, "");
}

function shownOfBody(read: ReadBody): string {
  const start = startOfBody(read, BODY_CHARACTERS);
  let whole = start.length < BODY_CHARACTERS ? start : undefined;
  return shownOf(start.replace(RE.fromEnd, ""), (closingTag) => {
    whole ??= read();
    return closingTag.test(whole);
  });
}

/** The `# Heading` that a body opens with, as it is written. */
export function openingHeading(read: ReadBody): string {
  const [, afterHash, underlined] = RE.title.exec(startOfBody(read, BODY_CHARACTERS)) ?? [];
  return afterHash ?? underlined ?? "";
}

/** A paragraph of Markdown as the page shows it, up to the first sentence with maths or a stub of `shownOf` in it. */
export function inlineText(markdown: string, strip: Strip, isBody: boolean = false): string {
  // A sentence reads the same without its comments. What any other stub stands for may be a part of it.
  let text = markdown.replaceAll("<!---->", "").replace(EVERY.otherStub, "\ufdd0");
  // A link such as [[1]](#references) is a footnote mark.
  if (strip) text = text.replace(EVERY.citation, "");

  // Code and escaped signs are no markup. Each is set aside, under a number between two characters that are never text.
  const spans: string[] = [];
  text = text.replace(EVERY.span, (span) => (RE.isStub.test(span) ? "\ufdd0" : `\ufdd3${spans.push(span) - 1}\ufdd4`));

  // In a body, a link whose target is defined further down is only its words in brackets.
  if (isBody) text = text.replace(EVERY.bareLink, "$1$2$3");
  if (strip) {
    // This is Markdown, so it loses more than a title does: any link, picture, emphasis or footnote mark.
    for (const pattern of MARKDOWN) text = text.replace(pattern, "$1");
    text = strip(text.replace(EVERY.lineBreak, " "));
  }

  // A last sentence that leads in to a list or to code goes too. If it is all of a title or of front matter, it stays.
  const stubAt = text.indexOf("\ufdd0");
  if (stubAt >= 0) text = RE.wholeSentences.exec(text.slice(0, stubAt))?.[0] ?? "";
  else if (RE.leadIn.test(text)) text = RE.wholeSentences.exec(text)?.[0] ?? (isBody ? "" : text);

  text = text.replace(/\ufdd3(\d+)\ufdd4/g, (mark, i) => {
    const span = spans[i] ?? mark;
    if (span.startsWith("\\")) return span.slice(1);
    return strip ? span.replace(/^[` ]+|[` ]+$/g, "") : span;
  });
  return text.replace(/^ +| +$/g, "");
}

function startOfBody(read: ReadBody, characters: number): string {
  // A character is at most four bytes.
  return startOf(read(4 * characters), characters);
}

/** The first characters, counted as Go counts them. */
function startOf(text: string, characters: number): string {
  if (text.length <= characters) return text;
  let end = 0;
  for (let n = 0; n < characters && end < text.length; n++) end += (text.codePointAt(end) as number) > 0xffff ? 2 : 1;
  return text.slice(0, end);
}
