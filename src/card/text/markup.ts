// Twin of og-card/text/strip.html: entities decoded, and inline HTML and Markdown reduced to their text.
// Titles are full of things that only look like markup, so each pattern asks for both ends of a pair.

import type * as Entities from "entities/decode";
import { lazy } from "../../base/lazy.js";

const entities = lazy<typeof Entities>("entities/decode");

const TAGS = "a|abbr|b|cite|code|del|em|i|ins|kbd|mark|p|q|s|samp|small|span|strong|sub|sup|time|tt|u|var";
const PAIR = `<(?:${TAGS})(?:[ \\n][^<>]*)?>([^<]*)</(?:${TAGS})>`;
const TARGET = "(?:\\([^()]*(?:\\([^()]*\\)[^()]*)?\\)|\\[[^\\[\\]]*\\])";

const STEPS = [
  ["\\{\\{[<%][^{}]*\\}\\}|\\[\\^[\\w-]+\\]|<(?:img [^<>]*|wbr ?/?)>", ""],
  ["<br ?/?>", " "],
  [PAIR, "$1"],
  [PAIR, "$1"],
  ["<(https?://[^<> ]+)>", "$1"],
  [`!\\[([^\\[\\]]*)\\]${TARGET}`, "$1"],
  [`\\B\\[([^\\[\\]]+)\\]${TARGET}`, "$1"],
  ["\\*\\*([^* ](?:[^*]*[^* ])?)\\*\\*", "$1"],
  ["\\B\\*([^* ](?:[^*]*[^* ])?)\\*\\B", "$1"],
  ["\\*\\*([^* ](?:[^*]*[^* ])?)\\*\\*", "$1"],
  // Without a space inside, __this__ is more likely Python than bold.
  ["\\b__([^_ ]+ [^_]*[^_ ])__\\b", "$1"],
  ["\\b_([^_ ](?:[^_]*[^_ ])?)_\\b", "$1"],
  ["~~([^~]+)~~", "$1"],
].map(([pattern, text]) => [new RegExp(pattern as string, "g"), text as string] as const);

/** It stands apart, as the "30" of 10:30:45 and the "b" of a::b::c do not. */
const EMOJI_CODES = /(?:^| |([^\w:]))(?::[\w+-]+: ?)*:[\w+-]+:($|[^\w:])/g;

/** @param hasEmoji whether `:rocket:` is markup too. It goes, since we have no table of Hugo's names. */
export function stripMarkup(text: string, hasEmoji: boolean = false): string {
  if (!/[<&*_~[{]|:[\w+-]+:/.test(text)) return text;

  // Code between backticks is set aside, under a number between two characters that are never text.
  const spans: string[] = [];
  let plain = text.replace(/`[^`]+`/g, (span) => `\ufdd0${spans.push(span) - 1}\ufdd1`);
  if (hasEmoji) plain = plain.replace(EMOJI_CODES, "$1$2");
  for (const [pattern, replacement] of STEPS) plain = plain.replace(pattern, replacement);
  plain = plain.replace(/&#?\w+;/g, (entity) => entities().decodeHTML(entity));
  return plain.replace(/\ufdd0(\d+)\ufdd1/g, (mark, i) => spans[i] ?? mark);
}
