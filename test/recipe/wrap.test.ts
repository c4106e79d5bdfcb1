import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../support/cli.js";
import { withFaults } from "../support/faulty-disk.js";
import { FONTS, filesIn, folderWith, md, ROOT } from "../support/files.js";
import { expectSamePicture } from "../support/pictures.js";
import { OG, plainBase, TAG, withOwnHugo } from "./support.js";

const PARTIAL = "layouts/partials/helpers/terminal-wordwrap.html";
const TITLE = "A title that takes more than one line";
const SETUP = `{{ $font := resources.Get "mono.ttf" }}{{ $card := resources.Get "base.png" }}\n`;
const OPTIONS = `(dict "font" $font "size" 30 "x" 40 "y" 50)`;
const PLAIN = `${SETUP}{{ $card = $card.Filter (images.Text .Title ${OPTIONS}) }}\n${TAG}`;

/** It has no wrap partial. */
const siteWith = (template, files = {}) =>
  folderWith({
    "hugo.toml": `baseURL = "https://example.org/"\ntitle = "Site"\ndisableKinds = ["taxonomy", "term"]\n`,
    "layouts/_default/single.html": `<html><head>{{ partial "og.html" . }}</head></html>`,
    ...(template && { [OG]: template }),
    "assets/base.png": plainBase(),
    "assets/mono.ttf": readFileSync(FONTS.fira),
    "content/posts/a.md": md(`title: ${TITLE}`),
    ...files,
  });

const templateOf = (root) => readFileSync(join(root, OG), "utf8");
/** With every number held, there is nothing to search for. */
const wrap = (root, ...flags) => run(root, ["tune", "--write", "--max", "20", "--size", "30", ...flags]);

function builtCard(hugo, root) {
  hugo.build(root);
  const [, url] = /example\.org([^"]*)"/.exec(readFileSync(join(root, "public/posts/a/index.html"), "utf8"));
  return readFileSync(join(root, "public", url));
}

/** The picture that Hugo draws of these texts, each with its x and y. A cell is 18 px, and a pitch 31. */
function drawnByHand(hugo, ...texts) {
  const filters = texts.map(
    ([text, place]) => `(images.Text ${JSON.stringify(text)} (dict "font" $font "size" 30 ${place}))`,
  );
  return builtCard(hugo, siteWith(`${SETUP}{{ $card = $card.Filter ${filters.join(" ")} }}${TAG}`));
}

async function expectRefused(root, args, message) {
  const before = filesIn(root);
  const result = await run(root, args);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(2);
  expect(filesIn(root)).toEqual(before);
}

withOwnHugo(["newest", "0.131"], "the wrap that goes in by itself", (hugo) => {
  test("--max previews the card that Hugo builds once tune has saved it, and changes nothing", async () => {
    const root = siteWith(PLAIN);
    const before = filesIn(root);
    const preview = await run(root, [TITLE, "--max", "20", "-o", "-"]);
    expect(filesIn(root)).toEqual(before);

    expect((await wrap(root)).status).toBe(0);
    const expected = drawnByHand(
      hugo,
      ["A title that takes \\", `"x" 40 "y" 50`],
      ["more than one \\\nline", `"x" 112 "y" 81`],
    );
    await expectSamePicture(expected, builtCard(hugo, root), { name: "the wrap, saved" });
    await expectSamePicture(expected, preview.bytes, { exact: false, name: "the wrap, previewed" });
  });
});

withOwnHugo(["newest"], "tune --wrap", (hugo) => {
  test("prints the edit, makes it with --write, and then has nothing to change", async () => {
    const root = siteWith(PLAIN);
    const before = filesIn(root);
    const { stdout } = await run(root, ["tune", "--wrap"]);
    expect(stdout).toContain(`${PARTIAL}, a new file`);
    expect(stdout).toMatch(/ - \{\{ \$card = \$card.Filter \(images.Text .Title/);
    expect(filesIn(root)).toEqual(before);

    const { written } = (await run(root, ["tune", "--wrap", "--write", "--json"])).json;
    expect(written.toSorted()).toEqual([PARTIAL, OG]);
    for (const [, line] of stdout.matchAll(/^ +\+ (.*)$/gm)) expect(templateOf(root)).toContain(line);
    expect(
      (await run(root, ["check", "--json"])).json.pages
        .flatMap(({ problems }) => problems)
        .filter(({ severity }) => severity === "error"),
    ).toEqual([]);
    for (const flags of [[], ["--wrap"]])
      expect((await run(root, ["tune", "--write", "--json", ...flags])).json.written).toEqual([]);
  });

  test.each([
    [
      "cut no word",
      "Donaudampfschifffahrtsgesellschaft today",
      50,
      ({ rest, firstLine }) => `${firstLine}\n${rest}`.includes("Donaudampfschifffahrtsgesellschaft"),
    ],
    [
      "keep off the bottom edge",
      `${TITLE}, and then ${TITLE} again`,
      185,
      ({ lineCount }, size) => 185 + lineCount * size < 0.95 * 315,
    ],
  ])("lowers the size to %s", async (_, title, y, holds) => {
    const root = siteWith(PLAIN.replace('"y" 50', `"y" ${y}`), { "content/posts/a.md": md(`title: ${title}`) });
    await run(root, ["tune", "--wrap", "--write"]);
    const { wrap: drawn, size } = (await run(root, ["check", "--json"])).json.pages.find((one) => one.size);
    expect([holds(drawn, size), size < 30]).toEqual([true, true]);
  });

  test("makes the edit that docs/recipes.md shows", async () => {
    const docs = readFileSync(join(ROOT, "docs/recipes.md"), "utf8");
    const [before, added] = [...docs.matchAll(/```go-html-template\n(.*?)```/gs)].map(([, code]) => code);
    const root = siteWith(before, {
      "assets/base.png": plainBase(1200, 630),
      "assets/fonts/FiraMono-Regular.ttf": readFileSync(FONTS.fira),
    });
    await run(root, ["tune", "--wrap", "--write"]);
    expect(templateOf(root)).toBe(before.replace(/^.*images\.Text.*\n/m, () => added));
  });

  test("keeps the byte order mark, line ends, comments, indentation, trim marks and names", async () => {
    const lines = (...middle) =>
      [`\uFEFF{{- /* Café */ -}}`, `${SETUP.trim()}{{ $style := "taken" }}`, ...middle, TAG].join("\r\n");
    const root = siteWith(
      lines(
        `\t{{- $card = $card.Filter (images.Text (upper .Title) (dict`,
        `\t\t"font" $font`,
        `\t\t"Size" 30`,
        `\t)) -}} {{/* last */}}`,
      ),
    );
    await wrap(root, "--pad", "2");
    expect(templateOf(root)).toBe(
      lines(
        `\t{{- $style2 := dict`,
        `\t\t"font" $font`,
        `\t\t"Size" 30`,
        `\t-}}`,
        `\t{{- $padChars := 2 -}}`,
        `\t{{- $wrap := partial "helpers/terminal-wordwrap.html" (dict`,
        `\t\t"text" (upper .Title)`,
        `\t\t"maxChars" 20`,
        `\t\t"padChars" $padChars`,
        `\t\t"continuation" " \\\\"`,
        `\t\t"breaks" "natural"`,
        `\t) -}}`,
        `\t{{- /* Indent the later lines. A cell of this font is 0.6 of its size. */ -}}`,
        `\t{{- $indent := mul $padChars $style2.Size 0.6 | math.Round -}}`,
        `\t{{- $restStyle := merge $style2 (dict "x" (add 10 $indent)) -}}`,
        `\t{{- $card = $card.Filter (images.Text $wrap.firstLine $style2) (images.Text (print "\\n" $wrap.rest) $restStyle) -}} {{/* last */}}`,
      ),
    );
  });

  test.each([
    [
      "a variable in a slice",
      `{{ $t := images.Text .Title ${OPTIONS} }}{{ $card = $card.Filter (slice $t (images.Text "" ${OPTIONS})) }}`,
    ],
    [
      "a variable that is set in an arm",
      `{{ $t := "" }}{{ if .IsPage }}{{ $t = images.Text .Title ${OPTIONS} }}{{ end }}{{ $card = $card.Filter $t }}`,
    ],
    ["a pipe", `{{ $card = ${OPTIONS} | images.Text .Title | $card.Filter }}`],
    ["a with", `{{ with images.Text .Title ${OPTIONS} }}{{ $card = $card | images.Filter . }}{{ end }}`],
    [
      "a list",
      `{{ $all := slice }}{{ $all = $all | append (images.Text .Title ${OPTIONS}) }}{{ $card = $card.Filter $all }}`,
    ],
    [
      "options in a variable, and in quotes",
      `{{ $o := dict "font" $font "size" "30" "X" "40" "y" 50 }}{{ $card = $card.Filter (images.Text .Title $o) }}`,
    ],
  ])("wraps a title in %s", async (_, code) => {
    const root = siteWith(`${SETUP}${code}${TAG}`);
    expect((await run(root, ["tune", "--write", "--max", "20", "--pad-px", "50"])).stderr).not.toContain("error");
    const expected = drawnByHand(
      hugo,
      ["A title that takes \\", `"x" 40 "y" 50`],
      ["more than one \\\nline", `"x" 90 "y" 81`],
    );
    await expectSamePicture(expected, builtCard(hugo, root), { name: "a wrapped shape" });
  });

  test("a shadow shares the wrap of its text", async () => {
    const shadow = `(images.Text .Title (dict "font" $font "size" 30 "x" 42 "y" 52 "color" "#000"))`;
    const root = siteWith(PLAIN.replace("Filter ", `Filter ${shadow} `));
    expect((await wrap(root)).stderr).not.toContain("error");
    expect(templateOf(root).match(/terminal-wordwrap|\$wrap\.rest/g)).toEqual([
      "terminal-wordwrap",
      "$wrap.rest",
      "$wrap.rest",
    ]);
  });

  test("a centred title stays one text, and one that is aligned by its height stays where it was", async () => {
    const placed = async (place) => {
      const root = siteWith(PLAIN.replace(`"x" 40 "y" 50`, place));
      expect((await wrap(root, "--pad", "0")).status).toBe(0);
      const expected = drawnByHand(hugo, ["A title that takes \\\nmore than one line", place]);
      await expectSamePicture(expected, builtCard(hugo, root), { name: "an aligned wrap" });
      return templateOf(root).match(/images\.Text/g).length;
    };
    expect(await placed(`"x" 300 "y" 50 "alignx" "center"`)).toBe(1);
    expect(await placed(`"x" 40 "y" 200 "aligny" "bottom"`)).toBe(2);
  });

  test("a partial that prints the card's URL prints no more than before", async () => {
    const code = `{{ ((resources.Get "base.png").Filter (images.Text .Title (dict "size" 30))).Permalink }}`;
    const single = `<head><meta property="og:image" content="{{ partial "og.html" . }}"></head>`;
    const root = siteWith(code, { "layouts/_default/single.html": single });
    expect((await wrap(root)).status).toBe(0);
    hugo.build(root);
    expect(readFileSync(join(root, "public/posts/a/index.html"), "utf8")).toMatch(/content="https:\S+\.png">/);
  });

  test("a continuation stays text, when the wrap is added and when it is changed", async () => {
    const root = siteWith(PLAIN);
    for (const continuation of [`"}}é\\`, "`{{$x"]) {
      expect((await wrap(root, "--continuation", continuation)).stderr).not.toContain("error");
      const { wrap: drawn } = (await run(root, ["One two three four five", "-o", "out.png", "--json"])).json;
      expect(drawn.firstLine).toBe(`One two three${continuation}`);
    }
    await expectRefused(root, ["tune", "--write", "--continuation", "a\nb"], /--continuation .* no newline/);
  });

  test("a theme's template is copied, and a wrap partial that Hugo finds is not", async () => {
    const root = siteWith(undefined, {
      "hugo.toml": `baseURL = "https://example.org/"\ntheme = "t"\n`,
      [`themes/t/${OG}`]: PLAIN,
      [`themes/t/${PARTIAL}`]: readFileSync(PARTIAL),
    });
    expect((await wrap(root, "--json")).json.written).toEqual([OG]);
    expect(readFileSync(join(root, "themes/t", OG), "utf8")).toBe(PLAIN);
  });

  const OWN_WRAP = `${SETUP}{{ $lines := slice }}{{ $line := "" }}
{{ range split .Title " " }}{{ if gt (len (print $line .)) 24 }}{{ $lines = $lines | append $line }}{{ $line = "" }}{{ end }}{{ $line = print $line . " " }}{{ end }}
{{ $lines = $lines | append $line }}\n`;
  test.each([
    [
      "draws its lines in a loop",
      `{{ range $i, $l := $lines }}{{ $card = $card.Filter (images.Text $l (dict "size" 30 "y" (mul $i 40))) }}{{ end }}`,
    ],
    ["joins its lines", `{{ $card = $card.Filter (images.Text (delimit $lines "\\n") (dict "size" 30)) }}`],
  ])("a template that %s is refused, also when every title is short", async (_, code) => {
    const root = siteWith(`${OWN_WRAP}${code}${TAG}`, { "content/posts/a.md": md("title: Short") });
    await expectRefused(root, ["tune", "--wrap", "--write"], /og\.html:5: .*breaks the title into lines.* \S+ = 24/);
  });

  test("nothing is saved if a page gets a new error", async () => {
    const root = siteWith(
      PLAIN.replace("Filter ", `Filter (images.Text "WWWWWWWWWWWW" (dict "size" 30 "x" 100 "y" 115)) `),
    );
    await expectRefused(
      root,
      ["tune", "--write", "--max", "20", "--size", "30"],
      /og\.html:2: .*content\/posts\/a\.md.*overlap/,
    );
  });

  test("nothing is saved if another text moves", async () => {
    const root = siteWith(`${SETUP}{{ $all := slice (images.Text .Title ${OPTIONS}) }}
{{ $card = $card.Filter $all (images.Text "Site" (dict "x" (mul 100 (len $all)) "y" 280)) }}${TAG}`);
    await expectRefused(root, ["tune", "--write", "--max", "20"], /og\.html:2: .*another text or picture/);
  });

  test("a title in an else is refused", async () => {
    const root = siteWith(
      `${SETUP}{{ with false }}\n{{ else with images.Text .Title ${OPTIONS} }}{{ $card = $card.Filter . }}{{ end }}${TAG}`,
    );
    await expectRefused(root, ["tune", "--wrap", "--write"], /og\.html:3: .*else/);
  });

  let failing: string | undefined;
  withFaults("renameSync", (from, to) => failing && to.endsWith(failing) && from.endsWith(".new") && "ENOSPC");
  test.each(["og.html", "terminal-wordwrap.html"])("a save that fails at %s leaves nothing", async (name) => {
    failing = name;
    await expectRefused(siteWith(PLAIN), ["tune", "--write", "--max", "20", "--size", "30"], name).finally(() => {
      failing = undefined;
    });
  });
});
