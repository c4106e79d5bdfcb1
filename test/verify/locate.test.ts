import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { pagePathOf } from "../../src/hugo/outputs.js";
import { md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { allOf, html, META, SMALL, siteWith, urlsOf, verifyWith } from "./support.js";

const BASE = 'baseURL = "https://example.org/"';

test.each([
  ["posts/index.html", "posts"],
  ["posts.html", "posts"],
  ["amp/posts/index.html", "posts"],
  ["_print/posts/all.html", "posts"],
  ["posts/seite/2/index.html", "posts"],
  ["seite/2.html", ""],
  ["de/404.html", "de/404"],
  ["posts/2024/index.html", "posts/2024"],
])("%s is a file of the page %s", (file, path) => {
  const config = { pagination: { path: "seite" }, outputformats: { print: { path: "_print", basename: "all" } } };
  expect(pagePathOf(file, config)).toBe(path);
});

withHugo(["newest", "0.131"], "verify finds each page", (hugo) => {
  const verify = verifyWith(hugo);

  test("among 404 pages, languages and other outputs", () => {
    const config = `${BASE}\ndisableKinds = ["taxonomy", "term"]
      outputs = { page = ["json", "html", "print"], home = ["json", "html"] }
      outputFormats.print = { mediaType = "text/html", baseName = "print", isHTML = true }
      [languages.en]\nweight = 1\n[languages.de]\nweight = 2\n${SMALL}`;
    const site = siteWith(config, {
      "layouts/404.html": html(META),
      "layouts/index.json": "{}",
      "layouts/_default/single.json": "{}",
      "layouts/_default/single.print.html": html(META),
      "content/_index.de.md": md("title: Start"),
      "content/a.md": md("title: A"),
      "content/a.de.md": md("title: Ein"),
      "content/b.md": md("title: B\noutputs: [amp, html]"),
    });
    const { json } = verify(site, "--json");
    expect(allOf(json)).toEqual([]);
    expect(urlsOf(json)).toEqual({
      "en /": "https://example.org/",
      "en content/a.md": "https://example.org/a/",
      "en content/b.md": "https://example.org/amp/b/",
      "de content/_index.de.md": "https://example.org/de/",
      "de content/a.de.md": "https://example.org/de/a/",
    });
  });

  test("but not one whose URL another has too, and says so", () => {
    const config = `${BASE}\n[languages.ja]\nweight = 1\n[languages.en]\nweight = 2\ncontentDir = "content/en"\n${SMALL}`;
    const site = siteWith(`defaultContentLanguage = "ja"\n${config}`, {
      ...{
        "content/en/a.md": md("title: A"),
        "content/b.md": md("title: B\nurl: /c/"),
        "content/c.md": md("title: C"),
      },
      "content/d.md": md("title: D"),
    });
    const { pages } = verify(site, "--json").json;
    const doubted = pages.filter(({ problems }) => problems.some(({ message }) => message.includes("two pages at")));
    expect(doubted.map(({ source }) => source)).toEqual(["b", "c", "en/a", "en/a"].map((name) => `content/${name}.md`));
    expect(pages.filter(({ kind }) => kind === "page").flatMap(({ problems }) => problems)).toHaveLength(4);
  });

  test("nor a list whose URL has nothing left of its name", () => {
    const site = siteWith(`${BASE}\n${SMALL}\nlist.enabled = true`, { "content/a.md": md("title: A\ntags: [🚀]") });
    const warning = { severity: "warning", message: expect.stringContaining("two pages at") };
    expect(allOf(verify(site, "--json").json)).toMatchObject([
      { ...warning, file: "hugo.toml" },
      { ...warning, file: "content/a.md" },
    ]);
  });

  test("nor tags that a permalink gives one URL", () => {
    const config = `${BASE}\npermalinks.term.tags = "/topic/:slug/"\n${SMALL}\nlist.enabled = true`;
    const site = siteWith(config, {
      "content/a.md": md('title: A\ntags: ["C#", "C++", "F#", F, "C++ tips", "Notepad++", İstanbul, ΚΟΣΜΟΣ]'),
      "content/tags/f/_index.md": md("title: F"),
    });
    const { pages } = verify(site, "--json").json;
    const doubted = pages.filter(({ problems }) => problems.some(({ message }) => message.includes("two pages at")));
    // The older Hugo publishes C++ at /topic/c-/.
    const expected = [...(hugo.release === "newest" ? ["c#", "c++"] : []), "f", "f#"];
    expect(doubted.map(({ path, source }) => (path ?? source).split("tags/")[1].split("/")[0]).sort()).toEqual(
      expected,
    );
    expect(pages.flatMap(({ problems }) => problems).filter(({ rule }) => rule !== "missing-glyph")).toHaveLength(
      expected.length,
    );
  });

  test("that is a list with a card of its own", () => {
    const config = `${BASE}\ntaxonomies = {tag = "tags", series = "Big Series"}\npermalinks.term.tags = "/t/:slug/"
      [languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n[params.ogCard]\nlook = "terminal"`;
    const site = siteWith(config, {
      "content/My Posts/a.md": md('title: A\ntags: [Home Lab, Привет, "C#", own]\nBig Series: [One]'),
      "content/My Posts/a.fr.md": md("title: Un\ntags: [École]"),
      "content/tags/own/_index.md": md("title: Its own"),
      "layouts/_default/single.html": html(META, "{{ .Content }}"),
      "layouts/_default/list.html": html(META, "{{ .Content }}"),
    });
    const { json } = verify(site, "--json");
    expect(allOf(json)).toEqual([]);
    expect(urlsOf(json)).toMatchObject({
      "en /my-posts": "https://example.org/my-posts/",
      "en /tags/home-lab": "https://example.org/t/home-lab/",
      "en /big-series/one": "https://example.org/big-series/one/",
      "fr /tags/école": "https://example.org/fr/t/%C3%A9cole/",
    });
    expect(json.pages).toHaveLength(16);
  });

  test("with the themes, kinds and dates that Hugo's flags choose", () => {
    const config = `${BASE}\ntheme = ["gone"]\nfrontmatter.date = [":git", ":default"]
      module.imports = [{ path = "first" }]\n${SMALL}\nheader.text = "{date}"`;
    const site = siteWith(config, {
      "themes/first/hugo.toml": '[params.ogCard]\nprompt = "1 "',
      "themes/a/hugo.toml": '[params.ogCard]\nprompt = "a "\ncolor = "#ff0000"',
      "themes/a/layouts/shortcodes/a.html": "a",
      "themes/b/hugo.toml": '[params.ogCard]\nprompt = "b "\ncolor = "#00ff00"',
      "themes/b/content/b.md": `${md("title: B\nslug: bee")}{{< a >}}`,
      "content/a.md": md("title: A\ndate: 2001-01-01"),
      "content/draft.md": md("title: Draft\ndraft: true"),
    });
    const git = (args) => spawnSync("git", args.split(" "), { cwd: site });
    ["init", "add content", "-c user.name=a -c user.email=a@example.org commit -m a"].forEach(git);
    const flags = "-t a -t b --enableGitInfo --disableKinds taxonomy,term --disableKinds home -D -b https://x.org/";
    const { json, stderr } = verify(site, `--json -- ${flags}`, { HUGO_BUILDDRAFTS: "false" });
    expect([stderr, allOf(json)]).toEqual(["", []]);
    expect(urlsOf(json)).toEqual({
      "en content/a.md": "https://x.org/a/",
      "en themes/b/content/b.md": "https://x.org/bee/",
    });
  });
});

withHugo(["newest"], "verify finds each page", (hugo) => {
  test.each([
    ['defaultContentVersionInSubdir = true\n[versions."v1.2.0"]', "v1.2.0/"],
    ["defaultContentVersionInSubdir = true\ndefaultContentRoleInSubdir = true", "guest/v1.0.0/"],
    ['defaultContentVersionInSubdir = true\n[versions."v2.0.0"]\n[versions."v10.0.0"]', "v10.0.0/"],
    ['defaultContentVersion = "v1"\n[versions.v1]\n[versions.v2]', ""],
  ])("with %j", (versions, folder) => {
    const config = `${BASE}\ndisableKinds = ["taxonomy", "term"]\n${versions}
      [languages.en]\nweight = 1\n[languages.de]\nweight = 2\n${SMALL}`;
    const site = siteWith(config, { "layouts/404.html": html(META), "content/s/a.de.md": md("title: Ein") });
    const { json } = verifyWith(hugo)(site, "--json");
    expect(allOf(json)).toEqual([]);
    expect(Object.values(urlsOf(json))).toEqual(
      ["", "de/", "de/s/a/"].map((path) => `https://example.org/${folder}${path}`),
    );
  });
});
