import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import fc from "fast-check";
import { expect, test } from "vitest";
import { contrastOf } from "../../src/check/contrast.js";
import { firstSettings } from "../../src/install/first-settings.js";
import { parseColor } from "../../src/paint/raster.js";
import { SCHEMES } from "../../src/settings/presets.js";
import { mergeSettings } from "../../src/settings/settings.js";
import { openSite } from "../../src/site/config/site.js";
import { run } from "../support/cli.js";
import { folderWith, md, write } from "../support/files.js";
import { pixelsOf } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { init, THEMED, treeOf } from "./run-init.js";

function png(color, width = 64, height = width) {
  const canvas = createCanvas(width, height);
  Object.assign(canvas.getContext("2d"), { fillStyle: color }).fillRect(0, 0, width, height);
  return canvas.toBuffer("image/png");
}

const svg = (inside, size = 'viewBox="0 0 16 16"') =>
  `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" ${size}>${inside}</svg>`;
/** With one picture, of 64 px. */
function ico(picture) {
  const header = Buffer.from("00000100010040400000010020000000000016000000", "hex");
  header.writeUInt32LE(picture.length, 14);
  return Buffer.concat([header, picture]);
}

const DISC = '<circle cx="8" cy="8" r="8" fill="#ff9900"/>';
const ORANGE = png("#ff9900");
const firstOf = (files, flags = {}) => firstSettings(openSite({ site: folderWith({ ...THEMED, ...files }) }), flags);

test.each([
  [
    "a logo before a larger icon",
    { "assets/img/logo.png": ORANGE, "static/favicon.png": png("red", 512) },
    "img/logo.png",
  ],
  [
    "the one that the config names",
    { "hugo.toml": 'theme = "t"\nparams.logo = "/a/me.png"', "static/a/me.png": ORANGE, "static/logo.png": ORANGE },
    "a/me.png",
  ],
  [
    "the largest icon",
    { "static/apple-touch-icon.png": png("red", 180), "static/android-chrome-512x512.png": png("red", 512) },
    "android-chrome-512x512.png",
  ],
  [
    "one that shows on the bar",
    { "static/logo.png": png("#111"), "static/logo-white.png": png("#fff") },
    "logo-white.png",
  ],
  [
    "a sound one",
    { "static/logo.png": ORANGE.subarray(0, 60), "static/logo.svg": "<svg", "static/icon.png": ORANGE },
    "icon.png",
  ],
  ["an ICO", { "static/favicon.ico": ico(ORANGE) }, "og-card-logo.png"],
  ["a PNG that is named as an ICO", { "static/favicon.ico": ORANGE }, "og-card-logo.png"],
  ["none that is tiny", { "static/favicon-32x32.png": png("red", 32) }, undefined],
  ["none that is too wide to read", { "static/logo.png": png("red", 900, 60) }, undefined],
  ["none of a post's", { "static/images/docker-logo.png": ORANGE, "static/posts/logo.png": ORANGE }, undefined],
  ["none of the theme's", { "themes/t/static/logo.png": ORANGE }, undefined],
  ["no copy of the theme's", { "static/logo.png": ORANGE, "themes/t/exampleSite/static/logo.png": ORANGE }, undefined],
  [
    "no SVG that would be drawn wrongly",
    { "static/logo.svg": svg(`<style>circle{fill:red}</style>${DISC}`) },
    undefined,
  ],
])("takes %s", async (_, files, logo) => {
  expect((await firstOf(files)).settings.logo).toBe(logo);
});

const CROSS = "M6 1h4v5h5v4h-5v5h-4v-5h-5v-4h5z";
const BLACK = svg(`<path d="${CROSS}"/>`);
const WHITE = svg(`<path d="${CROSS}" fill="#fff"/>`);

test.each([
  [
    "white letters on dark grey",
    svg('<path d="M0 0h16v16h-16z" fill="#2e2e33"/><path d="M5 4h1v7h5v1h-6z" fill="#fff"/>'),
    {},
  ],
  ["a white glyph", WHITE, {}],
  ["a black glyph on a light scheme", BLACK, { scheme: "paper" }],
])("%s is drawn as it is", async (_, logo, flags) => {
  expect((await firstOf({ "static/logo.svg": logo }, flags)).found[0]).toMatch(/logo\.svg, as a PNG/);
});

test.each([
  ["a black glyph", BLACK, {}],
  ["one with a thin white outline", svg(`<path d="${CROSS}" stroke="#fff" stroke-width="0.4"/>`), {}],
  ["a black disc with one", svg('<circle cx="8" cy="8" r="7.8" stroke="#fff" stroke-width="0.4"/>'), {}],
  ["a bright mark beside a black name", svg(`${DISC}<path d="M18 4h22v8h-22z"/>`, 'viewBox="0 0 40 16"'), {}],
  ["a white glyph on a light scheme", WHITE, { scheme: "paper" }],
])("%s is put on a tile", async (_, logo, flags) => {
  const { found, files } = await firstOf({ "static/logo.svg": logo }, flags);
  expect(found[0]).toMatch(/logo\.svg, on a tile/);
  const { data, width, height } = await pixelsOf(files[0].bytes);
  const colorAt = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
  expect(contrastOf(colorAt(width >> 1, 2), colorAt((width * 0.55) | 0, height >> 1))).toBeGreaterThan(10);
});

test.each(["navbar.logo.dark", "logoDark", "dark_logo", "logo_darkmode"])(
  "the logo in %s is taken on a dark scheme only",
  async (key) => {
    const files = {
      "hugo.toml": `theme = "t"\nparams.navbar.logo.path = "a.png"\nparams.${key} = "b.png"`,
      "static/a.png": png("#d04000", 256),
      "static/b.png": png("#d04000"),
    };
    expect((await firstOf(files)).settings.logo).toBe("b.png");
    expect((await firstOf(files, { scheme: "paper" })).settings.logo).toBe("a.png");
  },
);

test.each(['viewBox="0 0 16 16"', 'width="16px" height="16px"'])(
  "an SVG with %s is saved as a large PNG",
  async (size) => {
    const [{ bytes }] = (await firstOf({ "static/favicon.svg": svg(DISC, size) })).files;
    const context = createCanvas(512, 512).getContext("2d");
    context.drawImage(await loadImage(bytes), 0, 0);
    expect([...context.getImageData(500, 256, 1, 1).data]).toEqual([255, 153, 0, 255]);
    expect(context.getImageData(500, 500, 1, 1).data[3]).toBe(0);
  },
);

test("an SVG's links and scripts are not followed", async () => {
  const asked = [];
  const server = createServer((request, response) => response.end(String(asked.push(request.url))));
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const url = `http://127.0.0.1:${server.address().port}/a`;
  const logoOf = async (inside) => (await firstOf({ "static/logo.svg": svg(DISC + inside) })).settings.logo;
  expect(await logoOf(`<image href="${url}"/>`)).toBeUndefined();
  expect(await logoOf(`<use href="${url}#a"/>`)).toBeUndefined();
  expect(await logoOf(`<script>fetch("${url}")</script><path fill="url(${url})"/>`)).toBe("og-card-logo.png");
  await new Promise((done) => server.close(done));
  expect(asked).toEqual([]);
});

const manifest = (color) => ({ "static/site.webmanifest": JSON.stringify({ theme_color: color }) });

test.each([
  ["the logo", { "static/logo.png": ORANGE, ...manifest("#00ff00") }, "#ff9900"],
  ["the manifest, if the logo is grey", { "static/logo.png": png("#ccc"), ...manifest("#0f0") }, "#00ff00"],
  ["neither, if that is white", manifest("#ffffff"), undefined],
])("the accent is from %s", async (_, files, accent) => {
  expect((await firstOf(files)).settings["colors.accent"]).toBe(accent);
});

test("any accent is adjusted until it can be read in the scheme, and keeps its strongest channel", async () => {
  const site = folderWith(THEMED);
  const vivid = fc
    .uint8Array({ minLength: 3, maxLength: 3 })
    .filter((rgb) => Math.max(...rgb) - Math.min(...rgb) >= 80);
  const holds = async (rgb, scheme) => {
    write(site, manifest(`#${Buffer.from(rgb).toString("hex")}`));
    const accent = parseColor((await firstSettings(openSite({ site }), { scheme })).settings["colors.accent"]);
    const colors = mergeSettings([{ values: { scheme } }]);
    for (const key of ["colors.background", "colors.surface"]) {
      expect(contrastOf(accent, parseColor(colors[key]))).toBeGreaterThanOrEqual(4.5);
    }
    expect(accent[rgb.indexOf(Math.max(...rgb))]).toBe(Math.max(...accent.slice(0, 3)));
  };
  await fc.assert(fc.asyncProperty(vivid, fc.constantFrom(...SCHEMES), holds), { seed: 26, numRuns: runs(100) });
});

test("covers are left to the look, so that another look can take its place", async () => {
  expect(Object.keys((await firstOf({})).settings)).toEqual(["look", "ownImage", "cacheBust"]);
});

test("init says what it found, check passes, and --remove gives every byte back", async () => {
  const logo = svg(DISC.replace("#ff9900", "#0033aa") + DISC.replace('r="8"', 'r="5"').replace("#ff9900", "#fff"));
  const site = folderWith({
    ...THEMED,
    "hugo.toml": 'title = "Site"\ntheme = "t"\n',
    "static/favicon.svg": logo,
    "content/_index.md": md("title: Home"),
  });
  const before = treeOf(site);
  const { stdout } = await init(site, "--write");
  expect(stdout).toMatch(
    /logo is static\/favicon\.svg, as a PNG in assets\/og-card-logo\.png\. .* adjusted from #0033aa/,
  );
  expect(readFileSync(join(site, "hugo.toml"), "utf8")).toMatch(/logo = "og-card-logo\.png".*accent = "#/s);
  expect((await run(site, ["check"])).stdout).toMatch(/^\d+ pages checked: no problems/);
  await init(site, "--write");
  await init(site, "--remove --write");
  expect(treeOf(site)).toEqual(before);
});
