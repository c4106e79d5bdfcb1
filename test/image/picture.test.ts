import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fitInto, parsePicture } from "../../src/image/picture.js";
import { scaled } from "../../src/paint/scale.js";
import { damaged } from "../support/damage.js";
import { ROOT } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";

const SAMPLES = {
  png: samplePicture(42, 26),
  jpeg: samplePicture(42, 26, "jpeg"),
  webp: samplePicture(42, 26, "webp"),
  "webp with alpha": samplePicture(42, 26, "webp", { clear: true }),
  gif: readFileSync(join(ROOT, "test/fixtures/animated.gif")),
};

test.each([
  [
    [90, 50],
    [90, 50],
  ],
  [
    [540, 360],
    [180, 120],
  ],
  [
    [1000, 105],
    [300, 32],
  ],
  [
    [5000, 2],
    [300, 1],
  ],
])("fits %j into 300×120 as %j", ([width, height], fitted) => {
  expect(Object.values(fitInto({ width, height }, { width: 300, height: 120 }))).toEqual(fitted);
});

test("refuses too many pixels from the header alone", () => {
  const bytes = Buffer.from(SAMPLES.gif).fill(0xff, 6, 10);
  expect(() => parsePicture(bytes, "a.gif")).toThrow(/65535×65535, over the limit of 64 megapixels/);
});

test.each(Object.keys(SAMPLES))("a damaged %s is decoded, or refused by name", async (format) => {
  const bytes = SAMPLES[format];
  expect(parsePicture(bytes, "a").width).toBe(format === "gif" ? 420 : 42);
  const property = fc.asyncProperty(damaged(bytes), async (copy) => {
    const read = async () => {
      const picture = parsePicture(copy, "a");
      const { width, height, data } = await scaled(picture, fitInto(picture, { width: 500, height: 500 }), false);
      return data.length === width * height * 4 ? "decoded" : "wrong size";
    };
    expect(await read().catch(String)).toMatch(/^decoded$|^InputError: a: this /);
  });
  await fc.assert(property, { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 100), endOnFailure: true });
});
