import { expect, test } from "vitest";
import defaults from "../../layouts/partials/og-card/defaults.json";
import { contrastOf } from "../../src/check/contrast.js";
import { parseColor } from "../../src/paint/raster.js";
import { SCHEMES } from "../../src/settings/presets.js";
import { SETTING_KEYS } from "../../src/settings/schema.js";
import { mergeSettings, parseSource } from "../../src/settings/settings.js";

const merged = (...tables) => mergeSettings(tables.map((table) => parseSource(table)));

test("the partial's defaults and the schema have the same keys", () => {
  const keys = Object.entries(defaults).flatMap(([key, value]) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.keys(value).map((subkey) => `${key}.${subkey}`)
      : key,
  );
  expect(keys).toEqual(SETTING_KEYS);
});

test("later wins key by key, in any letter case; 0 and the empty string are values, null is not", () => {
  expect(
    merged({ x: 5, y: 6, header: { size: 9, y: 9 } }, { X: "0", y: null, PROMPT: "", Header: { Y: 1 } }),
  ).toMatchObject({
    x: 0,
    y: 6,
    prompt: "",
    "header.size": 9,
    "header.y": 1,
  });
});

test.each([
  [{ size: 1001 }, /size must be a number from 1 to 1000, not 1001/],
  [{ width: 5001 }, /width must be a whole number from 1 to 5000/],
  [{ x: 1.5 }, /x must be a whole number/],
  [{ x: { a: 1 } }, /x must be a whole number.*not a table/],
  [{ prompt: ["a"] }, /prompt must be text, not a list/],
  [{ title: "a".repeat(20_001) }, /at most 20,000 characters/],
  [{ continuation: "\n" }, /no newline/],
  [{ thumbnail: "a.png" }, /thumbnail is a group of settings/],
  [{ gap: 1 }, /did you mean output\.gap/],
  [{ zzzzzzzzzz: 1 }, /^unknown setting "zzzzzzzzzz"; docs\/settings\.md has the table of settings$/],
  [{ look: "windwo" }, /no look "windwo"; did you mean window\?/],
  [{ look: "../schemes/nord" }, /no look .*use one of banner, plain, poster, terminal, window/],
  [{ wideLook: "baner" }, /no look "baner"; did you mean banner\?/],
  [{ scheme: "gruvbux" }, /did you mean gruvbox\?/],
  [{ color: "acent" }, /did you mean accent\?/],
  [{ colors: { acent: "#fff" } }, /did you mean colors\.accent\?/],
  [{ maxChars: "automatic" }, /whole number from 0 to 1000, or "auto"/],
  [{ enabled: "no" }, /true or false/],
  [{ fallbackFonts: [{}] }, /a name or a list of names/],
  [{ layers: { logo: { imge: "a.png" } } }, /did you mean layers\.logo\.image\?/],
  [{ layers: { logo: "a.png" } }, /as in layers\.logo\.image/],
  [{ layers: { "a b": { text: "a" } } }, /cannot name a layer/],
  [{ layers: { logo: { x: 1 } } }, /layer logo has none of fill, image and text/],
  [{ look: "window", layers: { host: { image: "a.png" } } }, /layer host has both image and text/],
  ["big", /ogCard must be a table/],
])("refuses setting %#", (table, message) => {
  expect(() => merged(table)).toThrow(message);
});

test("a look and a scheme lie under all that the author writes, wherever they are chosen", () => {
  const author = { size: 50, colors: { accent: "#123" }, layers: { Host: { X: 1 } } };
  expect(merged(author, { look: "Window", scheme: "nord" })).toMatchObject({
    ...{ size: 50, minSize: 40, "colors.accent": "#123", "colors.background": "#2e3440" },
    ...{ "layers.host.x": 1, "layers.host.size": 26 },
  });
  expect(merged(false).enabled).toBe(false);
});

test("the promised schemes are shipped", () => {
  const promised = "night dracula nord gruvbox catppuccin solarized paper amber green".split(" ");
  expect(SCHEMES).toEqual(expect.arrayContaining(promised));
});

test.each(SCHEMES)("all text has a contrast of 4.5 in %s", (scheme) => {
  const color = (name) => parseColor(merged({ scheme })[`colors.${name}`]);
  const pairs = [
    ...["foreground", "muted", "prompt", "accent"].map((text) => [text, "background"]),
    ...["foreground", "muted"].map((text) => [text, "surface"]),
  ];
  expect(pairs.filter(([text, ground]) => contrastOf(color(text), color(ground)) < 4.5)).toEqual([]);
  expect(contrastOf([0, 0, 0, 255], [255, 255, 255, 255])).toBeCloseTo(21);
});
