// Which pages a site has, and what each knows of its site, under the less usual parts of Hugo's config.

import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { filesIn, folderWith, md, ROOT, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { factsOfBoth } from "../support/site-facts.js";

const names = ["site", "sitedescription", "host", "params.a", "params.t.a", "params.t.b", "params.my_key"];
const pages = (...paths) => Object.fromEntries(paths.map((path) => [path, md("title: T")]));
const BASE = 'baseURL = "https://example.org/"\n';

const THEME = {
  "themes/t/hugo.toml": `title = "Theme"
    params = {a = "theme", t = {a = "theme", b = "theme"}}
    [languages.en]
    title = "Theme in English"
    params = {description = "The demo"}
    [languages.fr.params]
    description = "La démo"`,
  ...pages("content/a.md", "content/a.fr.md"),
};

afterEach(() => vi.unstubAllEnvs());

withHugo(["newest", "0.131"], "a site's config", (hugo) => {
  function same(files, config = undefined) {
    const { ours, hugos, warnings } = factsOfBoth(hugo, folderWith(files), { names, config });
    expect(ours).toEqual(hugos);
    expect(warnings).toEqual([]);
    return ours;
  }
  const onNewest = test.runIf(hugo.release === "newest");

  test.each([
    ["", { site: "", "params.a": "theme" }],
    ['[languages.en]\ntitle = "Mine"', { site: "Mine", sitedescription: "The demo" }],
    ['[languages.en.params]\n_merge = "none"', { sitedescription: "" }],
    ['[languages]\n_merge = "deep"\n[languages.en]', { site: "Theme in English" }],
    ['[languages]\n_merge = "shallow"\n[languages.en]', { site: "" }],
    ['[languages.en.params]\n_merge = "shallow"', { "params.a": "" }],
    ['_merge = "deep"', { site: "Theme in English" }],
    ['_merge = "none"', { "params.a": "" }],
    ['[params]\n_merge = "shallow"\nt.a = "mine"', { "params.a": "theme", "params.t.b": "" }],
    ['[params.t]\n_merge = "none"\na = "mine"', { "params.a": "theme", "params.t.b": "" }],
  ])("takes from a theme what %j lets in", (config, facts) => {
    expect(same({ ...THEME, "hugo.toml": `${BASE}theme = "t"\n${config}` })["en content/a.md"]).toMatchObject(facts);
  });

  test("--config takes the place of hugo.toml, and the config folder still wins", () => {
    const files = {
      "hugo.toml": 'params.description = "Unread"',
      "a.toml": `${BASE}title = "A"\nparams = {a = "a", t = {a = "a", b = "a"}}`,
      "more/params.yaml": "title: B\nparams: {t: {b: b}}",
      "config/_default/params.toml": 'a = "folder"',
    };
    expect(same(files, "a.toml,more/params.yaml")["en null"]).toMatchObject({
      site: "B",
      sitedescription: "",
      "params.a": "folder",
      "params.t.a": "a",
      "params.t.b": "b",
    });
  });

  test.each([
    { HUGO_DISABLELANGUAGES: "fr de", HUGO_DISABLEKINDS: "home,section", HUGO_PARAMS_A: "[x, z]" },
    {
      HUGO_DISABLELANGUAGES: "fr,de",
      HUGOxPARAMSxMY_KEY: "x",
      HUGO_BASEURL: "https://b.org/",
      HUGO_BUILDDRAFTS: "true",
    },
  ])("reads the variables %j", (variables) => {
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    const found = same({
      "hugo.toml": `${BASE}params.a = ["file"]\n[languages.en]\n[languages.fr]\n[languages.de]`,
      "content/draft.md": md("draft: true"),
      ...pages("content/a.md", "content/a.fr.md", "content/a.de.md", "content/s/_index.md"),
    });
    expect(Object.keys(found).filter((id) => !id.startsWith("en "))).toEqual([]);
  });

  test("a page with no HTML among its outputs has no card", () => {
    const found = same({
      "hugo.toml": `${BASE}outputs.section = ["rss"]\n[outputFormats.print]\nmediaType = "text/html"\nbaseName = "print"`,
      "layouts/_default/single.json": "{}",
      "content/json.md": md("outputs: [json]"),
      "content/both.md": md("outputs: [JSON, HTML]"),
      "content/print.md": md("outputs: print"),
      "content/s/_index.md": md(""),
      "content/t/_index.md": md("outputs: [html]\ncascade: {outputs: [json]}"),
      "content/t/a.md": md(""),
    });
    expect(Object.keys(found)).toEqual([
      "en null",
      "en content/both.md",
      "en content/print.md",
      "en content/t/_index.md",
    ]);
  });

  test("a mount of a missing folder leaves the usual one in place", () => {
    const mount = '[[module.mounts]]\nsource = "gone"\ntarget = "content/gone"';
    expect(Object.keys(same({ "hugo.toml": BASE + mount, ...pages("content/a.md") }))).toContain("en content/a.md");
  });

  onNewest("the first of a mount's globs that matches decides", () => {
    const found = same({
      "hugo.yaml": `
        module:
          mounts:
            - {source: a, target: content/a, files: [keep/a.md, "! keep/*", "! gone", "**"]}
            - {source: b, target: content/b, files: ["**.md", "! secret.md"]}
            - {source: c, target: content/c, files: ["*/*.md"]}
            - {source: d, target: content/d, files: ["! **/x.md"]}`,
      ...pages("a/keep/a.md", "a/keep/b.md", "a/gone/a.md", "a/c.md", "b/secret.md", "b/deep/a.md"),
      ...pages("c/a.md", "c/x/a.md", "c/x/y/a.md", "d/x.md", "d/y/x.md", "d/y/z.md"),
    });
    expect(Object.keys(found)).toEqual(expect.arrayContaining(["en a/keep/a.md", "en b/secret.md", "en c/x/a.md"]));
  });

  onNewest("contentTypes and mediaTypes say which files are pages", () => {
    const found = same({
      "hugo.toml": '[contentTypes."text/markdown"]\n[mediaTypes."text/markdown"]\nsuffixes = ["md", "mdx"]',
      ...pages("content/a.md", "content/b.mdx", "content/c.markdown", "content/d.html"),
    });
    expect(Object.keys(found)).toEqual(["en null", "en content/a.md", "en content/b.mdx"]);
  });

  test("cascades.html passes `ogCard: false` on", () => {
    const site = folderWith({
      "content/s/_index.md": md("cascade: [{target: {path: /s/b}, params: {ogCard: false}}, {ogCard: {x: 1}}]"),
      ...pages("content/s/a.md", "content/s/b.md"),
      "hugo.toml": BASE,
      ...filesIn(join(ROOT, "layouts"), "layouts/"),
    });
    const layout = '{{ warnf "%s %s" .Path (jsonify (partial "og-card/cascades.html" .)) }}';
    const log = hugo.build(write(site, { "layouts/_default/single.html": layout }));
    expect(log).toContain('/s/a [{"x":1}]');
    expect(log).toContain('/s/b [{"x":1},false]');
  });

  onNewest("an empty hugo.json fails in Hugo", () => {
    expect(hugo.run(folderWith({ "hugo.json": "" })).stderr).toMatch(/hugo\.json.*unexpected end/);
  });
});
