import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, expectRefusal, run } from "../support/cli.js";
import { folderWith, md } from "../support/files.js";
import { BROKEN } from "../support/front-matter-cases.js";

const sourcesOf = (result) => result.json.pages.map(({ source }) => source);
const SITE = {
  "hugo.toml":
    'title = "Site"\n[params.ogCard]\nprompt = ">"\n[languages.en]\n[languages.fr.params.ogCard]\nprompt = "fr"',
  "content/a/_index.md": md("title: A\ncascade: {ogCard: {prompt: '#'}}"),
  "content/a/one.md": md("title: One"),
  "content/a/draft.md": md("title: Draft\ndraft: true"),
  "content/b.md": md("title: B"),
};

test("reports each broken page with its line, and reads the rest", async () => {
  const files = Object.fromEntries(BROKEN.map(([text], i) => [`content/${i}.md`, text]));
  const { json, status } = await run(folderWith({ "hugo.toml": "", "content/ok.md": md("title: Fine"), ...files }), [
    "check",
    "--json",
  ]);
  expect(json.pages.slice(1, -1).map(({ problems }) => problems)).toEqual(
    BROKEN.map(([, line, message], i) => [
      { rule: "unreadable", severity: "error", file: `content/${i}.md`, line, message: expect.stringMatching(message) },
    ]),
  );
  expect(json.pages.at(-1)).toMatchObject({ title: "Fine", problems: [] });
  expect(status).toBe(1);
});

test.each([
  [{ "hugo.toml": 'title = "a"\n\nbroken\n' }, /hugo\.toml:3: cannot read this TOML/],
  [{ "hugo.json": '{\n"a": 1,\n}' }, /hugo\.json:3: cannot read this JSON/],
  [
    { "config/_default/params.yaml": "a: 1\nogCard:\n  colour: fff" },
    /params\.yaml:3: unknown setting "colour"; did you mean color/,
  ],
  [{ "hugo.toml": "[params.ogCard]\nx = 1\nmaxChars = 5" }, /hugo\.toml:3: maxChars 5, padChars 4/],
  [
    { "hugo.toml": '[params.ogCard]\nfont = "../hugo.toml"' },
    /hugo\.toml:2: font "..\/hugo.toml" is not in the site's assets/,
  ],
  [{ "hugo.toml": "[languages.fr.params.ogCard]\nsize = true" }, /hugo\.toml:2: size must be a number/],
  [{ "hugo.toml": '\nignoreFiles = ["*.md"]' }, /hugo\.toml:2: "\*\.md" in ignoreFiles is not a regular expression/],
  [{ "hugo.toml": '\n[cascade.target]\npath = "{a"' }, /hugo\.toml:3: the pattern "\{a" has an unclosed bracket/],
  [{ "hugo.toml": Buffer.from('title = "caf\xe9"', "latin1") }, /hugo\.toml:1: this is not UTF-8/],
  [{ "hugo.yaml": Buffer.from("\ufefftitle: a", "utf16le") }, /hugo\.yaml:1: this is not UTF-8/],
])("refuses broken config %#", async (files, message) => {
  expectRefusal(await run(folderWith(files), ["check"]), message);
});

test.each([
  ["hugo.toml", '\ufeff[Params.OGCARD]\r\nPrompt = ">"\r\n'],
  ["hugo.yml", "\ufeffPARAMS:\r\n  ogcard:\r\n    _merge: deep\r\n    prompt: '>'\r\n"],
  ["config.json", '\ufeff{"baseURL": "/",\r\n"params": {"ogCard": {"prompt": ">"}}}'],
  ["config/_default/params.toml", '[params.ogCard]\nprompt = ">"'],
])("one title takes its settings from %s, from a folder below it", async (name, text) => {
  const site = folderWith({ [name]: text, "static/a": "" });
  expect((await run(join(site, "static"), ["a", "--json"])).json.wrap.firstLine).toBe("> a");
});

test("another program's config.json is no site", async () => {
  expect((await run(folderWith({ "config.json": "// not ours" }), ["a"])).status).toBe(0);
});

test("flags win over the language, which wins over variables and the site", () => {
  const site = folderWith(SITE);
  const env = { ...process.env, HUGO_PARAMS_OGCARD_PROMPT: "env" };
  const first = (...args) => cli(site, ["a", "--json", ...args], { env }).json.wrap.firstLine;
  expect([first(), first("--lang", "fr"), first("--lang", "fr", "--prompt", "flag")]).toEqual([
    "env a",
    "fr a",
    "flag a",
  ]);
});

test("paths choose pages, which keep their cascade", async () => {
  const site = folderWith(SITE);
  const one = await run(folderWith(), ["check", "--json", join(site, "content/a/one.md")]);
  expect(one.json.pages).toMatchObject([{ source: "content/a/one.md", wrap: { firstLine: "# One" } }]);
  expect(sourcesOf(await run(site, ["check", "--json", "content/a", "content/a/one.md"]))).toEqual([
    "content/a/_index.md",
    "content/a/one.md",
  ]);
  expect(sourcesOf(await run(folderWith(), ["check", "--json", "--site", site]))).toHaveLength(5);
  expect((await run(site, ["check", "content/a/draft.md"])).stderr).toContain(
    "draft.md is left out: it is a draft; add -D",
  );
  expect((await run(site, ["check", "hugo.toml"])).stderr).toContain("hugo.toml has no page");
  expectRefusal(await run(site, ["check", "content/gone"]), /content\/gone: there is no such file/);
});

test("a plain folder of Markdown needs no config", async () => {
  const folder = folderWith({
    "index.md": md("title: Top"),
    "a/b.md": md("title: B"),
    "node_modules/c.md": "",
    "og-preview/index.html": "",
  });
  expect(sourcesOf(await run(folder, ["check", ".", "--json"]))).toEqual(["index.md", "a/b.md"]);
  expect(sourcesOf(await run(folder, ["check", "a/b.md", "--json"]))).toEqual(["b.md"]);
  expectRefusal(await run(folder, ["check"]), /no Hugo site here.*name a folder of Markdown/);
});

test("of a file and a bundle with one path, takes the bundle and warns", async () => {
  const result = await run(folderWith({ "a.md": md("title: A"), "a/index.md": md("title: B") }), [
    "check",
    ".",
    "--json",
  ]);
  expect(sourcesOf(result)).toEqual(["a/index.md"]);
  expect(result.stderr).toContain("a/index.md and a.md are one page, and Hugo may build either");
});

test("warns once of what it cannot follow", async () => {
  const site = folderWith({
    "hugo.toml": 'title = "T"\n[[module.imports]]\npath = "example.org/theme"',
    "content/a/_content.gotmpl": "",
    "content/b/_content.gotmpl": "",
  });
  const { stderr, status } = await run(site, ["check"]);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringContaining("example.org/theme"),
    expect.stringContaining("content adapter"),
  ]);
  expect(status).toBe(0);
});
