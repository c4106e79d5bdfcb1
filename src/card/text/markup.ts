// Twin of og-card/text/strip.html: entities decoded, and inline HTML and Markdown reduced to their text.
// Titles are full of things that only look like markup, such as 2**8 and [a][b], so only what can be nothing else goes.

import type * as Entities from "entities/decode";
import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { lazy } from "../../base/lazy.js";

const entities = lazy<typeof Entities>("entities/decode");

/** A pattern of patterns.json, where flags are written first, as Go has them. With "g", it finds every match. */
export function regexOf(pattern: string, flags: string = ""): RegExp {
  const [prefix = "", own = ""] = /^\(\?([is]+)\)/.exec(pattern) ?? [];
  return new RegExp(pattern.slice(prefix.length), `u${own}${flags}`);
}

export function regexesOf<Name extends string>(group: Record<Name, string>, flags?: string): Record<Name, RegExp> {
  const entries = Object.entries<string>(group).map(([name, pattern]) => [name, regexOf(pattern, flags)]);
  return Object.fromEntries(entries);
}

const MARKUP = regexesOf(patterns.markup, "g");
/** Footnote marks, pictures, pairs of tags and links. */
const UNWRAP = patterns.unwrap.map((pattern) => regexOf(pattern, "g"));
/** Emphasis is around whole words. That with __ needs two, since __this__ is more likely Python. */
const EMPHASIS = patterns.emphasis.map((pattern) =>
  regexOf(patterns.markup.beforeEmphasis + pattern + patterns.markup.afterEmphasis, "g"),
);

/** @param hasEmoji whether `:rocket:` is markup too. It goes, since we have no table of Hugo's names. */
export function stripMarkup(text: string, hasEmoji: boolean = false): string {
  if (text.search(MARKUP.anySign) < 0) return text;

  // Code between backticks is set aside, under a number between two characters that are never text.
  const spans: string[] = [];
  let plain = text.replace(MARKUP.code, (span) => `\ufdd0${spans.push(span) - 1}\ufdd1`);
  if (hasEmoji) plain = plain.replace(MARKUP.emojiCodes, "$1$2");
  plain = plain.replace(MARKUP.lineBreak, "$1 $2$3").replace(MARKUP.exponent, "$1^$2");
  // Twice, for pairs inside pairs and side by side.
  for (let round = 0; round < 2; round++) {
    for (const pattern of UNWRAP) plain = plain.replace(pattern, "$1");
    for (const pattern of EMPHASIS) plain = plain.replace(pattern, "$1$2$3");
  }
  plain = plain.replace(/&#?\w+;/g, (entity) => entities().decodeHTMLStrict(entity));
  return plain.replace(/\ufdd0(\d+)\ufdd1/g, (mark, i) => spans[i] ?? mark);
}
