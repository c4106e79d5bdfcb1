// The site whose cards and tags are recorded in this folder. Those were built by Hugo 0.169 with the partials of commit
// 1d0a74e, and are never drawn again: a later release has to match them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FONTS, md, page, ROOT } from "../../support/files.js";

const LONG = "Setting up Linux on a new Lenovo Chromebook Duet (bonus arm64 complications!)";
const DESCRIPTION = "Using Hugo's built-in functions to generate an Open Graph image for every post.";

export const CARDS = {
  short: { title: "Ports" },
  long: { title: LONG, description: DESCRIPTION },
  truncated: { title: `${LONG} ${LONG}`, description: DESCRIPTION.repeat(3) },
  scripts: { title: "Crème brûlée, Ελληνικά и кириллица → <b>&amp;</b> {site}", description: "*a* `b` &lt;" },
  thumbnail: { title: "With a picture", thumbnail: "picture.jpg" },
  base: { title: "On a base", ogCard: { base: "base.png", size: 20, x: 10, y: 40, header: { text: "" } } },
  command: {
    title: LONG,
    ogCard: {
      ...{ x: 70, y: 150, size: 50.5, linespacing: 9, color: "#ffe", maxChars: 33, padChars: 2, maxLines: 0 },
      ...{ continuation: " &&", prompt: "me@host %", promptColor: "f80", background: "#203" },
    },
  },
  groups: {
    title: "Not this",
    description: DESCRIPTION,
    thumbnail: "picture.jpg",
    ogCard: {
      ...{ title: "Another title, over two lines of it", padPx: 99, width: 1000, height: 700, maxChars: 22 },
      header: { text: "{section}: {title}", x: 20, y: 30, size: 20, color: "#0ff" },
      output: { text: "{site}. {description}", size: 24, linespacing: 4, y: 500, color: "#fa0", maxChars: 30 },
      thumbnail: { width: 100, height: 60, top: 70, x: 880 },
    },
  },
  unwrapped: {
    title: LONG,
    ogCard: {
      ...{ font: "inter.ttf", fontAdvance: 0.645508, fontAscent: 0.96875, maxChars: 0, prompt: "", x: 141, y: 291 },
      header: { text: "{site}", font: "fonts/FiraMono-Regular.ttf", size: 52, y: 117 },
      output: { text: "" },
    },
  },
};

const fixture = (name) => readFileSync(join(ROOT, "test/fixtures", name));
const META = '{{ partial "og-card/meta.html" . }}';

export const SITE = {
  "hugo.toml": `baseURL = "https://example.org/blog/"\ntitle = "example.org"
[params]\ndescription = "Notes on small computers"\n[params.ogCard.output]\ngap = 30`,
  "layouts/_default/single.html": META,
  "layouts/_default/list.html": META,
  "assets/inter.ttf": readFileSync(FONTS.interMedium),
  "assets/base.png": fixture("palette.png"),
  "content/posts/_index.md": md("title: Posts\ntags: [a]\ncascade: {ogCard: {output: {linespacing: 10}}}"),
  "content/own/index.md": md("title: Own"),
  "content/own/og.png": fixture("grey.png"),
  "content/ugly.md": md("title: Ugly\nurl: /old/ugly.html"),
  ...Object.fromEntries(
    Object.entries(CARDS).flatMap(([name, frontMatter]) => [
      [`content/posts/${name}/index.md`, page(frontMatter)],
      [`content/posts/${name}/picture.jpg`, fixture("saturated.jpg")],
    ]),
  ),
};

/** Each recorded card: its file in public/, and in the folder of `batch`. */
export const PICTURES = {
  home: ["og.png", "_index.png"],
  section: ["posts/og.png", "posts/_index.png"],
  ...Object.fromEntries(Object.keys(CARDS).map((name) => [name, [`posts/${name}/og.png`, `posts/${name}/index.png`]])),
};
