import { execFileSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { isPlaceholder, PLACEHOLDERS } from "../../src/card/page-text.js";
import { folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { factsOfBoth } from "../support/site-facts.js";

const PARAMS = ["a", "a.b", "shared", "date", "lastmod", "keywords", "draft", "title"].map((key) => `params.${key}`);
const NAMES = [...PLACEHOLDERS.map((name) => name.toLowerCase()), ...PARAMS, "nothing", "params"];

/** Front matter, a placeholder, and its text. */
const FRONT_MATTER = [
  ["date: 2026-03-07", "date", "2026-03-07"],
  ["date: 2020-03-07T23:30:00-08:00", "date", "2020-03-07"],
  ["date: 2020-03-07T23:30:00Z", "date", "2020-03-07"],
  ["date: 2020-03-07 00:30:00", "date", "2020-03-07"],
  ["date: 02 Jan 2020", "date", "2020-01-02"],
  ["date: Thu, 02 Jan 2020 23:04:05 -0700", "date", "2020-01-02"],
  ["date: 1583582400", "date", "2020-03-07"],
  ["date: 0001-01-01", "date", ""],
  ["date: ''", "date", ""],
  ["pubDate: 2020-05-06\nlastmod: 2021-01-01", "date", "2020-05-06"],
  ["date: 2020-05-06\nlastmod: 2021-01-01T10:00:00Z", "params.lastmod", "2021-01-01"],
  ["tags: [linux, home lab, 2024, ' a \t b ', '#c', C#, '']", "tags", "#linux #home-lab #2024 #a-b #c #C#"],
  ["Tags: home\u3000lab", "tags", "#home-lab"],
  ["tags: []", "tags", ""],
  ["tags:", "tags", ""],
  ["author: Ada", "author", "Ada"],
  ["authors: [Ada, Grace]", "author", "Ada, Grace"],
  ["author: {Name: Ada, email: a}", "author", "Ada"],
  ["authors: [{Name: Ada}, {url: b}, Grace, null]", "author", "Ada, Grace"],
  ["author: ''", "author", "The Site's"],
  ["author: false", "author", "The Site's"],
  ["summary: Typed *by* hand", "summary", "Typed *by* hand"],
  ["summary: [a]", "summary", "Text."],
  ["description: <b>&amp;", "description", "<b>&amp;"],
  ["a: 1.10", "params.a", "1.1"],
  ["a: false", "params.a", "false"],
  ["a: 0", "params.a", "0"],
  ["a: [x, 2, true, {b: c}, [d]]", "params.a", "x, 2, true"],
  ["A: {B: deep}", "params.a.b", "deep"],
  ["a: {b: deep}", "params.a", ""],
  ["a: top\nparams: {a: inner}", "params.a", "inner"],
  ["shared: ''", "params.shared", ""],
  ["keywords: a b", "params.keywords", "a, b"],
  ["", "params.shared", "site"],
  ["", "params.a.b", "site's"],
  ["", "host", "example.org"],
  ["", "sitedescription", "Line one, Line two"],
  ["", "nothing", ""],
];

/** A body, and its summary. */
const BODIES = [
  ["One\n  two *three*.\r\n\r\nNext.", "One two *three*."],
  ["# Heading\nProse.\n## Next", "Prose."],
  ["Heading\n=======\nProse.", "Prose."],
  ["````md\n```\n\ncode\n```\n````\nProse.", "Prose."],
  ["~~~\n\ncode\n~~~\n\n    code\n\n\tcode\n\nProse.\n- item", "Prose."],
  ["Prose:\n- item", ""],
  ["{{< highlight go >}}\n\ncode\n\n{{< /highlight >}}\nProse.", "Prose."],
  ['{{< figure\nsrc="a.png"\n\nalt="b" >}}\nProse.', "Prose."],
  ['See [this]({{< ref "/about" >}}) too.<!--more--> Not this.', "See [this](#) too."],
  ["<!-- a\n\nb -->\n<div>\ntext\n</div>\n\n<style>\n\na {}\n</style>\nProse <!-- c -->here.", "Prose here."],
  ["![alt](a.png)\ncaption\n\n[![badge](b)](c)\n\n[Linked](d) prose.", "[Linked](d) prose."],
  ["| a |\n|---|\n| b |\n\na | b\n--|--\nc | d\n\nProse.", "Prose."],
  [
    "- a\nlazy\n\n  more\n\n1. b\n\n> quote\n\n[id]: /url\n\n[^1]: note\n\n---\n\n[TOC]\n\n**Bold** prose.",
    "**Bold** prose.",
  ],
  ["$$\n\nx = y\n$$\n\n2024 was long.", "2024 was long."],
  ["日本語の文。", "日本語の文。"],
  ["```\nnever closed\n\ntext", ""],
  [`<!--${"🚀".repeat(7985)}-->\nCut off here`, "Cut off"],
  ["word ".repeat(400), "word ".repeat(200).trim()],
  ["", ""],
];

/** Bodies made of these lines at random, on which the twins must agree. */
const LINES = [
  ...[
    "",
    "",
    "",
    "Prose.",
    " é 日本 ",
    "a | b",
    "--|--",
    "===",
    "---",
    "# H",
    "#tag",
    "- a",
    "12) a",
    "> q",
    "123",
    "\r",
  ],
  ...["```", "````", "~~~", "$$", "$$ x $$", "<!--", "-->", "a <!-- b", "<!--more-->", "<pre>", "</pre>", "<p>a</p>"],
  ...["\\[", "\\(a\\)", "$a$", "$5", "a\\", "\\*a\\*", "``", "**a**", "*a", "So. Then:", "[`a`]"],
  ...["    a", "\ta", "\u00a0a", "a\u2028b", "a\rb", "![a](b)", "[a]: b", "[a](b)", ":a:", "{{ a }}", "{{</* a */>}}"],
  ...[
    "<b hidden>",
    "</b>",
    "A. <i class=a>b</i>",
    "<details>",
    "</details>",
    "`a",
    "a\\`",
    "{.a}",
    "// a",
    "<?a",
    "?>",
  ],
];
const RANDOM = fc.sample(fc.array(fc.constantFrom(...LINES), { minLength: 4 }), { seed: 7, numRuns: 300 });

/** A content file, and its {folder}. */
const FOLDERS = [
  ["top/index.md", ""],
  ["docs/install.md", "docs"],
  ["docs/2024/install.md", "docs"],
  ["docs/Fuzz Tests/_index.md", "docs/fuzz-tests"],
  ["docs/Fuzz Tests/install/index.md", "docs/fuzz-tests"],
  ["docs/Fuzz Tests/for/rust/_index.md", "docs/fuzz-tests/for/rust"],
  ["docs/Fuzz Tests/for/rust/install.md", "docs/fuzz-tests/for/rust"],
  ["docs/old/install.md", "docs/old"],
];

const FILES = {
  "hugo.toml": `baseURL = "https://WWW.Example.org:8443/blog/"
    title = "Site"
    timeZone = "Asia/Tokyo"
    buildFuture = true
    disableKinds = ["taxonomy", "term", "rss", "sitemap"]
    params = {description = ["Line one", "Line two"], author = {name = "The Site's"}, shared = "site", a = {b = "site's"}}
    languages = {en = {weight = 1}, fr = {weight = 2, title = "Le site", params = {author = "Elle"}}}`,
  ...Object.fromEntries(FRONT_MATTER.map(([yaml], i) => [`content/f/${i}.md`, md(yaml)])),
  ...Object.fromEntries(BODIES.map(([body], i) => [`content/b/${i}.md`, `---\ntitle: T\n---\n${body}`])),
  ...Object.fromEntries(RANDOM.map((lines, i) => [`content/r/${i}.md`, `---\n---\n${lines.join("\n")}`])),
  "content/about.md": "No front matter.",
  "content/bom.md": "\ufeffNo front matter.",
  "content/only-toml.md": "+++\na = 2020-03-07T23:30:00-08:00\n\ndate = 2020-03-07T23:30:00-08:00\n+++",
  "content/only-yaml.md": "---\na: b\n\ntitle: T\n\nc: d\n---\n",
  "content/local.md": "+++\na = 2020-03-07T23:30:00\ndate = 2020-03-07\n+++\nProse.",
  "content/json.md": '{"title": "T",\n\n"a": 3}\nProse.',
  "content/f/_index.md": md("title: List"),
  "content/Getting Started/index.fr.md": md(""),
  "content/n/My Post.fr.md": md(""),
  "content/n/Caps/Index.FR.md": md(""),
  "content/n/_index.FR.md": md(""),
  "content/n/caps-too.FR.md": md(""),
  "content/n/v1.2.md": md(""),
  "content/n/v1.3/index.md": md(""),
  "content/_index.fr.md": md(""),
  ...Object.fromEntries(FOLDERS.map(([file]) => [`content/${file}`, md("")])),
  "content/docs/old/_index.md": md("draft: true"),
};

withHugo(["newest", "0.131"], "the facts of a page", (hugo) => {
  let both = {};
  beforeAll(() => {
    both = factsOfBoth(hugo, folderWith(FILES), { names: NAMES });
  });

  test("are the same in the partials and their twins", () => {
    expect(both.ours).toEqual(both.hugos);
    expect(both.log).not.toMatch(/deprecated/i);
    for (const name of NAMES) expect(isPlaceholder(name), name).toBe(!["nothing", "params"].includes(name));
  });

  test("come from front matter and the config", () => {
    const found = FRONT_MATTER.map(([yaml, name], i) => [yaml, name, both.hugos[`en content/f/${i}.md`][name]]);
    expect(found).toEqual(FRONT_MATTER);
    expect(both.hugos["en content/f/_index.md"]).toMatchObject({ date: "", name: "f", section: "f" });
    expect(both.hugos["fr content/n/My Post.fr.md"]).toMatchObject({
      name: "My Post",
      site: "Le site",
      author: "Elle",
    });
  });

  test("have the page's sections as the folder", () => {
    expect(FOLDERS.map(([file]) => [file, both.hugos[`en content/${file}`].folder])).toEqual(FOLDERS);
  });

  test("have the first paragraph of prose as the summary", () => {
    expect(BODIES.map((_, i) => both.hugos[`en content/b/${i}.md`].summary)).toEqual(
      BODIES.map(([, summary]) => summary),
    );
    expect(both.hugos["en content/only-yaml.md"].summary).toBe("");
  });

  test("name an author by the title of their term page", () => {
    const names = "[ada, J. R. Doe, de la Cruz, ghost, draft, unrendered, untitled, '..', 'a%#?', ada/../ada]";
    const files = {
      "hugo.toml": `taxonomies.author = "authors"\nparams.author = "Ada"
        languages = {en = {weight = 1}, fr = {weight = 2}}`,
      "content/a.md": md(`author: ${names}`),
      "content/b.md": md("authors: [ada, de la Cruz]"),
      "content/b.fr.md": md("authors: [ada, J. R. Doe]"),
      "content/c.md": md(""),
      "content/authors/ada/_index.md": md("title: Ada Lovelace"),
      "content/authors/ada/_index.fr.md": md("title: Mme Lovelace"),
      "content/authors/J. R. Doe/_index.md": md("title: Jo & Co"),
      "content/authors/ghost/_index.md": md("title: A Secret\nprivate: true"),
      "content/authors/draft/_index.md": md("title: A Draft\ndraft: true"),
      "content/authors/unrendered/_index.md": md("title: Grace\nbuild: {render: never, list: never}"),
      "content/authors/untitled/_index.md": md(""),
    };
    const { ours, hugos } = factsOfBoth(hugo, folderWith(files), { names: ["author"] });
    expect(ours).toEqual(hugos);
    expect(["en content/a.md", "fr content/b.fr.md", "en content/c.md"].map((id) => hugos[id].author)).toEqual([
      "Ada Lovelace, Jo & Co, de la Cruz, ghost, draft, Grace, untitled, .., a%#?, ada/../ada",
      "Mme Lovelace, J. R. Doe",
      "Ada Lovelace",
    ]);
  });

  test("take a date from the file's name, its last commit or its time", () => {
    const site = folderWith({
      "hugo.toml": 'enableGitInfo = true\n[frontmatter]\ndate = [":filename", "written", ":git", ":fileModTime"]',
      "content/2001-02-03-a/index.md": md("date: 2020-01-01"),
      "content/b.md": md("written: 2002-03-04"),
      "content/e.md": md("date: 2020-01-01"),
      "content/d.md": md(""),
    });
    const git = (...args) => execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@b", ...args], { cwd: site });
    git("init", "-q");
    git("add", "content/e.md");
    git("commit", "-qm", "a", "--date", "2003-04-05T23:00:00-08:00");
    utimesSync(join(site, "content/d.md"), new Date(2004, 4, 6), new Date(2004, 4, 6));

    const { ours, hugos } = factsOfBoth(hugo, site, { names: hugo.release === "newest" ? ["date", "host"] : ["date"] });
    expect(ours).toEqual(hugos);
    expect(Object.values(ours).map(({ date }) => date)).toEqual([
      "",
      "2001-02-03",
      "2002-03-04",
      "2004-05-06",
      "2003-04-05",
    ]);
  });
});
