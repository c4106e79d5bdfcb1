import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt, InputError } from "../../src/errors.js";
import { faceOf } from "../../src/font/face.js";
import { parseFont } from "../../src/font/font.js";
import { readSfnt } from "../../src/font/sfnt.js";
import { glyphsOf, layoutText } from "../../src/text/layout.js";
import { run } from "../support/cli.js";
import { damaged } from "../support/damage.js";
import { FONTS, folderWith } from "../support/files.js";
import { runs } from "../support/runs.js";
import { u16, withTables } from "../support/tiny-font.js";

const RUNS = runs(150);

test("Fira Mono at 64 has Hugo's cell and ascent", () => {
  const face = faceOf(parseFont(readFileSync(FONTS.fira), "f.ttf"), 64);
  expect([face.glyph(0x41).advance / 64, face.ascent]).toEqual([38.40625, 60]);
});

const axis = (tag, least, usual) => Buffer.concat([Buffer.from(tag), u16(least, 0, usual, 0, 900, 0, 0, 256)]);
const fvar = (...axes) => Buffer.concat([u16(1, 0, 16, 2, axes.length, 20, 0, 0), ...axes]);

test.each([
  ["from 100, by default 100", fvar(axis("wdth", 75, 75), axis("wght", 100, 100)), 100],
  ["from 100, by default 400", fvar(axis("wght", 100, 400)), undefined],
  ["from 400, by default 400", fvar(axis("wght", 400, 400)), undefined],
  ["cut short", fvar(axis("wght", 100, 100)).subarray(0, 22), undefined],
])("the thin weight of a variable font %s", (_, table, weight) => {
  expect(parseFont(withTables(readFileSync(FONTS.fira), { fvar: table }), "f.ttf").thinWeight).toBe(weight);
});

test("check warns once of a thin variable font, at its setting", async () => {
  const site = folderWith({
    "hugo.toml": 'title = "S"\n[params.ogCard]\nfont = "thin.ttf"',
    "assets/thin.ttf": withTables(readFileSync(FONTS.fira), { fvar: fvar(axis("wght", 100, 100)) }),
    "content/a.md": "---\ntitle: One\n---",
  });
  expect((await run(site, ["check", "--json"])).json.problems).toMatchObject([
    { rule: "thin-font", severity: "warning", line: 3, message: expect.stringContaining("use a static file") },
  ]);
});

test("kerning is not scaled by size", () => {
  const font = parseFont(readFileSync(FONTS.roboto), "f.ttf");
  const kerningAt = (size) =>
    faceOf(font, size).kerning(faceOf(font, size).glyph(0x41), faceOf(font, size).glyph(0x56));
  expect(kerningAt(10)).toBeLessThan(0);
  expect(kerningAt(200)).toBe(kerningAt(10));
});

test.each([
  ["wOFF", /WOFF font, which Hugo cannot read/],
  ["ttcf", /font collection/],
  ["", /not a font/],
])("refuses a file that starts with %j", (start, message) => {
  expect(() => parseFont(Buffer.from(start), "f.ttf")).toThrow(message);
});

test.each(["fira", "roboto", "cff"])("a damaged %s is laid out, or refused by name", (name) => {
  const bytes = Buffer.from(new Uint8Array(readFileSync(FONTS[name])).buffer);
  // The start of each table is where a flipped bit does the most harm.
  const starts = [...readSfnt(bytes).tables.values()].flatMap(({ byteOffset, byteLength }) =>
    [64, 4096].map((length) => [byteOffset, Math.min(length, byteLength)]),
  );
  let refused = 0;
  const property = fc.property(damaged(bytes, [[0, 300], ...starts]), (copy) => {
    const lay = () => ({
      ...layoutText("AVATAR To é ➜ !#$%", faceOf(parseFont(copy, "f.ttf"), 64), { x: 0, y: 0, linespacing: 2 }, 1200),
    });
    const result = attempt(lay);
    if (result instanceof InputError) refused++;
    if (result instanceof InputError) expect(result.message).toMatch(/^f\.ttf: this /);
    else expect(result.lines.flatMap(glyphsOf).every(({ x }) => Number.isInteger(x))).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: RUNS, endOnFailure: true });
  expect(refused).toBeGreaterThan(RUNS / 10);
});
