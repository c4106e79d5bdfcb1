// `init` takes no share picture away: each theme is built before and after it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, run } from "../support/cli.js";
import { CARD_FILES, folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { init, treeOf } from "./run-init.js";
import { built } from "./support.js";

const PICTURE = samplePicture(600, 315);
const CONFIG = 'baseURL = "https://a.dev/"\ntitle = "Site"\ntheme = "t"\ndisableKinds = ["taxonomy", "term"]\n';
const tag = (url) => `<meta property="og:image" content="${url}">`;

/** @param pages front matter, by a bundle's name */
function siteOf({ head, config = "", pages = {}, pictures = [], files = {} }) {
  const page = '<html><head>{{ partial "head.html" . }}</head><body>{{ .Content }}</body></html>';
  return folderWith({
    "hugo.toml": CONFIG + config,
    "themes/t/layouts/_default/single.html": page,
    "themes/t/layouts/_default/list.html": page,
    "themes/t/layouts/partials/head.html": head,
    ...Object.fromEntries(
      Object.entries(pages).map(([name, yaml]) => [`content/${name}/index.md`, md(`title: T\n${yaml}`)]),
    ),
    ...Object.fromEntries(pictures.map((name) => [name, PICTURE])),
    ...files,
  });
}

const imageOf = (site, folder, page) =>
  built(site, join(folder, page, "index.html"))
    .tags.flatMap((one) => /^og:image (.*)/.exec(one)?.[1] ?? [])
    .join();

/** Of each page, with "" for the home page: whether it keeps the theme's picture, or gets a card, or one with a cover. */
const THEMES = {
  "a key of its own, and a picture in the site's params": {
    head: `{{ $image := or .Params.og_image .Params.seo.shareImage site.Params.banner }}${tag("{{ absURL $image }}")}
      <link rel="icon" href="{{ or .Params.icon site.Params.icon }}">`,
    config: '[params]\nicon = "icon.png"\nbanner = "site.png"\n',
    pages: {
      a: "og_image: a.png",
      b: "seo: {shareImage: https://cdn.dev/b}",
      c: "icon: icon.png",
      d: "og_image: gone.png",
    },
    pictures: ["static/a.png", "static/site.png", "static/icon.png"],
    settings: ['ownImage = ["og_image", "seo.shareImage", "images"]', '"site.png"'],
    wanted: { "": "kept", a: "kept", b: "kept", c: "card", d: "card" },
  },
  "covers, of which one is on another host": {
    head: `{{ with .Params.cover }}{{ with .image }}${tag("{{ absURL . }}")}{{ end }}{{ end }}`,
    config: '[params]\nimage = "a.png"\n',
    pages: {
      local: "cover: {image: a.png}",
      remote: "cover: {image: https://cdn.dev/a.jpg}",
      gallery: "cover: {image: a.png}\nimages: [b.png]",
      vector: "cover: {image: a.svg}",
    },
    pictures: ["static/a.png", "static/b.png"],
    settings: ['themeImage = ["cover.image"]'],
    wanted: { "": "card", local: "cover", remote: "kept", gallery: "kept", vector: "card" },
  },
  "a folder before each name, in a partial": {
    head: tag('{{ partial "picture.html" . }}'),
    files: { "themes/t/layouts/partials/picture.html": '{{ return absURL (printf "img/%s" (.Param "image")) }}' },
    config: '[params]\nimage = "site.png"\n',
    pages: { a: "image: a.png", b: "" },
    pictures: ["static/img/a.png", "static/img/site.png"],
    settings: ['themeImage = ["image"]', '"img/site.png"'],
    wanted: { "": "kept", a: "kept", b: "card" },
  },
  "a file in the bundle, and a name in the tag": {
    head: `{{ with .Resources.GetMatch "social*" }}${tag("{{ .Permalink }}")}{{ else }}${tag("{{ site.BaseURL }}share.png")}{{ end }}`,
    pages: { a: "", b: "" },
    pictures: ["content/a/social.png", "content/a/cover.png", "content/b/cover.png", "static/share.png"],
    settings: ['themeImage = ["social*"]'],
    wanted: { "": "kept", a: "kept", b: "cover" },
  },
  "Hugo's own tags, in two languages": {
    head: '{{ template "_internal/opengraph.html" . }}',
    config: `[languages.en]\nweight = 1\n[languages.en.params]\nimages = ["en.png"]
[languages.fr]\nweight = 2\n[languages.fr.params]\nimages = ["fr.png"]\n`,
    pages: { a: "images: [/en.png]", b: "" },
    pictures: ["static/en.png", "static/fr.png", "content/b/feature.png", "content/b/cover.png"],
    settings: [],
    wanted: { "": "kept", fr: "kept", a: "kept", b: "cover" },
  },
  "settings that the author wrote, and a picture that is the theme's": {
    head: `${tag('{{ or .Params.share "theme.png" | absURL }}')}`,
    config: '[params.ogCard]\nownImage = "mine"\n',
    pages: { a: "share: a.png", b: "" },
    pictures: ["static/a.png", "themes/t/static/theme.png"],
    settings: ['ownImage = ["share", "mine"]'],
    wanted: { "": "card", a: "kept", b: "card" },
  },
  "a recipe, which a page may override": {
    head: `{{ with .Params.og_image }}${tag("{{ absURL . }}")}{{ else }}{{ $base := resources.Get "base.png" }}
      {{ $card := $base.Filter (images.Text .Title) }}${tag("{{ $card.Permalink }}")}{{ end }}`,
    pages: { a: "og_image: a.png", b: "" },
    pictures: ["static/a.png", "assets/base.png"],
    settings: ['themeImage = ["og_image"]'],
    wanted: { "": "card", a: "kept", b: "card" },
  },
};

withHugo(["newest", "0.131"], "init", ({ build, path }) => {
  test.each(Object.keys(THEMES))("keeps the pictures of a theme with %s", async (name) => {
    const { settings, wanted } = THEMES[name];
    const site = siteOf(THEMES[name]);
    const config = () => readFileSync(join(site, "hugo.toml"), "utf8");
    const written = config();
    build(site, "-d", "before");
    const { stdout, error } = await init(site, "--write");
    expect(error).toBeUndefined();
    build(site);

    const outcome = (page) => {
      const url = imageOf(site, "public", page);
      if (url === imageOf(site, "before", page)) return "kept";
      return { png: "card", jpg: "cover" }[/^[^,]*\/og\.(png|jpg)[^,]*$/.exec(url)?.[1]] ?? url;
    };
    expect(Object.fromEntries(Object.keys(wanted).map((page) => [page, outcome(page)]))).toEqual(wanted);
    for (const setting of settings) expect(config()).toContain(setting);
    const kept = Object.values(wanted).filter((one) => one === "kept").length;
    expect(stdout).toMatch(new RegExp(`In place of a card, ${kept} pages? will share a picture of yours`));

    const verified = cli(site, ["verify", "--public", "public"], { env: { ...process.env, HUGO: path } });
    expect(verified.status, verified.stdout).toBe(0);
    await init(site, "--remove --write");
    expect(config()).toBe(written);
  });

  test.each([
    ["site.png", "site.png", undefined],
    ["https://cdn.dev/a.png", "https://cdn.dev/a.png", undefined],
    ["gone.png", "og.png", /home\.image "gone\.png" is not in/],
    ["folder.png", "og.png", /home\.image "folder\.png" is not in/],
    ["a.svg", "og.png", /home\.image "a\.svg" is an SVG/],
    ["../a.png", "og.png", /has "\.\."/],
    ["empty.png", "empty.png", /empty\.png: this is not a PNG/],
  ])("with home.image %s, the home page and 404 share %s", async (name, shared, why) => {
    const site = siteOf({
      head: '{{ partial "og-card/meta.html" . }}',
      config: `[params.ogCard.home]\nimage = "${name}"\n`,
      pictures: ["static/site.png", "assets/folder.png/a.png"],
      files: { ...CARD_FILES, "static/empty.png": "", "layouts/404.html": '{{ partial "head.html" . }}' },
    });
    build(site);
    const url = new URL(shared, "https://a.dev/").href;
    expect(imageOf(site, "public", "")).toBe(url);
    expect(built(site, "public/404.html").tags).toContain(`og:image ${url}`);

    const { pages } = (await run(site, ["check", "--json"])).json;
    const problem = { rule: "missing-image", file: "hugo.toml", line: 6, message: expect.stringMatching(why ?? "") };
    expect(pages[0].problems).toMatchObject(why ? [problem] : []);
  });
});

test("a picture in the home page's front matter is not hidden by the site's", async () => {
  const site = siteOf(THEMES["covers, of which one is on another host"]);
  write(site, {
    "themes/t/layouts/partials/head.html": tag('{{ .Param "image" }}'),
    "content/_index.md": md("image: b.png"),
  });
  await init(site, "--write");
  expect(treeOf(site)["hugo.toml"]).not.toContain("home");
});

test("the summary names poster, to a site that has just got the terminal look", async () => {
  const site = siteOf({ head: "" });
  expect((await init(site, "--write")).stdout).toContain("og-preview init --write --look poster");
  expect((await init(site, "--write --look poster")).stdout).not.toContain("no terminal");
  expect(treeOf(site)["hugo.toml"]).toContain('look = "poster"');
});
