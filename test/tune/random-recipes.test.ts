// Random recipes against real Hugo: the title is found, and `tune` mends it and moves no other text.
// With the wrap, its later lines are one pitch down and `padChars` cells in.

import fc from "fast-check";
import { expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { laterLines, titleText, titleTexts } from "../../src/recipe/scenes.js";
import { rowOf, tuneRecipe } from "../../src/tune/recipe.js";
import { drawnTitle, isSizeShared, randomTitleRecipe, TITLES, titleRecipeFiles } from "../recipe/random-titles.js";
import { expectHugosCards, siteWith, withOwnHugo, withRecipe } from "../recipe/support.js";
import { run } from "../support/cli.js";
import { filesIn } from "../support/files.js";
import { runs } from "../support/runs.js";

const regular = async (producer) => (await producer.readPages()).pages.filter(({ kind }) => kind === "page");
const scenesIn = (root) =>
  withRecipe(root, {}, async (producer) => (await regular(producer)).map((page) => producer.sceneOf(page)));
const othersOn = (scene) =>
  textsOf(scene)
    .filter((text) => !titleTexts(scene).includes(text))
    .map(({ text, x, y, size }) => ({ text, x, y, size }));

/** Tunes and saves. Returns what it found, and what each page had drawn on it before that. */
const tuned = (root) =>
  withRecipe(root, {}, async (producer) => {
    const pages = await regular(producer);
    const scenes = pages.map((page) => producer.sceneOf(page));
    const tuning = await tuneRecipe(producer, pages, { held: {} });
    tuning.best.producer.save();
    return {
      ...tuning,
      titles: scenes.map((scene) => titleTexts(scene).map(({ text }) => text)),
      others: scenes.map(othersOn),
    };
  });

withOwnHugo(["newest", "0.131"], "tune on a random recipe", ({ build, release }) => {
  test.each(fc.sample(randomTitleRecipe, { seed: release.length, numRuns: runs(10) }))("%j", async (recipe) => {
    const root = siteWith("", titleRecipeFiles(recipe));
    const first = await tuned(root);
    expect(first.titles).toEqual(Object.values(TITLES).map((title) => [drawnTitle(recipe, title)]));
    expect(rowOf(first.current).errors).toBeGreaterThan(0);
    if (isSizeShared(recipe)) expect([first.best, first.leftAlone.length]).toEqual([first.current, 1]);
    else expect(rowOf(first.best).errors).toBe(0);

    const second = await tuned(root);
    expect(second.others).toEqual(first.others);
    expect(second.best).toBe(second.current);
    expect(Object.values(await expectHugosCards(root, build))).toEqual(["us", "us", "us"]);
  });

  test.each(fc.sample(randomTitleRecipe, { seed: release.length + 1, numRuns: runs(8) }))(
    "wraps %j",
    async (recipe) => {
      const root = siteWith("", titleRecipeFiles(recipe));
      const [before, files] = [await scenesIn(root), filesIn(root)];
      const { status, stderr } = await run(root, ["tune", "--wrap", "--pad", "3", "--write"]);
      // A size that tune must leave may give a page that had no error one.
      if (status !== 0 && isSizeShared(recipe)) {
        expect(stderr).toMatch(/og\.html:\d+: nothing was saved: .* a new error/);
        return expect(filesIn(root)).toEqual(files);
      }
      expect(status, stderr).toBe(0);

      const after = await scenesIn(root);
      expect(after.map(othersOn)).toEqual(before.map(othersOn));
      expect(laterLines(after[2]).text.trim()).not.toBe("");
      for (const scene of after) {
        const [first, later] = [titleText(scene), laterLines(scene)];
        // Fira Mono's cell is 0.6 em, and its ascent 0.935 em.
        expect([later.size, later.x - first.x]).toEqual([first.size, Math.round(3 * 0.6 * first.size)]);
        const baselines = [first, later].flatMap(({ layout }) =>
          layout.lines.flatMap((one) => (one.ink ? one.baseline : [])),
        );
        const pitch = Math.ceil(0.935 * first.size) + 6;
        expect(baselines).toEqual(baselines.map((_, i) => baselines[0] + i * pitch));
      }
      expect((await run(root, ["tune", "--write", "--json"])).json.written).toEqual([]);
      expect(Object.values(await expectHugosCards(root, build))).toEqual(["us", "us", "us"]);
    },
  );
});
