// Twin of og-card/text/strip.html: entities decoded, and inline HTML and Markdown reduced to their text.
// Titles are full of things that only look like markup, so each pattern asks for both ends of a pair.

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

/** @param hasEmoji whether `:rocket:` is markup too. It goes, since we have no table of Hugo's names. */
export function stripMarkup(text: string, hasEmoji: boolean = false): string {
  if (text.search(MARKUP.anySign) < 0) return text;

  // Code between backticks is set aside, under a number between two characters that are never text.
  const spans: string[] = [];
  let plain = text.replace(MARKUP.code, (span) => `\ufdd0${spans.push(span) - 1}\ufdd1`);
  if (hasEmoji) plain = plain.replace(MARKUP.emojiCodes, "$1$2");
  plain = plain.replace(MARKUP.noText, "").replace(MARKUP.lineBreak, " ");
  for (const name of patterns.unwrap) plain = plain.replace(MARKUP[name as keyof typeof MARKUP], "$1");
  plain = plain.replace(/&#?\w+;/g, (entity) => entities().decodeHTML(entity));
  return plain.replace(/\ufdd0(\d+)\ufdd1/g, (mark, i) => spans[i] ?? mark);
}
