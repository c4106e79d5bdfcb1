import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { faceOf } from "../../src/font/face.js";
import { parseFont } from "../../src/font/font.js";
import { parsePicture } from "../../src/image/picture.js";
import { compareImages } from "../../src/paint/compare.js";
import { encode } from "../../src/paint/encode.js";
import { paint } from "../../src/paint/paint.js";
import { layoutText } from "../../src/text/layout.js";
import { CARD_FILES, FONTS, folderWith } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { grainyPhoto, pngOf } from "../support/picture-files.js";
import { samplePicture } from "../support/pictures.js";

const SIZE = { width: 1200, height: 630 };
const PANE = { x: 800, y: 76, width: 400, height: 490 };
const PICTURES = {
  "photo.jpg": grainyPhoto(1300, 800),
  "blocks.png": pngOf({}),
  "edges.jpg": samplePicture(500, 500, "jpeg"),
};

const TEXTS = [
  { text: "$ Setting up Linux on a\nnew Chromebook", size: 52, x: 60, y: 180, color: "#e6e8ee" },
  { text: "$", size: 64, x: 60, y: 400, color: "#50fa7b" },
  { text: "example.dev", size: 24, x: 60, y: 586, color: "#8b93a7" },
];
const FILLS = [
  { x: 0, y: 0, width: 1200, height: 76, color: "#232834" },
  { x: 30, y: 120, width: 790, height: 500, color: "#101020c0" },
];
const CARDS = {
  "a photo pane": { background: "#15181e", picture: "photo.jpg", ...PANE },
  "a photo base": { background: "#15181e", picture: "photo.jpg", x: 0, y: 0, ...SIZE },
  "saturated edges": { background: "#15181e", picture: "blocks.png", ...PANE },
  "a clear background": { background: "#00000000", picture: "edges.jpg", ...PANE },
};

const TEMPLATE = `
{{ range $i, $card := site.Params.cards }}
  {{ $picture := partial "og-card/picture/scaled.html" (merge . (dict "picture" (resources.Get .picture) "crop" true)) }}
  {{ $filters := slice (images.Overlay $picture .x .y) }}
  {{ range site.Params.fills }}{{ $filters = $filters | append (images.Overlay (partial "og-card/canvas.html" .) .x .y) }}{{ end }}
  {{ range site.Params.texts }}
    {{ $filters = $filters | append (images.Text .text (merge . (dict "font" (resources.Get "fonts/FiraMono-Regular.ttf")))) }}
  {{ end }}
  {{ $canvas := partial "og-card/canvas.html" (dict "width" 1200 "height" 630 "color" .background) }}
  {{ ($canvas.Filter ($filters | append (partial "og-card/picture/jpeg.html")) | resources.Copy (printf "%d.jpg" $i)).Publish }}
{{ end }}`;

const font = parseFont(readFileSync(FONTS.fira), "fira");

async function draw({ background, picture, ...box }, texts = TEXTS) {
  const raster = await paint({
    ...SIZE,
    background,
    operations: [
      { ...box, picture: parsePicture(PICTURES[picture], picture), crop: true },
      ...FILLS,
      ...texts.map(({ text, size, color, ...at }) => ({
        color,
        layout: layoutText(text, faceOf(font, size), { ...at, linespacing: 2 }, SIZE.width),
      })),
    ],
  });
  return encode(raster, "jpeg");
}

withHugo(["newest", "0.131"], "a JPEG card", (hugo) => {
  let site = "";
  const hugoCard = (name) => readFileSync(join(site, `public/${Object.keys(CARDS).indexOf(name)}.jpg`));
  beforeAll(() => {
    site = folderWith({
      ...CARD_FILES,
      ...Object.fromEntries(Object.entries(PICTURES).map(([name, bytes]) => [`assets/${name}`, bytes])),
      "layouts/index.html": TEMPLATE,
      "hugo.json": JSON.stringify({
        ...ONLY_PAGES,
        imaging: { quality: 10, bgColor: "#ff00ff" },
        params: { cards: Object.values(CARDS), fills: FILLS, texts: TEXTS },
      }),
    });
    hugo.build(site);
  });

  test.each(Object.keys(CARDS))("with %s is the same picture, and light", async (name) => {
    const [hugos, ours] = [hugoCard(name), await draw(CARDS[name])];
    expect(await compareImages(hugos, ours)).toMatchObject({ isSame: true, differing: 0 });
    expect(hugos.length).toBeLessThan(300_000);
    expect(ours.length).toBeGreaterThan(0.8 * hugos.length);
    expect(ours.length).toBeLessThan(1.05 * hugos.length);
  });

  test.each([
    ["a photo pane", 1, { x: 61 }],
    ["a photo base", 2, { x: 61 }],
    ["a photo base", 2, { y: 587 }],
  ])("with %s is not the same picture when text %i is a pixel off", async (name, i, place) => {
    const moved = await draw(CARDS[name], TEXTS.with(i, { ...TEXTS[i], ...place }));
    expect((await compareImages(hugoCard(name), moved)).isSame).toBe(false);
  });
});
