import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { faceOf } from "../../src/font/face.js";
import { parseFont } from "../../src/font/font.js";
import { renderCard, renderText } from "../../src/index.js";
import { maskOf } from "../../src/paint/glyph-mask.js";
import { FONTS, folderWith } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { IS_QUICK } from "../support/runs.js";

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const sample = (items, numRuns, seed) =>
  fc.sample(fc.noBias(fc.nat(items.length - 1)), { seed, numRuns }).map((i) => items[i]);

/** Those that a title takes in the shipped looks. */
const SIZES = range(38, 96).filter((size) => !IS_QUICK || size % 5 === 1);
const HAN = range(0x4e00, 0x9fa5);
const SCRIPTS = [
  ["kana", "japanese", [...range(0x3041, 0x3096), ...range(0x30a1, 0x30fa)]],
  ["kanji", "japanese", sample(HAN, 16, 1)],
  ["hanzi", "chinese", sample(HAN, 12, 2)],
  ["hangul", "korean", sample(range(0xac00, 0xd7a3), 12, 3)],
];

test.each(SCRIPTS)("%s are filled at every size", (_, name, codes) => {
  const font = parseFont(readFileSync(FONTS[name]), name);
  const had = codes.filter(font.glyphIndex);
  expect(had.length).toBeGreaterThan(codes.length / 3);
  for (const code of had) {
    // A glyph covers the same share of its em at any size.
    const shares = SIZES.map((size) => {
      const glyph = faceOf(font, size).glyph(code);
      const { coverage } = maskOf(glyph, glyph.ink, (code * size) % 64);
      let covered = 0;
      for (const pixel of coverage) covered += pixel;
      return covered / 255 / size ** 2;
    });
    expect(Math.min(...shares), String.fromCodePoint(code)).toBeGreaterThan(0.01);
    expect(Math.max(...shares) / Math.min(...shares), String.fromCodePoint(code)).toBeLessThan(1.1);
  }
});

test("ブログ gives a card", async () => {
  const { wrap, problems } = await renderCard({
    title: "ブログ",
    settings: { look: "window", fallbackFonts: FONTS.japanese },
  });
  expect([wrap.firstLine, problems]).toEqual(["$ ブログ", []]);
});

withHugo(["newest", "0.131"], "East Asian scripts", (hugo) => {
  test("are drawn as Hugo draws them", async () => {
    const cases = SCRIPTS.flatMap(([, font, codes], seed) =>
      [96, ...sample(SIZES, 2, seed)].map((size) => {
        const text = seed === 0 && size === 96 ? "ブログ" : String.fromCodePoint(...sample(codes, 8, size));
        return { font, size, text };
      }),
    );
    const site = folderWith({
      ...Object.fromEntries(SCRIPTS.map(([, font]) => [`assets/${font}`, readFileSync(FONTS[font])])),
      "hugo.json": JSON.stringify(ONLY_PAGES),
      "assets/base.png": samplePicture(820, 150),
      "assets/cases.json": JSON.stringify(cases),
      "layouts/index.html": `{{ range $i, $case := resources.Get "cases.json" | transform.Unmarshal }}
        {{ $image := (resources.Get "base.png").Filter (images.Text .text (dict "size" .size "font" (resources.Get .font))) }}
        {{ ($image | resources.Copy (printf "%d.png" $i)).Publish }}{{ end }}`,
    });
    hugo.build(site);
    for (const [i, { font, size, text }] of cases.entries()) {
      const { png } = await renderText({
        text,
        settings: { size, font: FONTS[font], base: join(site, "assets/base.png") },
      });
      await expectSamePicture(readFileSync(join(site, `public/${i}.png`)), png, {
        exact: false,
        name: `${text} ${size}`,
      });
    }
  });
});
