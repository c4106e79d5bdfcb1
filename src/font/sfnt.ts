// A font file's tables, and the files that Hugo refuses.
// Twin of og-card/font/open.html and fault.html.

import { demand, subview, tagAt } from "./bytes.js";

/** Tables by their tags. An empty one is left out, since Hugo takes it to be missing. */
export type Tables = Map<string, DataView>;

/** A font that may be sound, but that Hugo cannot draw with. The message follows the word "this". */
export class Unsupported extends Error {}

export interface Sfnt {
  tables: Tables;
  /** One of those that every font has. */
  table(tag: string): DataView;
  /** Whether its outlines are CFF's rather than TrueType's. */
  isPostScript: boolean;
  hasColour: boolean;
  glyphCount: number;
  /** How many glyphs have an advance of their own. */
  metricCount: number;
  unitsPerEm: number;
  /** The size of an entry in `loca`, which says where each TrueType outline starts. */
  placeBytes: 2 | 4;
}

export const COLOUR_ONLY = "is a colour font, which Hugo cannot draw; use one with plain outlines, such as Noto Emoji";

const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;
const MAX_TABLES = 256;
const SIGNATURES = ["\0\x01\0\0", "OTTO", "true"];
const OTHER_FORMATS: Record<string, string> = {
  wOF2: "a WOFF2 font",
  wOFF: "a WOFF font",
  ttcf: "a font collection (TTC)",
};
const REQUIRED = ["cmap", "head", "hhea", "hmtx", "maxp", "post"];
const COLOUR_TABLES = ["CBLC", "COLR", "sbix", "SVG "];

/** @throws Unsupported, or a RangeError for a damaged file. */
export function readSfnt(bytes: Uint8Array): Sfnt {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const signature = bytes.length < 4 ? "" : tagAt(view, 0);
  const other = OTHER_FORMATS[signature];
  if (other) throw new Unsupported(`is ${other}, which Hugo cannot read; use a TTF or OTF file`);
  if (!SIGNATURES.includes(signature)) throw new Unsupported("is not a font; use a TTF or OTF file");

  const tables = readTables(view);
  const isPostScript = signature === "OTTO";
  const hasColour = COLOUR_TABLES.some((tag) => tables.has(tag));
  if (tables.has("CFF2"))
    throw new Unsupported("is a variable CFF2 font, which Hugo cannot read; use a TTF or OTF file of one weight");
  const lacking = [...REQUIRED, isPostScript ? "CFF " : "loca"].findLast((tag) => !tables.has(tag));
  if (lacking)
    throw new Unsupported(
      hasColour ? COLOUR_ONLY : `font has no ${lacking.trim()} table, which Hugo needs; use another font`,
    );

  const table = (tag: string): DataView => tables.get(tag) as DataView;
  const sfnt: Sfnt = {
    tables,
    table,
    isPostScript,
    hasColour,
    glyphCount: table("maxp").getUint16(4),
    metricCount: table("hhea").getUint16(34),
    unitsPerEm: table("head").getUint16(18),
    placeBytes: table("head").getUint16(50) === 0 ? 2 : 4,
  };
  demand(tablesAgree(sfnt), "the tables' sizes disagree");
  return sfnt;
}

function readTables(file: DataView): Tables {
  const tables: Tables = new Map();
  const count = file.getUint16(4);
  demand(count > 0 && count <= MAX_TABLES, "too many tables");
  let previous = "";
  for (let entry = HEADER_BYTES; entry < HEADER_BYTES + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const tag = tagAt(file, entry);
    const offset = file.getUint32(entry + 8);
    const table = subview(file, offset, file.getUint32(entry + 12));
    demand(tag > previous && offset % 4 === 0, "a table is out of place");
    if (table.byteLength > 0) tables.set(tag, table);
    previous = tag;
  }
  return tables;
}

/** Hugo is stricter than a browser: one spare byte in some tables fails the build. */
function tablesAgree({ tables, table, isPostScript, glyphCount, metricCount, unitsPerEm, placeBytes }: Sfnt): boolean {
  const size = (tag: string): number => table(tag).byteLength;
  const postVersion = table("post").getUint32(0);
  const os2 = tables.get("OS/2");
  return (
    size("head") === 54 &&
    size("hhea") === 36 &&
    size("maxp") === (isPostScript ? 6 : 32) &&
    unitsPerEm >= 16 &&
    metricCount > 0 &&
    metricCount <= glyphCount &&
    [4 * metricCount, 2 * (metricCount + glyphCount)].includes(size("hmtx")) &&
    (isPostScript || size("loca") === placeBytes * (glyphCount + 1)) &&
    [0x10000, 0x20000, 0x30000].includes(postVersion) &&
    size("post") >= (postVersion === 0x20000 ? 34 + 2 * glyphCount : 32) &&
    (!os2 || os2.byteLength >= (os2.getUint16(0) < 2 ? 68 : 96))
  );
}
