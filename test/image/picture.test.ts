import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fitInto, parsePicture } from "../../src/image/picture.js";
import { scaled } from "../../src/paint/scale.js";
import { damaged } from "../support/damage.js";
import { ROOT } from "../support/files.js";
import { pngChunk, pngOf, withOrientation } from "../support/picture-files.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";

const SAMPLES = {
  png: samplePicture(42, 26),
  jpeg: samplePicture(42, 26, "jpeg"),
  webp: samplePicture(42, 26, "webp"),
  "webp with alpha": samplePicture(42, 26, "webp", { clear: true }),
  "turned jpeg": withOrientation(samplePicture(26, 42, "jpeg"), 6),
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
  await fc.assert(property, { seed: 8, numRuns: runs(100), endOnFailure: true });
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("has its upright size with Exif orientation %i", (orientation) => {
  const { width, height } = parsePicture(withOrientation(SAMPLES.jpeg, orientation), "a");
  expect([width, height]).toEqual(orientation >= 5 ? [26, 42] : [42, 26]);
});

test("finds a PNG too short for its size when it draws it, however large", async () => {
  const padded = (png) =>
    Buffer.concat([png.subarray(0, 33), pngChunk("juNk", Buffer.alloc(200_000)), png.subarray(33)]);
  for (const type of [0, 2, 3, 6]) {
    const picture = parsePicture(padded(pngOf({ type, change: (rows) => rows.subarray(0, -1) })), "a.png");
    await expect(scaled(picture, picture, false)).rejects.toThrow(/^a.png: Hugo cannot decode this PNG/);
  }
});

test("draws a whole PNG that ends in a blank pixel", async () => {
  const picture = parsePicture(pngOf({ type: 6, interlaced: true, change: (rows) => rows.fill(0) }), "a.png");
  expect(picture.breaksBuild).toBeUndefined();
  expect((await scaled(picture, picture, false)).data).toEqual(Buffer.alloc(72 * 48 * 4));
});
