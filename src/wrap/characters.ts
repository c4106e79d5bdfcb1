// What the wrap and images.Text take a character to be: where words end, and how many cells one fills.
// The classes are spelled out, as in the partials, since Go and Node know different versions of Unicode.

/** Go's `unicode.IsSpace`, but for the no-break spaces. JavaScript's `\s` lacks U+0085 and has U+FEFF. */
export const SPACE: string = "\t-\r \u0085\u1680\u2000-\u200a\u2028\u2029\u205f\u3000";
const NO_BREAK_SPACE = "\u00a0\u202f";

/** Combining marks, the vowels and finals of decomposed Hangul, and on the last line format characters. */
export const ZERO_WIDTH: string =
  "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf\u05c1-\u05c2\u05c4-\u05c5\u05c7\u0610-\u061a\u064b-\u065f" +
  "\u0670\u06d6-\u06dc\u06df-\u06e4\u06e7-\u06e8\u06ea-\u06ed\u0711\u0730-\u074a\u07a6-\u07b0\u0897-\u089f" +
  "\u08ca-\u08e1\u08e3-\u0903\u093a-\u093c\u093e-\u094f\u0951-\u0957\u0962-\u0963\u0981-\u0983\u09bc" +
  "\u09be-\u09cd\u09d7\u09e2-\u09e3\u09fe-\u0a03\u0a3c-\u0a51\u0a70-\u0a71\u0a75\u0a81-\u0a83\u0abc" +
  "\u0abe-\u0acd\u0ae2-\u0ae3\u0afa-\u0b03\u0b3c\u0b3e-\u0b57\u0b62-\u0b63\u0b82\u0bbe-\u0bcd\u0bd7" +
  "\u0c00-\u0c04\u0c3c\u0c3e-\u0c56\u0c62-\u0c63\u0c81-\u0c83\u0cbc\u0cbe-\u0cd6\u0ce2-\u0ce3\u0cf3-\u0d03" +
  "\u0d3b-\u0d3c\u0d3e-\u0d4d\u0d57\u0d62-\u0d63\u0d81-\u0d83\u0dca-\u0ddf\u0df2-\u0df3\u0e31\u0e34-\u0e3a" +
  "\u0e47-\u0e4e\u0eb1\u0eb4-\u0ebc\u0ec8-\u0ece\u0f18-\u0f19\u0f35\u0f37\u0f39\u0f3e-\u0f3f\u0f71-\u0f84" +
  "\u0f86-\u0f87\u0f8d-\u0fbc\u0fc6\u102b-\u103e\u1056-\u1059\u105e-\u1060\u1062-\u1064\u1067-\u106d" +
  "\u1071-\u1074\u1082-\u108d\u108f\u109a-\u109d\u1160-\u11ff\u135d-\u135f\u17b4-\u17d3\u17dd\u1ab0-\u1aff" +
  "\u1dc0-\u1dff\u20d0-\u20ff\u2de0-\u2dff\u302a-\u302f\u3099-\u309a\ud7b0-\ud7ff\ufe20-\ufe2f" +
  "\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff\u{1f3fb}-\u{1f3ff}\u{e0020}-\u{e007f}" +
  "\u{e0100}-\u{e01ef}";

/** Emoji, and the symbols that only the emoji font has. U+1F310 is missing since Fira Mono draws it in one cell. */
const PICTURE =
  "\u231a-\u231b\u23e9-\u23f3\u23f8-\u23fa\u24c2\u25fd-\u25fe\u2614-\u2615\u2648-\u2653\u267f\u2693\u26a1\u26a7" +
  "\u26aa-\u26ab\u26bd-\u26be\u26c4-\u26c5\u26c8\u26ce-\u26cf\u26d1\u26d3-\u26d4\u26e9-\u26ea\u26f0-\u26f5" +
  "\u26f7-\u26fa\u26fd\u2705\u270a-\u270b\u2728\u274c\u274e\u2753-\u2755\u2757\u2795-\u2797\u27b0\u27bf" +
  "\u2934-\u2935\u2b1b-\u2b1c\u2b50\u2b55\u{1f000}-\u{1f30f}\u{1f311}-\u{1f3fa}\u{1f400}-\u{1faff}";

/** A pattern for one emoji: a flag, a picture, or a symbol that asks to be one, with all that is joined to it. */
export const EMOJI: string =
  `(?:[\u{1f1e6}-\u{1f1ff}]{2}|[${PICTURE}]|[#*0-9©®‼⁉\u2122-\u2bff\u{1f310}][\ufe0f\u{1f3fb}-\u{1f3ff}])` +
  `(?:\u200d[\u2122-\u2bff\u{1f000}-\u{1faff}]|[${ZERO_WIDTH}])*`;

const WORD = new RegExp(`[^${SPACE}${NO_BREAK_SPACE}]+`, "g");
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const FIRST_WIDE = 0x1100;
const NOT_PLAIN = /[\u0300-\uffff\u00ad]/;
const EVERY_EMOJI = new RegExp(EMOJI, "gu");
const EVERY_ZERO_WIDTH = new RegExp(`[${ZERO_WIDTH}]+`, "gu");

export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Whether each code unit is a letter of its own, one cell wide. */
export function isPlain(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

/** The width in terminal cells: two for an emoji or an East Asian wide character, none for a mark, else one. */
export function cellWidth(text: string): number {
  return isPlain(text) ? text.length : codePointWidth(text.replace(EVERY_EMOJI, "ww").replace(EVERY_ZERO_WIDTH, ""));
}

/** The width that `breaks: "anywhere"` counts: one cell a code point, two for East Asian wide ones. */
export function codePointWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    width += character.charCodeAt(0) >= FIRST_WIDE && WIDE.test(character) ? 2 : 1;
  }
  return width;
}
