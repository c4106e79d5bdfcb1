import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { whySkipped } from "../../src/preview/own-image.js";
import { mergeSettings } from "../../src/settings/settings.js";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
import { CARD_FILES, filesIn, folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";

const BASE = "https://example.org/blog";
const META = '<html>{{ partial "og-card/meta.html" . }}';
const PICTURE = samplePicture(40, 20);

/** Small cards, since only their tags and places matter here. */
const siteWith = (config, files, template = META) =>
  folderWith({
    ...CARD_FILES,
    "layouts/_default/single.html": template,
    "layouts/_default/list.html": template,
    "hugo.toml": `title = "Site"\ndisableHugoGeneratorInject = true\n${config}\n[params.ogCard]\nwidth = 120\nheight = 63\nownImage = ["share.image", "images"]\n`,
    ...files,
  });

/** A built page's og:image with its width and height, such as "/a/og.png 120 63"; "" if it has no tags. */
function tagsOf(site, path) {
  const html = readFileSync(join(site, "public", path.replace(/\/$/, "/index.html")), "utf8");
  const values = [...html.matchAll(/"og:image(?::width|:height)?" content="(.*?)"/g)].map(([, value]) => value);
  if (values.length === 0) return html.replace("<html>", "");
  expect(html).toContain(`"twitter:image" content="${values[0]}"`);
  return values.join(" ").replace(BASE, "").replaceAll("&amp;", "&");
}

/** [content file, front matter, tags] */
const PAGES = [
  ["plain.md", "", "/plain/og.png 120 63"],
  ["off.md", "ogCard: false", ""],
  ["disabled.md", "ogCard: {enabled: 'false'}\nimages: [/img/s.png]", ""],
  ["quiet/_index.md", "cascade: {ogCard: {enabled: false}}", ""],
  ["quiet/a.md", "", ""],
  ["quiet/b.md", "ogCard: {size: 20}", ""],
  ["quiet/loud.md", "ogCard: {enabled: true}", "/quiet/loud/og.png 120 63"],
  ["bundle/index.md", "images: [mine.png, other.png]", "/bundle/mine.png 40 20"],
  ["asset.md", "images: img/a.png", "/img/a.png 40 20"],
  ["static.md", "images: [/img/s.png]", "/img/s.png 40 20"],
  ["space.md", "images: ['img/É s.png']", "/img/%C3%89%20s.png 40 20"],
  ["theme.md", "images: [/blog/img/t.png]", "/img/t.png 40 20"],
  ["own-url.md", `images: [${BASE}/img/s.png]`, "/img/s.png 40 20"],
  ["remote.md", "images: ['https://cdn.example.org/i?a=1&b=2']", "https://cdn.example.org/i?a=1&b=2"],
  ["no-scheme.md", "images: [//cdn.example.org/i.png]", "https://cdn.example.org/i.png"],
  ["first-key.md", "Share: {Image: img/a.png}\nimages: [/img/s.png]", "/img/a.png 40 20"],
  ["second-key.md", "share: true\nimages: [/img/s.png]", "/img/s.png 40 20"],
  ["damaged.md", "images: [img/damaged.png]", "/img/damaged.png"],
  ["no-picture.md", "images: [img/text.webp]", "/img/text.webp"],
  ["misnamed.md", "images: [img/jpeg.png]", "/img/jpeg.png 40 20"],
  ["missing.md", "images: [nowhere.png]", "/missing/og.png 120 63"],
  ["drawing.md", "images: [img/d.svg]", "/drawing/og.png 120 63"],
  ["empty.md", "images: []", "/empty/og.png 120 63"],
  ["tables.md", "images: [{src: img/a.png}]", "/tables/og.png 120 63"],
  ["no-keys.md", "images: [img/a.png]\nogCard: {ownImage: ''}", "/no-keys/og.png 120 63"],
  ["named.md", "ogCard: {filename: og-card}", "/named/og-card.png 120 63"],
  ["taken.md", "", "/taken/og-card.png 120 63"],
  ["taken-by-theme.md", "", "/taken-by-theme/og-card.png 120 63"],
  ["taken-twice/index.md", "", "/taken-twice/og-card-2.png 120 63"],
];
const pathOf = (file) => `${file.replace(/(\/_?index)?\.md$/, "")}/`;

withHugo(["newest", "0.131"], "publishing", (hugo) => {
  describe("one site", () => {
    let [site, log] = ["", ""];
    beforeAll(() => {
      site = siteWith(`baseURL = "${BASE}/"\ntheme = "t"\n[languages.en]\n[languages.fr.params]\nogCard = false`, {
        ...Object.fromEntries(PAGES.map(([file, yaml]) => [`content/${file}`, md(`title: T\n${yaml}`)])),
        "content/_index.md": md("cascade: {_target: {path: /tags/hidden}, ogCard: false}"),
        "content/tagged.md": md("title: T\ntags: [shown, hidden]"),
        "content/plain.fr.md": md("title: T\ntags: [fr]"),
        "content/busted.md": md("title: T\nogCard: {cacheBust: true}"),
        "content/bundle/mine.png": PICTURE,
        "content/taken-twice/og.png": PICTURE,
        "assets/img/a.png": PICTURE,
        "static/img/damaged.png": PICTURE.subarray(0, 12),
        "static/img/jpeg.png": samplePicture(40, 20, "jpeg"),
        "static/img/text.webp": "text",
        "static/img/d.svg": "<svg/>",
        "static/img/s.png": PICTURE,
        "static/img/É s.png": PICTURE,
        "static/og.png": PICTURE,
        "static/taken/og.png": PICTURE,
        "static/taken-twice/og-card.png": PICTURE,
        "themes/t/static/img/t.png": PICTURE,
        "themes/t/static/taken-by-theme/og.png": PICTURE,
        "themes/unused/static/plain/og.png": PICTURE,
      });
      log = hugo.build(site);
    });

    test.each(PAGES)("%s", (file, _, tags) => {
      expect(tagsOf(site, pathOf(file))).toBe(tags);
      if (tags.startsWith("/")) expect(existsSync(join(site, "public", decodeURI(tags.split(" ")[0])))).toBe(true);
    });

    test("the preview skips the pages for which Hugo drew no card", () => {
      const opened = openSite({ site });
      const { pages } = readPages(opened, {}, [], () => {});
      expect(pages.length).toBeGreaterThan(PAGES.length);
      for (const page of pages) {
        const settings = mergeSettings([...opened.sources, ...page.language.sources, ...page.sources]);
        const path = `${page.language.code === "fr" ? "fr" : ""}${pathOf(page.name.replace(".fr.", "."))}`;
        const names = ["og.png", "og-card.png", "og-card-2.png"].map((name) => join(site, "public", path, name));
        const isDrawn = names.some((name) => existsSync(name) && !readFileSync(name).equals(PICTURE));
        expect(whySkipped(page, settings) === undefined, path).toBe(isDrawn);
      }
    });

    test("a page with no file follows its home page, unless a cascade turns it off", () => {
      expect(tagsOf(site, "tags/shown/")).toBe("/og-card.png 120 63");
      expect(["tags/hidden/", "fr/tags/fr/", "fr/plain/"].map((path) => tagsOf(site, path))).toEqual(["", "", ""]);
    });

    test("the author's files are published as they are, and once", () => {
      const published = Object.entries(filesIn(join(site, "public"))).filter(([, bytes]) => bytes.equals(PICTURE));
      expect(published.map(([name]) => name)).toEqual([
        "bundle/mine.png",
        "img/a.png",
        "img/s.png",
        "img/t.png",
        "img/É s.png",
        "og.png",
        "taken-by-theme/og.png",
        "taken-twice/og-card.png",
        "taken-twice/og.png",
        "taken/og.png",
      ]);
    });

    test("an own image that cannot be used is warned of", () => {
      const warnings = log.match(/og-card: .*?" /g).sort();
      expect(warnings).toEqual([
        'og-card: /blog/drawing/: the share image "img/d.svg" ',
        'og-card: /blog/missing/: the share image "nowhere.png" ',
      ]);
    });

    test("cacheBust adds a hash of the card's bytes", () => {
      const hash = createHash("md5").update(readFileSync(join(site, "public/busted/og.png")));
      expect(tagsOf(site, "busted/")).toBe(`/busted/og.png?v=${hash.digest("hex").slice(0, 8)} 120 63`);
    });
  });

  test("a JPEG card is og.jpg, and with uglyURLs both kinds step aside from static/", () => {
    const jpeg = md("title: T\nogCard: {format: jpeg}");
    const site = siteWith(`baseURL = "${BASE}/"\nuglyURLs = true`, {
      ...{ "content/a.md": jpeg, "content/b.md": jpeg, "content/c.md": md("title: T") },
      ...{ "static/a.og.png": PICTURE, "static/b.og.jpg": PICTURE, "static/c.og.png": PICTURE },
    });
    hugo.build(site);
    const tags = ["a", "b", "c"].map((name) => tagsOf(site, `${name}.html`).split(" ")[0]);
    expect(tags).toEqual(["/a.og.jpg", "/b.og-card.jpg", "/c.og-card.png"]);
    expect(readFileSync(join(site, "public/a.og.jpg")).toString("hex", 0, 2)).toBe("ffd8");
  });

  test("an environment can turn the cards off", () => {
    const site = siteWith("", { "config/draft/params.toml": "[ogCard]\nenabled = false", "content/a.md": md("") });
    expect(hugo.build(site, "--environment", "draft")).not.toContain("WARN");
    expect([tagsOf(site, "/"), tagsOf(site, "a/")]).toEqual(["", ""]);
    expect(Object.keys(filesIn(join(site, "public"))).join()).not.toContain(".png");
  });

  test.each(["/", "example.org/blog/"])("a baseURL of %j is warned of once", (baseUrl) => {
    const site = siteWith(`baseURL = "${baseUrl}"`, { "content/a.md": md("") });
    expect(hugo.build(site).match(/og-card: baseURL is/g)).toHaveLength(1);
    expect(existsSync(join(site, "public/a/og.png"))).toBe(true);
  });

  test("what is not a page gets the home page's card, and a warning", () => {
    const calls = [".Site", '(dict "page" .)', "", '"text"'].map(
      (given) => `{{ partial "og-card/meta.html" ${given} }}`,
    );
    const site = siteWith(`baseURL = "${BASE}/"`, { "content/a.md": md("") }, calls.join(""));
    expect(hugo.build(site)).toMatch(/was given a \S*site\S* and not a page/i);
    expect(readFileSync(join(site, "public/a/index.html"), "utf8").split(`"${BASE}/og.png"`)).toHaveLength(9);
  });

  test("a page is a page in a shortcode, a render hook and a taxonomy's list too", () => {
    const ask = '{{ (partial "og-card/publish/image.html" .Page).url }};';
    const site = siteWith(`baseURL = "${BASE}/"`, {
      "content/a.md": "---\ntags: [x]\n---\n{{< card >}} [a](b)",
      "layouts/shortcodes/card.html": ask,
      "layouts/_default/_markup/render-link.html": ask,
      "layouts/_default/single.html": `{{ .Content }}{{ range site.Taxonomies.tags.x }}${ask.replace(".Page", ".")}{{ end }}`,
    });
    expect(hugo.build(site)).not.toContain("og-card:");
    expect(tagsOf(site, "a/").split(`${BASE}/a/og.png;`)).toHaveLength(4);
  });
});
