// A drawing that is made by hand, with no settings, can be painted and checked.

import { expect, test } from "vitest";
import { contrastOnPictures } from "../../src/check/contrast.js";
import { drawingProblems } from "../../src/check/drawing-rules.js";
import { fixedPart, laidOut } from "../../src/drawing/drawing.js";
import { parsePicture } from "../../src/image/picture.js";
import { paint } from "../../src/paint/paint.js";
import { encodePng } from "../../src/paint/png.js";
import { readFont } from "../../src/preview/assets.js";
import { run } from "../support/cli.js";
import { FONTS, folderWith } from "../support/files.js";

const SIZE = { width: 400, height: 200 };
const origins = { ofField: () => ({ file: "page.md", line: 2 }), ofValues: () => ({ file: "card.html", line: 7 }) };
const font = readFont(FONTS.fira);

const text = (text, at = {}) =>
  laidOut(
    { part: fixedPart("text"), text, font, size: 100, x: 20, y: 20, linespacing: 0, color: "#fff", ...at },
    SIZE.width,
  );
const fill = (color, box) => ({ part: { ...fixedPart("fill"), isGround: true }, color, x: 0, y: 0, ...SIZE, ...box });
const pngOf = async (background, operations = [], size = SIZE) =>
  encodePng(await paint({ ...size, background, operations }));
const pictureOf = async (...args) => parsePicture(await pngOf(...args), "picture.png");
const colorAt = ({ data, width }, x, y) => data.toString("hex", 4 * (y * width + x), 4 * (y * width + x) + 3);
const said = (problems) => problems.map(({ rule, file, line, message }) => `${rule} ${file}:${line} ${message}`);

test("an overlay above a text hides it, and one below does not", async () => {
  const box = { width: 60, height: 200 };
  const overlay = {
    part: fixedPart("logo"),
    picture: await pictureOf("#f00", [], box),
    crop: false,
    x: 0,
    y: 0,
    ...box,
  };
  const above = { ...SIZE, background: "#000", operations: [text("██"), overlay] };
  const below = { ...above, operations: above.operations.toReversed() };

  const [hidden, shown] = [await paint(above), await paint(below)];
  expect([colorAt(hidden, 40, 80), colorAt(hidden, 100, 80), colorAt(shown, 40, 80)]).toEqual([
    "ff0000",
    "ffffff",
    "ffffff",
  ]);
  expect(said(drawingProblems(above, origins))).toEqual([
    expect.stringMatching(/^overlap card.html:7 the logo overlaps the text by 4\d×\d+ px/),
  ]);
});

test("a drawing that lies on another is painted and checked within its own edges", async () => {
  const inner = { width: 100, height: 60, background: "#00f", operations: [text("█", { x: 0, y: 0 })] };
  const overlay = { part: fixedPart("label"), picture: inner, crop: false, x: 200, y: 100, width: 100, height: 60 };
  const drawing = { ...SIZE, background: "#000", operations: [overlay] };

  const raster = await paint(drawing);
  expect([colorAt(raster, 230, 150), colorAt(raster, 290, 150), colorAt(raster, 230, 170)]).toEqual([
    "ffffff",
    "0000ff",
    "000000",
  ]);
  expect(said(drawingProblems(drawing, origins))).toContainEqual(
    expect.stringMatching(/^clipped .* off the bottom edge/),
  );
});

test("a character that the font lacks is reported as a box", () => {
  const drawing = { ...SIZE, background: "#000", operations: [text("a語")] };
  expect(said(drawingProblems(drawing, origins))).toEqual([
    'missing-glyph card.html:7 FiraMono-Regular.ttf has no "語" (U+8A9E), so Hugo draws a box in the text; use another font',
  ]);
});

test.each([
  ["nearly white", [fill("#f4f4f4")], [], 1],
  ["dark", [], [], 0],
  ["white behind half of the text", [fill("#fff", { width: 170 })], [], 1],
  ["white behind a fifth of the text", [fill("#fff", { width: 80 })], [], 0],
  ["nearly white, under a dark fill", [fill("#f4f4f4")], [fill("#000000c0")], 0],
  ["nearly white, under a faint fill", [fill("#f4f4f4")], [fill("#00000020")], 1],
])("white text on a picture that is %s", async (_, inPicture, onPicture, problems) => {
  const drawing = {
    ...SIZE,
    background: await pictureOf("#111", inPicture),
    operations: [...onPicture, text("Hello")],
  };
  expect(await contrastOnPictures(drawing, origins)).toHaveLength(problems);
});

test.each(["check", "batch"])("%s says once that the text cannot be read on a pale base", async (command) => {
  const site = folderWith({
    "hugo.toml": 'title = "S"\n[params.ogCard]\nbase = "base.png"\ncolor = "#ffffff"',
    "assets/base.png": await pngOf("#f4f4f4", [], { width: 1200, height: 630 }),
    "content/a.md": "---\ntitle: One\n---",
    "content/b.md": "---\ntitle: Two\n---",
  });
  const { json } = await run(site, [command, "--json"]);
  expect(said(json.problems).filter((line) => line.includes(" color "))).toEqual([
    expect.stringMatching(
      /^low-contrast hugo.toml:4 color \(#ffffff\) has a contrast of 1\.0 with the picture behind it/,
    ),
  ]);
});

test.each([
  [94, []],
  [60, ["overlap"]],
])("the later lines of a wrap, %i px below its first, give %j", (pitch, rules) => {
  const line = (letters, name, y) =>
    text(letters, { y, part: { ...fixedPart(name), budget: "maxChars", isLaterLines: y > 0 } });
  const operations = [line("ggg", "title", 0), line("ÅÅÅ", "rest", pitch)];
  expect(drawingProblems({ ...SIZE, background: "#000", operations }, origins).map(({ rule }) => rule)).toEqual(rules);
});

test("check names each page that sets a pale base of its own", async () => {
  const page = "---\ntitle: One\nogCard: {base: base.png, prompt: '', header: {text: ''}}\n---";
  const site = folderWith({
    "hugo.toml": 'title = "S"',
    "assets/base.png": await pngOf("#f4f4f4", [], { width: 1200, height: 630 }),
    "content/a.md": page,
    "content/b.md": page,
  });
  expect((await run(site, ["check"])).stdout.match(/\w+\.md(?=.*low-contrast)/g)).toEqual(["a.md", "b.md"]);
});
