import { expect, test } from "vitest";
import { groupProblems } from "../../src/check/groups.js";
import { problem } from "../../src/check/problem.js";
import { annotation, tally } from "../../src/cli/problems.js";

const page = (file, problems, rest = {}) => ({
  lang: "en",
  kind: "page",
  problems: problems.map(([rule, message, cause]) => problem(rule, message, { file, line: 1 }, cause)),
  ...rest,
});
const many = (n, problems) => Array.from({ length: n }, (_, i) => page(`p${i}.md`, problems));
const causes = (pages, problems = [], isMultilingual = false) =>
  groupProblems({ pages, problems, isMultilingual }, true);
const plain = (text) => text.replace(/\ue000\w+:\d+m/g, "");

test("errors lead, then what leaves pages with no card, then what touches most pages", () => {
  const pages = [
    page("a.md", [
      ["truncated", "rare warning"],
      ["clipped", "rare error"],
    ]),
    ...many(2, [
      ["low-contrast", "common warning"],
      ["overlap", "common error"],
    ]),
    page("z.md", [["not-wired", "no card"]]),
  ];
  const messages = causes(pages).map(({ problem }) => problem.message);
  expect(messages).toEqual(["no card", "common error", "rare error", "common warning", "rare warning"]);
});

test("a post speaks for a cause that the home page and the settings share, and it counts once", () => {
  const lacks = (text) => ["missing-glyph", text, "Chinese"];
  const pages = [
    page("hugo.toml", [lacks("site's description")], { kind: "home" }),
    ...many(15, [lacks("title"), lacks("summary")]),
  ];
  const found = causes(pages, [problem("missing-glyph", "site's title", undefined, "Chinese")]);
  expect(found.map(({ problem }) => problem.message)).toEqual(["title"]);
  expect(plain(tally(found))).toBe("1 error, 0 warnings, on 16 pages");
});

test("a cause that has nothing to do with a language is said once for all of them", () => {
  const pages = ["en", "de"].map((lang) => page(`${lang}.md`, [["not-wired", lang, "no tag"]], { lang }));
  expect(causes(pages, [], true).map(annotation)).toEqual([
    expect.stringMatching(
      /^::error file=\S*en.md,line=1,title=not-wired::en \(the first of 2 pages in en, de\)%0AAlso in \S*de.md$/,
    ),
  ]);
});

test("one cause on 15 pages is one annotation", () => {
  expect(causes(many(15, [["truncated", "cut"]])).map(annotation)).toEqual([
    expect.stringMatching(/::cut \(the first of 15 pages\)%0AAlso in \S*p1.md, .*p10.md and 4 more$/),
  ]);
});
