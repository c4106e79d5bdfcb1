// Where a line may end. A text falls into pieces: its words, in Chinese its characters, and in Japanese its phrases. A piece
// that is too wide for a line is opened up into smaller ones: "kube-proxy" into "kube-" and "proxy", and those into letters.
// Twin of wordwrap-split.html and wordwrap-open.html, in layouts/partials/helpers/terminal-wordwrap.html.

import { cellWidth, codePointWidth, EMOJI, isPlain, SPACE, splitWords, ZERO_WIDTH } from "./characters.js";

export const BREAKS = ["anywhere", "natural"] as const;
export type Breaks = (typeof BREAKS)[number];

/** What stays on one line if it fits one. */
export interface Piece {
  text: string;
  width: number;
  /** What it falls into when it is too wide, worked out on first use. Undefined for a single letter. */
  open(): Opened | undefined;
}

export interface Opened {
  pieces: Piece[];
  /** What stands between two of them on one line. */
  gap: "" | " ";
  /** Whether they are single letters. */
  isCut: boolean;
}

/** A word's pieces are all of it, except in Chinese and Japanese. */
export interface Word {
  text: string;
  width: number;
  pieces: Piece[];
}

interface Splitter extends Omit<Opened, "pieces"> {
  split(text: string): string[];
}

interface BreakRules {
  width(text: string): number;
  words(line: string): string[];
  pieces(word: string): string[];
  /** How a piece that is too wide is opened up: by the first of these, and its pieces by the next. */
  splitters: Splitter[];
}

const CJK =
  "\u2e80-\u3029\u3030-\u3098\u309b-\u312f\u3190-\ua4cf\uf900-\ufaff\ufe30-\ufe4f！-／：-＠［-｀｛-｠\uffe0-\uffe6\u{20000}-\u{3fffd}";
const HANGUL = "\u1100-\u115f\u3130-\u318f\uac00-\ud7a3";
const OPENING = "(\\[{\"'`‘“«‹$£€（［｛｟〈《「『【〔〖〘〚〝｢￥＄￡";
const CLOSING =
  ")\\]}!?,:;%\"'`’”»›…‥°℃、。，．・：；？！％）］｝｠〉》」』】〕〗〙〛〞〟ー〜～゛゜゠々〻ゝゞヽヾんンﾝぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿ｡｣-ｰ";
const PUNCTUATION = "\\-/\\\\_.,:;?&|+‐–—…";
const MARKS = `[${ZERO_WIDTH}]*`;
const HIRAGANA = "ぁ-ゔゝゞ";
const KATAKANA = "ァ-ヴヷ-ヺー-ヾㇰ-ㇿ";
const KANJI = "々-〇ヵヶ\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\u{20000}-\u{3fffd}";

/** Kana tell Japanese from Chinese. */
export const KANA: RegExp = /[ぁ-ゖァ-ヺ]/;

const HELD_WORDS = new RegExp(`[^${SPACE}]+`, "g");
const MAY_HOLD = /[\u00a0\u202f:;?!«»]/;
/** French sets these marks apart from their word. */
export const LONE_CLOSING: RegExp = /^[:;?!»][:;?!».,…)]*(?: |$)/;
const LONE_OPENING = /(?:^| )\(?«$/;
const WORD_AND_MARKS = /(?:[^ ]*« )*[^ ]+(?: [:;?!»][^ ]*)*/g;
/** Chinese and Japanese break around every character, but not next to these. */
const BETWEEN_CJK = new RegExp(
  `(?![${ZERO_WIDTH}.${CLOSING} ${HANGUL}])(?:(?=[${CJK}])|(?<=[${CJK}]${MARKS}))(?<!(?:^|[${OPENING} ${HANGUL}])${MARKS})`,
  "u",
);
/** Japanese has fewer places: none in a run of katakana, then none in a run of any one script, then none in a phrase. */
const OUTSIDE_KATAKANA = except(BETWEEN_CJK, within(KATAKANA));
const BETWEEN_RUNS = except(OUTSIDE_KATAKANA, `${within(KANJI)}|${within(HIRAGANA)}`);
/** Hiragana end the phrase before them, as を does. A number or a polite お starts the one after it: 3日, お知らせ. */
const BETWEEN_PHRASES = except(BETWEEN_RUNS, `(?<![、。，．：；！？])[${HIRAGANA}]|(?<=[0-9おご])[${KANJI}]`);
/** An emoji, or punctuation that follows something else; "~/.config" breaks after the slash. */
const BEFORE_BREAK = new RegExp(
  `(?:${EMOJI}[${PUNCTUATION}]*|[^ ${PUNCTUATION}](?:[${PUNCTUATION}]*/|[${PUNCTUATION}]+))[${CLOSING}]*`,
  "gu",
);
const BREAK = new RegExp(`\v(?![ ${ZERO_WIDTH}]|$)`, "u");
const LETTER = new RegExp(`${MARKS}(?:${EMOJI}|.)${MARKS}`, "gsu");

const RULES: Record<Breaks, BreakRules> = {
  anywhere: {
    width: codePointWidth,
    words: splitWords,
    pieces: (word) => [word],
    splitters: [{ split: (text) => [...text], gap: "", isCut: true }],
  },
  natural: {
    width: cellWidth,
    words: heldWordsOf,
    pieces: (word) => (isPlain(word) ? [word] : word.split(BETWEEN_CJK)),
    splitters: [
      { split: (text) => text.match(WORD_AND_MARKS) ?? [], gap: " ", isCut: false },
      { split: splitAfterPunctuation, gap: "", isCut: false },
      { split: (text) => text.split(" "), gap: " ", isCut: false },
      { split: (text) => text.match(LETTER) ?? [], gap: "", isCut: true },
    ],
  },
};

const JAPANESE: BreakRules = {
  ...RULES.natural,
  pieces: (word) => word.split(BETWEEN_PHRASES),
  splitters: [
    { split: (text) => text.split(BETWEEN_RUNS), gap: "", isCut: false },
    { split: (text) => text.split(OUTSIDE_KATAKANA), gap: "", isCut: false },
    { split: (text) => text.split(BETWEEN_CJK), gap: "", isCut: true },
    ...RULES.natural.splitters,
  ],
};

function within(script: string): string {
  return `(?<=[${script}]${MARKS})[${script}]`;
}

function except(places: RegExp, pattern: string): RegExp {
  return new RegExp(`${places.source}(?!${pattern})`, "u");
}

export function widthOf(text: string, breaks: Breaks): number {
  return RULES[breaks].width(text);
}

export function wordsOf(line: string, breaks: Breaks): Word[] {
  const rules = breaks === "natural" && KANA.test(line) ? JAPANESE : RULES[breaks];
  return rules.words(line).map((text) => {
    const pieces = rules.pieces(text).map((piece) => pieceOf(piece, rules, 0));
    return { text, width: pieces.reduce((sum, piece) => sum + piece.width, 0), pieces };
  });
}

/** Words that a no-break space or a lone mark holds together count as one, with a plain space inside. */
function heldWordsOf(line: string): string[] {
  if (!MAY_HOLD.test(line)) return splitWords(line);
  const words: string[] = [];
  for (const held of line.match(HELD_WORDS) ?? []) {
    const word = splitWords(held).join(" ");
    const before = words.at(-1);
    if (word === "") continue;
    if (before && (LONE_CLOSING.test(word) || LONE_OPENING.test(before))) words[words.length - 1] = `${before} ${word}`;
    else words.push(word);
  }
  return words;
}

function pieceOf(text: string, rules: BreakRules, depth: number): Piece {
  const splitter = rules.splitters[depth];
  let opened: Opened | undefined;
  return {
    text,
    width: rules.width(text),
    open() {
      opened ??= splitter && {
        ...splitter,
        pieces: splitter.split(text).map((part) => pieceOf(part, rules, depth + 1)),
      };
      return opened;
    },
  };
}

function splitAfterPunctuation(text: string): string[] {
  return text
    .replace(BEFORE_BREAK, "$&\v")
    .split(BREAK)
    .map((part) => part.replaceAll("\v", ""));
}
