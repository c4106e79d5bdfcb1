// The output: how many lines it takes, where it is cut, and its font.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { blockOf, paragraphsOf } from "../../src/card/lines.js";
import { textsOf } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { previewOf, previewsOf } from "../support/cards.js";
import { CARD_FILES, FONTS, folderWith, page } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { LAYOUTS } from "../support/site-parity.js";

const FIRST = "The solver moves each agent along its own velocity at every step.";
const SOLVER = `${FIRST} In practice it is a vector of three numbers that the user may set.`;
const ENDLESS = "one word after the other and ".repeat(20).trim();
const LONG = "Setting up Linux on a new Lenovo Chromebook Duet (bonus arm64 complications!)";

const outputOf = (scene) => textsOf(scene).filter(({ part }) => part.name === "output");
const linesOf = (scene) => outputOf(scene).flatMap(({ text }) => text.split("\n"));
const cut = (text, maxChars, maxLines) =>
  blockOf(paragraphsOf(text), { maxChars, maxLines, padChars: 0, continuation: "", cut: "sentence" }).lines.join("\n");

test.each(["terminal", "banner", "poster", "window"])(
  "in %s it has up to four lines, at no cost to the title",
  (look) => {
    const sceneOf = (title, description, output = {}) => previewOf({ title, description }, { look, output }).scene;
    expect(linesOf(sceneOf("Ports", SOLVER)).join(" ")).toBe(SOLVER);
    expect(linesOf(sceneOf("Ports", ENDLESS))).toHaveLength(4);
    expect(linesOf(sceneOf("Ports", SOLVER, { maxLines: 2 })).join(" ")).toBe(FIRST);
    for (let length = 10; length < 200; length += 9) {
      const title = ENDLESS.slice(0, length);
      const { scene, problems } = previewOf({ title, description: ENDLESS }, { look });
      expect(scene.title.size).toBe(sceneOf(title, ENDLESS, { maxLines: 2 }).title.size);
      expect(outputOf(scene)[0].layout.ink.bottom).toBeLessThanOrEqual(630 - scene.settings.bottom);
      expect(problems).toEqual([]);
    }
  },
);

test("in plain it has two lines, and is cut after a word", () => {
  expect(linesOf(previewOf({ description: SOLVER }).scene).at(-1)).toMatch(/three numbers…$/);
});

const CUTS = [
  ["It works well. In practice it does not", "It works well."],
  ["Does it work? Yes! And so it goes on", "Does it work? Yes!"],
  ['He said "go home." Then he left', 'He said "go home."'],
  ["It works on a Mac. Nothing else", "It works on a Mac."],
  ["Oh. This is a long second one", "Oh. This is a long…"],
  ["We all asked Dr. Jo about it", "We all asked Dr. Jo…"],
  ["Take one, e.g. Go or another", "Take one, e.g. Go…"],
  ["It is Emacs vs. Vim over again", "It is Emacs vs. Vim…"],
  ["Written by J. R. Tolkien then", "Written by J. R…"],
  ["The steps are 1. Go to the door", "The steps are 1. Go…"],
  ["It has cats etc. in it and more", "It has cats etc. in…"],
  ["It runs on Node.JS and on others", "It runs on Node.JS…"],
  ["今日は晴れです。明日は雨が降るでしょう。", "今日は晴れです。"],
];
test.each(CUTS)("%j is cut to %j", (text, expected) => expect(cut(text, 20, 1)).toBe(expected));

/** By name: the front matter, and how many lines of output it gets. */
const PAGES = {
  "posts/whole": [{ title: "Ports", description: SOLVER }, 3],
  "posts/four": [{ title: "Ports", description: ENDLESS }, 4],
  "posts/less-room": [{ title: LONG, description: `${SOLVER} ${ENDLESS}`, ogCard: { bottom: 160 } }, 2],
  "posts/no-room": [{ title: LONG, description: SOLVER, ogCard: { minSize: 80 } }, 0],
  "posts/pinned": [{ title: "Ports", description: ENDLESS, ogCard: { output: { y: 400 } } }, 3],
  "posts/refused": [{ title: "Ports", description: "שלום עולם" }, 0],
  "posts/font": [{ title: LONG, description: ENDLESS, ogCard: { output: { font: "own.ttf", size: 40 } } }, 3],
  "one/_index": [{ title: "One" }, 2],
  "two/_index": [{ title: "Two" }, 4],
  "three/_index": [{ title: "Three" }, 3],
  "kept/_index": [{ title: "Kept", ogCard: { output: { maxLines: 2 } } }, 1],
};
const LISTED = ["one/a", "two/a", "two/b", "three/a", "three/b", "three/c", "kept/a"];

const newSite = () =>
  folderWith({
    ...CARD_FILES,
    ...LAYOUTS,
    "hugo.json": JSON.stringify({
      ...{ baseURL: "https://example.dev/", params: { ogCard: { look: "terminal" } } },
      disableKinds: [...ONLY_PAGES.disableKinds, "home"],
    }),
    "assets/own.ttf": readFileSync(FONTS.japanese),
    ...Object.fromEntries(Object.entries(PAGES).map(([name, [fields]]) => [`content/${name}.md`, page(fields)])),
    ...Object.fromEntries(
      LISTED.map((name, i) => [
        `content/${name}.md`,
        page({ title: LONG, date: `2025-01-1${i}`, ogCard: { width: 60, height: 30 } }),
      ]),
    ),
  });

let bySource = {};
const sceneOf = (name) => bySource[`content/${name}.md`].scene;
beforeAll(() => {
  bySource = previewsOf(newSite()).bySource;
});

test.each(Object.entries(PAGES))("%s has its lines", (name, [, count]) => {
  expect(linesOf(sceneOf(name))).toHaveLength(count);
});

test("an output that is left out gives the cursor its place back", () => {
  expect(sceneOf("posts/refused").command.signs.cursor).toBe("█");
});

test("output.font is the output's alone", () => {
  const inOwnFont = textsOf(sceneOf("posts/font")).filter(({ font }) => font.file.endsWith("own.ttf"));
  expect(inOwnFont).toEqual(outputOf(sceneOf("posts/font")));
});

withHugo(["newest", "0.131"], "the output", (hugo) => {
  test("is the preview's", async () => {
    const site = newSite();
    hugo.build(site);
    for (const name of Object.keys(PAGES)) {
      const built = readFileSync(join(site, "public", name.replace("/_index", ""), "og.png"));
      await expectSamePicture(built, await drawCard(sceneOf(name)), { exact: name !== "posts/font", name });
    }
  });

  test("is cut at the same sentence", () => {
    const piece = fc.constantFrom(
      ...[
        " ",
        " ",
        " ",
        " ",
        ".",
        ". ",
        ". ",
        "! ",
        "? ",
        '"',
        ")",
        "(",
        " » ",
        "…",
        "。",
        "？",
        "」",
        "日本語",
        "です",
      ],
      ...["word", "Word", "é", "É", "𠀀", "Dr", "vs", "e.g", "7", "2024", "Überlang-und-breit", "Я", "мир"],
    );
    const text = fc.array(piece, { minLength: 8, maxLength: 50 }).map((pieces) => pieces.join(""));
    const random = fc.sample(fc.tuple(text, fc.integer({ min: 6, max: 30 }), fc.integer({ min: 1, max: 4 })), {
      seed: 1,
      numRuns: runs(500),
    });
    const cases = [...CUTS.map(([written]) => [written, 20, 1]), ...random];
    const site = folderWith({
      ...CARD_FILES,
      "hugo.json": JSON.stringify(ONLY_PAGES),
      "data/cases.json": JSON.stringify({ cases }),
      "layouts/index.html": `{{ range (os.ReadFile "data/cases.json" | transform.Unmarshal).cases -}}
{{ partial "og-card/lines.html" (dict "text" (index . 0) "maxChars" (int (index . 1)) "maxLines" (int (index . 2)) "cut" "sentence") }}|{{ end }}`,
    });
    hugo.build(site);
    const built = readFileSync(join(site, "public/index.html"), "utf8").split("|").slice(0, -1);
    expect(built).toEqual(cases.map((one) => cut(...one)));
  });
});
