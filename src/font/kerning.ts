// Reads a font's kerning as Hugo does, which applies less of it than a browser would.

import { demand, search, sideOf, subview, tagAt } from "./bytes.js";
import { type Tables, Unsupported } from "./sfnt.js";

/** The adjustment between two glyphs, in font units. */
export type Kerning = (left: number, right: number) => number;

/** Undefined when the subtable does not list the pair. */
type Subtable = (left: number, right: number) => number | undefined;

const PAIR_LOOKUP = 2;
const EXTENSION_LOOKUP = 9;
const MARK_FILTERING_SET = 0x10;
const X_ADVANCE_ONLY = 4;
const APPLE_KERN = 0x10000;
const MAX_SUBTABLES = 10_000;

/** Undefined for a font with no kerning that Hugo uses. */
export function readKerning(tables: Tables): Kerning | undefined {
  const gpos = tables.get("GPOS");
  const kern = tables.get("kern");
  const older = kern ? kernSubtables(kern) : [];
  const newer = gpos ? gposSubtables(gpos) : [];
  const subtables = newer.length > 0 ? newer : older;
  if (subtables.length === 0) return undefined;

  return (left, right) => {
    for (const subtable of subtables) {
      const value = subtable(left, right);
      if (value !== undefined) return value;
    }
    return 0;
  };
}

function gposSubtables(gpos: DataView): Subtable[] {
  demand(gpos.getUint16(0) === 1 && gpos.getUint16(2) <= 1, "an unknown version");
  const scripts = follow(gpos, 4);
  const features = follow(gpos, 6);
  const lookups = follow(gpos, 8);
  const latin = defaultFeatures(scripts, "latn");
  const kernLookups = new Set<number>();
  for (const index of new Set(latin.length > 0 ? latin : defaultFeatures(scripts, "DFLT"))) {
    if (tagAt(features, 2 + index * 6) !== "kern") continue;
    for (const lookup of numbers(follow(features, 6 + index * 6), 2)) kernLookups.add(lookup);
  }

  const subtables: Subtable[] = [];
  for (const index of kernLookups) {
    for (const table of pairTables(follow(lookups, 2 + index * 2))) {
      demand([1, 2].includes(follow(table, 2).getUint16(0)), "an unknown kind of coverage");
      if (table.getUint16(4) !== X_ADVANCE_ONLY || table.getUint16(6) !== 0) continue;
      if (table.getUint16(0) === 1) subtables.push(glyphPairs(table));
      if (table.getUint16(0) === 2) subtables.push(classPairs(table));
    }
    demand(subtables.length <= MAX_SUBTABLES, "too many kerning tables");
  }
  return subtables;
}

/** The feature indexes of a script's default language. */
function defaultFeatures(scripts: DataView, tag: string): number[] {
  for (let i = 0; i < scripts.getUint16(0); i++) {
    if (tagAt(scripts, 2 + i * 6) !== tag) continue;
    const script = follow(scripts, 6 + i * 6);
    return script.getUint16(0) === 0 ? [] : numbers(follow(script, 0), 4);
  }
  return [];
}

function pairTables(lookup: DataView): DataView[] {
  const type = lookup.getUint16(0);
  if (lookup.getUint16(2) & MARK_FILTERING_SET) return [];
  const tables = numbers(lookup, 4).map((offset) => subview(lookup, offset));
  if (type === PAIR_LOOKUP) return tables;
  if (type !== EXTENSION_LOOKUP || tables.some((table) => table.getUint16(2) !== PAIR_LOOKUP)) return [];
  return tables.map((table) => subview(table, table.getUint32(4)));
}

function glyphPairs(table: DataView): Subtable {
  const coverage = follow(table, 2);
  return (left, right) => {
    const index = coverageIndex(coverage, left);
    if (index === undefined || index >= table.getUint16(8)) return undefined;
    const pairs = follow(table, 10 + index * 2);
    const found = search(pairs.getUint16(0), (i) => right - pairs.getUint16(2 + i * 4));
    return found === undefined ? undefined : pairs.getInt16(4 + found * 4);
  };
}

function classPairs(table: DataView): Subtable {
  const coverage = follow(table, 2);
  const leftClasses = follow(table, 8);
  const rightClasses = follow(table, 10);
  demand(
    [leftClasses, rightClasses].every((classes) => [1, 2].includes(classes.getUint16(0))),
    "an unknown kind of class",
  );
  return (left, right) => {
    if (coverageIndex(coverage, left) === undefined) return undefined;
    const cell = classOf(leftClasses, left) * table.getUint16(14) + classOf(rightClasses, right);
    return table.getInt16(16 + cell * 2);
  };
}

function coverageIndex(coverage: DataView, glyph: number): number | undefined {
  if (coverage.getUint16(0) === 1) return search(coverage.getUint16(2), (i) => glyph - coverage.getUint16(4 + i * 2));
  const range = findRange(coverage, glyph);
  return range === undefined ? undefined : coverage.getUint16(range + 4) + glyph - coverage.getUint16(range);
}

function classOf(classes: DataView, glyph: number): number {
  if (classes.getUint16(0) === 1) {
    const index = glyph - classes.getUint16(2);
    return index >= 0 && index < classes.getUint16(4) ? classes.getUint16(6 + index * 2) : 0;
  }
  const range = findRange(classes, glyph);
  return range === undefined ? 0 : classes.getUint16(range + 4);
}

/** The offset of the (first, last, value) record that holds the glyph. */
function findRange(table: DataView, glyph: number): number | undefined {
  const found = search(table.getUint16(2), (i) =>
    sideOf(glyph, table.getUint16(4 + i * 6), table.getUint16(6 + i * 6)),
  );
  return found === undefined ? undefined : 4 + found * 6;
}

/** Hugo reads only the first subtable of a Microsoft-style kern table, and no Apple-style one. */
function kernSubtables(kern: DataView): Subtable[] {
  if (kern.getUint32(0) === 0 || kern.getUint32(0) === APPLE_KERN) return [];
  // Plain horizontal pairs, and a length that counts them, as far as its 16 bits go.
  const length = 14 + 6 * kern.getUint16(10);
  const isPlain = kern.getUint16(0) === 0 && kern.getUint16(4) === 0 && kern.getUint16(8) === 1;
  if (!isPlain || kern.getUint16(6) !== length % 0x10000 || 4 + length > kern.byteLength) {
    throw new Unsupported("font has a kern table that Hugo cannot read; use another font");
  }
  const subtable: Subtable = (left, right) => {
    const found = search(kern.getUint16(10), (i) => left * 0x10000 + right - kern.getUint32(18 + i * 6));
    return found === undefined ? undefined : kern.getInt16(22 + found * 6);
  };
  return [subtable];
}

/** The table that the 16-bit offset at `at` points to. */
function follow(table: DataView, at: number): DataView {
  return subview(table, table.getUint16(at));
}

/** A count at `at`, followed by that many 16-bit numbers. */
function numbers(table: DataView, at: number): number[] {
  return Array.from({ length: table.getUint16(at) }, (_, i) => table.getUint16(at + 2 + i * 2));
}
