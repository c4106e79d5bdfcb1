// Recipes that draw a title among other texts, in the ways that have misled a guess: ladders, sums, shared variables,
// decoy names, pipes, `with`, two arms and CRLF. Each is a small site of its own.

import fc from "fast-check";
import { md } from "../support/files.js";
import { OG, plainBase, TAG } from "./support.js";

const oneOf = (...values) => fc.constantFrom(...values);

export const TITLES = {
  short: "Short one",
  middling: "A middling title that runs to two lines",
  long: "What I learned from running my own resolver for a year, and why the house asked me to stop",
};

/** The code for the title's text, and what it makes of a title. `$page` is the page. */
const TEXTS = {
  plain: [".Title", (title) => title],
  page: ["$page.Page.LinkTitle", (title) => title],
  name: ['(.Param "heading" | default .Name)', (title) => title],
  capitals: ["(.Title | upper)", (title) => title.toUpperCase()],
  stored: ['($page.Store.Get "words")', (title) => title],
  variable: ["$subtitle", (title) => title],
};

export const randomTitleRecipe = fc.record({
  text: oneOf(...Object.keys(TEXTS)),
  size: fc.integer({ min: 50, max: 70 }),
  sizing: oneOf("literal", "variable", "hex", "sum", "ladder", "cond", "arms", "alsoX", "shared", "pushesDate"),
  options: oneOf("inline", "variable", "merged", "piped"),
  applied: oneOf("method", "function", "piped", "with"),
  decoy: oneOf("(.Section | title)", "$title", "site.Title", "$page.Parent.Title", '"title"'),
  isDecoyFirst: fc.boolean(),
  trims: oneOf(["{{ ", " }}"], ["{{- ", " -}}"], ["{{", "}}"]),
  lineEnd: oneOf("\n", "\r\n"),
});

/** What the recipe draws for a title. */
export const drawnTitle = ({ text }, title) => TEXTS[text][1](title);

/** Whether the title's size moves another text too, so that `tune` must leave it. */
export const isSizeShared = ({ sizing }) => sizing === "shared" || sizing === "pushesDate";

/** The actions that set `$size`, if the recipe has one, and the code for the size. */
function sizeOf({ sizing, size }) {
  const isLong = "gt (len $page.Title) 40";
  return (
    {
      literal: [[], size],
      arms: [[], size],
      hex: [[], `0x${size.toString(16)}`],
      sum: [[`$base := ${size - 6}`], "(add $base 6)"],
      ladder: [[`$size := ${size}`, `if ${isLong}`, `$size = ${size - 8}`, "end"], "$size"],
      cond: [[], `(cond (${isLong}) ${size - 8} ${size})`],
    }[sizing] ?? [[`$size := ${size}`], "$size"]
  );
}

function titleActions(recipe, size) {
  const [code] = TEXTS[recipe.text];
  // Inside `with`, the dot is the picture.
  const text = recipe.applied === "with" ? code.replace(/(?<![\w)])\.(?=[A-Z])/g, "$page.") : code;
  const place = `"x" ${recipe.sizing === "alsoX" ? "$size" : 40} "y" 70`;
  const style = `"font" $font "size" ${size} "linespacing" 6`;
  const filter = {
    inline: `images.Text ${text} (dict ${place} ${style})`,
    variable: `images.Text ${text} $options`,
    merged: `images.Text ${text} (merge (dict ${style}) (dict ${place}))`,
    piped: `dict ${place} ${style} | images.Text ${text}`,
  }[recipe.options];
  const applied = {
    method: [`$card = $card.Filter (${filter})`],
    function: [`$card = images.Filter (${filter}) $card`],
    piped: [`$card = $card | images.Filter (${filter})`],
    with: ["with $card", `$card = .Filter (${filter})`, "end"],
  }[recipe.applied];
  return [...(recipe.options === "variable" ? [`$options := dict ${place} ${style}`] : []), ...applied];
}

/** For `siteWith`. At the size that it starts with, the longest title runs into the date. */
export function titleRecipeFiles(recipe) {
  const { sizing, decoy, isDecoyFirst, trims, lineEnd } = recipe;
  const [setting, size] = sizeOf(recipe);
  const title =
    sizing === "arms"
      ? ["if le (len .Title) 40", ...titleActions(recipe, size), "else", ...titleActions(recipe, size - 8), "end"]
      : titleActions(recipe, size);
  const label = `$card = $card.Filter (images.Text ${decoy} (dict "x" 40 "y" 2 "size" ${sizing === "shared" ? "$size" : 30}))`;
  const dateY = sizing === "pushesDate" ? "(add 210 $size)" : "(add 250 20)";
  const actions = [
    "$page := .",
    '$title := "Notes"',
    "$subtitle := .Title",
    '.Store.Set "words" .Title',
    '$font := resources.Get "fonts/FiraMono-Regular.ttf"',
    '$card := resources.Get "base.png"',
    ...setting,
    ...(isDecoyFirst ? [label, ...title] : [...title, label]),
    `$card = $card.Filter (images.Text "2025-03-14" (dict "x" 40 "y" ${dateY} "size" 20))`,
  ];
  const lines = [...actions.map((code) => `${trims[0]}${code}${trims[1]}`), TAG, ""];
  return {
    [OG]: lines.join(lineEnd),
    "assets/base.png": plainBase(600, 315),
    "content/posts/a.md": md(`title: ${TITLES.short}`),
    "content/posts/b.md": md(`title: ${TITLES.middling}`),
    "content/posts/c.md": md(`title: ${TITLES.long}`),
  };
}
