// A title or a description loses only what can be nothing but markup, and says the rest as it is written.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { stripMarkup } from "../../src/card/text/markup.js";
import { textsOf } from "../../src/drawing/drawing.js";
import { readTags } from "../../src/hugo/tags.js";
import { drawCard } from "../../src/preview/draw.js";
import { previewOf, previewsOf } from "../support/cards.js";
import { CARD_FILES, folderWith, page } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { factsOfBoth } from "../support/site-facts.js";
import { LAYOUTS } from "../support/site-parity.js";

const AS_WRITTEN = [
  "2**8 vs 2**10",
  "src/**/*.ts",
  "Accept: */*",
  "Regex [^a-z] and <br> explained",
  "[&](int x) and [a][b]",
  "Hugo {{< figure >}} tips",
  'Use {{< ref "a" >}} for links',
  "**/*.js and **/*.ts",
  "*.tar.* and *foo*.txt",
  "SELECT *, COUNT(*)",
  "/* a */ and /**b**/",
  "x**2 + y**2, a*b*c",
  "¯\\_(ツ)_/¯ and _.map, _.get",
  "[^0-9] or [^1], [=](auto) and [LeetCode](1)",
  "<br>, <wbr> and <img src=x onerror=alert(1)>",
  "<b> vs </b>, and <p>...</p>",
  "&notes; &params; &str;",
];

const STRIPPED = [
  ["A **bold** move", "A bold move"],
  ["*One* *two* (*three*), _**four**_. **.NET**", "One two (three), four. .NET"],
  ["这是**重点**内容", "这是重点内容"],
  ["One<br>two <br />three<br/> four", "One two three  four"],
  ["2<sup>10</sup> on the 1<sup>st</sup>", "2^10 on the 1st"],
  ['Left [Acme](/jobs/#acme "A job")[^1] <img src="a.png">', "Left Acme "],
];

const PIECES = ["*", "**", "_", "__", "~~", " ", " ", "a", "2", "é", "語", "/", ".", "[a]", "(b.c)", "[^1]", "<br>"];
const OTHERS = ["<b>", "</b>", "<sup>", "</sup>", "`", "&amp;", "&lt;", "&", "not", ";", "(", ")", "!", "\n"];
const RANDOM = fc
  .sample(fc.array(fc.constantFrom(...PIECES, ...PIECES, ...OTHERS), { maxLength: 12 }), {
    seed: 30,
    numRuns: runs(3000),
  })
  .map((pieces) => pieces.join(""));

/** A body, and its summary. Markdown loses more than a title does. */
const BODIES = [
  ["Rods grow [\\[1,2\\]](#references) and divide.", "Rods grow and divide."],
  ["Rods grow[[3]](https://a.dev/p), bend [[4-6]][r] and divide<sup>[7](#fn7)</sup>.", "Rods grow, bend and divide."],
  ["See step [2](#step-2) of [1984](/books/1984/).", "See step 2 of 1984."],
  ["A [link][ref][^note] <br> is **un**done.", "A link   is undone."],
];

/** A page's title, what its card says, and its alt text. */
const CARDS = [
  ["Why שלום means peace", "Why … means peace", "Why שלום means peace"],
  ["Saying (مرحبا بك) in Vim", "Saying (…) in Vim", "Saying (مرحبا بك) in Vim"],
  ["שלום עולם in Go", "p2", "שלום עולם in Go"],
  ["A\u001b[0m\u0007b\u009bc", "A[0mbc", "A [0m b c"],
  ["2**8 vs 2**10", "2**8 vs 2**10", "2**8 vs 2**10"],
];

test.each([...AS_WRITTEN.map((same) => [same, same]), ...STRIPPED])("%j is %j", (written, plain) => {
  expect(stripMarkup(written)).toBe(plain);
});

test("check warns of a word that is left out, if the card would have shown it", () => {
  expect(previewOf({ title: CARDS[0][0] }).problems).toMatchObject([
    { rule: "dropped-character", severity: "warning", message: expect.stringContaining("in place of its Hebrew") },
  ]);
  expect(previewOf({ description: `${"Some words. ".repeat(12)}שלום` }).problems).toEqual([]);
});

withHugo(["newest", "0.131"], "markup", (hugo) => {
  test("is stripped as in the preview", () => {
    const texts = [...AS_WRITTEN, ...STRIPPED.map(([written]) => written), ...RANDOM];
    const site = folderWith({
      ...CARD_FILES,
      "hugo.json": JSON.stringify(ONLY_PAGES),
      "assets/texts.json": JSON.stringify(texts),
      "layouts/index.html": `{{ range resources.Get "texts.json" | transform.Unmarshal }}{{ partial "og-card/text/strip.html" . | printf "%x" }},{{ end }}`,
    });
    hugo.build(site);
    const built = readFileSync(join(site, "public/index.html"), "utf8").split(",");
    const found = texts.map((text, i) => [text, Buffer.from(built[i], "hex").toString()]);
    expect(found).toEqual(texts.map((text) => [text, stripMarkup(text)]));
  });

  test("in a summary takes citations with it, and a list's rows are as their titles", () => {
    const site = folderWith({
      "hugo.json": JSON.stringify(ONLY_PAGES),
      ...Object.fromEntries(BODIES.map(([body], i) => [`content/b/${i}.md`, `---\ntitle: T\n---\n${body}`])),
      "content/l/_index.md": "",
      ...Object.fromEntries(
        AS_WRITTEN.slice(0, 4).map((title, i) => [`content/l/${i}.md`, page({ title, weight: i + 1 })]),
      ),
    });
    const { hugos, ours } = factsOfBoth(hugo, site, { names: ["summary", "pages"], markup: "strip" });
    expect(ours).toEqual(hugos);
    expect(BODIES.map(([body], i) => [body, hugos[`en content/b/${i}.md`].summary])).toEqual(BODIES);
    expect(hugos["en content/l/_index.md"].pages.split("\n")).toEqual(AS_WRITTEN.slice(0, 4));
  });

  let site = "";
  beforeAll(() => {
    site = folderWith({
      ...CARD_FILES,
      ...LAYOUTS,
      "hugo.json": JSON.stringify({
        ...ONLY_PAGES,
        baseURL: "https://a.dev/",
        params: { ogCard: { markup: "strip" } },
      }),
      ...Object.fromEntries(CARDS.map(([title], i) => [`content/p${i}.md`, page({ title })])),
    });
    hugo.build(site);
  });

  test.each(CARDS.map((row, i) => [...row, i]))("%j is drawn as %j", async (_, drawn, alt, i) => {
    const { scene } = previewsOf(site).bySource[`content/p${i}.md`];
    const built = (file) => readFileSync(join(site, `public/p${i}`, file));
    expect(textsOf(scene).at(-1).text).toBe(drawn);
    expect(readTags(built("index.html").toString()).all("og:image:alt")).toEqual([alt]);
    await expectSamePicture(built("og.png"), await drawCard(scene), { exact: true });
  });
});
