// How a cover takes its box: `thumbnail.crop = "extend"`, and `thumbnail.anchor`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { beforeAll, expect, test } from "vitest";
import { ANCHORS } from "../../src/image/anchor.js";
import { drawCard } from "../../src/preview/draw.js";
import { parseSource } from "../../src/settings/settings.js";
import { previewsOf } from "../support/cards.js";
import { CARD_FILES, folderWith, page, ROOT, write } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { FILES, withOrientation } from "../support/picture-files.js";
import { compare, pixelsOf, samplePicture } from "../support/pictures.js";

const [RED, LIME, BLUE, WHITE, BLACK] = ["ff0000", "00ff00", "0000ff", "ffffff", "000000"];

/** Red and lime above, blue and white below. */
function quarters(width, height) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  for (const [i, color] of [RED, LIME, BLUE, WHITE].entries()) {
    context.fillStyle = `#${color}`;
    context.fillRect(((i % 2) * width) / 2, ((i >> 1) * height) / 2, width / 2, height / 2);
  }
  return canvas.toBuffer("image/png");
}

const ORIENTATIONS = [1, 2, 3, 4, 5, 6, 7, 8];
const PICTURES = {
  "tall.png": quarters(200, 400),
  "wide.png": quarters(800, 100),
  "small.png": quarters(40, 20),
  "photo.jpg": samplePicture(301, 200, "jpeg"),
  "small.jpg": samplePicture(119, 80, "jpeg"),
  "turned.jpg": withOrientation(samplePicture(300, 90, "jpeg"), 6),
  "column.png": samplePicture(1, 300),
  "row.png": samplePicture(900, 1),
  "pixel.png": samplePicture(1, 1),
  "nearly.png": samplePicture(119, 59),
  "clear.png": samplePicture(90, 70, "png", { clear: true }),
  "animated.gif": readFileSync(join(ROOT, "test/fixtures/animated.gif")),
  "animated.webp": FILES["animated.webp"],
};
const TURNED = Object.fromEntries(
  ORIENTATIONS.flatMap((turn) => [
    [`large-${turn}.png`, withOrientation(samplePicture(333, 301), turn)],
    [`small-${turn}.png`, withOrientation(samplePicture(45, 40), turn)],
  ]),
);

/** By name: the cover, and its settings. The box is the whole card, of 120×60, unless they narrow it. */
const PAGES = {
  ...Object.fromEntries(Object.keys(PICTURES).map((name) => [`extend-${name}`, [name, { crop: "extend" }]])),
  backed: ["clear.png", { crop: "extend", background: "#fa0" }],
  tinted: ["clear.png", { crop: "extend", background: "#fa08" }],
  auto: ["wide.png", { crop: "auto" }],
  "auto-photo": ["photo.jpg", { crop: "auto" }],
  "auto-small": ["small.jpg", { crop: "auto" }],
  "inset-small": ["small.jpg", { crop: "inset" }],
  inset: ["wide.png", { crop: "inset" }],
  ...Object.fromEntries(
    ANCHORS.flatMap((anchor) => [
      [`tall-${anchor}`, ["tall.png", { crop: true, anchor }]],
      [`wide-${anchor}`, ["wide.png", { crop: true, anchor: anchor.toLowerCase() }]],
    ]),
  ),
  ...Object.fromEntries(
    Object.keys(TURNED).flatMap((name) => [
      [`${name}-across`, [name, { crop: true, anchor: "BottomLeft", width: 20 }]],
      [`${name}-down`, [name, { crop: true, anchor: name.startsWith("large") ? "Top" : "TopRight" }]],
    ]),
  ),
};

const newSite = () =>
  folderWith({
    ...CARD_FILES,
    "layouts/_default/single.html": '{{ partial "og-card/meta.html" . }}',
    "hugo.json": JSON.stringify({
      baseURL: "https://example.dev/",
      disableKinds: [...ONLY_PAGES.disableKinds, "section", "home"],
      params: {
        ogCard: {
          ...{ width: 120, height: 60, background: "#000", title: "", prompt: "", header: { text: "" } },
          thumbnail: { width: 120, height: 60, top: 0, right: 0 },
        },
      },
    }),
    ...Object.fromEntries(Object.entries({ ...PICTURES, ...TURNED }).map(([name, bytes]) => [`assets/${name}`, bytes])),
    ...Object.fromEntries(
      Object.values(PAGES).map(([thumbnail, settings], i) => [
        `content/${i}.md`,
        page({ title: "T", thumbnail, ogCard: { thumbnail: settings } }),
      ]),
    ),
  });

let bySource = {};
const numberOf = (name) => Object.keys(PAGES).indexOf(name);
const previewOf = (name) => drawCard(bySource[`content/${numberOf(name)}.md`].scene);
beforeAll(() => {
  bySource = previewsOf(newSite()).bySource;
});

test.each([
  ["extend-tall.png", [RED, LIME, BLUE, WHITE]],
  ["extend-wide.png", [RED, LIME, BLUE, WHITE]],
  ["extend-small.png", [RED, LIME, BLUE, WHITE]],
  ["auto", [RED, LIME, BLUE, WHITE]],
  ["inset", [BLACK, BLACK, BLACK, BLACK]],
  ["tall-Top", [RED, LIME, RED, LIME]],
  ["tall-BottomLeft", [BLUE, WHITE, BLUE, WHITE]],
  ["tall-Right", [RED, LIME, BLUE, WHITE]],
  ["wide-Left", [RED, RED, BLUE, BLUE]],
  ["wide-TopRight", [LIME, LIME, WHITE, WHITE]],
])("%s has the corners %j", async (name, expected) => {
  const { data } = await pixelsOf(await previewOf(name));
  const corners = [0, 119, 59 * 120, 60 * 120 - 1].map((at) => Buffer.from(data.slice(4 * at, 4 * at + 3)));
  expect(corners.map((color) => color.toString("hex"))).toEqual(expected);
});

test("under auto, a JPEG is cropped only if it need not be enlarged", () => {
  const cropOf = (name) => bySource[`content/${numberOf(name)}.md`].scene.operations[0].crop;
  expect(["auto-photo", "auto-small", "inset-small"].map(cropOf)).toEqual(["Center", false, "Center"]);
});

test("an anchor that the preview cannot follow is refused", () => {
  expect(() => parseSource({ thumbnail: { anchor: "Smart" } })).toThrow(/must be one of TopLeft, Top,/);
});

withHugo(["newest", "0.131"], "a cover", (hugo) => {
  test("is extended and cropped as in the preview, also from a cache", async () => {
    const site = newSite();
    expect(hugo.build(site)).not.toContain("og-card");
    // The covers are then read back from Hugo's cache, for new cards.
    write(site, { "config/_default/params.toml": "ogCard.color = '#123'\nogCard.layers.none = {fill = '#0000'}" });
    expect(hugo.build(site)).not.toContain("og-card");
    const far = [];
    for (const name of Object.keys(PAGES)) {
      const built = readFileSync(join(site, `public/${numberOf(name)}/og.png`));
      // Blended colours are soft, so the usual 64/255 would pass wrong ones.
      const { largest } = await compare(built, await previewOf(name));
      if (largest > (/jpg|webp/.test(PAGES[name][0]) ? 32 : 3)) far.push([name, largest]);
    }
    expect(far).toEqual([]);
  });
});
