// Random recipes against real Hugo: the title is found, and `tune` mends it and moves no other text.

import fc from "fast-check";
import { expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { titleTexts } from "../../src/recipe/scenes.js";
import { rowOf, tuneRecipe } from "../../src/tune/recipe.js";
import { drawnTitle, isSizeShared, randomTitleRecipe, TITLES, titleRecipeFiles } from "../recipe/random-titles.js";
import { expectHugosCards, siteWith, withOwnHugo, withRecipe } from "../recipe/support.js";
import { runs } from "../support/runs.js";

/** Tunes and saves. Returns what it found, and what each page had drawn on it before that. */
const tuned = (root) =>
  withRecipe(root, {}, async (producer) => {
    const pages = (await producer.readPages()).pages.filter(({ kind }) => kind === "page");
    const scenes = pages.map((page) => producer.sceneOf(page));
    const tuning = await tuneRecipe(producer, pages, { held: {} });
    tuning.best.producer.save();
    const others = scenes.map((scene) => textsOf(scene).filter((text) => !titleTexts(scene).includes(text)));
    return {
      ...tuning,
      titles: scenes.map((scene) => titleTexts(scene).map(({ text }) => text)),
      others: others.map((texts) => texts.map(({ text, x, y, size }) => ({ text, x, y, size }))),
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
});
