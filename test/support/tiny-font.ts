// Builds fonts of a few glyphs: 1000 units an em, an ascender of 800, and glyph n advancing by 500 + 10 n.

import { readSfnt } from "../../src/font/sfnt.js";

export const u16 = (...numbers) => Buffer.from(numbers.flatMap((n) => [(n >> 8) & 255, n & 255]));
const u32 = (...numbers) => u16(...numbers.flatMap((n) => [n >> 16, n]));
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const sized = (length, ...parts) => Buffer.concat([join(...parts)], length);
const padded = (bytes) => sized(Math.ceil(bytes.length / 4) * 4, bytes);

/** Where each part starts, and then where the last ends. */
function offsetsOf(parts, first) {
  const offsets = [first];
  for (const part of parts) offsets.push(offsets.at(-1) + part.length);
  return offsets;
}

function sfnt(signature, tables) {
  const tags = Object.keys(tables)
    .filter((tag) => tables[tag])
    .sort();
  const bodies = tags.map((tag) => padded(tables[tag]));
  const offsets = offsetsOf(bodies, 12 + 16 * tags.length);
  const entries = tags.map((tag, i) => join(tag, u32(0, offsets[i], tables[tag].length)));
  return join(signature, u16(tags.length, 0, 0, 0), ...entries, ...bodies);
}

/** A copy of a font with these tables added, replaced or, where undefined, taken out. */
export function withTables(font, changes) {
  const tables = [...readSfnt(font).tables].map(([tag, view]) => [
    tag,
    Buffer.from(view.buffer, view.byteOffset, view.byteLength),
  ]);
  return sfnt(font.subarray(0, 4), { ...Object.fromEntries(tables), ...changes });
}

const codesOf = (glyphs) =>
  Object.entries(glyphs)
    .map(([character, glyph]) => [character.codePointAt(0), glyph])
    .sort(([a], [b]) => a - b);

/** A character map in each format. Those in 4 and 12 take glyphs by their characters. */
export const MAP = {
  0: (glyphsByByte) => join(u16(0, 262, 0), Object.assign(new Array(256).fill(0), glyphsByByte)),
  4(glyphs) {
    const pairs = [...codesOf(glyphs), [0xffff, 0]];
    const codes = pairs.map(([code]) => code);
    const deltas = pairs.map(([code, glyph]) => glyph - code);
    const header = u16(4, 16 + 8 * pairs.length, 0, 2 * pairs.length, 0, 0, 0);
    return join(header, u16(...codes, 0, ...codes, ...deltas, ...codes.map(() => 0)));
  },
  6: (first, glyphs) => u16(6, 10 + 2 * glyphs.length, 0, first.codePointAt(0), glyphs.length, ...glyphs),
  12(glyphs) {
    const groups = codesOf(glyphs).map(([code, glyph]) => u32(code, code, glyph));
    return join(u16(12, 0), u32(16 + 12 * groups.length, 0, groups.length), ...groups);
  },
};

/** Takes [platform, encoding, map] for each map. */
export function cmap(...maps) {
  const bodies = maps.map(([, , map]) => map);
  const offsets = offsetsOf(bodies, 4 + 8 * maps.length);
  const entries = maps.map(([platform, encoding], i) => join(u16(platform, encoding), u32(offsets[i])));
  return join(u16(0, maps.length), ...entries, ...bodies);
}

/** Glyph 1 is "A", and so on. Keep glyph 0 blank: these fonts have no space, and Hugo 0.131 draws one after each line. */
function sharedTables(count) {
  const glyphs = Array.from({ length: count }, (_, glyph) => glyph);
  return {
    head: sized(54, sized(18, u32(0x10000, 0, 0, 0x5f0f3cf5)), sized(32, u16(1000)), u16(1)),
    hhea: join(sized(34, u32(0x10000), u16(800, -200)), u16(count)),
    hmtx: u16(...glyphs.flatMap((glyph) => [500 + 10 * glyph, 0])),
    post: sized(32, u32(0x30000)),
    cmap: cmap([3, 1, MAP[6]("A", glyphs.slice(1))]),
  };
}

/** A TrueType glyph of one contour. A point is [x, y], or [x, y, "off"] for a control point. */
export function contour(...points) {
  const steps = (axis) => u16(...points.map((point, i) => point[axis] - (points[i - 1]?.[axis] ?? 0)));
  const flags = points.map((point) => (point[2] ? 0 : 1));
  return join(u16(1, 0, 0, 0, 0, points.length - 1, 0), flags, steps(0), steps(1));
}

/** A TrueType glyph made of another one. `numbers` are two offsets, then any scales. */
export const compound = (flags, glyph, ...numbers) => u16(-1, 0, 0, 0, 0, flags | 1, glyph, ...numbers);

export const triangle = (height) => contour([50, 0], [100, height], [450, 0]);

export function trueType(glyphs = [[], ...[300, 500, 700].map(triangle)], changes = {}) {
  const bodies = glyphs.map(padded);
  return sfnt(u32(0x10000), {
    ...sharedTables(glyphs.length),
    maxp: sized(32, u32(0x10000), u16(glyphs.length)),
    loca: u32(...offsetsOf(bodies, 0)),
    glyf: join(...bodies),
    ...changes,
  });
}

const OPERATORS = {
  ...{ hstem: [1], vmoveto: [4], rlineto: [5], hlineto: [6], vlineto: [7], rrcurveto: [8], callsubr: [10] },
  ...{ return: [11], endchar: [14], hintmask: [19, 255], rmoveto: [21], hmoveto: [22], rcurveline: [24] },
  ...{ rlinecurve: [25], vvcurveto: [26], hhcurveto: [27], callgsubr: [29], vhcurveto: [30], hvcurveto: [31] },
  ...{ dotsection: [12, 0], div: [12, 12], hflex: [12, 34], flex: [12, 35], hflex1: [12, 36], flex1: [12, 37] },
};

function charstring(program) {
  const number = (n) => (Number.isInteger(n) ? join([28], u16(n)) : join([255], u32(Math.round(n * 0x10000))));
  return join(...program.split(" ").map((word) => OPERATORS[word] ?? number(Number(word))));
}

const list = (items) =>
  items.length === 0 ? u16(0) : join(u16(items.length), [4], u32(...offsetsOf(items, 1)), ...items);
const entry = (key, ...numbers) => join(...numbers.map((n) => join([29], u32(n))), key);

/** An OTF font. With several lists in `own` it is a CID font, whose glyphs use them by turns. */
export function postScript(programs, { own = [[]], shared = [] } = {}) {
  const charstrings = list(programs.map(charstring));
  const fontOfGlyph = join(
    [3],
    u16(programs.length),
    ...programs.map((_, i) => join(u16(i), [i % own.length])),
    u16(programs.length),
  );
  const privates = own.map((subroutines) => join(entry([19], 6), list(subroutines.map(charstring))));

  /** Every offset takes five bytes, so a first pass with any `start` finds the right one. */
  function build(start) {
    const [charstringsAt, selectAt, ...rest] = offsetsOf([charstrings, fontOfGlyph, ...privates], start);
    const fonts = privates.map((_, i) => entry([18], 6, rest[i]));
    const cid = [entry([12, 30], 0, 0, 0), entry([12, 36], rest.at(-1)), entry([12, 37], selectAt)];
    const top = join(...(own.length > 1 ? cid : fonts), entry([17], charstringsAt));
    const head = join([1, 0, 4, 4], list([join("Tiny")]), list([top]), list([]), list(shared.map(charstring)));
    return head.length === start ? join(head, charstrings, fontOfGlyph, ...privates, list(fonts)) : build(head.length);
  }

  const maxp = join(u32(0x5000), u16(programs.length));
  return sfnt("OTTO", { ...sharedTables(programs.length), maxp, "CFF ": build(0) });
}
