// Each row of docs/limits.md: its number is accepted, and one more is refused with a message that says the limit.

import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { attempt, InputError } from "../src/errors.js";
import { LIMITS } from "../src/limits.js";
import { Previewer } from "../src/preview/previewer.js";
import { openSite } from "../src/site/config/site.js";
import { readPages } from "../src/site/content/pages.js";
import { statementsOf } from "../src/site/templates/parse.js";
import { cli, expectRefusal } from "./support/cli.js";
import { FONTS, folderWith, md, page, ROOT } from "./support/files.js";
import { pngChunk } from "./support/picture-files.js";
import { samplePicture } from "./support/pictures.js";

const MiB = 2 ** 20;
const times = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const parsed = (text) => attempt(() => statementsOf({ name: "a.html", text })).message ?? "";

/** Why the site or its one page cannot be read; "" if it can. */
function refusalOf(files, sizes = {}) {
  const root = folderWith({ "hugo.toml": "", ...files });
  for (const [name, size] of Object.entries(sizes)) truncateSync(join(root, name), size);
  const result = attempt(() => {
    const site = openSite({ site: root });
    return new Previewer(site, { values: {} }).previewOrThrow(readPages(site, {}, [], () => {}).pages.at(-1));
  });
  return result instanceof InputError ? result.message : "";
}

const front = (fields) => refusalOf({ "content/a.md": page({ title: "A", ...fields }) });
const card = (ogCard, fields) => front({ ogCard, ...fields });
const yaml = (text) => refusalOf({ "content/a.md": md(`title: A\n${text}`) });
const fill = { fill: "#fff", x: 0, y: 0, width: 1, height: 1 };

/** A small file, filled up with zeros. */
const asset = (key, name, bytes) => (size) =>
  refusalOf(
    { "hugo.toml": `params.ogCard.${key} = "${name}"`, [`assets/${name}`]: bytes },
    { [`assets/${name}`]: size },
  );

/** Only its header is read. */
function pngOfSize(width, height) {
  const png = samplePicture(1, 1);
  const header = Buffer.from(png.subarray(16, 29));
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([png.subarray(0, 8), pngChunk("IHDR", header), png.subarray(33)]);
}

/** By how the row starts: the key in LIMITS, and ways to make an input of size n. */
const CASES = {
  "a title": [
    "textLength",
    (n) => front({ title: "😀".repeat(n) }),
    (n) => front({ description: "a".repeat(n) }),
    (n) => card({ header: { text: "a".repeat(n) } }),
  ],
  "what placeholders": [
    undefined,
    (n) =>
      card(
        { output: { text: `${"{description}".repeat(4)}${"{title}".repeat(n - 80_000)}` } },
        { description: "a".repeat(20_000) },
      ),
  ],
  "a font size": ["fontSize", (size) => card({ size }), (size) => card({ header: { size } })],
  "`width`": [
    "canvasSide",
    (width) => card({ width }),
    (height) => card({ thumbnail: { height } }),
    (width) => card({ layers: { a: { ...fill, width } } }),
  ],
  "a position": ["offset", (x) => card({ x }), (n) => card({ y: -n }), (linespacing) => card({ linespacing })],
  "`maxChars`": [
    "cells",
    (maxChars) => card({ maxChars }),
    (padChars) => card({ padChars, maxChars: 0 }),
    (maxLines) => card({ maxLines }),
  ],
  layers: ["layers", (n) => card({ layers: Object.fromEntries(times(n, (i) => [`a${i}`, fill])) })],
  // It needs Hugo, and so is tried in recipe/faults.test.ts.
  "texts and overlays": ["recipeSteps"],
  "a layer's name": ["layerName", (n) => card({ layers: { ["a".repeat(n)]: fill } })],
  "names in": [
    "listItems",
    (n) => card({ fallbackFonts: times(n, () => "fonts/FiraMono-Regular.ttf") }),
    (n) => card({ thumbnail: { param: times(n, (i) => `k${i}`) } }),
    (n) => card({ ownImage: times(n, (i) => `k${i}`) }),
  ],
  "a font file": ["fontBytes", asset("font", "a.ttf", readFileSync(FONTS.fira))],
  "a picture's file": ["imageBytes", asset("base", "a.png", samplePicture(1200, 630))],
  "a picture's pixels": [
    "imagePixels",
    (n) =>
      refusalOf({ "hugo.toml": 'params.ogCard.base = "a.png"', "assets/a.png": pngOfSize(8000, Math.ceil(n / 8000)) }),
  ],
  "front matter": [
    "frontMatterBytes",
    (n) => refusalOf({ "content/a.md": `${"---\n#".padEnd(n - 4, "a")}\n---\nText.` }),
  ],
  "a config file": ["configBytes", (n) => refusalOf({ "hugo.toml": "#".repeat(n) })],
  "nesting of parentheses": [
    "templateNesting",
    (n) => parsed(`{{ ${"(".repeat(n)}1${")".repeat(n)} }}`),
    (n) => parsed("{{ if . }}".repeat(n) + "{{ end }}".repeat(n)),
  ],
  nesting: [
    "nesting",
    (n) => refusalOf({ "content/a.md": `${'{"a":'.repeat(n)}1${"}".repeat(n)}\n` }),
    (n) => refusalOf({ "hugo.toml": `${times(n, () => "a").join(".")} = 1` }),
    (n) => yaml(`${times(n, (i) => `${" ".repeat(i)}a:`).join("\n")} 1`),
  ],
  "YAML aliases": ["yamlAliases", (n) => yaml(`a: &a 1\nb: [${times(n, () => "*a")}]`)],
  // The table, its title and the list are values too.
  "values in": ["values", (n) => yaml(`a: [${times(n - 3, () => 1)}]`)],
};

const ROWS = [
  ...readFileSync(join(ROOT, "docs/limits.md"), "utf8").matchAll(/^\| (.+) \| (?:1 to |±)?([\d,]+) ?(\w*).*\|$/gm),
];

test("the page lists every limit", () => {
  const keys = ROWS.map(([, what]) => Object.entries(CASES).find(([start]) => what.startsWith(start))?.[1][0]);
  expect(keys.filter(Boolean).sort()).toEqual(Object.keys(LIMITS).sort());
  expect(ROWS).toHaveLength(Object.keys(CASES).length);
});

test.each(ROWS.map((row) => row.slice(1)).filter(([what]) => !what.startsWith("texts and overlays")))(
  "%s: %s",
  (what, written, unit) => {
    const digits = written.replaceAll(",", "");
    const limit = Number(digits) * ({ MiB, megapixels: 1e6 }[unit] ?? 1);
    const [, ...inputs] = Object.entries(CASES).find(([start]) => what.startsWith(start))[1];
    for (const input of inputs) {
      expect(input(limit), String(input)).toBe("");
      expect(input(limit + 1).replaceAll(",", ""), String(input)).toMatch(new RegExp(`\\b${digits}\\b`));
    }
  },
);

test("a font size starts at 1", () => {
  expect([card({ size: 1 }), card({ size: 0.9 })]).toEqual(["", expect.stringContaining("from 1 to 1000")]);
});

test("a page's body may be longer than any limit", () => {
  const files = { "hugo.toml": 'params.ogCard.output.text = "{summary}"', "content/a.md": md("title: A") };
  expect(refusalOf(files, { "content/a.md": 100 * MiB })).toBe("");
});

test("stdin takes a title of the longest kind, with a byte order mark and a line end, and no more", () => {
  const title = (n) => ({ input: `\ufeff${"😀".repeat(n)}\r\n` });
  expect(cli(folderWith(), ["-"], title(20_000)).status).toBe(0);
  expectRefusal(cli(folderWith(), ["-"], title(20_001)), /20,000 characters/);
});
