// What the wrap and images.Text take a character to be: where words end, and how many cells one fills.

/** A word ends at Go's `unicode.IsSpace`. JavaScript's `\s` lacks U+0085 and has U+FEFF. */
const WORD = /[^\t-\r \u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/g;

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
const FIRST_WIDE = 0x1100;

export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The width in terminal cells: one a code point, two for East Asian wide ones. */
export function cellWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    width += character.charCodeAt(0) >= FIRST_WIDE && WIDE.test(character) ? 2 : 1;
  }
  return width;
}
