// Finds the tags in HTML, for a template and for a built page alike. It is no parser: it knows only enough to find
// each tag, minified or not, and to pass over what merely looks like one.

import type { TextRange } from "../../base/text-range.js";

export interface HtmlTag extends TextRange {
  /** In lower case: "meta", "/head", "!doctype", or "!--" for a comment. */
  name: string;
  /** As written, for `attributesOf`. */
  attributes: string;
}

/** No tag inside these counts, so each is given whole, as one tag. */
const OPAQUE = "script|style|title|textarea|noscript|template";
const TAG_START = String.raw`<!--.*?(?:-->|$)|<(${OPAQUE})(?![\w-]).*?(?:</\1\s*>|$)|<([/!]?[a-z][\w:-]*)`;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

export function* tagsIn(html: string): Generator<HtmlTag> {
  const starts = new RegExp(TAG_START, "gis");
  for (const { 0: text, 1: opaque, 2: name, index: start } of matchesOf(starts, html)) {
    const afterName = start + text.length;
    const close = name === undefined ? undefined : closeOfTag(html, afterName);
    const end = close === undefined ? afterName : Math.min(close + 1, html.length);
    yield { start, end, name: (opaque ?? name ?? "!--").toLowerCase(), attributes: html.slice(afterName, close ?? 0) };
    starts.lastIndex = end;
  }
}

/**
 * The first ">" that is not in a quoted value, or else the text's end. One pattern for all the attributes could run out
 * of stack on a picture that is written into the page.
 */
function closeOfTag(html: string, from: number): number {
  const marks = />|=\s*(["'])/g;
  marks.lastIndex = from;
  for (const { 1: quote, index } of matchesOf(marks, html)) {
    if (!quote) return index;
    const closingQuote = html.indexOf(quote, marks.lastIndex);
    if (closingQuote >= 0) marks.lastIndex = closingQuote + 1;
  }
  return html.length;
}

/** Unlike `matchAll`, it goes on from wherever the caller has moved the pattern's `lastIndex`. */
function* matchesOf(pattern: RegExp, text: string): Generator<RegExpExecArray> {
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) yield match;
}

/** In the order written, with names in lower case and entities left as they are. */
export function attributesOf({ attributes }: HtmlTag): [name: string, value: string][] {
  const matches = [...attributes.matchAll(ATTRIBUTE)];
  return matches.map(([, name = "", double, single, bare]) => [name.toLowerCase(), double ?? single ?? bare ?? ""]);
}
