import { expect, test } from "vitest";
import defaults from "../../layouts/partials/og-card/defaults.json";
import { cardOf } from "../../src/card/layers.js";
import { SETTING_KEYS } from "../../src/settings/schema.js";
import { mergeSettings, parseSource } from "../../src/settings/settings.js";

const merged = (...tables) => mergeSettings(tables.map((table) => parseSource(table)));
const PAGE = {
  title: "Title",
  description: "Text",
  section: "posts",
  siteTitle: "Site",
  siteDescription: "",
  isHome: false,
};
const textsOf = (page, table = {}) => cardOf({ ...PAGE, ...page }, merged(table)).layers.map(({ text }) => text);

test("the partial's defaults and the schema have the same keys", () => {
  const keys = Object.entries(defaults).flatMap(([key, value]) =>
    value && typeof value === "object" ? Object.keys(value).map((subkey) => `${key}.${subkey}`) : key,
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
  ["big", /ogCard must be a table/],
])("refuses setting %#", (table, message) => {
  expect(() => merged(table)).toThrow(message);
});

test("the home page shows the site's description, else its title, and no output", () => {
  expect(textsOf({ isHome: true, section: "", siteDescription: "About" })).toEqual(["Site ~/", "$", "About"]);
  expect(textsOf({ isHome: true, section: "" })).toEqual(["Site ~/", "$", "Site"]);
});

test("placeholders are replaced once", () => {
  expect(textsOf({ title: "{site}" }, { header: { text: "{title} {site}" } })[0]).toBe("{site} Site");
});

test.each([
  ["one two three", " \\", "one…"],
  ["abcdefg hi", "", "abcdef…"],
  ["abcde f gh", "", "abcde…"],
])("cuts %j off inside its budget", (title, continuation, line) => {
  expect(textsOf({ title }, { prompt: "", maxChars: 7, padChars: 0, maxLines: 1, continuation })[1]).toBe(line);
});
