import { readFileSync } from "node:fs";
import { createCanvas } from "@napi-rs/canvas";
import { expect, test } from "vitest";
import { fixedPart, laidOut } from "../../src/drawing/drawing.js";
import { parseFont } from "../../src/font/font.js";
import { parsePicture } from "../../src/image/picture.js";
import { paint } from "../../src/paint/paint.js";
import { paintPaletted } from "../../src/paint/palette.js";
import { encodePaletted, encodePng } from "../../src/paint/png.js";
import { FONTS } from "../support/files.js";
import { compare } from "../support/pictures.js";

const SIZE = { width: 300, height: 240 };
const font = parseFont(readFileSync(FONTS.fira), "fira.ttf");

/** A text on a base whose pixel at x, y has this colour. */
function drawingOn(colorAt, text = "Ag#") {
  const canvas = createCanvas(SIZE.width, SIZE.height);
  const context = canvas.getContext("2d");
  const pixels = context.createImageData(SIZE.width, SIZE.height);
  for (let at = 0; at < pixels.data.length / 4; at++) {
    pixels.data.set(colorAt(at % SIZE.width, Math.floor(at / SIZE.width)), 4 * at);
  }
  context.putImageData(pixels, 0, 0);
  const filter = { part: fixedPart("title"), text, font, size: 90, color: "#ffe0c0", x: 20, y: 20, linespacing: 2 };
  const background = parsePicture(canvas.toBuffer("image/png"), "base.png");
  return { ...SIZE, background, operations: [laidOut({ ...filter, alignx: "left", aligny: "top" }, SIZE.width)] };
}

test("texts on a flat base are within 8/255 of full colour, and leave nothing on the next card", async () => {
  const panels = (x, y) => [x < 100 ? 10 : 90, y < 60 ? 20 : 120, 40, 255];
  const first = drawingOn(panels);
  for (const drawing of [first, { ...drawingOn(panels, "i"), background: first.background }]) {
    const [full, paletted] = [encodePng(await paint(drawing)), encodePaletted(await paintPaletted(drawing))];
    expect((await compare(await full, await paletted)).largest).toBeLessThanOrEqual(8);
  }
});

test.each([
  ["many colours", (_, y) => [y, 0, 0, 255]],
  ["few colours, but too many under the text", (_, y) => [y >> 1, 0, 0, 255]],
  ["a fine pattern", (x, y) => [((x + y) % 2) * 200, 0, 0, 255]],
  ["a clear corner", (x, y) => [0, 0, 0, x + y < 9 ? 0 : 255]],
])("a base with %s is painted in full colour", async (_, colorAt) => {
  expect(await paintPaletted(drawingOn(colorAt))).toBeUndefined();
});
