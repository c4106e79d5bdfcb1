import { cmap, compound, contour, MAP, postScript, trueType, u16, withTables } from "./tiny-font.js";

const mapped = (...maps) => trueType(undefined, { cmap: cmap(...maps) });
const changed = (changes) => trueType(undefined, changes);
const EMPTY = Buffer.alloc(0);
const COLOUR = Buffer.alloc(16);

/** Fonts whose character maps differ, with the advance of each character that Hugo finds in them. */
export const MAPPED = {
  "format 4": { bytes: mapped([3, 1, MAP[4]({ A: 1, C: 2, é: 3 })]), has: { A: 510, C: 520, é: 530 } },
  "the widest map": {
    bytes: mapped([0, 3, MAP[4]({ A: 1 })], [3, 10, MAP[12]({ B: 2, "😀": 3 })]),
    has: { B: 520, "😀": 530 },
  },
  "the first of two as wide": { bytes: mapped([0, 3, MAP[4]({ A: 1 })], [3, 1, MAP[4]({ B: 2 })]), has: { A: 510 } },
  "a map that Hugo skips": { bytes: mapped([0, 1, MAP[4]({ A: 1 })], [3, 1, MAP[4]({ B: 2 })]), has: { B: 520 } },
  "a symbol font": { bytes: mapped([1, 0, MAP[0]({ 65: 1 })], [3, 0, MAP[4]({ "\uf041": 1 })]), has: {} },
  "Mac OS Roman": { bytes: mapped([1, 0, MAP[0]({ 65: 1, 142: 2, 219: 3 })]), has: { A: 510, é: 520, "€": 530 } },
  "format 6": { bytes: mapped([3, 1, MAP[6]("B", [3, 1])]), has: { B: 530, C: 510 } },
  "advances shared by the last glyphs": {
    bytes: changed({ hhea: u16(1, 0, 800, ...new Array(14).fill(0), 2), hmtx: u16(500, 0, 600, 0, 0, 0) }),
    has: { A: 600, B: 600, C: 600 },
  },
  "a colour font with plain outlines too": { bytes: changed({ COLR: COLOUR }), has: { A: 510, B: 520, C: 530 } },
  "a variable TTF": { bytes: changed({ fvar: COLOUR, gvar: COLOUR }), has: { A: 510, B: 520, C: 530 } },
};

const inColour = (tag) => trueType([EMPTY, EMPTY], { [tag]: COLOUR });
const retagged = (font, from, to) => Buffer.from(font.toString("latin1").replace(from, to), "latin1");

/** Fonts that Hugo fails on or, where `isBlank`, draws nothing with. */
export const REFUSED = [
  ["an empty file", EMPTY, /is not a font/],
  ["a web page", Buffer.from("<!doctype html>"), /is not a font/],
  ["WOFF", Buffer.from("wOFF and more"), /WOFF font, which Hugo cannot read/],
  ["WOFF2", Buffer.from("wOF2 and more"), /WOFF2 font/],
  ["a collection", Buffer.from("ttcf and more"), /font collection/],
  ["CFF2", withTables(postScript(["endchar"]), { "CFF ": undefined, CFF2: COLOUR }), /variable CFF2 font/],
  ["a signature alone", Buffer.from("OTTO"), /damaged or cut short/],
  ["half a file", trueType().subarray(0, 300), /damaged or cut short/],
  ["tables out of order", retagged(trueType(), "cmap", "zzzz"), /damaged/],
  ["no post table", changed({ post: undefined }), /no post table/],
  ["post 2.5", changed({ post: u16(2, 0x5000, ...new Array(30).fill(0)) }), /damaged/],
  ["a long hmtx", changed({ hmtx: Buffer.alloc(18) }), /damaged/],
  ["a short loca", changed({ loca: Buffer.alloc(16) }), /damaged/],
  ["a short OS/2", changed({ "OS/2": u16(4, ...new Array(40).fill(0)) }), /damaged/],
  ["only an old Unicode map", mapped([0, 1, MAP[4]({ A: 1 })]), /no character map/],
  ["kerning by classes", changed({ kern: u16(0, 1, 0, 14, 0x201, 0, 0, 0, 0) }), /kern table/],
  ["a miscounted kern table", changed({ kern: u16(0, 1, 0, 14, 1, 1, 0, 0, 0, 1, 2, -50) }), /kern table/],
  ["colour bitmaps", changed({ glyf: undefined, loca: undefined, CBLC: COLOUR }), /colour font/, true],
  ...["COLR", "SVG ", "sbix"].map((tag) => [tag, inColour(tag), /colour font, which Hugo cannot draw/, true]),
].map(([name, bytes, message, isBlank = false]) => ({ name, bytes, message, isBlank }));

const BOX = "50 hmoveto 100 100 -100 hlineto endchar";
const closed = (stroke) => `20 200 rmoveto ${stroke} -200 vlineto endchar`;
const FLEX = "60 0 60 90 60 0 60 0 60 -90 60";

/** A font with an "H" that Hugo cannot read, and no OS/2 table to say how tall it is. */
export const UNMEASURABLE = postScript([...new Array(8).fill(BOX), closed(`${FLEX} 0 50 flex`)]);

/** Fonts with the letters that Hugo draws from them, and those that it leaves out. */
export const DRAWN = {
  "CFF strokes": {
    text: "ABCDEFG",
    bytes: postScript([
      "endchar",
      closed("40 40 190 40 40 40 40 hflex 40 90 40 190 40 40 40 -130 40 hflex1"),
      closed("30 100 90 200 80 50 -90 -50 60 hhcurveto"),
      closed("80 100 90 200 80 vvcurveto 100 80 -90 -100 40 hvcurveto"),
      closed("200 90 90 100 100 90 -90 -200 -60 vhcurveto"),
      closed("0 200 100 100 100 0 100 -200 rcurveline"),
      closed("50 200 50 50 100 0 100 -200 rlinecurve"),
      `600 0 20 hstem 10 20 hintmask 300 vmoveto 200 200 200 -300 rlineto endchar`,
    ]),
  },
  "CFF operators that Hugo lacks": {
    text: "ABACADAEAFA",
    leftOut: "BCDEF",
    bytes: postScript([
      "endchar",
      closed("100 300 200 -300 rlineto"),
      closed(`${FLEX} 0 50 flex`),
      closed(`${FLEX} flex1`),
      "0 0 65 194 endchar",
      closed("800 2 div hlineto"),
      closed("dotsection 400 hlineto"),
    ]),
  },
  "fractional CFF steps": {
    text: "AAAA",
    bytes: postScript(["endchar", closed(`${"10.5 20.5 ".repeat(20)}100.4 -300.5 rlineto`)]),
  },
  "a CID font's subroutines": {
    text: "ABC",
    bytes: postScript(["endchar", closed("-107 callsubr"), closed("-107 callsubr"), "-107 callgsubr"], {
      own: [["400 hlineto return"], ["100 400 300 -400 rlineto return"]],
      shared: [BOX],
    }),
  },
  "TrueType curves and parts": {
    text: "ABCDEAFAGA",
    leftOut: "FG",
    bytes: trueType([
      EMPTY,
      contour([51, 0, "off"], [50, 601, "off"], [451, 600, "off"], [450, 0, "off"]),
      contour([250, 700, "off"], [450, 0], [50, 0]),
      compound(2 | 8, 1, 100, 200, 0x2000),
      compound(2 | 64, 2, 0, 400, 0x4000, -0x3000),
      compound(2 | 128, 3, 100, 0, 0x4000, 0x1000, -0x2000, 0x4000),
      compound(0, 1, 0, 0),
      compound(2, 7, 0, 0),
    ]),
  },
  "a kern table": { text: "ABAB", bytes: changed({ kern: u16(0, 1, 0, 20, 1, 1, 0, 0, 0, 1, 2, -900) }) },
  ...Object.fromEntries(Object.entries(MAPPED).map(([name, { bytes }]) => [name, { text: "0ABCé€😀", bytes }])),
};
