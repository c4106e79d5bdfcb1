import { expect, test } from "vitest";
import { photo, screenshot } from "../../bench/pictures.js";
import { parsePicture } from "../../src/image/picture.js";
import { PictureCache } from "../../src/paint/picture-cache.js";
import { scaled } from "../../src/paint/scale.js";
import { scaledOnThread } from "../../src/paint/scale-thread.js";
import { folderWith } from "../support/files.js";

const SHOT = parsePicture(screenshot(1000, 625, 1), "shot.png");
const SIZE = { width: 200, height: 150 };

test("the second thread gives each of several pictures the pixels that this one would", async () => {
  const jobs = [SHOT, parsePicture(photo(300, 200, 1), "photo.jpg")].flatMap((picture) => [
    [picture, SIZE, true],
    [picture, { width: 160, height: 100 }, false],
  ]);
  const rasters = await Promise.all(jobs.map((job) => scaledOnThread(...job)));
  for (const [i, job] of jobs.entries()) expect(rasters[i].data.equals((await scaled(...job)).data)).toBe(true);
});

test("a large picture that cannot be decoded is refused by its name, and the thread goes on", async () => {
  const damaged = { ...SHOT, bytes: () => Buffer.from("not a picture") };
  await expect(new PictureCache(folderWith()).scaled(damaged, SIZE, true)).rejects.toThrow(/^shot\.png: .*damaged/);
  expect(await scaledOnThread(SHOT, SIZE, true)).toMatchObject(SIZE);
});
