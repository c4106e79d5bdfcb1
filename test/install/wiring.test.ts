import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CARD_FILES, filesIn, folderWith, md, ROOT } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { built, cardTags, wire } from "./support.js";
import { ALL_THEMES, filesOf, NEWEST_THEMES, placeOf, THEMES } from "./themes.js";

const CONFIG = {
  baseURL: "https://example.org/sub/",
  title: "Site",
  theme: "t",
  disableKinds: [...ONLY_PAGES.disableKinds, "home", "section"],
  params: { ogCard: { ownImage: "images", width: 300, height: 200 } },
};

const siteOf = (themes, config = CONFIG) => ({
  "hugo.json": JSON.stringify(config),
  ...Object.fromEntries(themes.flatMap(filesOf)),
  ...Object.fromEntries(
    themes.flatMap((theme) => [
      [`content/${theme}/a.md`, md("title: A")],
      [`content/${theme}/b.md`, md("title: B")],
      [`content/${theme}/off.md`, md("title: Off\nogCard: {enabled: false}")],
      [`content/${theme}/own.md`, md("title: Own\nimages: [https://example.org/own.png]")],
    ]),
  ),
});

test.each(Object.keys({ ...THEMES, ...NEWEST_THEMES }))(
  "the smallest change wires %s, and a second run has none",
  (theme) => {
    const site = folderWith(siteOf([theme]));
    const files = wire(site).filter((file) => !file.includes("og-card/embedded"));
    expect(files).toEqual(ALL_THEMES[theme].changes.map((name) => `layouts/${placeOf(theme, name)}`).sort());
    expect(wire(site)).toEqual([]);
  },
);

withHugo(["newest", "0.131"], "a wired theme", ({ build, release }) => {
  const NAMES = Object.keys(ALL_THEMES).filter((name) => release === "newest" || !(name in NEWEST_THEMES));
  let site = "";
  beforeAll(() => {
    site = folderWith({ ...siteOf(NAMES), ...CARD_FILES });
    const theme = filesIn(join(site, "themes"));
    build(site, "-d", "before");
    wire(site);
    expect(wire(site)).toEqual([]);
    expect(build(site, "-d", "after")).not.toMatch(/WARN/);
    expect(filesIn(join(site, "themes"))).toEqual(theme);
  });

  test.each(NAMES)("%s gives each page its own picture, and keeps all else", (theme) => {
    const page = (when, name) => built(site, `${when}/${theme}/${name}/index.html`);
    for (const name of ["a", "b"]) {
      const { tags, html } = page("after", name);
      const url = `https://example.org/sub/${theme}/${name}/og.png`;
      expect(tags).toEqual(cardTags(url, name.toUpperCase(), 300, 200));
      expect(html.replace(/<script>.*?<\/script>/gs, "").split(/<\/head>|<body/)[0]).toContain(url);
      const before = page("before", name).required;
      const added = page("after", name).required.filter((tag) => !before.includes(tag));
      expect(page("after", name).required).toHaveLength(before.length + added.length);
      const right = [`og:title ${name.toUpperCase()}`, "og:type article", `og:url ${url.replace("og.png", "")}`];
      const lacked = right.filter((tag) => !before.some((other) => other.startsWith(tag.split(" ")[0])));
      // A theme gets none from us of the tags that it writes on some pages, and none at all if it computes its tags.
      // A random theme may have og:type where no head reaches it, so only that one is left open.
      const text = Object.values(ALL_THEMES[theme].files).join();
      const isWritten = (tag) => text.includes(tag.split(" ")[0]);
      const isSure = (tag) => !(theme.startsWith("random") && isWritten(tag));
      const wanted = theme === "computed" ? [] : lacked.filter((tag) => !isWritten(tag));
      expect(added.filter(isSure)).toEqual(wanted);
      expect(lacked).toEqual(expect.arrayContaining(added));
    }
    const own = cardTags("https://example.org/own.png", "Own").filter((tag) => !/width|height/.test(tag));
    expect(page("after", "own").tags).toEqual(own);
    expect(page("after", "off").tags).toEqual(page("before", "off").tags);
    for (const name of ["a", "off", "own"]) expect(page("after", name).rest).toBe(page("before", name).rest);
  });

  test("a page with an odd title and odd params gets its required tags", () => {
    const root = folderWith({
      ...siteOf([]),
      ...Object.fromEntries(filesOf("hook-if-it-exists")),
      ...CARD_FILES,
      "content/hook-if-it-exists/a.md": md(`title: '<A> & "B"'\naudio: a.mp3\nvideos: 3`),
    });
    wire(root);
    build(root);
    expect(built(root, "public/hook-if-it-exists/a/index.html").required).toEqual([
      "og:title &lt;A&gt; &amp; &#34;B&#34;",
      "og:type article",
      "og:url https://example.org/sub/hook-if-it-exists/a/",
    ]);
  });

  test("the repository is a module, with two mounts and no copies", () => {
    const mounts = [
      { source: "layouts", target: "layouts" },
      { source: "fonts", target: "assets/fonts" },
    ];
    const root = folderWith({
      ...siteOf(["hook"], { ...CONFIG, module: { imports: [{ path: "og-preview", mounts }] } }),
      ...filesIn(join(ROOT, "layouts"), "themes/og-preview/layouts/"),
      ...filesIn(join(ROOT, "fonts"), "themes/og-preview/fonts/"),
      "themes/og-preview/package.json": readFileSync(join(ROOT, "package.json")),
      "layouts/partials/hook/yours.html": '{{ partial "og-card/meta.html" . }}',
    });
    build(root);
    const url = "https://example.org/sub/hook/a/og.png";
    expect(built(root, "public/hook/a/index.html").tags).toEqual(cardTags(url, "A", 300, 200));
    expect(readFileSync(join(root, "public/hook/a/og.png")).readUInt32BE(16)).toBe(300);
  });
});

withHugo(["newest"], "a theme in the new folders", ({ build }) => {
  test("is wired in _vendor, with embedded partials, two bases and a 404 of its own", () => {
    const head = '<html><head>{{ partial "head.html" . }}</head><body>{{ block "main" . }}{{ end }}</body></html>';
    const theme = "_vendor/example.org/t/layouts";
    const site = folderWith({
      ...CARD_FILES,
      "hugo.json": JSON.stringify({ ...CONFIG, theme: "example.org/t", disableKinds: ["taxonomy", "term"] }),
      "_vendor/modules.txt": "# example.org/t v1.0.0\n",
      [`${theme}/baseof.html`]: head,
      [`${theme}/docs/baseof.html`]: head,
      [`${theme}/404.html`]: '<html><head>{{ partial "twitter_cards.html" . }}</head></html>',
      [`${theme}/all.html`]: '{{ define "main" }}Text{{ end }}',
      [`${theme}/_partials/head.html`]: '{{ partial "opengraph.html" . }}{{ partial "twitter_cards.html" . }}',
      "content/docs/a.md": md("title: A\nimage: none"),
    });
    expect(wire(site)).toEqual(["layouts/404.html", "layouts/_partials/head.html"]);
    build(site);
    const home = cardTags("https://example.org/sub/og.png", "Site", 300, 200);
    for (const page of ["index.html", "404.html", "docs/index.html"]) {
      expect(built(site, `public/${page}`).tags).toEqual(home);
    }
    const { tags, html } = built(site, "public/docs/a/index.html");
    expect(tags).toEqual(cardTags("https://example.org/sub/docs/a/og.png", "A", 300, 200));
    expect(html).toContain('<meta property="og:title" content="A">');
  });
});
