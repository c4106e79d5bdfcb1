import { describe, expect, test } from "vitest";
import { formatPlace } from "../../src/errors.js";
import { openSite } from "../../src/site/config/site.js";
import { typedPage } from "../../src/site/content/page.js";
import { readPages } from "../../src/site/content/pages.js";
import { withFaults } from "../support/faulty-disk.js";
import { folderWith, md } from "../support/files.js";

// Root may read any folder, so the refusal is played here.
withFaults("readdirSync", (path) => path.endsWith("locked") && "EACCES");

function read(files, paths = []) {
  const root = folderWith(files);
  const site = openSite({ site: root });
  const warnings = [...site.warnings];
  const absolute = paths.map((path) => `${root}/${path}`);
  const { pages } = readPages(site, {}, absolute, (warning) => warnings.push(warning));
  return { site, pages, warnings };
}

describe("a content folder that cannot be read", () => {
  const files = { "hugo.toml": "", "content/locked/a.md": md(""), "content/open/b.md": md("") };

  test("is an unreadable page, and the rest are read", () => {
    expect(read(files).pages.map(({ source, error }) => [source, error?.reason])).toEqual([
      ["content/locked", expect.stringContaining("cannot read this folder")],
      [null, undefined],
      ["content/open/b.md", undefined],
    ]);
  });

  test("does not count when it is not asked for, or Hugo ignores it", () => {
    expect(read(files, ["content/open"]).pages).toHaveLength(1);
    expect(read({ ...files, "hugo.toml": 'ignoreFiles = ["locked"]' }).pages).toHaveLength(2);
  });
});

test("a placeholder is placed where its value is written", () => {
  const { site, pages } = read({
    "hugo.toml": 'title = "Site"\nbaseURL = "https://a.org/"\n[params]\nauthor = "A"\nmotto = "M"',
    "config/_default/languages.toml":
      '[en]\ntitle = "E"\n[fr]\nweight = 2\ntitle = "F"\n[fr.params]\ndescription = "D"',
    "content/a.fr.md": md("title: T\npubDate: 2020-01-01\ntags: [a]\nsite: mine\nparams:\n  own: 1"),
    "content/b.fr.md": md("title: T\nauthors: [B]"),
  });
  const [, home, a, b] = pages;
  const place = (page, name) => formatPlace(page.placeOf(name)).split("/").at(-1);
  const expected = {
    site: "languages.toml:5",
    sitedescription: "languages.toml:7",
    host: "hugo.toml:2",
    author: "hugo.toml:4",
    "params.motto": "hugo.toml:5",
    title: "a.fr.md:2",
    date: "a.fr.md:3",
    tags: "a.fr.md:4",
    "params.own": "a.fr.md:7",
  };
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, place(a, name)]))).toEqual(expected);
  expect(place(b, "author")).toBe("b.fr.md:3");
  expect(place(home, "title")).toBe("languages.toml:7");
  expect(place(typedPage(site.languages[1], {}), "site")).toBe("languages.toml:5");
});

test("a typed page has what was typed, and its site's facts", () => {
  const { site } = read({ "hugo.toml": 'baseURL = "https://www.a.org:1/"\nparams.author = "A"' });
  const facts = (typed) =>
    ["date", "tags", "host", "author"].map((name) => typedPage(site.languages[0], typed).text.fact(name));
  expect(facts({})).toEqual(["", "", "a.org", "A"]);
  expect(facts({ date: "2026-03-07", tags: "a, b c", host: "b.org" })).toEqual(["2026-03-07", "#a #b-c", "b.org", "A"]);
});

const MOUNT = '[languages.en]\n[languages.fr]\n[[module.mounts]]\nsource = "content"\ntarget = "content"\n';
const SPREAD = md("title: T\nsites: {matrix: {languages: ['*']}}");

test.each([
  [{ "hugo.toml": "\n[versions.v1]\n[versions.v2]" }, /hugo\.toml:2: .* follow versions,/],
  [
    { "hugo.toml": 'params.ogCard.x = 1\nlanguages.en.params._merge = "none"' },
    /language en none of the site's params/,
  ],
  [{ "hugo.toml": "[roles.guest]\n[roles.member]" }, /hugo\.toml:1: .* follow roles,/],
  [{ "hugo.toml": 'renderSegments = ["a"]' }, /follow renderSegments,/],
  [{ "hugo.toml": `${MOUNT}sites.matrix.languages = ["! en", "*"]` }, /hugo\.toml:6: .* follow "! en" in/],
  [{ "hugo.toml": `${MOUNT}sites.matrix.languages = ">= fr"` }, /follow ">= fr" in/],
  [{ "hugo.toml": '[cascade.target.sites.matrix]\nlanguages = ["! en"]' }, /follow "! en" in/],
  [{ "hugo.toml": "", "content/a.md": SPREAD, "content/b.md": SPREAD }, /a\.md:3: .* a page's sites\.matrix/],
])("warns once of what it cannot follow %#", (files, warning) => {
  expect(read(files).warnings).toEqual([expect.stringMatching(warning)]);
});

test("refuses an empty JSON config, and a --config that names no file", () => {
  expect(() => read({ "hugo.json": " \n" })).toThrow(/hugo\.json:1: Hugo cannot read an empty JSON file/);
  expect(() => openSite({ site: folderWith({ "a.toml": "" }), config: "a,b.toml" })).toThrow(
    /b\.toml: there is no such/,
  );
});
