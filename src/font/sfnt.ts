// A font file's table directory: refuses what Hugo cannot read, and hands opentype.js only what we draw from.

import { InputError } from "../errors.js";

export type Tables = Map<string, DataView>;

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;
const SIGNATURES = ["\0\x01\0\0", "OTTO", "true"];
const OTHER_FORMATS: Record<string, string> = {
  wOF2: "a WOFF2 font",
  wOFF: "a WOFF font",
  ttcf: "a font collection (TTC)",
};
const REQUIRED = ["cmap", "head", "hhea", "hmtx", "maxp", "name", "post"];
const DRAWN_FROM = [...REQUIRED, "glyf", "loca", "CFF "];
const POST_WITHOUT_NAMES = 0x30000;
const CODE_POINTS = 0x110000;

export function tagAt(view: DataView, offset: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(offset + i)));
}

export function subview(view: DataView, offset: number, length: number = view.byteLength - offset): DataView {
  if (length < 0 || offset + length > view.byteLength) throw new RangeError("a table runs past its end");
  return new DataView(view.buffer, view.byteOffset + offset, length);
}

/** @throws InputError for a format that Hugo cannot read, and other errors for a damaged file. */
export function readTables(bytes: Uint8Array, file: string): Tables {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const refuse = (what: string): InputError => new InputError(`${what}; use a TTF or OTF file`, { file });

  const signature = bytes.length < 4 ? "" : tagAt(view, 0);
  const other = OTHER_FORMATS[signature];
  if (other) throw refuse(`this is ${other}, which Hugo cannot read`);
  if (!SIGNATURES.includes(signature)) throw refuse("this is not a font");

  const tables: Tables = new Map();
  for (let i = 0; i < view.getUint16(4); i++) {
    const entry = HEADER_BYTES + i * ENTRY_BYTES;
    tables.set(tagAt(view, entry), subview(view, view.getUint32(entry + 8), view.getUint32(entry + 12)));
  }
  if (tables.has("CFF2")) throw refuse("this is a variable CFF2 font, which Hugo cannot read");
  for (const tag of [...REQUIRED, signature === "OTTO" ? "CFF " : "glyf"]) {
    if (!tables.has(tag)) throw refuse(`this font has no ${tag.trim()} table, which Hugo needs`);
  }
  checkCharacterMap(tables.get("cmap") as DataView);
  return tables;
}

/** opentype.js lists every code point of every range, so one damaged range could cost it billions of steps. */
function checkCharacterMap(cmap: DataView): void {
  const offsets = new Set<number>();
  for (let i = 0; i < cmap.getUint16(2); i++) offsets.add(cmap.getUint32(8 + i * 8));
  for (const offset of offsets) {
    const table = subview(cmap, offset);
    const format = table.getUint16(0);
    let total = 0;
    if (format === 4) {
      const size = table.getUint16(6);
      for (let at = 14; at < 14 + size; at += 2) {
        total += Math.max(0, table.getUint16(at) - table.getUint16(at + size + 2));
      }
    } else if (format === 12 || format === 13) {
      for (let at = 16; at < 16 + 12 * table.getUint32(12); at += 12) {
        total += Math.max(0, table.getUint32(at + 4) - table.getUint32(at));
      }
    }
    if (total > CODE_POINTS) throw new RangeError("the character map is larger than Unicode");
  }
}

/**
 * A copy of the font whose directory lists only outlines and metrics. opentype.js parses every table it sees, and
 * fails on some layout and variation tables that Hugo never reads.
 */
export function withOutlinesOnly(bytes: Uint8Array): ArrayBuffer {
  const copy = new Uint8Array(bytes);
  const view = new DataView(copy.buffer);
  let kept = 0;
  for (let i = 0; i < view.getUint16(4); i++) {
    const entry = HEADER_BYTES + i * ENTRY_BYTES;
    const tag = tagAt(view, entry);
    // It insists on these two, so they say that the font has no names and its glyphs have none.
    if (tag === "name") view.setUint32(view.getUint32(entry + 8), 0);
    if (tag === "post") view.setUint32(view.getUint32(entry + 8), POST_WITHOUT_NAMES);
    if (DRAWN_FROM.includes(tag)) copy.copyWithin(HEADER_BYTES + kept++ * ENTRY_BYTES, entry, entry + ENTRY_BYTES);
  }
  view.setUint16(4, kept);
  return copy.buffer;
}
