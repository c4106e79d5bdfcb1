import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { afterAll, beforeAll, vi } from "vitest";
import { BuiltSite } from "../../src/hugo/built-site.js";
import { drawCard } from "../../src/preview/draw.js";
import { openRecipe } from "../../src/recipe/producer.js";
import { openSite } from "../../src/site/config/site.js";
import { FONTS, filesIn, folderWith, md, ROOT } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";

const WRAP = "layouts/partials/helpers/terminal-wordwrap.html";
export const WRAP_FILES = {
  [WRAP]: readFileSync(join(ROOT, WRAP)),
  "assets/fonts/FiraMono-Regular.ttf": readFileSync(FONTS.fira),
};

/** example-recipe/, with copies of what it mounts, for `folderWith`. */
export const RECIPE_EXAMPLE = {
  ...Object.fromEntries(
    Object.entries(filesIn(join(ROOT, "example-recipe"))).filter(([name]) =>
      /^(hugo\.toml|assets|content|layouts)/.test(name),
    ),
  ),
  ...WRAP_FILES,
};
export const EXAMPLE_TEMPLATE = "layouts/partials/opengraph.html";

/** A base with no artwork on it. */
export function plainBase(width = 600, height = 315) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  context.fillStyle = "#204070";
  context.fillRect(0, 0, width, height);
  return canvas.toBuffer("image/png");
}

export const OG = "layouts/partials/og.html";
export const TAG = `<meta property="og:image" content="{{ $card.Permalink }}">`;

/** A small site whose pages call this template, as layouts/partials/og.html. */
export const siteWith = (template, files = {}) =>
  folderWith({
    "hugo.toml": `baseURL = "https://example.org/"\ntitle = "Site"\ndisableKinds = ["taxonomy", "term"]\n`,
    "layouts/_default/single.html": `<html><head>{{ partial "og.html" . }}</head><body>{{ .Content }}</body></html>`,
    [OG]: template,
    "assets/base.png": samplePicture(600, 315),
    "content/posts/a.md": md("title: A title that takes more than one line"),
    ...WRAP_FILES,
    ...files,
  });

/** As `withHugo`, and og-preview runs that Hugo too. */
export function withOwnHugo(releases, name, suite) {
  withHugo(releases, name, (hugo) => {
    beforeAll(() => vi.stubEnv("HUGO", hugo.path));
    afterAll(() => vi.unstubAllEnvs());
    suite(hugo);
  });
}

export async function withRecipe(root, options, use) {
  const warnings = [];
  const producer = openRecipe(openSite({ site: root }), { ...options, warn: (message) => warnings.push(message) });
  try {
    return await use(producer, warnings);
  } finally {
    producer.close();
  }
}

/** Saves the options' values, builds the site, and holds each page's card to the build's. Returns who drew each, by the page's path. */
export function expectHugosCards(root, build, options = {}) {
  return withRecipe(root, options, async (producer) => {
    const { pages } = await producer.readPages();
    const drawn = new Map();
    for (const page of pages) {
      const { scene } = producer.preview(page);
      if (scene) drawn.set(page.path, [scene.drawnByHugo ? "Hugo" : "us", await drawCard(scene)]);
    }
    producer.save();
    build(root);
    const built = new BuiltSite(producer.site, join(root, "public"));
    for (const [path, [, card]] of drawn) {
      const [url] = built.tagsOf(`${path}/index.html`.replace(/^\/+/, "")).all("og:image");
      await expectSamePicture(built.read(built.fileOf(url)), card, { exact: false, name: `recipe ${path}` });
    }
    return Object.fromEntries([...drawn].map(([path, [who]]) => [path, who]));
  });
}
