import fc from "fast-check";
import { expect, test } from "vitest";
import { sceneOf } from "../../src/card/scene.js";
import { layoutErrorsOf } from "../../src/check/layout-errors.js";
import { textsOf } from "../../src/drawing/drawing.js";
import { faceOf } from "../../src/font/face.js";
import { parsePicture } from "../../src/image/picture.js";
import { paint } from "../../src/paint/paint.js";
import { readFont } from "../../src/preview/assets.js";
import { DEFAULTS } from "../../src/settings/settings.js";
import { layoutText } from "../../src/text/layout.js";
import { textOf } from "../support/cards.js";
import { FONTS } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";

const fonts = [readFont(FONTS.fira), readFont(FONTS.roboto)];
const pageOf = (title, description) => textOf({ title, description });
const [WIDTH, HEIGHT, MARGIN] = [260, 160, 200];
const STRIDE = WIDTH + 2 * MARGIN;

/** One layer's coverage, painted alone with room all round the image. */
async function coverageOf(text) {
  const layout = layoutText(
    text.text,
    faceOf(text.font, text.size),
    { ...text, x: text.x + MARGIN, y: text.y + MARGIN },
    WIDTH + MARGIN,
  );
  const scene = {
    width: STRIDE,
    height: HEIGHT + 2 * MARGIN,
    background: "000",
    operations: [{ color: "fff", layout }],
  };
  const { data } = await paint(scene);
  const inked = new Map();
  for (let i = 0; i < data.length / 4; i++) if (data[i * 4] > 0) inked.set(i, data[i * 4]);
  return inked;
}

/** How far a pixel is inside the image; 0 is its outermost row or column. */
function depthOf(i) {
  const [x, y] = [(i % STRIDE) - MARGIN, Math.floor(i / STRIDE) - MARGIN];
  return Math.min(x, y, WIDTH - 1 - x, HEIGHT - 1 - y);
}

test("clipped and overlap agree with painted pixels, to within anti-aliasing", async () => {
  const short = fc.string({ minLength: 1, maxLength: 12 });
  const between = (min, max) => fc.noBias(fc.integer({ min, max }));
  const layouts = fc.record({
    ...{ x: between(-12, 40), y: between(-20, 110), size: between(20, 40), linespacing: between(-14, 10) },
    ...{ "header.y": between(-12, 50), "output.gap": between(-25, 10), padPx: between(-20, 40) },
  });
  const seen = { clipped: 0, inside: 0, overlap: 0, apart: 0 };

  const property = fc.asyncProperty(
    short,
    short,
    layouts,
    fc.constantFrom(...fonts),
    async (title, description, layout, font) => {
      const small = { width: WIDTH, height: HEIGHT, maxChars: 8, padChars: 1, "header.size": 20, "output.size": 20 };
      const scene = sceneOf(pageOf(title, description), { ...DEFAULTS, ...small, ...layout }, { font, fallbacks: [] });
      const faults = layoutErrorsOf(scene).map(({ rule, parts }) =>
        [rule, ...parts.map(({ part }) => part.name)].join(),
      );
      const painted = await Promise.all(textsOf(scene).map(coverageOf));

      for (const [a, { part }] of textsOf(scene).entries()) {
        const { name } = part;
        const pixels = [...painted[a]];
        const isClipped = faults.includes(`clipped,${name}`);
        if (isClipped) expect(pixels.some(([i]) => depthOf(i) <= 0)).toBe(true);
        else expect(pixels.filter(([i, value]) => depthOf(i) < 0 && value > 16)).toEqual([]);
        seen[isClipped ? "clipped" : "inside"]++;

        for (let b = a + 1; b < painted.length; b++) {
          const inside = pixels.filter(([i]) => depthOf(i) >= 0);
          const isOverlap = faults.includes(`overlap,${name},${textsOf(scene)[b].part.name}`);
          const touches = ([i]) =>
            [-STRIDE, 0, STRIDE].some((row) => [-1, 0, 1].some((column) => painted[b].has(i + row + column)));
          // Two layers that cover more than a whole pixel between them must share some of it.
          if (isOverlap) expect(inside.some(touches)).toBe(true);
          else expect(inside.filter(([i, value]) => value + (painted[b].get(i) ?? 0) > 255 + 32)).toEqual([]);
          seen[isOverlap ? "overlap" : "apart"]++;
        }
      }
    },
  );
  await fc.assert(property, { seed: 4, numRuns: runs(250) });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
});

test("the default card has no layout error for any title of printable ASCII", () => {
  const thumbnail = parsePicture(samplePicture(300, 120), "t.png");
  const faultsFor = (title) =>
    layoutErrorsOf(sceneOf(pageOf(title, title), DEFAULTS, { font: fonts[0], fallbacks: [], thumbnail }));
  const ascii = Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i));
  // Every character above every other, on full lines, and every character in every place.
  for (const upper of ascii) {
    expect(faultsFor(upper.repeat(200))).toEqual([]);
    for (const lower of ascii) expect(faultsFor(`${upper.repeat(24)} ${lower.repeat(22)}`)).toEqual([]);
  }
  const property = fc.property(fc.string({ maxLength: 150, size: "max" }), (title) => faultsFor(title).length === 0);
  fc.assert(property, { seed: 5, numRuns: runs(1000) });
});
