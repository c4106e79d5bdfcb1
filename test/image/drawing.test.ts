import { readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Budget } from "../../src/base/budget.js";
import { parsePicture } from "../../src/image/picture.js";
import { compareImages } from "../../src/paint/compare.js";
import { encode, isOurImage } from "../../src/paint/encode.js";
import { paint } from "../../src/paint/paint.js";
import { PictureCache } from "../../src/paint/picture-cache.js";
import { scaled } from "../../src/paint/scale.js";
import { folderWith } from "../support/files.js";
import { pngOf } from "../support/picture-files.js";
import { pixelsOf, samplePicture } from "../support/pictures.js";

const drawn = async (shapes, { width = 20, format = "png" } = {}) =>
  encode(await paint({ width, height: 20, background: "#000000", operations: shapes }), format);

test("paints fills in order, by their alpha, and only inside the image", async () => {
  const { data } = await pixelsOf(
    await drawn([
      { x: -5, y: -5, width: 7, height: 99, color: "#ff0000" },
      { x: 1, y: 0, width: 99, height: 1, color: "#0000ff80" },
      { x: 30, y: 0, width: 5, height: 5, color: "#ffffff" },
    ]),
  );
  expect([...data.subarray(0, 12)]).toEqual([255, 0, 0, 255, 127, 0, 128, 255, 0, 0, 128, 255]);
  expect([...data.subarray(80, 92)]).toEqual([255, 0, 0, 255, 255, 0, 0, 255, 0, 0, 0, 255]);
});

test.each(["png", "jpeg"])("knows its own %s from another program's", async (format) => {
  const ours = await drawn([], { format });
  expect(parsePicture(ours, "a").format).toBe(format);
  expect([ours, samplePicture(20, 20, format)].map((bytes) => isOurImage(bytes.subarray(0, 256)))).toEqual([
    true,
    false,
  ]);
});

describe("two images", () => {
  const block = (width, height, color = "#414141") => ({ x: 0, y: 0, width, height, color });

  test.each([
    [[block(10, 5)], true, 50],
    [[block(17, 3)], false, 51],
    [[block(20, 20, "#404040")], true, 0],
  ])("with %j are the same picture: %s", async (shapes, isSame, differing) => {
    expect(await compareImages(await drawn([]), await drawn(shapes))).toMatchObject({ isSame, differing });
  });

  test("of two sizes differ, and the diff shows where", async () => {
    const { isSame, diff } = await compareImages(await drawn([]), await drawn([], { width: 21 }));
    const { data } = await pixelsOf(await diff());
    expect([isSame, ...data.subarray(76, 84)]).toEqual([false, 0, 0, 0, 255, 255, 0, 0, 255]);
  });
});

describe("the cache of pictures", () => {
  const size = { width: 30, height: 20 };
  const [first, second] = [2, 0].map((type) => parsePicture(pngOf({ type }), "a.png"));
  const entriesOf = (folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith(".rgba") ? [join(folder, name)] : []));

  async function expectRight(folder) {
    for (const picture of [first, second]) {
      for (const [box, crop] of [
        [size, false],
        [{ width: 20, height: 30 }, true],
      ]) {
        const { data } = await new PictureCache(folder).scaled(picture, box, crop);
        expect(data.equals((await scaled(picture, box, crop)).data)).toBe(true);
      }
    }
  }

  test("spares decoding a picture again", async () => {
    const folder = folderWith();
    await new PictureCache(folder).scaled(first, size, false);
    const undecodable = {
      ...first,
      get format() {
        throw new Error("decoded");
      },
    };
    expect((await new PictureCache(folder).scaled(undecodable, size, false)).data).toHaveLength(2400);
  });

  test.each([
    ["deleted", (path) => rmSync(path)],
    ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(4))],
    ["changed", (path) => writeFileSync(path, readFileSync(path).fill(7, 100, 104))],
    ["copied over each other", (path, all) => writeFileSync(path, readFileSync(all[0]))],
  ])("gives the right pixels with its entries %s", async (_, damage) => {
    const folder = folderWith();
    await expectRight(folder);
    const entries = entriesOf(folder);
    expect(entries).toHaveLength(4);
    for (const path of entries) damage(path, entries);
    await expectRight(folder);
  });

  test("does without a folder that is a file or a link", async () => {
    const [folder, outside] = [folderWith({ file: "mine" }), folderWith()];
    symlinkSync(outside, join(folder, "link"), "junction");
    await expectRight(join(folder, "file"));
    await expectRight(join(folder, "link"));
    expect([readFileSync(join(folder, "file"), "utf8"), readdirSync(outside)]).toEqual(["mine", []]);
  });

  test("deletes only its own entries, when they are unused and old", async () => {
    const folder = folderWith({ "mine.txt": "mine" });
    await expectRight(folder);
    new PictureCache(folder).prune();
    expect(entriesOf(folder)).toHaveLength(4);

    for (const name of readdirSync(folder)) utimesSync(join(folder, name), 0, 0);
    const cache = new PictureCache(folder);
    await cache.scaled(first, size, false);
    cache.prune();
    expect(entriesOf(folder)).toHaveLength(1);
    expect(readdirSync(folder)).toContain("mine.txt");
  });
});

test("a budget runs what fits side by side, what does not alone, and goes on after a failure", async () => {
  const budget = new Budget(10);
  const seen = [];
  let spent = 0;
  const job = (cost) =>
    budget.spend(cost, async () => {
      spent += cost;
      seen.push(spent);
      await new Promise(setImmediate);
      spent -= cost;
      if (cost > 10) throw new Error("failed");
    });
  await Promise.allSettled([4, 6, 25, 3, 3].map(job));
  expect(seen).toEqual([4, 10, 25, 3, 6]);
});
