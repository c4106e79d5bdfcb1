// The looks banner and poster, and the settings that make a card the site's own: wideLook, logo and alt.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { Previewer } from "../../src/preview/previewer.js";
import { SCHEMES } from "../../src/settings/presets.js";
import { parseSource } from "../../src/settings/settings.js";
import { previewOf, previewsOf } from "../support/cards.js";
import { CARD_FILES, folderWith, page, ROOT } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { FILES, pngChunk, withOrientation, withScreen } from "../support/picture-files.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";

const post = {
  title: "Mapping a week in the hills with a receiver",
  ...{ description: "What the tracks showed.", date: "2026-03-07", tags: ["institutional-inertia", "b"] },
};
const LOGO = samplePicture(96, 96, "png", { clear: true });
const META = { "layouts/_default/single.html": '{{ partial "og-card/meta.html" . }}' };

const siteWith = (ogCard, pages, files = {}) =>
  folderWith({
    ...CARD_FILES,
    ...META,
    "hugo.json": JSON.stringify({
      ...{ baseURL: "https://example.dev/", title: "Field Notes", params: { ogCard, author: "Ada" } },
      disableKinds: [...ONLY_PAGES.disableKinds, "section", "home"],
    }),
    ...Object.fromEntries(Object.entries(pages).map(([name, fields]) => [`content/${name}.md`, page(fields)])),
    ...files,
  });
const placeOf = (scene, name) => {
  const found = scene.operations.find(({ part, picture }) => picture && part.name === name);
  return found && [found.x, found.y, found.width, found.height];
};
const wordsOf = (scene) => textsOf(scene).map(({ text }) => text);
const builtCard = (site, name, { format }) =>
  readFileSync(join(site, `public/${name}/og.${format === "jpeg" ? "jpg" : "png"}`));

describe("wideLook and the logo", () => {
  const [BANNER, PANE, IN_TITLE_BAR, AFTER_HOST] = [
    [0, 0, 1200, 390],
    [730, 76, 470, 482],
    [1124, 14, 48, 48],
    [290, 570, 48, 48],
  ];
  const ownPlace = { layers: { mark: { image: "{logo}", x: 1000, y: 500 } } };
  /** Each page: its front matter, the look that it gets, and the places of its cover and of the logo. */
  const PAGES = {
    "posts/bare": [{}, "terminal", undefined, IN_TITLE_BAR],
    "posts/wide": [{ cover: "600.jpg" }, "banner", BANNER, AFTER_HOST],
    "posts/screenshot": [
      { cover: "clear.png", ogCard: { y: 120, header: { text: "{site}" } } },
      "banner",
      BANNER,
      AFTER_HOST,
    ],
    "posts/small": [{ cover: "599.jpg" }, "terminal", PANE, IN_TITLE_BAR],
    "posts/photo": [{ cover: "16-10.jpg" }, "terminal", PANE, IN_TITLE_BAR],
    "posts/landscape": [{ cover: "600.png" }, "banner", BANNER, AFTER_HOST],
    "posts/gif": [{ cover: "600.gif" }, "banner", BANNER, AFTER_HOST],
    "posts/square": [{ cover: "square.png" }, "terminal", PANE, IN_TITLE_BAR],
    "posts/turned": [{ cover: "turned.jpg" }, "banner", BANNER, AFTER_HOST],
    "posts/own-look": [{ cover: "600.jpg", ogCard: { look: "window" } }, "window", [800, 76, 400, 490], IN_TITLE_BAR],
    "posts/off": [{ cover: "600.jpg", ogCard: { wideLook: "", logo: "" } }, "terminal", PANE, undefined],
    "posts/both": [
      { thumbnail: "600.jpg", ogCard: { look: "plain", wideLook: "poster" } },
      "poster",
      [24, 0, 1176, 380],
      [84, 568, 48, 48],
    ],
    "posts/banner": [
      { ogCard: { look: "banner", layers: { host: { text: "" } } } },
      "banner",
      undefined,
      [36, 570, 48, 48],
    ],
    "posts/poster": [{ ogCard: { look: "poster", logo: "/wordmark.png" } }, "poster", undefined, [84, 574, 140, 35]],
    "posts/static": [
      { ogCard: { logo: "", layers: { sitelogo: { image: "/img/logo.png" } } } },
      "terminal",
      undefined,
      IN_TITLE_BAR,
    ],
    "docs/rust/plain": [{ cover: "600.jpg", ogCard: ownPlace }, "plain", undefined, undefined],
  };
  const newSite = () =>
    siteWith(
      { look: "terminal", logo: "img/logo.png" },
      {
        ...Object.fromEntries(Object.entries(PAGES).map(([name, [fields]]) => [name, { ...post, ...fields }])),
        "docs/_index": { cascade: { ogCard: { look: "plain" } } },
      },
      {
        "static/img/logo.png": LOGO,
        "assets/wordmark.png": samplePicture(400, 100),
        "assets/600.jpg": samplePicture(600, 300, "jpeg"),
        "assets/600.png": samplePicture(600, 599),
        "assets/600.gif": withScreen(readFileSync(join(ROOT, "test/fixtures/animated.gif")), {
          width: 600,
          height: 450,
          x: 0,
          y: 0,
        }),
        "assets/square.png": samplePicture(600, 600),
        "assets/599.jpg": samplePicture(599, 300, "jpeg"),
        "assets/16-10.jpg": samplePicture(800, 500, "jpeg"),
        "assets/turned.jpg": withOrientation(samplePicture(400, 1200, "jpeg"), 6),
        "assets/clear.png": samplePicture(1280, 720, "png", { clear: true }),
      },
    );
  let previews = {};
  const sceneOf = (name) => previews.bySource[`content/${name}.md`].scene;
  beforeAll(() => {
    previews = previewsOf(newSite());
  });

  test.each(Object.entries(PAGES))("%s has its look, and all in its place", (name, [, ...expected]) => {
    const scene = sceneOf(name);
    expect([scene.settings.look, placeOf(scene, "thumbnail"), placeOf(scene, "layer sitelogo")]).toEqual(expected);
  });

  test("wideLook goes when the site leaves terminal", () => {
    const files = { "assets/a.png": samplePicture(600, 300) };
    const { bySource } = previewsOf(siteWith({ look: "poster" }, { a: { ...post, cover: "a.png" } }, files));
    expect(bySource["content/a.md"].scene.settings.look).toBe("poster");
  });

  test("no page has a problem", () => expect(previews.problems).toEqual([]));

  test("any look can give the logo a place", () => {
    expect(placeOf(sceneOf("docs/rust/plain"), "layer mark")).toEqual([1000, 500, 96, 96]);
  });

  test("the cover takes the place of the header and the output, whatever else is set", () => {
    expect(wordsOf(sceneOf("posts/banner"))).toEqual(
      expect.arrayContaining(["Field Notes: ~/posts", post.description]),
    );
    expect(wordsOf(sceneOf("posts/screenshot")).join()).not.toMatch(/Field Notes|tracks/);
    expect(Math.min(...textsOf(sceneOf("posts/screenshot")).map(({ y }) => y))).toBeGreaterThan(390);
  });

  test("the status line has as many tags as its bar holds", () => {
    for (const name of ["posts/bare", "posts/wide"])
      expect(wordsOf(sceneOf(name))).toContain("#institutional-inertia #b · 2026-03-07");
  });

  test.each([
    [{ look: "window" }, "window"],
    [{ look: "window", wideLook: "poster" }, "poster"],
    [{ size: 60 }, "banner"],
  ])("under the flags %j a wide cover is in %s", (flags, look) => {
    const wide = previews.bySource["content/posts/wide.md"].page;
    expect(new Previewer(previews.previewer.site, parseSource(flags)).sceneOf(wide).settings.look).toBe(look);
  });

  withHugo(["newest", "0.131"], "the cards", (hugo) => {
    test("are the preview's", async () => {
      const site = newSite();
      expect(hugo.build(site)).not.toContain("og-card");
      for (const name of Object.keys(PAGES))
        await expectSamePicture(builtCard(site, name, sceneOf(name)), await drawCard(sceneOf(name)), {
          exact: false,
          name,
        });
    });
  });
});

describe.each([
  ["logo", "bad-logo", (logo) => ({ logo })],
  ["image", "bad-image", (image) => ({ layers: { mark: { image } } })],
])("a layer's %s that cannot be used", (what, rule, naming) => {
  const huge = Buffer.from(LOGO.subarray(16, 29));
  huge.writeUInt32BE(20_000, 0);
  huge.writeUInt32BE(20_000, 4);
  const cut = (bytes) => bytes.subarray(0, bytes.length - 40);
  /** By name: the file, and what `check` says. */
  const LOGOS = {
    "missing.png": [undefined, /not a PNG, JPEG, WebP or GIF in assets\/ or static\/; put one there/],
    "../outside.png": [undefined, /correct the name/],
    "a.svg": ["<svg/>", /is an SVG, which Hugo cannot draw; save it as a PNG/],
    "svg.png": ["<svg/>", /convert it/],
    "empty.png": ["", /convert it/],
    "head.png": [LOGO.subarray(0, 20), /damaged or cut short; export it again/],
    "cut.png": [cut(LOGO), /damaged/],
    "cut.jpg": [cut(samplePicture(96, 96, "jpeg")), /damaged/],
    "cut.webp": [cut(samplePicture(96, 96, "webp")), /damaged/],
    "cut.gif": ["GIF89a\x10\x00\x10\x00", /damaged/],
    "huge.png": [
      Buffer.concat([LOGO.subarray(0, 8), pngChunk("IHDR", huge), LOGO.subarray(33)]),
      /20000×20000.*scale it down/,
    ],
  };
  const small = { look: "plain", width: 120, height: 63, layers: { mark: { image: "{logo}" } }, title: "", prompt: "" };
  const newSite = (logos) =>
    siteWith(
      { ...small, header: { text: "" } },
      Object.fromEntries(["", ...Object.keys(logos)].map((logo, i) => [i, { title: "T", ogCard: naming(logo) }])),
      Object.fromEntries(
        Object.entries(logos).flatMap(([name, [bytes]]) => (bytes === undefined ? [] : [[`static/${name}`, bytes]])),
      ),
    );

  test("is an error that says what to do, where it is set", () => {
    const errors = previewsOf(newSite(LOGOS)).problems.filter(({ severity }) => severity === "error");
    for (const [i, [, message]] of Object.values(LOGOS).entries()) {
      const own = errors.filter(({ file }) => file.endsWith(`/${i + 1}.md`));
      expect(own).toMatchObject([{ rule, message: expect.stringMatching(message) }]);
    }
  });

  withHugo(["newest", "0.131"], "the build", (hugo) => {
    test("takes no sound picture for a damaged one", () => {
      const gif = readFileSync(join(ROOT, "test/fixtures/animated.gif"));
      const sound = {
        "a.gif": gif,
        "a.webp": FILES["animated.webp"],
        "b.webp": FILES["lossless.webp"],
        "jpeg.png": FILES["grey.jpg"],
      };
      const site = newSite(Object.fromEntries(Object.entries(sound).map(([name, bytes]) => [name, [bytes]])));
      expect(hugo.build(site)).not.toContain("og-card");
      for (const i of [1, 2, 3, 4]) expect(builtCard(site, i, {})).not.toEqual(builtCard(site, 0, {}));
    });

    test("warns of each, and draws the card without it", () => {
      // An older Hugo cannot survive an attempt to decode a file that is whole and garbled.
      const garbled = hugo.release === "newest" && { "garbled.png": [Buffer.from(LOGO).fill(0, 100, 200)] };
      const logos = { ...LOGOS, ...garbled };
      const site = newSite(logos);
      const log = hugo.build(site);
      expect(log).not.toMatch(/ERROR|template/);
      for (const [i, name] of Object.keys(logos).entries()) {
        expect(log).toContain(`the ${what} "${name}"`);
        expect(builtCard(site, i + 1, {})).toEqual(builtCard(site, 0, {}));
      }
    });
  });
});

withHugo(["newest", "0.131"], "alt", (hugo) => {
  /** Front matter, and the alt text. */
  const PAGES = [
    [{}, "A &#34;title&#34; | Field Notes"],
    [{ ogCard: { alt: "{params.about|title}" }, about: "Two\n lines & <b>" }, "Two lines &amp; &lt;b&gt;"],
    [{ ogCard: { alt: "{description}", title: "Short" } }, "Short"],
    [{ cover: { image: "a.png", alt: "A hill {site}" } }, "A hill {site}"],
    [{ cover: { image: "https://example.dev/a.png", alt: 3 } }, "A &#34;title&#34; | Field Notes"],
    [{ cover: { image: "gone.png", alt: "A hill" } }, "A &#34;title&#34; | Field Notes"],
    [{ feature: "a.png", featureAlt: "A lake" }, "A lake"],
  ];
  test("is in both tags, and an own image keeps its own", () => {
    const site = siteWith(
      { width: 120, height: 63, alt: "{title} | {site}", ownImage: ["cover.image", "feature"] },
      Object.fromEntries(PAGES.map(([fields], i) => [i, { title: 'A "title"', ...fields }])),
      { "static/a.png": LOGO },
    );
    hugo.build(site);
    const altsOf = (i) => [
      ...readFileSync(join(site, `public/${i}/index.html`), "utf8").matchAll(/"(\w+):image:alt" content="(.*?)"/g),
    ];
    for (const [i, [, alt]] of PAGES.entries())
      expect(altsOf(i).map(([, kind, text]) => `${kind} ${text}`)).toEqual([`og ${alt}`, `twitter ${alt}`]);
  });
});

test("a mistyped placeholder in alt is found", () => {
  expect(previewOf({}, { alt: "{titel}" }).problems).toMatchObject([{ rule: "unknown-placeholder" }]);
});

test.each(["banner", "poster"])("%s is readable in every scheme", (look) => {
  for (const scheme of SCHEMES)
    expect(previewOf({ ...post, host: "example.dev" }, { look, scheme }).problems).toEqual([]);
});

test("what an author sets for terminal's layers does no harm in banner", () => {
  const layers = { titlebar: { fill: "#123" }, close: { color: "#f00" }, status: { text: "{date}" } };
  expect(previewOf(post, { look: "banner", layers, header: { y: 90 }, y: 140 }).problems).toEqual([]);
});
