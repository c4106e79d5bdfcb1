// What `tune` changes in a recipe, and what it leaves alone.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { expect, test, vi } from "vitest";
import { SiteOverlay } from "../../src/recipe/overlay.js";
import { titleTexts } from "../../src/recipe/scenes.js";
import { wrappingKnobs } from "../../src/tune/effects.js";
import { ORDINARY_TITLE } from "../../src/tune/samples.js";
import { OG, plainBase, siteWith, TAG, withOwnHugo, withRecipe } from "../recipe/support.js";
import { run } from "../support/cli.js";
import { FONTS, md, write } from "../support/files.js";

const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop it now";
const text = (code, options) => `(images.Text ${code} (dict "font" $font ${options}))`;
const wrap = (maxChars, more = '"padChars" 4') =>
  `{{ $wrap := partial "helpers/terminal-wordwrap.html" (dict "text" .Title "maxChars" ${maxChars} "continuation" " \\\\" ${more}) }}`;
const twoTexts = (style, later = '"x" 200 "y" 240') =>
  `${text("$wrap.firstLine", `${style} "x" 100 "y" 160`)} ${text("$wrap.rest", `${style} ${later}`)}`;
const LADDER = "{{ $s := 56 }}{{ if gt (len .Title) 40 }}{{ $s = 46 }}{{ end }}";

function site(before, filters, titles, files = {}) {
  const font = `{{ $font := resources.Get "fonts/FiraMono-Regular.ttf" }}`;
  const pages = titles.map((title, i) => [`content/posts/${i ? `p${i}` : "a"}.md`, md(`title: ${title}`)]);
  return siteWith(`${font}${before}\n{{ $card := (resources.Get "base.png").Filter ${filters} }}${TAG}`, {
    "assets/base.png": plainBase(1200, 630),
    ...Object.fromEntries(pages),
    ...files,
  });
}

const tune = (root, ...flags) => run(root, ["tune", "--recipe", "--write", ...flags]);
const changesOf = async (root, ...flags) => {
  const { knobs, values } = (await tune(root, "--json", ...flags)).json;
  return Object.fromEntries(knobs.filter(({ id, value }) => values[id] !== value).map(({ id }) => [id, values[id]]));
};
const rulesOn = async (root, ...flags) =>
  (await run(root, ["check", "--recipe", "--json", ...flags])).json.pages.flatMap(({ problems }) =>
    problems.map(({ rule }) => rule),
  );
/** Each regular page's title, as the texts that draw it. */
const titlesIn = (root) =>
  withRecipe(root, {}, async (producer) =>
    (await producer.readPages()).pages
      .filter(({ kind }) => kind === "page")
      .map((page) => titleTexts(producer.sceneOf(page))),
  );

test("an ordinary title has 80 characters", () => expect(ORDINARY_TITLE).toHaveLength(80));

withOwnHugo(["newest"], "tune on a recipe", () => {
  test("gives --size to the title, and not to a label that goes through the function `title`", async () => {
    const filters = `${text("(.Section | title)", '"size" 30')} ${text(".Title", '"size" 120 "y" 100')}`;
    expect(await changesOf(site("", filters, ["One"]), "--size", "44")).toEqual({ "title.size": 44 });
  });

  test("lowers each size of a ladder as far as its own pages need", async () => {
    const root = site(LADDER, text(".Title", '"size" $s "x" 500 "y" 450'), ["A short title", LONG]);
    const changes = await changesOf(root);
    expect(Object.keys(changes)).toEqual(["title.size2"]);
    expect(await rulesOn(root)).toEqual([]);
    expect(await rulesOn(root, "--set", `title.size2=${changes["title.size2"] + 1}`)).toEqual(["clipped"]);
  });

  test("learns which number is the size where the template hands it to a partial", async () => {
    const files = { "layouts/partials/size.html": "{{ return cond (gt (len .Title) 40) (mul .big 2) 50 }}" };
    const size = '(partial "size.html" (dict "Title" .Title "big" 45))';
    const root = site("", text(".Title", `"size" ${size} "y" 400`), ["Short", LONG], files);
    expect(Object.values(await changesOf(root))).toEqual([expect.toSatisfy((value) => value < 45)]);
    expect(await rulesOn(root)).toEqual([]);
  });

  test("names each option that a number sets", async () => {
    const root = site("{{ $n := 130 }}", text(".Title", '"size" $n "x" $n'), [LONG]);
    expect((await tune(root)).stdout).toMatch(/title\.size = \d+ \(was 130\), which also sets title\.x\n/);
  });

  test("leaves a size that another text shares, and says so", async () => {
    const root = site("{{ $n := 130 }}", `${text(".Title", '"size" $n "y" 200')} ${text('"Blog"', '"size" $n')}`, [
      LONG,
    ]);
    const before = readFileSync(join(root, OG), "utf8");
    const { stdout } = await tune(root);
    expect(stdout).toContain("title.size stays at 130, since it moves more than the title.");
    expect([stdout.includes("already the best"), readFileSync(join(root, OG), "utf8")]).toEqual([false, before]);
  });

  test("chooses a maxChars that holds for titles which are not written yet", async () => {
    const files = { "assets/fonts/FiraMono-Regular.ttf": readFileSync(FONTS.roboto) };
    const root = site(wrap(26), twoTexts('"size" 60'), ["Hi", "Little list"], files);
    await tune(root);
    write(root, {
      "content/posts/new.md": md(
        "title: How We Made Our Deployment Pipeline Somewhat Less Horrible Over One Long Week",
      ),
    });
    expect(await rulesOn(root)).toEqual([]);
  });

  test("does not let a size that only short titles get limit maxChars", async () => {
    const ladder = "{{ $s := 50 }}{{ if lt (len .Title) 5 }}{{ $s = 100 }}{{ end }}";
    const root = site(ladder + wrap(20), twoTexts('"size" $s'), ["Hi", LONG]);
    // 33 cells of 30 px fit between two margins of 100.
    expect(await changesOf(root)).toMatchObject({ "wrap.maxChars": 33 });
  });

  test.each([
    ["one text", "", text(".Title", '"size" 60 "linespacing" -5 "y" 100')],
    ["a wrap", wrap(27), twoTexts('"size" 60 "linespacing" -5', '"x" 244 "y" 212')],
  ])("does not shrink %s whose lines are set tight", async (_, before, filters) => {
    expect(await changesOf(site(before, filters, ["gypsy jiggly pygmy quaggy ||| Hillbilly ".repeat(2)]))).toEqual({});
  });

  test.each([
    ["center", 600],
    ["right", 1100],
  ])("keeps a title that is aligned %s inside both margins, with no indent", async (alignx, x) => {
    const style = `"size" 60 "alignx" "${alignx}"`;
    const filters = `${text("$wrap.firstLine", `${style} "x" ${x} "y" 100`)} ${text("$wrap.rest", `${style} "x" 500 "y" 0`)}`;
    const root = site(wrap(50), filters, [LONG]);
    await tune(root);
    const [[first, later]] = await titlesIn(root);
    expect([later.x, later.size]).toEqual([x, 60]);
    for (const { layout } of [first, later]) {
      expect([layout.broken, layout.ink.left >= 60, layout.ink.right <= 1140]).toEqual([[], true, true]);
      expect(layout.ink.right - layout.ink.left).toBeGreaterThan(750);
    }
  });

  test("shortens the lines for an avatar in the base", async () => {
    const canvas = createCanvas(1200, 630);
    const context = canvas.getContext("2d");
    context.fillRect(0, 0, 1200, 630);
    context.fillStyle = "#555";
    context.fillRect(900, 150, 200, 300);
    const root = site(wrap(33), twoTexts('"size" 50'), [LONG], { "assets/base.png": canvas.toBuffer("image/png") });
    expect(await rulesOn(root)).toContain("over-artwork");
    expect(await changesOf(root)).not.toHaveProperty(["title.size"]);
    expect([await rulesOn(root), await changesOf(root)]).toEqual([[], {}]);
  });

  test("runs the template on all pages only to start and to prove", async () => {
    const titles = Array.from({ length: 80 }, (_, i) => `${i} ${LONG.slice(i % 40)}`);
    const root = site(wrap(20), twoTexts('"size" 90'), titles);
    const record = vi.spyOn(SiteOverlay.prototype, "record");
    await tune(root);
    expect(record.mock.calls.filter(([{ paths }]) => !paths || paths.length > 50)).toHaveLength(2);
    record.mockRestore();
    expect(await rulesOn(root)).toEqual([]);
  });

  test("finds the number by which the author's own loop wraps the title", async () => {
    const loop = `{{ $lines := slice }}{{ $line := "" }}{{ range split .Title " " }}
      {{ if gt (add (len $line) (len .)) 26 }}{{ $lines = $lines | append $line }}{{ $line = "" }}{{ end }}
      {{ $line = print $line . " " }}{{ end }}{{ $lines = $lines | append $line }}`;
    const root = site(loop, text('(delimit $lines "\\n")', '"y" (sub 250 (mul (len $lines) 41))'), [LONG]);
    await withRecipe(root, {}, async (producer) => {
      const knobs = await wrappingKnobs(producer, (await producer.readPages()).pages);
      expect(knobs.map(({ value }) => value)).toEqual([26]);
    });
  });
});
