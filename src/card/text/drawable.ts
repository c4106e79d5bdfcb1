// Hugo draws a box for a character that its font lacks, and right-to-left text back to front. This takes out of a text
// what it can do without, such as a flag, and finds the letters for which the whole text must be left out.
// Twin of og-card/text/drawable.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import table from "../../../layouts/partials/og-card/text/compose.json" with { type: "json" };
import type { SettingKey } from "../../settings/schema.js";
import type { Filled } from "./fill.js";
import { type Fonts, fontFor, lackedByOwnFont } from "./fonts.js";
import { regexOf } from "./markup.js";

/** What became of one text on its way to the card. */
export interface CardText extends Pick<Filled, "values" | "unknown"> {
  /** The setting that has its template. The title has none. */
  source: SettingKey | undefined;
  /** As it is drawn, or would have been. */
  lines: string[];
  /** The letters for which it is left out. */
  refused: string[];
  dropped: string[];
  /** The right-to-left letters that a "…" stands for. */
  elided?: string | undefined;
}

const FLAG = /[\u{1f1e6}-\u{1f1ff}]+|\u{1f3f4}[\u{e0020}-\u{e007f}]+/gu;
const JOINED_EMOJI = /\u200d[\u2190-\u2bff\u{1f000}-\u{1faff}]/gu;
const FORMAT =
  /[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]|\u20e3|[\ufe00-\ufe0f]|[\u{1f3fb}-\u{1f3ff}]|[\u{e0000}-\u{e01ef}]/gu;
const LETTER_OR_DIGIT = /[\p{L}\p{Nd}\u{20000}-\u{3fffd}]/u;
const REVERSED = regexOf(patterns.rightToLeft, "g");

export interface Drawable {
  text: string;
  /** Letters that no font has, or that run right to left. A text that would show one is left out. */
  refused: string[];
  /** Flags, and the symbols that no font has. They are gone from the text. */
  dropped: string[];
  elided?: string;
}

export function drawable(written: string, fonts: Fonts): Drawable {
  const result: Drawable = { text: written, refused: [], dropped: [] };
  if (/[^ -~]/.test(written)) {
    result.dropped = [...new Set(written.match(FLAG))];
    result.text = written.replace(FLAG, "").replace(JOINED_EMOJI, "").replace(FORMAT, "").replace(/[‐‑]/g, "-");
    // In a text that mostly runs left to right, "…" stands for the words that do not.
    const reversed = rightToLeftIn(result.text);
    if (reversed.length > 0 && 2 * reversed.length < lettersOf(result.text).length) {
      result.text = result.text.replace(REVERSED, "…");
      result.elided = reversed.join("");
    } else result.refused = [...new Set(reversed)];
    result.text = compose(result.text);
  }

  for (const character of lackedByOwnFont(result.text, fonts)) {
    if (result.refused.includes(character) || fontFor(character, fonts)) continue;
    if (LETTER_OR_DIGIT.test(character)) result.refused.push(character);
    else {
      result.dropped.push(character);
      result.text = result.text.replaceAll(character, "");
    }
  }
  return result;
}

export function rightToLeftIn(text: string): string[] {
  return lettersOf(text.match(REVERSED)?.join("") ?? "");
}

function lettersOf(text: string): string[] {
  return text.match(/\p{L}/gu) ?? [];
}

/** Twin of og-card/text/refused.html: only a refused letter that these lines would show counts. */
export function cardTextOf(
  source: CardText["source"],
  { values, unknown }: Filled,
  text: Drawable,
  lines: string[],
): CardText {
  const refused = text.refused.filter((letter) => lines.some((line) => line.includes(letter)));
  // The "…" of a text that is cut short touches its last word.
  const elided = text.elided && lines.some((line) => /(?<![\p{L}\p{N}])…/u.test(line)) ? text.elided : undefined;
  return { source, values, unknown, lines, refused, dropped: text.dropped, elided };
}

/** For each mark, pairs of a letter and what the two make. */
const PAIRS: Record<string, string | undefined> = table;

/** Makes each letter and its accents one character. `normalize` would compose more than a template can. */
export function compose(text: string): string {
  if (!/\p{M}/u.test(text)) return text;
  let done = "";
  let last = "";
  for (const character of text) {
    const composed = PAIRS[character]?.split(" ").find((pair) => pair[0] === last)?.[1];
    if (!composed) done += last;
    last = composed ?? character;
  }
  return done + last;
}
