// Finds the glyphs that Hugo cannot read, and so leaves out of its picture. opentype.js would draw them, so this file
// reads how each glyph is built for itself. It also refuses a damaged glyph that would keep opentype.js busy for hours.

import { demand, subview } from "./bytes.js";
import type { ParsedFont } from "./opentype.js";
import type { Sfnt } from "./sfnt.js";

const MAX_GLYPH_BYTES = 65_536;

/** @throws RangeError for a font that Hugo refuses whole. */
export function drawnByHugo(sfnt: Sfnt, font: ParsedFont): (glyph: number) => boolean {
  const check = sfnt.isPostScript ? programCheck(sfnt, font) : partsCheck(sfnt);
  return (glyph) => {
    try {
      check(glyph);
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  };
}

const PART = { longOffsets: 1, offsets: 2, scale: 8, more: 32, twoScales: 64, matrix: 128 };
const MAX_PARTS = { deep: 7, inAll: 64 };

/** A TrueType glyph may be made of others, such as "e" and an accent. Hugo places those by offsets only. */
function partsCheck({ table, placeBytes }: Sfnt): (glyph: number) => void {
  const loca = table("loca");
  const start = (glyph: number): number =>
    placeBytes === 2 ? 2 * loca.getUint16(2 * glyph) : loca.getUint32(4 * glyph);

  /** Returns how many parts it has. */
  return function check(glyph: number, depth: number = 0): number {
    const length = start(glyph + 1) - start(glyph);
    if (length === 0) return 0;
    const data = subview(table("glyf") ?? loca, start(glyph), length);
    const contours = data.getInt16(0);
    demand(contours >= -1 && 10 + 2 * contours <= length && length <= MAX_GLYPH_BYTES, "a bad length");

    let parts = 0;
    for (let at = 10, flags = contours < 0 ? PART.more : 0; flags & PART.more; ) {
      flags = data.getUint16(at);
      demand(flags & PART.offsets && depth < MAX_PARTS.deep, "a part that Hugo cannot place");
      parts += 1 + check(data.getUint16(at + 2), depth + 1);
      demand(parts <= MAX_PARTS.inAll, "too many parts");
      const scales = flags & PART.scale ? 1 : flags & PART.twoScales ? 2 : flags & PART.matrix ? 4 : 0;
      at += (flags & PART.longOffsets ? 8 : 6) + 2 * scales;
    }
    return parts;
  };
}

/** CFF's operators. One of two bytes, 12 and n, is 1200 + n. */
const OPERATOR = { callOwn: 10, return: 11, escape: 12, end: 14, shortInteger: 28, callShared: 29, fraction: 255 };
const STEMS = [1, 3, 18, 23];
const MASKS = [19, 20];
const STROKES = [4, 5, 6, 7, 8, 21, 22, 24, 25, 26, 27, 30, 31, 1234, 1236];
const MAX_PROGRAM = { operands: 48, calls: 10, steps: 100_000 };

/** A CFF glyph is a little program. Hugo lacks flex, flex1, arithmetic, and endchar's way of adding an accent. */
function programCheck({ table }: Sfnt, font: ParsedFont): (glyph: number) => void {
  const { topDict } = font.tables.cff;
  const programs = programsIn(subview(table("CFF "), topDict.charStrings));
  const shared = { _subrs: font.gsubrs, _subrsBias: font.gsubrsBias };
  const subroutines = [shared, ...(topDict._fdArray ?? [topDict])].flatMap(({ _subrs }) => _subrs ?? []);
  demand(programs.length === font.numGlyphs, "a bad count of glyphs");
  for (const { length } of [...programs, ...subroutines]) demand(length > 0, "Hugo refuses an empty program");

  return (glyph) => {
    const own = topDict._fdArray?.[topDict._fdSelect?.[glyph] ?? 0] ?? topDict;
    const operands: number[] = [];
    let stems = 0;
    let steps = 0;

    /** Returns whether the glyph has ended. */
    function run(program: ArrayLike<number> | undefined, depth: number): boolean {
      demand(program && program.length <= MAX_GLYPH_BYTES && depth <= MAX_PROGRAM.calls, "a bad call");
      const code = new DataView(Uint8Array.from(program).buffer);
      for (let at = 0; ; ) {
        demand(++steps <= MAX_PROGRAM.steps && operands.length <= MAX_PROGRAM.operands, "too much");
        const [number, length] = numberAt(code, at);
        const isEscaped = code.getUint8(at) === OPERATOR.escape;
        const operator = isEscaped ? 1200 + code.getUint8(at + 1) : code.getUint8(at);
        at += isEscaped ? 2 : length;
        if (number !== undefined) operands.push(number);
        else if (operator === OPERATOR.return) return false;
        else if (operator === OPERATOR.callOwn || operator === OPERATOR.callShared) {
          const { _subrs, _subrsBias } = operator === OPERATOR.callOwn ? own : shared;
          if (run(_subrs?.[(operands.pop() ?? Number.NaN) + _subrsBias], depth + 1)) return true;
        } else if (operator === OPERATOR.end) return operands.length <= 1;
        else {
          // A mask has a bit for each stem so far.
          if (STEMS.includes(operator) || MASKS.includes(operator)) stems += operands.length >> 1;
          else demand(STROKES.includes(operator), "an operator that Hugo lacks");
          if (MASKS.includes(operator)) at += Math.ceil(stems / 8);
          operands.length = 0;
        }
      }
    }
    demand(run(programs[glyph], 0), "a bad end");
  };
}

/** The number that starts here, if one does, and how many bytes to go on by. */
function numberAt(code: DataView, at: number): [number | undefined, number] {
  const byte = code.getUint8(at);
  if (byte === OPERATOR.shortInteger) return [code.getInt16(at + 1), 3];
  if (byte === OPERATOR.fraction) return [code.getInt16(at + 1), 5];
  if (byte < 247) return [byte < 32 ? undefined : byte - 139, 1];
  const size = ((byte - 247) % 4) * 256 + code.getUint8(at + 1) + 108;
  return [byte < 251 ? size : -size, 2];
}

/** A count, the size of an offset, the offsets, and the programs. */
function programsIn({ buffer, byteOffset, byteLength }: DataView): Uint8Array[] {
  const list = Buffer.from(buffer, byteOffset, byteLength);
  const [count, size] = [list.readUInt16BE(0), list.readUInt8(2)];
  const start = (i: number): number => 2 + (count + 1) * size + list.readUIntBE(3 + i * size, size);
  return Array.from({ length: count }, (_, i) => list.subarray(start(i), start(i + 1)));
}
