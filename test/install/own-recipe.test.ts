import { expect, test } from "vitest";
import { EXAMPLE_TEMPLATE, RECIPE_EXAMPLE } from "../recipe/support.js";
import { run } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { init } from "./run-init.js";

const LINE = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]).split("(images.Text")[0].split("\n").length;
const PLACE = `${EXAMPLE_TEMPLATE}:${LINE}`;

test.each(["check", "batch", "tune", "render Title"])("%s warns once that the site has a recipe", async (line) => {
  const { stdout, stderr } = await run(folderWith(RECIPE_EXAMPLE), line.split(" "));
  const warnings = (stdout + stderr).split("\n").filter((text) => text.includes("[own-recipe]"));
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`${PLACE}: warning: .* --recipe`))]);
});

test("it takes the place of not-wired, and ends once the site is wired", async () => {
  const site = folderWith(RECIPE_EXAMPLE);
  const rules = async () => (await run(site, ["check", "--json"])).json.problems.map(({ rule }) => rule);
  await init(site);
  expect(await rules()).toEqual(["own-recipe"]);
  await init(site, "--write");
  expect(await rules()).toEqual([]);
});
