import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { previewsOf } from "../support/cards.js";
import { CARD_FILES, FONTS, folderWith, page } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";

/** The problems of a site with one page. */
function problemsOf({ files, site = {}, ...frontMatter }) {
  const folder = folderWith({
    "hugo.json": page({ title: "Site", disableKinds: ["home"], params: { ogCard: site } }),
    "content/a/index.md": page({ title: "Title", ...frontMatter }),
    "content/a/t.png": samplePicture(300, 120),
    ...files,
  });
  return previewsOf(folder).problems;
}

const words = (count) => "twelve1chars ".repeat(count);
const font = (name) => ({ "assets/f.ttf": readFileSync(FONTS[name]) });
const without = (files, part) => Object.fromEntries(Object.entries(files).filter(([name]) => !name.includes(part)));
const META = "layouts/partials/og-card/meta.html";
const LONG = "x".repeat(28);

/** rule, a case that raises it, its message, and a near miss */
const RULES = [
  [
    "rewrapped",
    { title: LONG, site: { maxChars: 30 } },
    /24 px too wide; set maxChars to 29/,
    { title: LONG.slice(1), site: { maxChars: 30 } },
  ],
  [
    "rewrapped",
    { description: `${LONG} ${LONG}x0`, site: { output: { maxChars: 59 } } },
    /set output\.maxChars to 58/,
    { description: `${LONG} ${LONG}x`, site: { output: { maxChars: 59 } } },
  ],
  [
    "clipped",
    { site: { header: { text: "H", y: -9 } } },
    /header runs 1 px off the top edge; set header\.y to -8/,
    { site: { header: { text: "H", y: -8 } } },
  ],
  [
    "clipped",
    { thumbnail: "t.png", site: { thumbnail: { right: -1 } } },
    /set thumbnail\.right to 0/,
    { thumbnail: "t.png", site: { thumbnail: { right: 0 } } },
  ],
  [
    "overlap",
    { title: "T", description: "HHHHHH", site: { prompt: "", output: { gap: -24 } } },
    /output overlaps the first line by .* set output\.gap to -23/,
    { title: "T", description: "HHHHHH", site: { prompt: "", output: { gap: -23 } } },
  ],
  [
    "overlap",
    { thumbnail: "t.png", site: { header: { text: "H".repeat(40) } } },
    /set thumbnail\.width to 286/,
    { thumbnail: "t.png", site: { header: { text: "H".repeat(39) } } },
  ],
  [
    "missing-glyph",
    { title: "日本語の" },
    /title is left out.*Noto Sans JP.*fallbackFonts = \["fonts\/NotoSansJP-Regular\.ttf"\] to \[params\.ogCard\]/,
    { title: "a ➜ b\u00a0\u3000c 🚀" },
  ],
  [
    "missing-glyph",
    { site: { prompt: "한" } },
    /prompt is left out.*Noto Sans KR/,
    { site: { prompt: "한", fallbackFonts: "f.ttf" }, files: font("korean") },
  ],
  ["missing-glyph", { description: `${words(7)}語` }, /description is left out/, { description: `${words(9)}語` }],
  ["right-to-left", { title: "مرحبا" }, /would draw Arabic back to front/, { title: "", ogCard: { title: "Hello" } }],
  ["dropped-character", { title: "Vive 🇫🇷" }, /cannot draw a flag/, { title: "Vive 👩‍💻\u200e ❤️" }],
  [
    "needs-shaping",
    { title: "ไทย", site: { fallbackFonts: "f.ttf" }, files: font("thai") },
    /does not shape Thai/,
    { title: "฿ 100", site: { fallbackFonts: "f.ttf" }, files: font("thai") },
  ],
  [
    "unknown-placeholder",
    { site: { header: { text: "{date|tgas}" } } },
    /did you mean \{date\|tags\}/,
    { title: "{tgas}", site: { header: { text: "{ a } {Tags}" } } },
  ],
  [
    "low-contrast",
    { site: { color: "#626262" } },
    /color \(#626262\) has a contrast of 2\.9/,
    { site: { color: "#656565" } },
  ],
  [
    "low-contrast",
    { site: { look: "window", layers: { host: { color: "accent" } } } },
    /layers\.host\.color/,
    { site: { look: "window", scheme: "paper" } },
  ],
  ["odd-size", { site: { height: 1200 } }, /1200×1200, and platforms crop it/, { site: { height: 675 } }],
  ["odd-size", { site: { width: 2401, height: 1260 } }, /over 2,400 px wide/, { site: { width: 2400, height: 1260 } }],
  ["site-title", { site: { title: "Same" } }, /every card has it/, { ogCard: { title: "Own" } }],
  [
    "breaks-build",
    { title: "🚀", files: without(CARD_FILES, "Emoji-Bold") },
    /will not find fonts\/NotoEmoji-Bold\.ttf/,
    { title: "Plain", files: without(CARD_FILES, "Emoji-Bold") },
  ],
  [
    "overlap",
    {
      site: { look: "window", layers: { logo: { image: "l.png", x: 300, y: 300 } } },
      files: { "assets/l.png": samplePicture(99, 99) },
    },
    /overlaps the layer logo .* set layers\.logo\.[xy] to \d+/,
    {
      site: { look: "window", layers: { logo: { image: "l.png", x: 900, y: 300 } } },
      files: { "assets/l.png": samplePicture(99, 99) },
    },
  ],
  [
    "bad-cover",
    { thumbnail: "t.png", files: { "content/a/t.png": "text" } },
    /t\.png: this is not a PNG/,
    { files: { "content/a/t.png": "text" } },
  ],
  [
    "font-metrics",
    { site: { font: "f.ttf", fontAdvance: 0.6, fontAscent: 0.935 }, files: font("dejavuMono") },
    /set fontAdvance to 0\.602051 and fontAscent to 0\.928223/,
    { site: { font: "f.ttf", fontAdvance: 0.602, fontAscent: 0.928 }, files: font("dejavuMono") },
  ],
  [
    "font-metrics",
    { site: { fontAscent: 0.9, maxChars: 0 } },
    /set fontAscent to 0\.935/,
    { site: { fontAscent: 0.9, maxChars: 0, output: { text: "" } } },
  ],
  ["truncated", { title: words(5) }, /needs 5 lines and is cut off after 4/, { title: words(4) }],
  [
    "word-cut",
    { title: `${"x".repeat(23)} and more`, site: { prompt: "prompt" } },
    /23 characters wide .* holds 22/,
    { title: `${"x".repeat(22)} and more`, site: { prompt: "prompt" } },
  ],
  ["empty-title", { title: " \n" }, /has no title/, { title: "", ogCard: { title: "0" } }],
  ["missing-thumbnail", { thumbnail: "u.png" }, /"u\.png" is not in this page's bundle/, { thumbnail: "T.png" }],
  [
    "stale-partials",
    { files: { ...CARD_FILES, [META]: "old" } },
    /og-card\/meta\.html .* init --force/,
    { files: { ...CARD_FILES, [META]: String(CARD_FILES[META]).replaceAll("\n", "\r\n") } },
  ],
];

describe.each(RULES)("%s %#", (rule, raising, message, nearMiss) => {
  test("is raised, with a file and a line", () => {
    const problem = {
      rule,
      message: expect.stringMatching(message),
      file: expect.any(String),
      line: expect.any(Number),
    };
    expect(problemsOf(raising)).toMatchObject([problem]);
  });

  test("is not raised by a near miss", () => {
    expect(problemsOf(nearMiss)).toEqual([]);
  });
});

test.each([
  { title: words(3), site: { maxChars: 45 } },
  {
    title: "WWWW ".repeat(9),
    site: { font: "f.ttf", fontAdvance: 0.562012, fontAscent: 0.927734 },
    files: font("roboto"),
  },
  { title: words(4), description: "gy", site: { y: 400 } },
  { title: words(4), site: { linespacing: -30 } },
  { title: words(2), thumbnail: "t.png", site: { y: 110, header: { text: "" } } },
  { site: { x: -30, header: { text: "" } } },
])("the value in the message mends the page: %j", (faulty) => {
  const [, key, value] = /set (\S+) to (-?\d+)/.exec(problemsOf(faulty)[0].message);
  expect(problemsOf({ ...faulty, site: { ...faulty.site, [key]: value } })).toEqual([]);
});

test("a font alone is enough", () => {
  expect(problemsOf({ title: words(3), site: { font: "f.ttf" }, files: font("dejavuMono") })).toEqual([]);
});

test("a fallback font is not opened until a character needs it", () => {
  const broken = { site: { fallbackFonts: ["f.ttf"] }, files: { "assets/f.ttf": "not a font" } };
  expect(problemsOf(broken)).toEqual([]);
  expect(problemsOf({ ...broken, title: "🚀" })).toMatchObject([
    { message: expect.stringMatching(/f\.ttf: this is not a font/) },
  ]);
});

test("no value is named that would turn a warning into an error", () => {
  const [problem] = problemsOf({ title: words(5), description: words(7) });
  expect(problem.rule).toBe("truncated");
  expect(problem.message).not.toContain("maxLines");
  expect(problemsOf({ title: words(5) })[0].message).toContain("set maxLines to 5");
});

test("a long site title is not moved onto the command", () => {
  const faulty = { title: words(3), description: "d", thumbnail: "t.png", site: { header: { text: "H ".repeat(31) } } };
  const [{ message }] = problemsOf(faulty);
  const [, key, value] = /set (\S+) to (\d+)/.exec(message);
  expect(key).not.toBe("header.y");
  expect(problemsOf({ ...faulty, site: { ...faulty.site, [key]: value } })).toEqual([]);
});

test("the home page's text is reworded with home.title, and a language's title is blamed where it is written", () => {
  const { problems } = previewsOf(
    folderWith({
      "hugo.toml": `title = "T"\n[params]\ndescription = "See ${"x".repeat(40)}"`,
      "config/_default/languages.toml":
        '[en]\nweight = 1\n[ja]\nweight = 2\ntitle = "私のサイト"\nparams.description = "Fine"',
      "content/a.ja.md": page({ title: "A" }),
    }),
  );
  expect(problems).toMatchObject([
    {
      ...{ rule: "missing-glyph", file: expect.stringMatching(/languages\.toml$/), line: 5 },
      message: expect.stringMatching(/site's title in ja.*\[languages\.ja\.params\.ogCard\]/),
    },
    {
      rule: "word-cut",
      file: expect.stringMatching(/hugo\.toml$/),
      line: 3,
      message: expect.stringContaining("home.title"),
    },
  ]);
});
