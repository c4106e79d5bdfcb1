import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE_TEMPLATE, OG, plainBase, RECIPE_EXAMPLE, siteWith, TAG, withOwnHugo } from "../recipe/support.js";
import { expectRefusal, run } from "../support/cli.js";
import { FONTS, filesIn, folderWith, md } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";

const TEMPLATE = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]);
const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";
const exampleWith = (template, files = {}) => folderWith({ ...RECIPE_EXAMPLE, [EXAMPLE_TEMPLATE]: template, ...files });
const tune = async (site, ...flags) => (await run(site, ["tune", "--recipe", "--json", ...flags])).json;
const check = async (site, ...flags) => (await run(site, ["check", "--recipe", "--json", ...flags])).status;

withOwnHugo(["newest"], "tune --recipe", () => {
  test("saves the largest size with no error, lines the later lines up, and then has nothing to change", async () => {
    const long = { "content/posts/long.md": md(`title: ${LONG}`) };
    const site = exampleWith(TEMPLATE.replace('"size" 60', '"size" 90'), long);
    const before = filesIn(site);
    const { best, current, written } = await tune(site);
    expect([current.errors > 0, written, filesIn(site)]).toEqual([true, [], before]);

    expect((await run(site, ["tune", "--recipe", "--write"])).stdout).toContain(`title.size = ${best.size} (was 90)`);
    const { rows, pitch } = (await run(site, ["pad", "--json", "--size", `${best.size}`, "--set", "linespacing=20"]))
      .json;
    const { padPx } = rows[4];
    expect(readFileSync(join(site, EXAMPLE_TEMPLATE), "utf8")).toBe(
      TEMPLATE.replace('"size" 60', `"size" ${best.size}`)
        .replace('"maxChars" 26', `"maxChars" ${best.maxChars}`)
        .replace('"x" 288 "y" 237', `"x" ${144 + padPx} "y" ${160 + pitch}`),
    );
    expect(await check(site)).toBe(0);
    // The saved maxChars would be kept although it passes the margin, so start from one that Hugo breaks again.
    const untuned = exampleWith(TEMPLATE.replace('"maxChars" 26', '"maxChars" 80'), long);
    expect((await tune(untuned, "--size", `${best.size + 1}`)).candidates[0].errors).toBeGreaterThan(0);
    expect(await tune(site, "--write")).toMatchObject({ isCurrentBest: true, written: [] });
  });

  test("keeps the left margin on the right, unless the author's sound maxChars passes it", async () => {
    const from = async (maxChars) =>
      (await tune(exampleWith(TEMPLATE.replace('"maxChars" 26', `"maxChars" ${maxChars}`)))).best.maxChars;
    // 25 cells of 36 px fit between two margins of 144.
    expect([await from(40), await from(27)]).toEqual([25, 27]);
  });

  test("names the copy in which it saves a theme's template", async () => {
    const { [EXAMPLE_TEMPLATE]: template, "hugo.toml": config, ...rest } = RECIPE_EXAMPLE;
    const theirs = `themes/t/${EXAMPLE_TEMPLATE}`;
    const site = folderWith({ ...rest, "hugo.toml": `theme = "t"\n${config}`, [theirs]: template });
    const { stdout } = await run(site, ["tune", "--recipe", "--max", "25", "--write"]);
    expect(stdout).toContain(`\n${EXAMPLE_TEMPLATE}, a copy of ${theirs}\n  line 7: wrap.maxChars = 25`);
  });

  test("holds the knobs that flags name", async () => {
    const { values } = await tune(exampleWith(TEMPLATE), "--max", "25", "--pad", "2", "--set", "rest.y=240");
    expect(values).toMatchObject({ "wrap.maxChars": 25, "wrap.padChars": 2, "rest.x": 144 + 72, "rest.y": 240 });
  });

  test("shortens the lines for a picture beside them, in a proportional font", async () => {
    const template = TEMPLATE.replace('"size" 60', '"size" 42').replace(
      "(images.Text site.Title",
      '(images.Overlay (resources.Get "p.png") 800 120)\n$&',
    );
    const site = exampleWith(template, {
      "assets/p.png": samplePicture(200, 400),
      "assets/fonts/FiraMono-Regular.ttf": readFileSync(FONTS.roboto),
      "content/posts/wide.md": md("title: WOW MMM WOW MMM WOW MMM WOW"),
    });
    const { current, candidates } = await tune(site, "content/posts/wide.md");
    expect([current.errors > 0, candidates[0].errors, candidates[0].size]).toEqual([true, 0, 42]);
    expect(candidates[0].maxChars).toBeLessThan(26);
  });

  test("measures from the title's first line, even if its later lines are drawn before it", async () => {
    const swapped = TEMPLATE.replace(/^(.*\$wrap\.firstLine.*\n)(.*\$wrap\.rest.*\n)/m, "$2$1");
    expect(swapped).not.toBe(TEMPLATE);
    expect((await tune(exampleWith(swapped), "--size", "60", "--max", "25")).values).toMatchObject({
      "rest.x": 288,
      "rest.y": 237,
    });
  });

  const drawing = (size) =>
    `{{ $card := (resources.Get "base.png").Filter (images.Text .Title (dict "x" 20 "y" 100 "size" ${size})) }}${TAG}`;

  test("with no wrap it chooses the size alone, and with no size it says what to write", async () => {
    const site = siteWith(drawing(90), { "assets/base.png": plainBase(), "content/posts/b.md": md(`title: ${LONG}`) });
    const { best } = await tune(site, "--write");
    expect(best).toMatchObject({ maxChars: null, padChars: null });
    expect(readFileSync(join(site, OG), "utf8")).toBe(drawing(best.size));
    expect([await check(site), await check(site, "--size", `${best.size + 1}`)]).toEqual([0, 1]);
    expectRefusal(
      await run(siteWith(drawing("(len .Title)")), ["tune", "--recipe"]),
      /og\.html:1: tune needs the title's size/,
    );
  });
});
