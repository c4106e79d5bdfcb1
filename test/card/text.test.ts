import { expect, test } from "vitest";
import { sceneOf } from "../../src/card/scene.js";
import { stripMarkup } from "../../src/card/text/markup.js";
import { textsOf as drawnTexts } from "../../src/drawing/drawing.js";
import { readFont } from "../../src/preview/assets.js";
import { DEFAULTS } from "../../src/settings/settings.js";
import { previewOf, textOf } from "../support/cards.js";
import { FONTS } from "../support/files.js";

const textsOf = (fields, settings) => drawnTexts(previewOf(fields, settings).scene).map(({ text }) => text);

test("the home page shows the site's description, else its title, and no output", () => {
  const home = (sitedescription) => {
    const facts = { site: "Site", section: "", description: "Not this", sitedescription };
    const text = { ...textOf({}), isHome: true, fact: (name) => facts[name] };
    return drawnTexts(sceneOf(text, DEFAULTS, { font: readFont(FONTS.fira), fallbacks: [] })).map(
      (layer) => layer.text,
    );
  };
  expect([home("About"), home("")]).toEqual([
    ["Site ~/", "$", "About"],
    ["Site ~/", "$", "Site"],
  ]);
});

test.each([
  ["{title} {site}", { title: "{site}" }, "{site} example.dev"],
  ["{tags} · {date}", { date: "2026-03-07" }, "2026-03-07"],
  ["{tags} · {date}", { tags: ["a b"] }, "#a-b"],
  ["{site} | {author} | {section}, {date}", {}, "example.dev | posts"],
  ["{site} ~/{section}", { section: "" }, "example.dev ~/"],
  ["{description|summary|title}!", {}, "Title!"],
  ["{nope} {{section}}", {}, "{nope} {posts}"],
])("fills %j", (text, fields, filled) => {
  expect(textsOf(fields, { header: { text } })[0]).toBe(filled);
});

test("a line that is too long gives up its longest value, at a whole word", () => {
  const fields = { tags: ["productivity", "workflow", "desks"], date: "2026-03-07" };
  expect(textsOf(fields, { header: { text: "{tags} · {date}", maxChars: 36 } })[0]).toBe("#productivity… · 2026-03-07");
});

test.each([
  ["one two three", " \\", "one…"],
  ["abcdefg hi", "", "abcdef…"],
  ["abcde f gh", "", "abcde…"],
  ["abcdefe\u0301 hi", "", "abcdef…"],
])("cuts %j off inside its budget", (title, continuation, line) => {
  expect(textsOf({ title }, { prompt: "", maxChars: 7, padChars: 0, maxLines: 1, continuation })[1]).toBe(line);
});

test.each([
  ["A &amp; B &mdash; &#8220;C&#x201D;", "A & B — “C”"],
  ["*a* **b** _c_ ***d*** ~~e~~ **f *g* h**", "a b c d e f g h"],
  ['<em>a</em> <a href="x"><b>b</b></a><br>c', "a b c"],
  ["[`a`](x_(y)) ![b](c.png) d[^2] <https://e.org>", "`a` b d https://e.org"],
  ["&lt;b&gt;a&lt;/b&gt;", "<b>a</b>"],
  ...[
    "Vec<T>, Box<U> and the <a> tag",
    "a_b_c and __init__",
    "`*a* &amp; <b>b</b>`",
    "*args, **kwargs and 2 * 3 * 4",
    "a[0][1] [WIP]",
    "R&D ?a=1&copy=2",
  ].map((same) => [same, same]),
])("strips %j", (written, plain) => {
  expect(stripMarkup(written)).toBe(plain);
});

test("text that one font covers costs no extra layer, and runs share a baseline", () => {
  expect(textsOf({ title: "Ελληνικά и кириллица, over two lines of it", description: "→ é" })).toHaveLength(5);
  const runs = drawnTexts(previewOf({ title: "Up 🚀 ở" }).scene).slice(2);
  expect(runs.map(({ text, x, layout }) => [text, x, layout.lines[0].baseline])).toEqual([
    ["Up", 127, 230],
    ["🚀", 242, 230],
    ["ở", 362, 230],
  ]);
});

test("under window, a title takes the largest size at which it fits", () => {
  const title = "What I learned from running my own DNS resolver for a year";
  const { size } = previewOf({ title }, { look: "window" }).scene.title;
  const sizeFrom = (minSize) => previewOf({ title }, { look: "window", minSize }).scene;
  expect([sizeFrom(size).title.size, sizeFrom(20).title.size]).toEqual([size, size]);
  expect(size).toBeLessThan(96);
  expect(sizeFrom(size + 1).command.sizing.linesAboveOutput).toBeLessThan(sizeFrom(size + 1).command.linesNeeded);
});

test("a card of layers alone has the page's title for them", () => {
  const settings = { title: "", prompt: "", header: { text: "" }, layers: { a: { text: "{title}" } } };
  expect([textsOf({}, settings), previewOf({}, settings).problems]).toEqual([["Title"], []]);
});
