// Which glyph Hugo draws for a code point. Twin of og-card/font/character-map.html and glyph.html.

import { demand, search, sideOf, subview } from "./bytes.js";
import { Unsupported } from "./sfnt.js";

/** 0 for a character that the font lacks. */
export type CharacterMap = (codePoint: number) => number;

/** Bytes a character, by platform and encoding. The first of the widest wins. */
const WIDTHS: Record<string, number> = { "1 0": 1, "0 3": 2, "3 0": 2, "3 1": 2, "0 4": 4, "3 10": 4 };
const FORMATS: Record<number, (map: DataView) => CharacterMap> = { 0: macRoman, 4: segments, 6: oneRange, 12: groups };
const MAX_RANGES = 20_000;

/** Mac OS Roman's characters after ASCII. */
const MAC_ROMAN =
  "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»…\u00a0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

export function readCharacterMap(cmap: DataView): CharacterMap {
  let best: { width: number; read(): CharacterMap } | undefined;
  for (let entry = 4; entry < 4 + 8 * cmap.getUint16(2); entry += 8) {
    const width = WIDTHS[`${cmap.getUint16(entry)} ${cmap.getUint16(entry + 2)}`] ?? 0;
    if (width <= (best?.width ?? 0)) continue;
    const map = subview(cmap, cmap.getUint32(entry + 4));
    const format = FORMATS[map.getUint16(0)];
    if (format && (format !== macRoman || width === 1)) best = { width, read: () => format(map) };
  }
  if (!best) throw new Unsupported("font has no character map that Hugo can read; use another font");
  return best.read();
}

/** Four lists, with an item for each range: last characters, first ones, deltas, and offsets to lists of glyphs. */
function segments(map: DataView): CharacterMap {
  const list = map.getUint16(6);
  demand(list % 2 === 0 && list / 2 <= MAX_RANGES && 16 + 4 * list <= map.byteLength, "a bad count of ranges");
  const first = (i: number): number => map.getUint16(16 + list + 2 * i);
  return (code) => {
    const i = search(list / 2, (i) => sideOf(code, first(i), map.getUint16(14 + 2 * i)));
    if (i === undefined) return 0;
    const offsetAt = 16 + 3 * list + 2 * i;
    const offset = map.getUint16(offsetAt);
    if (offset === 0) return (code + map.getUint16(offsetAt - list)) & 0xffff;
    // The format adds the delta here too; Hugo does not.
    const at = offsetAt + offset + 2 * (code - first(i));
    return at + 2 <= map.byteLength ? map.getUint16(at) : 0;
  };
}

/** A range is its first character, its last, and its first glyph. */
function groups(map: DataView): CharacterMap {
  const count = map.getUint32(12);
  demand(count <= MAX_RANGES && map.getUint32(4) === 16 + 12 * count, "a bad count of ranges");
  const ranges = subview(map, 16, 12 * count);
  return (code) => {
    const i = search(count, (i) => sideOf(code, ranges.getUint32(12 * i), ranges.getUint32(12 * i + 4)));
    return i === undefined ? 0 : (ranges.getUint32(12 * i + 8) + code - ranges.getUint32(12 * i)) & 0xffff;
  };
}

/** The first character, a count, and that many glyphs. */
function oneRange(map: DataView): CharacterMap {
  const glyphs = subview(map, 10, 2 * map.getUint16(8));
  return (code) => {
    const at = 2 * (code - map.getUint16(6));
    return at >= 0 && at < glyphs.byteLength ? glyphs.getUint16(at) : 0;
  };
}

/** A byte for each character of Mac OS Roman. */
function macRoman(map: DataView): CharacterMap {
  demand(map.getUint16(2) === 6 + 256, "a bad length");
  const glyphs = subview(map, 6, 256);
  return (code) => {
    if (code < 128) return glyphs.getUint8(code);
    const index = MAC_ROMAN.indexOf(String.fromCodePoint(code));
    return index < 0 ? 0 : glyphs.getUint8(128 + index);
  };
}
