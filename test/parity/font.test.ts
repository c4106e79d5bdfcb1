import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { parseFont } from "../../src/font/font.js";
import { withOutlinesOnly } from "../../src/font/sfnt.js";
import { CARD_FILES, FONTS, folderWith } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";

const opentype = createRequire(import.meta.url)("opentype.js");

const READER = `{{ $read := dict }}
  {{ range $name, $characters := resources.Get "asked.json" | transform.Unmarshal }}
    {{ with $font := partialCached "og-card/font/open.html" $name $name }}
      {{ $advances := slice }}
      {{ range $characters }}
        {{ $advances = $advances | append (partial "og-card/font/advance.html" (dict "font" $font "character" .)) }}
      {{ end }}
      {{ $read = merge $read (dict $name (dict "unitsPerEm" .unitsPerEm "ascender" .ascender "cell" .cell "advances" $advances)) }}
    {{ end }}
  {{ end }}{{ jsonify $read | safeHTML }}`;

/** A site that asks each font for its characters. */
const siteAsking = (fonts, asked) =>
  folderWith({
    ...Object.fromEntries(Object.entries(CARD_FILES).filter(([name]) => name.includes("og-card/font/"))),
    ...Object.fromEntries(Object.entries(fonts).map(([name, bytes]) => [`assets/${name}`, bytes])),
    "hugo.json": JSON.stringify(ONLY_PAGES),
    "assets/asked.json": JSON.stringify(asked),
    "layouts/index.html": READER,
  });
const answersOf = (site) => JSON.parse(readFileSync(join(site, "public/index.html"), "utf8"));

const real = Object.entries(FONTS).map(([key, path]) => {
  const bytes = readFileSync(path);
  const font = opentype.parse(withOutlinesOnly(bytes), { lowMemory: true });
  const indexes = font.tables.cmap.glyphIndexMap;
  const had = Object.keys(indexes).map(Number);
  // The neighbours of what a font has are the ends of its ranges.
  const sampled = fc.sample(fc.noBias(fc.nat(had.length - 1)), { seed: 3, numRuns: 60 }).map((i) => had[i]);
  const codes = [had[0], had.at(-1), ...sampled]
    .flatMap((code) => [code, code + 1])
    .concat(0x22, 0x5c, 0x75, 0xe9, 0xffff, 0x1f680, 0x10ffff);
  const advanceOf = (glyph) => font.glyphs.get(glyph).advanceWidth;
  const expected = {
    unitsPerEm: font.unitsPerEm,
    ascender: font.tables.hhea.ascender,
    cell: advanceOf(indexes[0x30] ?? 0),
    advances: codes.map((code) => (indexes[code] ? advanceOf(indexes[code]) : -1)),
  };
  return { name: `${key.toLowerCase()}.ttf`, bytes, codes, expected };
});

function readByTwin(bytes, codes) {
  const { unitsPerEm, ascender, glyphIndex, advance } = parseFont(bytes, "f.ttf");
  const advances = codes.map(glyphIndex).map((glyph) => (glyph ? advance(glyph) : -1));
  return { unitsPerEm, ascender, cell: advance(glyphIndex(0x30)), advances };
}

test.each(real)("the twin reads $name as opentype.js does", ({ bytes, codes, expected }) => {
  expect(readByTwin(bytes, codes)).toEqual(expected);
});

withHugo(["newest", "0.131"], "the font reader", (hugo) => {
  let read = {};
  beforeAll(() => {
    const site = siteAsking(
      Object.fromEntries(real.map(({ name, bytes }) => [name, bytes])),
      Object.fromEntries(real.map(({ name, codes }) => [name, codes.map((code) => String.fromCodePoint(code))])),
    );
    hugo.build(site);
    read = answersOf(site);
  });

  test.each(real)("reads $name as opentype.js does", ({ name, expected }) => {
    expect(read[name]).toEqual(expected);
  });
});
