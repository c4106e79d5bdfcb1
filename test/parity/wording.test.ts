// A card says what its page says: emoji codes, letters saved in parts, dates, and a home page with no title.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { textsOf as drawnTexts } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { previewOf, previewsOf } from "../support/cards.js";
import { CARD_FILES, folderWith, page } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture } from "../support/pictures.js";
import { LAYOUTS } from "../support/site-parity.js";

const dated = (dateFormat) => ({ title: "A", date: "2020-03-07", ogCard: { dateFormat, output: { text: "{date}" } } });
const ACCENTS = "École Über Tiếng Việt";

/** Each page, and a text on its card. */
const PAGES = {
  emoji: [{ title: "We shipped :rocket:" }, "We shipped"],
  "emoji-inside": [{ title: "A", description: ":tada: Fast :zap::zap: builds (:+1:)" }, "Fast builds ()"],
  colons: [{ title: "10:30:45 a::b::c `:rocket:`" }, "10:30:45 a::b::c `:rocket:`"],
  composed: [{ title: ACCENTS }, "École Über Ti"],
  decomposed: [{ title: ACCENTS.normalize("NFD") }, "École Über Ti"],
  "decomposed-output": [{ title: "A", description: "Ёж й ά".normalize("NFD") }, "Ёж й ά"],
  short: [dated("2 Jan 2006"), "7 Mar 2020"],
  dotted: [dated("02.01.2006"), "07.03.2020"],
  long: [dated("Monday, January 2, '06"), "Saturday, March 7, '20"],
  status: [
    { title: "A", description: "One, two, three", ogCard: { header: { text: "{description} ~", maxChars: 13 } } },
    "One, two… ~",
  ],
};

const SITE = {
  ...CARD_FILES,
  ...LAYOUTS,
  "hugo.json": JSON.stringify({
    ...{
      baseURL: "https://www.example.dev/",
      enableEmoji: true,
      params: { ogCard: { markup: "strip", maxChars: 29 } },
    },
    ...ONLY_PAGES,
  }),
  ...Object.fromEntries(Object.entries(PAGES).map(([name, [fields]]) => [`content/${name}.md`, page(fields)])),
};

let bySource = {};
const sceneOf = (name) => bySource[name ? `content/${name}.md` : "home"].scene;
const textsOf = (name) => drawnTexts(sceneOf(name)).map(({ text }) => text);
beforeAll(() => {
  bySource = previewsOf(folderWith(SITE)).bySource;
});

test.each(Object.entries(PAGES))("%s reads right, with no problem", (name, [, text]) => {
  expect(textsOf(name)).toContain(text);
  expect(bySource[`content/${name}.md`].problems).toEqual([]);
});

test("a title that is saved in parts gets the composed title's card", () => {
  expect(textsOf("decomposed")).toEqual(textsOf("composed"));
});

test("a home page with no title shows the host", () => expect(textsOf("")).toContain("example.dev"));

test.each([
  [{ title: "서버".normalize("NFD") }, {}, "missing-glyph", /save the file with its letters composed/],
  [{}, { layers: { a: { text: "{date:2 Jan 2006}", y: 500 } } }, "unknown-placeholder", /set dateFormat/],
])("%j with %j says what to do", (fields, settings, rule, message) => {
  expect(previewOf(fields, settings).problems).toMatchObject([{ rule, message: expect.stringMatching(message) }]);
});

test.each(["YYYY-MM-DD", "%d %b", "__2006", ":time_long", "15:04"])("the dateFormat %j is refused", (dateFormat) => {
  expect(() => previewOf({}, { dateFormat })).toThrow(/dateFormat.*2 Jan 2006/);
});

withHugo(["newest", "0.131"], "wording", (hugo) => {
  let site = "";
  beforeAll(() => {
    site = folderWith(SITE);
    hugo.build(site);
  });

  test.each(["", ...Object.keys(PAGES)])("/%s", async (name) => {
    const built = readFileSync(join(site, "public", name, "og.png"));
    await expectSamePicture(built, await drawCard(sceneOf(name)), { exact: !name.endsWith("composed") });
  });
});
