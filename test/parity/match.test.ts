import { readFileSync } from "node:fs";
import { join, posix, relative, resolve } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { drawCard } from "../../src/preview/draw.js";
import { Previewer } from "../../src/preview/previewer.js";
import { openSite } from "../../src/site/config/site.js";
import { CARD_FILES, folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { previewsOf } from "../support/previews.js";

const match = (globs) => `ogCard: {thumbnail: {match: ${JSON.stringify(globs)}}}`;

/** By bundle: its front matter, its files, and the one that is its cover. */
const CASES = {
  featured: ["", ["cover.png", "featured.jpg"], "featured.jpg"],
  cover: ["", ["a.png", "My Cover.PNG"], "My Cover.PNG"],
  thumbnail: ["", ["thumbnail.webp"], "thumbnail.webp"],
  several: ["", ["b-cover.jpg", "a-cover.png", "C-cover.gif"], "C-cover.gif"],
  drawing: ["", ["feature.svg", "features.txt", "cover.png"], "cover.png"],
  nested: ["", ["img/cover.png"], undefined],
  renamed: ["resources: [{src: img/a.png, name: featured-image}]", ["img/a.png"], "img/a.png"],
  "renamed-away": ["resources: [{src: cover.png, name: hero}]", ["cover.png"], "cover.png"],
  named: ["cover: a.png", ["a.png", "featured.png"], "a.png"],
  misnamed: ["cover: gone.png", ["featured.png"], undefined],
  "no-name": ["cover: {alt: A}", ["featured.png"], "featured.png"],
  starred: ["images: ['share*']", ["featured.png", "share-1.png"], "share-1.png"],
  own: [match(["none*", "/img/[0-9]?.{gif,png}"]), ["featured.png", "img/ab.png", "img/1b.png"], "img/1b.png"],
  deep: [match("**[!a].png"), ["x/y/a.png", "x/y/b.png"], "x/y/b.png"],
  off: [match([]), ["featured.png"], undefined],
  "no-keys": ["ogCard: {thumbnail: {param: []}}", ["featured.png"], undefined],
  "only-globs": ["cover: a.png\nogCard: {thumbnail: {param: [], match: 'b*'}}", ["a.png", "b.png"], "b.png"],
  words: ["", ["disaster-recovery-1.png", "Discover.png", "coverage.png", "uncover.png"], undefined],
  book: ["", ["a-recovery.png", "bookcover.png"], "bookcover.png"],
  both: ["", ["recovery-cover.png"], "recovery-cover.png"],
  asked: [match(["*recovery*"]), ["recovery.png"], "recovery.png"],
  locked: ["password: x", ["featured.png"], undefined],
  "locked-named": ["password: x\ncover: a.png", ["a.png", "featured.png"], "a.png"],
  avif: ["", ["feature.avif"], undefined],
  plain: ["ogCard: {look: plain}", ["featured.png"], undefined],
};

const FORMATS = { jpg: "jpeg", webp: "webp", gif: "gif" };
const META = '{{ partial "og-card/meta.html" . }}';

withHugo(["newest", "0.131"], "thumbnail.match", (hugo) => {
  let site = "";
  let previews = {};
  beforeAll(() => {
    const thumbnail = { width: 60, height: 60, top: 0, crop: false };
    const ogCard = { look: "window", format: "png", width: 300, height: 70, thumbnail, list: { enabled: true } };
    const files = {};
    for (const [id, [yaml, names]] of Object.entries(CASES)) {
      files[`content/${id}/index.md`] = md(`title: T\n${yaml}`);
      for (const [i, name] of names.entries()) {
        files[`content/${id}/${name}`] = samplePicture(30 + 10 * i, 30, FORMATS[name.split(".").at(-1)]);
      }
    }
    site = folderWith({
      ...CARD_FILES,
      ...files,
      "content/drawing/cover-letter.md": md("title: Part of the bundle"),
      "content/tagged.md": md("title: T\ntags: [Foo]"),
      "content/tags/foo/cover.jpg": samplePicture(30, 30, "jpeg"),
      "content/tags/cover.png": samplePicture(40, 30),
      "layouts/_default/list.html": META,
      "layouts/_default/single.html": META,
      "hugo.json": JSON.stringify({
        baseURL: "https://example.org/",
        disableKinds: ["rss", "sitemap"],
        params: { ogCard },
      }),
    });
    hugo.build(site);
    previews = previewsOf(site);
  });

  test.each(Object.keys(CASES))("%s", async (id) => {
    const { scene } = previews[`content/${id}/index.md`];
    const file = scene.materials.thumbnail?.file;
    expect(file && relative(join(site, "content", id), file).replaceAll("\\", "/")).toBe(CASES[id][2]);
    await expectSamePicture(readFileSync(join(site, "public", id, "og.png")), await drawCard(scene), { exact: true });
  });

  test("says that a cover which cannot be drawn is missing", () => {
    const missing = (id) =>
      previews[`content/${id}/index.md`].problems.filter(({ rule }) => rule === "missing-thumbnail");
    expect(missing("avif")).toMatchObject([
      { message: expect.stringMatching(/"feature\.avif" is not a PNG.*convert it/) },
    ]);
    expect(missing("drawing")).toEqual([]);
  });

  test.each(["tags/foo/cover.jpg", "tags/cover.png"])("finds %s for a list that has no _index.md", async (file) => {
    const previewer = new Previewer(openSite({ site }), { values: {} });
    const page = previewer.readPages({}, [], () => {}).pages.find(({ path }) => path === `/${posix.dirname(file)}`);
    const { scene } = previewer.previewOrThrow(page);
    expect(resolve(scene.materials.thumbnail.file)).toBe(join(site, "content", file));
    await expectSamePicture(readFileSync(join(site, "public", page.path, "og.png")), await drawCard(scene), {});
  });
});
