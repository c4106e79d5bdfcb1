import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { renderCard } from "../../src/index.js";
import { parseSource } from "../../src/settings/settings.js";
import { CARD_FILES, FONTS, filesIn, folderWith, page, ROOT } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { compare, expectSamePicture, samplePicture } from "../support/pictures.js";

const FOUR_LINES = "Setting up Linux on a new Lenovo Chromebook Duet (bonus arm64 complications!)";
const DESCRIPTION = "Using Hugo's built-in functions to generate an Open Graph image for every post.";

const PICTURES = {
  "wide.png": samplePicture(1200, 600),
  "photo.jpg": samplePicture(1000, 667, "jpeg"),
  "photo.webp": samplePicture(901, 603, "webp"),
  "clear.png": samplePicture(700, 333, "png", { clear: true }),
  "small.png": samplePicture(90, 50),
  "ties.png": samplePicture(450, 180),
  ...filesIn(join(ROOT, "test/fixtures")),
};

const TITLES = { 1: "One line", 2: "A title that needs just two lines", 4: FOUR_LINES, 9: FOUR_LINES.repeat(2) };
const cases = {
  ...Object.fromEntries(
    Object.entries(TITLES).flatMap(([lines, title]) => [
      [`${lines} lines, bare`, { title, ogCard: { prompt: "" } }],
      [`${lines} lines, prompt and output`, { title, description: DESCRIPTION }],
      [`${lines} lines, base and thumbnail`, { title, thumbnail: "photo.jpg", ogCard: { base: "wide.png" } }],
    ]),
  ),
  ...Object.fromEntries(
    Object.keys(PICTURES).flatMap((name) => [
      [`thumbnail ${name}`, { title: "A", thumbnail: name }],
      [`base ${name}`, { title: "On a base", ogCard: { base: name } }],
    ]),
  ),
  "nothing at all": {
    title: "",
    ogCard: { title: "", prompt: "", header: { text: "" }, width: 333, height: 77, background: "abc" },
  },
  "zeros and any letter case": { title: FOUR_LINES, ogCard: { X: 0, PADPX: 0, maxlines: 0, Header: { Y: 0 } } },
  "numbers as strings": { title: FOUR_LINES, description: "d", ogCard: { size: "51.5", maxChars: "33", x: "31" } },
  "pinned output": { title: "A", description: DESCRIPTION.repeat(3), ogCard: { output: { y: 400, maxLines: 3 } } },
  "braces in a title": { title: "{site} <b>&amp;%s", ogCard: { header: { text: "{title} {x} {{section}}" } } },
  "a line that Hugo breaks again": { title: FOUR_LINES, ogCard: { maxChars: 40 } },
  "recipe: title on a base image": {
    title: FOUR_LINES,
    thumbnail: "photo.jpg",
    ogCard: {
      ...{ base: "wide.png", color: "#d8d8d8", linespacing: 2, x: 40, y: 300, maxChars: 0, prompt: "" },
      ...{ header: { text: "" }, output: { text: "" }, thumbnail: { width: 300, height: 250, x: 875, top: 38 } },
    },
  },
  "recipe: site name and title in two fonts": {
    title: FOUR_LINES,
    ogCard: {
      ...{ font: "medium.ttf", color: "#ffffff", linespacing: 2, x: 141, y: 291, maxChars: 0, prompt: "" },
      header: { text: "{site}", font: "semibold.ttf", size: 52, y: 117, color: "#ffffff" },
      output: { text: "" },
    },
  },
};

const siteWith = (pages, template, files = {}) =>
  folderWith({
    ...CARD_FILES,
    "hugo.json": JSON.stringify({ title: "example.dev", imaging: { resampleFilter: "Lanczos" }, ...ONLY_PAGES }),
    "layouts/_default/single.html": template,
    ...Object.fromEntries(pages.map((frontMatter, i) => [`content/posts/${i}/index.md`, page(frontMatter)])),
    ...files,
  });
const CARD_TEMPLATE = `{{ (partial "og-card/image.html" . | resources.Copy (print .RelPermalink "card.png")).Publish }}`;

withHugo(["newest", "0.131"], "the card", (hugo) => {
  const names = Object.keys(cases);
  let site = "";
  const hugoPicture = (name) => readFileSync(join(site, `public/posts/${names.indexOf(name)}/card.png`));

  function draw({ title, description, thumbnail, ogCard = {} }) {
    const settings = parseSource(ogCard).values;
    for (const key of ["font", "base", "header.font"]) settings[key] &&= join(site, "assets", settings[key]);
    const picture = thumbnail && join(site, "assets", thumbnail);
    return renderCard({ title, description, settings, thumbnail: picture, site: "example.dev", section: "posts" });
  }

  beforeAll(() => {
    const thumbnails = Object.values(cases).flatMap(({ thumbnail }, i) =>
      thumbnail ? [[`content/posts/${i}/${thumbnail}`, PICTURES[thumbnail]]] : [],
    );
    site = siteWith(Object.values(cases), CARD_TEMPLATE, {
      ...Object.fromEntries(thumbnails),
      ...Object.fromEntries(Object.entries(PICTURES).map(([name, bytes]) => [`assets/${name}`, bytes])),
      "assets/medium.ttf": readFileSync(FONTS.interMedium),
      "assets/semibold.ttf": readFileSync(FONTS.interSemiBold),
    });
    hugo.build(site);
  });

  test.each(names)("%s", async (name) => {
    const exact = !cases[name].thumbnail && !cases[name].ogCard?.font;
    const { png } = await draw(cases[name]);
    await expectSamePicture(hugoPicture(name), png, { exact });
    if (hugo.release === "newest") expect(png.length).toBeLessThanOrEqual(2 * hugoPicture(name).length);
  });

  test.each([{ padPx: 155 }, { header: { y: 73 } }, { header: { x: 49 } }, { output: { gap: 25 } }])(
    "is not the same picture with one layer a pixel off: %j",
    async (ogCard) => {
      const name = "4 lines, prompt and output";
      const { differing } = await compare(hugoPicture(name), (await draw({ ...cases[name], ogCard })).png);
      expect(differing).toBeGreaterThan(50);
    },
  );

  test("opens no fallback font that no character needs", () => {
    const broken = { "assets/fonts/NotoSansMono-Regular.ttf": "no font", "assets/mine.ttf": "no font" };
    const cards = ["plain", "window"].map((look) => ({ title: "Café →", ogCard: { look, fallbackFonts: "mine.ttf" } }));
    expect(hugo.build(siteWith(cards, CARD_TEMPLATE, broken))).not.toMatch(/ERROR|WARN +og-card/);
    expect(() => hugo.build(siteWith([{ ...cards[0], title: "🚀" }], CARD_TEMPLATE, broken))).toThrow(/"mine.ttf"/);
  });

  test.each([
    [{ font: "gone.ttf" }, /font "gone.ttf" is not in assets/],
    [{ base: "gone.png" }, /base image "gone.png" is not in assets/],
    [{ color: "red" }, /"red" in ogCard is not a hex colour/],
    [{ maxChars: 6 }, /maxChars 6, padChars 4/],
    [{ look: "windwo" }, /look or scheme "windwo"/],
    [{ layers: { logo: { x: 1 } } }, /layers\.logo must have one of fill, image and text/],
  ])("fails the build on %j", (ogCard, message) => {
    expect(() => hugo.build(siteWith([{ title: "A", ogCard }], CARD_TEMPLATE))).toThrow(message);
  });
});
