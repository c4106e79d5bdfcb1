// The CFF table of an OTF font: finds each glyph's program and the subroutines that it may call.

import { Cursor, demand, search, sideOf, subview } from "./bytes.js";
import { ESCAPE, type List, readInteger, runCharstring } from "./charstring.js";
import type { OutlineReader } from "./outline.js";
import type { Sfnt } from "./sfnt.js";

/** Each key's operands. A key of two bytes, 12 and n, is 1200 + n. */
type Dict = Map<number, number[]>;

const KEY = { charstrings: 17, private: 18, subroutines: 19, isCid: 1230, fonts: 1236, fontOfGlyph: 1237 };
const LONG_INTEGER = 29;
const REAL = 30;
const MAX_SUBROUTINES = 40_000;
const MAX_FONTS = 256;
const EMPTY: List = { count: 0, item: () => new DataView(new ArrayBuffer(0)) };

export function readCff({ table, glyphCount }: Sfnt): OutlineReader {
  const cff = table("CFF ");
  demand(cff.getUint32(0) >> 8 === 0x010004, "an unknown version");
  const data = new Cursor(cff, 4);
  const names = readList(data);
  const tops = readList(data);
  demand(names.count === 1 && tops.count === 1, "more than one font");
  readList(data, { mayHaveEmpty: true }); // Strings.
  const shared = readSubroutines(data);

  const top = readDict(tops.item(0));
  const pointedAt = (key: number): Cursor => new Cursor(subview(cff, top.get(key)?.at(-1) ?? 0));
  const charstrings = readList(pointedAt(KEY.charstrings));
  demand(charstrings.count === glyphCount, "a bad count of glyphs");

  // A font for Chinese, Japanese or Korean is several in one, each with subroutines of its own.
  const isCid = top.has(KEY.isCid);
  const fonts = isCid ? readList(pointedAt(KEY.fonts)) : tops;
  demand(fonts.count <= MAX_FONTS, "too many fonts");
  const fontOf = isCid ? readFontOfGlyph(pointedAt(KEY.fontOfGlyph)) : () => 0;
  const own = Array.from({ length: fonts.count }, (_, i) => ownSubroutines(cff, readDict(fonts.item(i))));

  return (glyph) => runCharstring(charstrings.item(glyph), own[fontOf(glyph)] ?? EMPTY, shared);
}

function ownSubroutines(cff: DataView, font: Dict): List {
  const [length = 0, offset = 0] = font.get(KEY.private) ?? [];
  const further =
    length > 0 &&
    readDict(subview(cff, offset, length))
      .get(KEY.subroutines)
      ?.at(-1);
  return further ? readSubroutines(new Cursor(subview(cff, offset + further))) : EMPTY;
}

function readSubroutines(data: Cursor): List {
  const list = readList(data);
  demand(list.count <= MAX_SUBROUTINES, "too many subroutines");
  return list;
}

/** A byte for each glyph, or a byte for each range of them. */
function readFontOfGlyph(data: Cursor): (glyph: number) => number {
  const { view } = data;
  const format = data.uint8();
  if (format === 0) return (glyph) => view.getUint8(1 + glyph);
  demand(format === 3, "an unknown format");
  const count = data.uint16();
  return (glyph) => {
    const i = search(count, (i) => sideOf(glyph, view.getUint16(3 + 3 * i), view.getUint16(6 + 3 * i) - 1));
    return i === undefined ? -1 : view.getUint8(5 + 3 * i);
  };
}

/** What the format calls an INDEX: a count, offsets that count from 1, and the items. */
function readList(data: Cursor, { mayHaveEmpty = false } = {}): List {
  const count = data.uint16();
  if (count === 0) return EMPTY;
  const size = data.uint8();
  demand(size >= 1 && size <= 4, "a bad size of offset");
  const offsets = new Uint32Array(count + 1);
  for (let i = 0; i <= count; i++) {
    let offset = 0;
    for (let byte = 0; byte < size; byte++) offset = offset * 256 + data.uint8();
    // Hugo refuses a font with an empty glyph program or subroutine.
    demand(i === 0 ? offset === 1 : mayHaveEmpty || offset - 1 > (offsets[i - 1] as number), "offsets out of order");
    offsets[i] = offset - 1;
  }

  const start = data.skip(offsets[count] as number);
  return {
    count,
    item(i) {
      demand(i >= 0 && i < count, "no such item");
      const [from, to] = [offsets[i] as number, offsets[i + 1] as number];
      return subview(data.view, start + from, to - from);
    },
  };
}

function readDict(view: DataView): Dict {
  const dict: Dict = new Map();
  const data = new Cursor(view);
  let operands: number[] = [];
  while (!data.isDone) {
    const byte = data.uint8();
    const integer = byte === LONG_INTEGER ? data.int32() : readInteger(byte, data);
    if (integer !== undefined) {
      operands.push(integer);
    } else if (byte === REAL) {
      // No key that we use takes one. Its digits are half bytes, and 15 ends them.
      while (data.uint8() % 16 !== 15);
      operands.push(0);
    } else {
      dict.set(byte === ESCAPE ? 1200 + data.uint8() : byte, operands);
      operands = [];
    }
  }
  return dict;
}
