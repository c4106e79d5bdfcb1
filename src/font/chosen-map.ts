// Which of a font's character maps Hugo draws from. opentype.js would take the last one, so it is handed only this one.
// Twin of og-card/font/character-map.html.

import { demand, subview } from "./bytes.js";
import { Unsupported } from "./sfnt.js";

/** Bytes a character, by platform and encoding. The first of the widest wins. */
const WIDTHS: Record<string, number> = { "1 0": 1, "0 3": 2, "3 0": 2, "3 1": 2, "0 4": 4, "3 10": 4 };
const [MAC_ROMAN, SEGMENTS, ONE_RANGE, GROUPS] = [0, 4, 6, 12];
const MAX_RANGES = 20_000;
const CODE_POINTS = 0x110000;
/** Version 0, and one map for Windows and Unicode that starts at byte 12. */
const ONE_MAP = Uint8Array.of(0, 0, 0, 1, 0, 3, 0, 10, 0, 0, 0, 12);

/** A cmap table with nothing but that map. */
export function chosenMap(cmap: DataView): Buffer {
  let best: { width: number; map: DataView } | undefined;
  for (let entry = 4; entry < 4 + 8 * cmap.getUint16(2); entry += 8) {
    const width = WIDTHS[`${cmap.getUint16(entry)} ${cmap.getUint16(entry + 2)}`] ?? 0;
    if (width <= (best?.width ?? 0)) continue;
    const map = subview(cmap, cmap.getUint32(entry + 4));
    const formats = width === 1 ? [MAC_ROMAN, SEGMENTS, ONE_RANGE, GROUPS] : [SEGMENTS, ONE_RANGE, GROUPS];
    if (formats.includes(map.getUint16(0))) best = { width, map };
  }
  if (!best) throw new Unsupported("font has no character map that Hugo can read; use another font");
  const map = [MAC_ROMAN, ONE_RANGE].includes(best.map.getUint16(0)) ? asGroups(best.map) : checked(best.map);
  return Buffer.concat([ONE_MAP, new Uint8Array(map.buffer, map.byteOffset, map.byteLength)]);
}

/** opentype.js lists every character of every range, so one damaged range could cost it billions of steps. */
function checked(map: DataView): DataView {
  const isWide = map.getUint16(0) === GROUPS;
  const count = isWide ? map.getUint32(12) : map.getUint16(6) / 2;
  const isWhole = isWide ? map.getUint32(4) === 16 + 12 * count : 16 + 8 * count <= map.byteLength;
  demand(isWhole && Number.isInteger(count) && count <= MAX_RANGES, "a bad count of ranges");
  let characters = 0;
  for (let i = 0; i < count; i++) {
    const first = isWide ? map.getUint32(16 + 12 * i) : map.getUint16(16 + 2 * (count + i));
    characters += Math.max(0, (isWide ? map.getUint32(20 + 12 * i) : map.getUint16(14 + 2 * i)) - first);
  }
  demand(characters <= CODE_POINTS, "more characters than Unicode has");
  return map;
}

/** The two oldest formats are plain lists of glyphs. opentype.js refuses one, and takes the other for Latin-1 too. */
function asGroups(map: DataView): DataView {
  const isRoman = map.getUint16(0) === MAC_ROMAN;
  const count = isRoman ? map.getUint16(2) - 6 : map.getUint16(8);
  demand(!isRoman || count === 256, "a bad length");
  const roman = new TextDecoder("macintosh");
  const groups = new DataView(new ArrayBuffer(16 + 12 * count));
  groups.setUint16(0, GROUPS);
  groups.setUint32(12, count);
  for (let i = 0; i < count; i++) {
    const code = isRoman ? roman.decode(Uint8Array.of(i)).charCodeAt(0) : map.getUint16(6) + i;
    const glyph = isRoman ? map.getUint8(6 + i) : map.getUint16(10 + 2 * i);
    for (const [n, number] of [code, code, glyph].entries()) groups.setUint32(16 + 12 * i + 4 * n, number);
  }
  return groups;
}
