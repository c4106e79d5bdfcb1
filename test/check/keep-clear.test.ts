import { expect, test } from "vitest";
import { run } from "../support/cli.js";
import { folderWith, md } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";

const WORDS = "Notes on moving a small blog to a new host without losing any of its old links or readers".split(" ");
const PAGES = Array.from({ length: 14 }, (_, i) => [
  `content/p${i}.md`,
  md(`title: ${WORDS.slice(0, i + 3).join(" ")}\ndescription: ${WORDS.slice(i).join(" ")}`),
]);

test.each([
  ["terminal", { x: 860, y: 170, width: 280, height: 280 }, "right"],
  ["terminal", { x: 40, y: 170, width: 240, height: 240 }, "x"],
  ["terminal", { x: 100, y: 450, width: 1000, height: 100 }, "bottom"],
  ["poster", { x: 900, y: 200, width: 240, height: 240 }, "right"],
  ["window", { x: 900, y: 170, width: 240, height: 240 }, "right"],
  ["plain", { x: 900, y: 170, width: 240, height: 240 }, "right"],
])("in %s, titles over an image layer at %j get one piece of advice, which mends them all", async (look, box, key) => {
  const check = (settings) => {
    const ogCard = { look, layers: { avatar: { image: "me.png", ...box } }, ...settings };
    const files = { "hugo.json": JSON.stringify({ title: "Site", params: { ogCard } }), ...Object.fromEntries(PAGES) };
    return run(folderWith({ ...files, "assets/me.png": samplePicture(box.width, box.height) }), ["check"]);
  };
  const errors = (await check({})).stdout.split("\n").filter((line) => line.includes(": error: "));
  expect(errors).toEqual([expect.stringMatching(`clear of it, set ${key} to \\d+.*the first of \\d+ pages`)]);

  const advised = [...errors[0].matchAll(/(?:set|and) (\S+) to (\d+|"auto")/g)];
  expect((await check(Object.fromEntries(advised.map(([, key, value]) => [key, JSON.parse(value)])))).status).toBe(0);
});
