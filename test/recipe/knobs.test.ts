// Finding a recipe and its knobs, and saving them. None of it needs Hugo.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openSite } from "../../src/site/config/site.js";
import { findRecipe } from "../../src/site/templates/recipe.js";
import { filesIn, folderWith, write } from "../support/files.js";
import { EXAMPLE_TEMPLATE, OG, RECIPE_EXAMPLE, siteWith, TAG, withRecipe } from "./support.js";

const DRAW = `(resources.Get "base.png").Filter (images.Text .Title (dict "size" 40))`;
const drawing = (filters, before = "") => `${before}{{ $card := (resources.Get "base.png").Filter ${filters} }}${TAG}`;
const knobsIn = (template) =>
  withRecipe(siteWith(template), {}, ({ knobs }) => knobs.all.map(({ id, value }) => `${id}=${value}`).join(" "));
const editsFor = (root, flags) => withRecipe(root, flags, ({ edits }) => edits);

describe("a recipe", () => {
  const CARD = "layouts/partials/card.html";
  test.each([
    ["writes the tag itself", `\n{{ $card := ${DRAW} }}${TAG}`, {}, `${OG}:2`],
    ["returns a picture", `{{ $card := partial "card" . }}${TAG}`, { [CARD]: `{{ return ${DRAW} }}` }, `${CARD}:1`],
    [
      "prints a URL",
      `<meta property="og:image" content="{{ partial "card.html" . }}">`,
      { [CARD]: `{{ (${DRAW}).Permalink }}` },
      `${CARD}:1`,
    ],
    [
      "leaves its picture in a Store",
      `{{ partial "card.html" . }}{{ $card := .Store.Get "card" }}${TAG}`,
      { [CARD]: `{{ .Store.Set "card" (${DRAW}) }}` },
      `${CARD}:1`,
    ],
    [
      "feeds Hugo's own opengraph.html",
      `{{ template "_internal/opengraph.html" . }}`,
      { "layouts/partials/_funcs/get-page-images.html": `{{ return slice (${DRAW}) }}` },
      "get-page-images.html:1",
    ],
    [
      "is an inline partial",
      `{{ $card := partial "inline/c.html" . }}${TAG}\n{{ define "partials/inline/c.html" }}\n{{ return ${DRAW} }}{{ end }}`,
      {},
      `${OG}:3`,
    ],
  ])("is found if it %s", (_, template, files, place) => {
    const { file, line } = findRecipe(openSite({ site: siteWith(template, files) })).place;
    expect(`${file}:${line}`.slice(-place.length)).toBe(place);
  });

  test.each([
    [
      "a picture in the page",
      `{{ $card := resources.Get "base.png" }}${TAG}<link href="{{ (${DRAW}).Permalink }}">`,
      {},
    ],
    ["a comment", `{{/* ${DRAW} */}}{{ $card := resources.Get "base.png" }}${TAG}`, {}],
    ["a partial that nothing calls", "", { [CARD]: `{{ $card := ${DRAW} }}${TAG}` }],
  ])("is not %s", (_, template, files) => {
    expect(findRecipe(openSite({ site: siteWith(template, files) }))).toBeUndefined();
  });

  test("is found at its new line after its template is edited", () => {
    const template = `{{ $card := ${DRAW} }}${TAG}`;
    const site = openSite({ site: siteWith(template) });
    expect(findRecipe(site).place.line).toBe(1);
    write(site.root, { [OG]: `\n${template}` });
    expect(findRecipe(site).place.line).toBe(2);
  });
});

describe("the knobs", () => {
  test.each([
    [
      "are the literals among the options, in any letter case",
      drawing(`(images.Text .Title (dict "x" -5 "Y" "20" "size" 40.5 "lineSpacing" 3 "color" \`#fc0\` "width" 9))`),
      "title.x=-5 title.y=20 title.size=40.5 title.linespacing=3 title.color=#fc0 title.number=9",
    ],
    [
      "reach through variables that are set once",
      drawing(`(images.Text .Title $options)`, `{{ $a := 7 }}{{ $b := $a }}{{ $options := dict "x" $b "y" ($a) }}`),
      "title.x=7",
    ],
    [
      "include the parts of a sum, each step of a ladder, a default and any form of number",
      drawing(
        `(images.Text .Title (dict "x" (add 1 2) "y" $y "size" 040 "color" (.Params.c | default "#fff")))`,
        "{{ $y := 1 }}{{ if gt (len .Title) 0x3c }}{{ $y = 2 }}{{ end }}",
      ),
      "title.y=1 title.y2=2 title.size=32 title.color=#fff title.x=1 title.x2=2 title.number=60",
    ],
    [
      "follow Go's scopes",
      drawing(`(images.Text .Title (dict "x" $x))`, "{{ $x := 1 }}{{ if true }}{{ $x := 2 }}{{ $x = 3 }}{{ end }}"),
      "title.x=1",
    ],
    [
      "are no option once a merge replaces them",
      drawing(`(dict "x" 2 | merge (dict "x" 1 "y" 3) | images.Text site.Title)`),
      "text.y=3 text.x=2 text.number=1",
    ],
    [
      "do not take a subtitle or a section's title for the title",
      drawing(
        `(images.Text .Params.subtitle (dict "x" 1)) (images.Text .CurrentSection.Title (dict "x" 2))
         (images.Text .Parent.LinkTitle (dict "x" 3)) (images.Text .Title (dict "x" 4))`,
      ),
      "text.x=1 section.x=2 text2.x=3 title.x=4",
    ],
    [
      "take a wrap that is drawn as one text for the title",
      drawing(
        `(images.Text (print $wrap.firstLine "\\n" $wrap.rest) (dict "x" 1))`,
        `{{ $wrap := partial "helpers/terminal-wordwrap.html" (dict "text" .Title "maxChars" 9) }}`,
      ),
      "title.x=1 wrap.maxChars=9",
    ],
    [
      "include an overlay's position, and tell texts apart",
      drawing(
        `(images.Overlay $logo 1 2) (images.Text "a" (dict "x" 3)) (images.Text "b" (dict "x" 4))`,
        "{{ $logo := . }}",
      ),
      "overlay.x=1 overlay.y=2 text.x=3 text2.x=4",
    ],
  ])("%s", async (_, template, knobs) => {
    expect(await knobsIn(template)).toBe(knobs);
  });

  test("--max, --pad, --size and --pad-px are those of the title", async () => {
    const flags = { max: "20", pad: "2", size: "50", padPx: "60", set: ["title.x=100", "date.color=#fff"] };
    expect(await editsFor(folderWith(RECIPE_EXAMPLE), flags)).toEqual({
      "wrap.maxChars": 20,
      "wrap.padChars": 2,
      "title.size": 50,
      "title.x": 100,
      "rest.x": 160,
      "date.color": "#fff",
    });
  });

  test.each([
    "title.size=1 }}{{ readFile `hugo.toml` }}",
    'title.color=#fff" "x" "1',
    "title.color=red",
    "title.color=#fff\n",
    "title.x=1.5",
    "title.x=0x10",
    "title.x=1e3",
    "title.x=",
    "title.size=0",
    "wrap.padChars=-1",
    "title.y=99999999999999999999999",
  ])("refuse %j", async (pair) => {
    await expect(editsFor(folderWith(RECIPE_EXAMPLE), { set: [pair] })).rejects.toThrow(/^\w+\.\w+ must be a /);
  });

  test.each([
    [{ set: ["nope=1"] }, `the recipe has no knob "nope"; its knobs are title.x=5`],
    [{ set: ["__proto__=1"] }, `the recipe has no knob "__proto__"`],
    [{ set: ["title.x"] }, "--set takes ID=VALUE"],
    [{ size: "50" }, `${OG}:1: --size needs the title's size, which is computed or left out here`],
  ])("say what is wrong with %j", async (flags, message) => {
    await expect(editsFor(siteWith(drawing(`(images.Text .Title (dict "x" 5))`)), flags)).rejects.toThrow(message);
  });

  test("--size is every step of a ladder", async () => {
    const sizes = "{{ $size := 64 }}{{ if gt (len .Title) 40 }}{{ $size = 48 }}{{ end }}";
    const root = siteWith(drawing(`(images.Text .Title (dict "size" $size))`, sizes));
    expect(await editsFor(root, { size: "50" })).toEqual({ "title.size": 50, "title.size2": 50 });
  });

  test("keep their anchors while the template is edited around them", async () => {
    const text = (content, x) => `(images.Text ${content} (dict "x" ${x} "size" 20))`;
    const anchorsIn = (...texts) =>
      withRecipe(siteWith(drawing(texts.join(" "))), {}, ({ knobs }) =>
        Object.fromEntries([...knobs.literals].map(([{ id }, { anchor }]) => [anchor, id])),
      );
    const [x, size] = Object.keys(await anchorsIn(text('"a"', 5)));
    const idsIn = async (...texts) => {
      const ids = await anchorsIn(...texts);
      return [ids[x], ids[size]];
    };
    expect(await idsIn(text('"b"', 5), text('"a"', 5))).toEqual(["text2.x", "text2.size"]);
    expect(await idsIn(text('"a"', 6))).toEqual([undefined, "text.size"]);
    // A shadow's size cannot be told from the text's.
    expect(await idsIn(text('"a"', 7), text('"a"', 5))).toEqual(["text2.x", undefined]);
  });
});

describe("saving", () => {
  const SET = { set: ["title.size=48", "rest.y=1000", "date.color=#000", "text.x=72"] };
  const save = (root, meanwhile = () => {}) =>
    withRecipe(root, SET, (producer) => {
      meanwhile();
      return producer.save().map(({ action }) => action);
    });
  // With a byte order mark, Windows' line ends, and text in two encodings.
  const odd = (text) => Buffer.from(`\xef\xbb\xbf{{/* \xe9 \xc3\xa0 */}}${text.replaceAll("\n", "\r\n")}`, "latin1");
  const before = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]);
  const after = before.replace('"size" 60', '"size" 48').replace("237", "1000").replace("#a9b4b8", "#000");

  test("changes those literals and no other byte", async () => {
    const root = folderWith({ ...RECIPE_EXAMPLE, [EXAMPLE_TEMPLATE]: odd(before) });
    const files = filesIn(root);
    expect(await save(root)).toEqual(["changed"]);
    expect(filesIn(root)).toEqual({ ...files, [EXAMPLE_TEMPLATE]: odd(after) });
    expect(await save(root)).toEqual([]);
  });

  const themed = () => {
    const { [EXAMPLE_TEMPLATE]: template, "hugo.toml": config, ...rest } = RECIPE_EXAMPLE;
    return folderWith({ ...rest, "hugo.toml": `theme = "t"\n${config}`, [`themes/t/${EXAMPLE_TEMPLATE}`]: template });
  };

  test("writes a number of any form plainly, and keeps a point that makes a division exact", async () => {
    const template = (size, by) => drawing(`(images.Text .Title (dict "size" ${size} "x" (div 99 ${by})))`);
    const root = siteWith(template("0x3c", "2.0"));
    await withRecipe(root, { set: ["title.size=50", "title.number2=4"] }, (producer) => producer.save());
    expect(readFileSync(join(root, OG), "utf8")).toBe(template("50", "4.0"));
  });

  test("copies a theme's template to the site", async () => {
    const root = themed();
    const files = filesIn(root);
    expect(await save(root)).toEqual(["created"]);
    expect(filesIn(root)).toEqual({ ...files, [EXAMPLE_TEMPLATE]: Buffer.from(after) });
  });

  test("changes nothing if the template has changed since it was read", async () => {
    const root = folderWith(RECIPE_EXAMPLE);
    const path = join(root, EXAMPLE_TEMPLATE);
    await expect(save(root, () => writeFileSync(path, `\n${before}`))).rejects.toThrow("changed since it was read");
    expect(readFileSync(path, "utf8")).toBe(`\n${before}`);
  });

  test("does not replace a copy of the theme's that was made meanwhile", async () => {
    const root = themed();
    await expect(save(root, () => write(root, { [EXAMPLE_TEMPLATE]: "mine" }))).rejects.toThrow("changed since");
    expect(readFileSync(join(root, EXAMPLE_TEMPLATE), "utf8")).toBe("mine");
  });
});
