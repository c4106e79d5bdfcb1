import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { drawCard } from "../../src/preview/draw.js";
import { CARD_FILES, folderWith, page, write } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { FILES, withOrientation } from "../support/picture-files.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { previewsOf } from "../support/previews.js";

const ON_WINDOWS = ["50% off", "a+b%", "a%20b", "c#1", "c#2", "Größe 日本 & (1) [x] {y}'s"];
const STEMS = process.platform === "win32" ? ON_WINDOWS : [...ON_WINDOWS, "why?", 'at-10:30*"<b>'];
const PLACES = ["bundle", "assets", "static", "content"];

/** Each is another picture, so that one taken for another shows. */
const pictureOf = (i) => samplePicture(30 + 3 * i, 30);

const SMALL = { width: 120, height: 63, size: 8, x: 2, y: 45, header: { text: "" }, thumbnail: { top: 2, right: 2 } };
const META = '{{ partial "og-card/meta.html" . }}';

const siteWith = (files, config = {}) =>
  folderWith({
    ...CARD_FILES,
    "layouts/_default/single.html": META,
    "layouts/_default/list.html": META,
    "hugo.json": JSON.stringify({
      baseURL: "https://example.org/",
      ...ONLY_PAGES,
      params: { ogCard: { ...SMALL, ownImage: "images" } },
      ...config,
    }),
    ...files,
  });

/** The og:image of a built page, and the file that a server would answer it with. */
function sharedBy(site, path, folder = "") {
  const html = readFileSync(join(site, "public", folder, path, "index.html"), "utf8");
  const tag = /og:image" content="(.*?)"/.exec(html)[1].replaceAll("&amp;", "&");
  const url = tag.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const read = () => readFileSync(join(site, "public", folder, decodeURIComponent(new URL(url).pathname)));
  return { url, read };
}

withHugo(["newest", "0.131"], "any file name", (hugo) => {
  /** By page: its front matter, and the picture that it names. */
  const cases = {};
  const files = {};
  for (const [i, stem] of STEMS.entries()) {
    const name = `${stem}.png`;
    for (const place of PLACES) {
      const file = place === "bundle" ? name : `${place}-folder/${name}`;
      cases[`cover-${place}-${i}`] = { thumbnail: file };
      cases[`own-${place}-${i}`] = { images: file };
      const folders = place === "bundle" ? [`content/cover-bundle-${i}`, `content/own-bundle-${i}`] : [place];
      for (const folder of folders) files[`${folder}/${file}`] = pictureOf(i);
    }
    cases[`base-assets-${i}`] = { ogCard: { base: `assets-folder/${name}`, crop: true } };
    cases[`layer-assets-${i}`] = { ogCard: { layers: { logo: { image: `assets-folder/${name}` } } } };
  }
  const resources = [{ src: "*.png", name: "plain" }];
  Object.assign(cases, {
    "cover-renamed-0": { thumbnail: "plain", resources },
    "own-renamed-0": { images: "plain", resources },
    "cover-c#-1": { thumbnail: "a.png" },
    "cover-c#-2": { thumbnail: "a.png" },
    "own-c#-1": { images: "a.png" },
    "own-moved-2": { images: "/elsewhere/a.png" },
    "own-escaped-3": { images: "/static-folder/c%231.png?v=2" },
    "cover-turned-0": { thumbnail: "5%.jpg" },
    "cover-gif-0": { thumbnail: "5%.gif" },
  });
  Object.assign(files, {
    "content/cover-renamed-0/5%.png": pictureOf(0),
    "content/own-renamed-0/5%.png": pictureOf(0),
    "content/cover-c#-1/a.png": pictureOf(1),
    "content/cover-c#-2/a.png": pictureOf(2),
    "content/own-c#-1/a.png": pictureOf(1),
    "content/elsewhere/index.md": page({ title: "T", url: "/moved/" }),
    "content/elsewhere/a.png": pictureOf(2),
    "assets/5%.jpg": withOrientation(samplePicture(60, 30, "jpeg"), 6),
    "assets/5%.gif": samplePicture(60, 30, "gif"),
  });

  let [site, log] = ["", ""];
  let previews = {};
  beforeAll(() => {
    const pages = Object.entries(cases).map(([id, values]) => [
      `content/${id}/index.md`,
      page({ title: "T", ...values }),
    ]);
    site = siteWith({ ...files, ...Object.fromEntries(pages) });
    log = hugo.build(site);
    previews = previewsOf(site);
  });

  test("works as a cover, a base and a layer's image", async () => {
    expect(log).not.toContain("WARN");
    for (const id of Object.keys(cases).filter((one) => !one.startsWith("own"))) {
      const { scene } = previews[`content/${id}/index.md`];
      if (id.startsWith("cover")) expect(scene.materials.thumbnail, id).toBeDefined();
      await expectSamePicture(sharedBy(site, id).read(), await drawCard(scene), { exact: true, name: id });
    }
  });

  test("works as an own image", () => {
    for (const id of Object.keys(cases).filter((one) => one.startsWith("own"))) {
      const { url, read } = sharedBy(site, id);
      expect(url, id).toMatch(/^https:\/\/example\.org\/[!-~]+\.png$/);
      expect(read().equals(pictureOf(Number(id.split("-").at(-1)))), id).toBe(true);
      expect(previews[`content/${id}/index.md`].skipped, id).toBe("it has its own image, in images");
    }
  });

  test("gives a new card when the file is edited", async () => {
    const edited = siteWith({ "content/a/index.md": page({ title: "T", thumbnail: "c#.png" }) });
    for (const i of [0, 5]) {
      hugo.build(write(edited, { "content/a/c#.png": pictureOf(i) }));
      const preview = await drawCard(previewsOf(edited)["content/a/index.md"].scene);
      await expectSamePicture(sharedBy(edited, "a").read(), preview, { exact: true });
    }
  });
});

withHugo(["newest", "0.131"], "an own image", (hugo) => {
  test("on another site is percent-encoded once, and an SVG gives way to the card", () => {
    const urls = {
      "https://cdn.example.org/größe 1.png": "https://cdn.example.org/gr%C3%B6%C3%9Fe%201.png",
      "https://cdn.example.org/gr%C3%B6%C3%9Fe 1.png": "https://cdn.example.org/gr%C3%B6%C3%9Fe%201.png",
      "//cdn.example.org/50%%20off%.png": "https://cdn.example.org/50%25%20off%25.png",
      'https://cdn.example.org/w_1,h_2/a+b.png?t="x y"&f=a.svg':
        "https://cdn.example.org/w_1,h_2/a+b.png?t=%22x%20y%22&f=a.svg",
      "https://bücher.example/a.png": "https://bücher.example/a.png",
      "https://cdn.example.org/a.svg": "https://example.org/5/og.png",
      "https://cdn.example.org/a.SVG?v=1": "https://example.org/6/og.png",
    };
    const site = siteWith(
      Object.fromEntries(Object.keys(urls).map((url, i) => [`content/${i}.md`, page({ images: [url] })])),
    );
    hugo.build(site);
    const previews = previewsOf(site);
    for (const [i, url] of Object.values(urls).entries()) {
      expect(sharedBy(site, `${i}`).url).toBe(url);
      expect(previews[`content/${i}.md`].scene !== undefined).toBe(url.endsWith("og.png"));
    }
  });

  test("is on its page's host when each language has one", () => {
    const names = { asset: "a.png", static: "s.png", bundle: "b.png", odd: "5%.png", other: "/bundle/b.png" };
    const files = { "assets/a.png": pictureOf(0), "static/s.png": pictureOf(0) };
    for (const [id, name] of Object.entries(names)) {
      for (const code of ["en", "fr"]) files[`content/${id}/index.${code}.md`] = page({ images: [name] });
    }
    Object.assign(files, { "content/bundle/b.png": pictureOf(0), "content/odd/5%.png": pictureOf(0) });
    const languages = { en: { baseURL: "https://en.example.org/" }, fr: { baseURL: "https://fr.example.org/" } };
    const site = siteWith(files, { languages });
    hugo.build(site);
    for (const id of Object.keys(names)) {
      for (const code of ["en", "fr"]) {
        const { url, read } = sharedBy(site, id, code);
        expect(new URL(url).host, id).toBe(`${code}.example.org`);
        expect(read().equals(pictureOf(0)), url).toBe(true);
      }
    }
  });

  test("that Hugo cannot decode does not stop the build", () => {
    const jpeg = withOrientation(samplePicture(60, 30, "jpeg"), 6);
    const pictures = {
      "empty.png": "",
      "short.jpg": jpeg.subarray(0, 30),
      "half.jpg": jpeg.subarray(0, jpeg.length / 2),
      "arithmetic.jpg": FILES["arithmetic.jpg"],
      "short.gif": "GIF89a",
      "gif.png": samplePicture(60, 30, "gif"),
      "short.webp": FILES["animated.webp"].subarray(0, 24),
      "sound.webp": "RIFF....WAVEfmt ",
    };
    const files = Object.entries(pictures).flatMap(([name, bytes], i) => [
      [`content/${i}.md`, page({ images: [name] })],
      [`static/${name}`, bytes],
    ]);
    const site = siteWith(Object.fromEntries(files));
    hugo.build(site);
    for (const [i, name] of Object.keys(pictures).entries()) {
      expect(sharedBy(site, `${i}`).url).toBe(`https://example.org/${name}`);
    }
  });
});
