import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { attempt, InputError } from "../../src/errors.js";
import { parseFont } from "../../src/font/font.js";
import { readSfnt } from "../../src/font/sfnt.js";
import { damaged } from "../support/damage.js";
import { CARD_FILES, FONTS, folderWith, write } from "../support/files.js";
import { MAPPED, REFUSED } from "../support/font-cases.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { endWithTest, freePort } from "../support/server.js";
import { withTables } from "../support/tiny-font.js";

const opentype = createRequire(import.meta.url)("opentype.js");

const READER = `{{ $read := dict }}
  {{ range $name, $characters := resources.Get "asked.json" | transform.Unmarshal }}
    {{ with $font := partialCached "og-card/font/open.html" $name $name }}
      {{ $advances := slice }}
      {{ range $characters }}
        {{ $advances = $advances | append (partial "og-card/font/advance.html" (dict "font" $font "character" .) | int) }}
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

/** What opentype.js reads in each real font. */
const real = Object.entries(FONTS).map(([key, path]) => {
  const bytes = readFileSync(path);
  // opentype.js fails on some layout tables.
  const plain = withTables(bytes, { GSUB: undefined, GPOS: undefined, GDEF: undefined });
  const font = opentype.parse(new Uint8Array(plain).buffer, { lowMemory: true });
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
  return { title: key, name: `${key.toLowerCase()}.ttf`, bytes, codes, expected };
});

const ASKED = [..."0ABCé€😀"];
const small = Object.entries(MAPPED).map(([title, { bytes, has }], i) => ({
  title,
  name: `small${i}.ttf`,
  bytes,
  codes: ASKED.map((character) => character.codePointAt(0)),
  expected: { unitsPerEm: 1000, ascender: 800, cell: 500, advances: ASKED.map((character) => has[character] ?? -1) },
}));
const sound = [...real, ...small];

function readByTwin(bytes, codes) {
  const { unitsPerEm, ascender, glyphIndex, advance } = parseFont(bytes, "f.ttf");
  const advances = codes.map(glyphIndex).map((glyph) => (glyph ? advance(glyph) : -1));
  return { unitsPerEm, ascender, cell: advance(glyphIndex(0x30)), advances };
}

test.each(sound)("the twin reads $title", ({ bytes, codes, expected }) => {
  expect(readByTwin(bytes, codes)).toEqual(expected);
});

withHugo(["newest", "0.131"], "the font reader", (hugo) => {
  let read = {};
  beforeAll(() => {
    const site = siteAsking(
      Object.fromEntries(sound.map(({ name, bytes }) => [name, bytes])),
      Object.fromEntries(sound.map(({ name, codes }) => [name, codes.map((code) => String.fromCodePoint(code))])),
    );
    hugo.build(site);
    read = answersOf(site);
  });

  test.each(sound)("reads $title", ({ name, expected }) => {
    expect(read[name]).toEqual(expected);
  });

  test("shows an edit to a font on every page of a running server", async () => {
    const site = write(siteAsking({ "f.ttf": small[0].bytes }, { "f.ttf": ["A", "B"] }), {
      "content/a.md": "---\ntitle: A\n---\n",
      "layouts/_default/single.html": READER,
    });
    const port = await freePort();
    const flags = ["--bind", "127.0.0.1", "--port", String(port), "--cacheDir", join(site, ".cache")];
    const server = spawn(hugo.path, ["server", "--disableLiveReload", ...flags], { cwd: site, stdio: "ignore" });
    endWithTest(server, "SIGKILL");
    const expectServed = (advances) => async () => {
      for (const page of ["", "a/"]) {
        const read = await (await fetch(`http://127.0.0.1:${port}/${page}`)).json();
        expect(read["f.ttf"].advances).toEqual(advances);
      }
    };
    await vi.waitFor(expectServed([510, -1]), { timeout: 20_000, interval: 100 });
    write(site, { "assets/f.ttf": small[1].bytes });
    await vi.waitFor(expectServed([-1, 520]), { timeout: 20_000, interval: 100 });
  });

  /** What a build says of each font, by its name. */
  function errorsOf(fonts, names = Object.keys(fonts)) {
    const { stdout, stderr } = hugo.run(siteAsking(fonts, Object.fromEntries(names.map((name) => [name, ASKED]))));
    expect(stdout + stderr).not.toMatch(/execute of template|panic/);
    const errors = (stdout + stderr).matchAll(/og-card: the font "(.+?)" (.*)/g);
    return Object.fromEntries([...errors].map(([, name, message]) => [name, message]));
  }

  test("says why Hugo cannot use a font, as its twin does", () => {
    const fonts = Object.fromEntries(REFUSED.map(({ bytes }, i) => [`${i}.ttf`, bytes]));
    const errors = errorsOf(fonts, [...Object.keys(fonts), "absent.ttf"]);
    expect(errors["absent.ttf"]).toMatch(/^is not in assets\/; run `og-preview init`/);
    for (const [i, { name, bytes, message }] of REFUSED.entries()) {
      expect(errors[`${i}.ttf`], name).toMatch(message);
      expect(attempt(() => parseFont(bytes, "f.ttf")).reason.replace(/^this (font )?/, ""), name).toBe(
        errors[`${i}.ttf`],
      );
    }
  });

  test("reads a damaged font or names it, and refuses none that its twin takes", () => {
    const copies = [small[0].bytes, small[1].bytes].flatMap((bytes) => {
      const tables = [...readSfnt(bytes).tables.values()].map((view) => [
        view.byteOffset - bytes.byteOffset,
        view.byteLength,
      ]);
      return fc.sample(damaged(bytes, [[0, 140], ...tables]), { seed: 5, numRuns: 60 });
    });
    const refused = Object.keys(errorsOf(Object.fromEntries(copies.map((bytes, i) => [`${i}.ttf`, bytes]))));
    expect(refused.length).toBeGreaterThan(20);
    for (const name of refused) {
      expect(() => parseFont(copies[Number.parseInt(name, 10)], name)).toThrow(InputError);
    }
  });
});
