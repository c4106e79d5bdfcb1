import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { settingsBesideRecipe } from "../../src/install/first-settings.js";
import { openSite } from "../../src/site/config/site.js";
import { EXAMPLE_TEMPLATE, OG, RECIPE_EXAMPLE, siteWith, TAG } from "../recipe/support.js";
import { run } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { init } from "./run-init.js";
import { built } from "./support.js";

const LINE = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]).split("(images.Text")[0].split("\n").length;
const PLACE = `${EXAMPLE_TEMPLATE}:${LINE}`;

test.each(["check", "batch", "tune", "render Title"])("%s warns once that the site has a recipe", async (line) => {
  const { stdout, stderr } = await run(folderWith(RECIPE_EXAMPLE), [...line.split(" "), "--no-recipe"]);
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

const recipe = (name) =>
  `{{ $card := (resources.Get "base.png").Filter (images.Text .Title) }}\n${name ? `{{ $card = resources.Copy (path.Join .RelPermalink ${name}) $card }}` : ""}\n${TAG}`;
const WIRED = {
  "layouts/_default/single.html": '<head>{{ partial "og.html" . | partial "og-card/wire/swap.html" }}</head>',
};

test.each([
  ["copies to og.png", '"og.png"', "og-card", "og-card"],
  ["takes the name from the config", "site.Params.name", "og-card", undefined],
  ["copies to og-card.png", '"og-card.png"', undefined, undefined],
  ["copies nothing", "", undefined, undefined],
])("the card's name beside a recipe that %s, on a new site and on a wired one", (_, name, ...names) => {
  const nameOn = (files) => settingsBesideRecipe(openSite({ site: siteWith(recipe(name), files) })).fileName;
  expect([nameOn({}), nameOn(WIRED)]).toEqual(names);
});

withHugo(["newest", "0.131"], "a site with a recipe", (hugo) => {
  test("is told what to delete, and its pictures and ours have their own URLs", async () => {
    const site = siteWith(recipe('"og.png"'));
    expect((await init(site, "--write")).stdout).toMatch(
      new RegExp(`replace those that ${OG}:1 draws.* Delete .* ${OG}:3 on`),
    );
    hugo.build(site);
    expect(built(site, "public/posts/a/index.html").tags[0]).toMatch(/^og:image https:.*\/posts\/a\/og-card\.png/);
    const widthOf = (name) => readFileSync(join(site, "public/posts/a", name)).readUInt32BE(16);
    expect([widthOf("og.png"), widthOf("og-card.png")]).toEqual([600, 1200]);
  });
});
