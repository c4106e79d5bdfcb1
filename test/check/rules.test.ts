import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Previewer } from "../../src/preview/previewer.js";
import { SharedProblems } from "../../src/preview/report.js";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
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
  const previewer = new Previewer(openSite({ site: folder }), { values: {} });
  const shared = new SharedProblems(previewer);
  const { pages } = readPages(previewer.site, {}, [], expect.unreachable);
  const problems = pages.flatMap((one) => shared.add(previewer.preview(one)).problems);
  return [...shared.all, ...problems];
}

const words = (count) => "twelve-chars ".repeat(count);
const font = (name) => ({ "assets/f.ttf": readFileSync(FONTS[name]) });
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
  ["missing-glyph", { title: "a ➜ b" }, /no "➜" \(U\+279C\) for the title/, { title: "a → b\u00a0\u3000c" }],
  [
    "missing-glyph",
    { site: { prompt: "❯" } },
    /"❯" \(U\+276F\) for prompt/,
    { site: { prompt: ">", continuation: "❯" } },
  ],
  [
    "unreadable",
    { thumbnail: "t.png", files: { "content/a/t.png": "text" } },
    /t\.png: this is not a PNG/,
    { files: { "content/a/t.png": "text" } },
  ],
  [
    "font-metrics",
    { site: { font: "f.ttf" }, files: font("dejavuMono") },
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

test("the boxes for missing characters are not an overlap as well", () => {
  expect(problemsOf({ title: "日本語".repeat(10) }).map(({ rule }) => rule)).toEqual(["missing-glyph"]);
});
