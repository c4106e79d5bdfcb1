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
const TAG = new RegExp(
  String.raw`<!--.*?(?:-->|$)|<(${OPAQUE})(?![\w-]).*?(?:</\1\s*>|$)|<([/!]?[a-z][\w:-]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>=]+|=)*)>?`,
  "gis",
);
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

export function* tagsIn(html: string): Generator<HtmlTag> {
  for (const { 0: text, 1: opaque, 2: name, 3: attributes = "", index: start } of html.matchAll(TAG)) {
    yield { start, end: start + text.length, name: (opaque ?? name ?? "!--").toLowerCase(), attributes };
  }
}

/** In the order written, with names in lower case and entities left as they are. */
export function attributesOf({ attributes }: HtmlTag): [name: string, value: string][] {
  const matches = [...attributes.matchAll(ATTRIBUTE)];
  return matches.map(([, name = "", double, single, bare]) => [name.toLowerCase(), double ?? single ?? bare ?? ""]);
}
