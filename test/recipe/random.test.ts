// Random recipes against real Hugo, with other values for their knobs: what is previewed is what is built once saved.

import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { SiteOverlay } from "../../src/recipe/overlay.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { filesOf, randomRecipe } from "./random-recipes.js";
import { expectHugosCards, siteWith, withOwnHugo, withRecipe } from "./support.js";

withOwnHugo(["newest", "0.131"], "random recipes", ({ build, release }) => {
  test("are previewed as Hugo builds them", async () => {
    const recipes = fc.sample(randomRecipe, { seed: release.length, numRuns: runs(60) });
    const root = siteWith("", {
      "assets/base.png": samplePicture(320, 200),
      "assets/logo.png": samplePicture(40, 30, "png", { clear: true }),
      ...Object.assign({}, ...recipes.map(filesOf)),
    });
    // A second run would mean that a layout cannot be run again in a pass.
    const record = vi.spyOn(SiteOverlay.prototype, "record");
    const knobs = await withRecipe(root, {}, (producer) => producer.readPages().then(() => producer.knobs.all));
    expect(record).toHaveBeenCalledOnce();
    record.mockRestore();
    expect(knobs.length).toBeGreaterThan(recipes.length * 2);
    const set = knobs
      .filter((_, i) => i % 3 === 0)
      .map(({ id, key, value }) => `${id}=${key === "color" ? "#f0f" : value + 4}`);

    const drawn = await expectHugosCards(root, build, { set });
    expect(drawn).toEqual(Object.fromEntries(recipes.map((_, id) => [`/r${id}/p`, "us"])));
  });
});
