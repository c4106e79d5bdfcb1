import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { siteWith, TAG, withOwnHugo } from "../recipe/support.js";
import { cli, run } from "../support/cli.js";
import { ROOT } from "../support/files.js";

const TEMPLATE = `{{ $font := resources.Get "fonts/FiraMono-Regular.ttf" }}
{{ $card := (resources.Get "base.png").Filter (images.Text .Title (dict "font" $font "size" 30 "x" 40 "y" 50 "linespacing" 7)) }}
${TAG}`;
const NAMED = "Using the site's own template, layouts/partials/og.html:2; --no-recipe uses og-preview's card.\n";
const CONFIG = `baseURL = "https://example.org/"\n`;

const render = (root, ...flags) => run(root, ["Hello", "-o", "out.png", "--json", ...flags]);

test.each([
  ["--no-recipe", ["--no-recipe"], {}],
  ["a look", ["--look", "window"], {}],
  ["a prompt", ["--prompt", ""], {}],
  ["a setting", ["--set", "Header.size=20"], {}],
  ["a layer", ["--set", "layers.note.text=Hi"], {}],
  ["[params.ogCard]", [], { "hugo.toml": `${CONFIG}[params.ogCard]\n` }],
  ["a language's ogCard", [], { "hugo.toml": `${CONFIG}[languages.en.params.ogCard]\nsize = 50\n` }],
  [
    "our card's partials",
    [],
    { "layouts/partials/og-card/image.html": readFileSync(join(ROOT, "layouts/partials/og-card/image.html")) },
  ],
  ["a call of them", [], { "layouts/index.html": `<head>{{ partial "og-card/meta.html" . }}</head>` }],
])("%s asks for our card in a site with a recipe", async (_, flags, files) => {
  const result = await render(siteWith(TEMPLATE, files), ...flags);
  expect(result.status).toBe(0);
  expect(result.json.knobs).toBeUndefined();
  expect(result.stderr).not.toContain("Using the site's own");
});

test("with no Hugo, the error names both ways on", () => {
  const result = cli(siteWith(TEMPLATE), ["Hello"], { env: { ...process.env, HUGO: "no-such-hugo" } });
  expect(result.status).toBe(2);
  expect(result.stderr).toMatch(/^error: .*set HUGO.*--no-recipe/m);
});

withOwnHugo(["newest"], "a site whose cards are its own template's", () => {
  test.each([
    ["render", "Hello", "-o", "out.png", "--size", "40", "--set", "title.x=20"],
    ["batch"],
    ["check"],
    ["verify", "--no-cache", "--", "--minify"],
    ["tune"],
  ])("%s uses it, and says so", async (command, ...flags) => {
    const result = cli(siteWith(TEMPLATE), [command, "--json", ...flags]);
    expect(result.stderr).toContain(NAMED);
    expect(result.json.knobs.map(({ id }) => id)).toContain("title.size");
    expect(result.status).toBe(0);
  });

  test("pad has its font, size and spacing, and the width of its base", async () => {
    const result = await run(siteWith(TEMPLATE), ["pad", "-o", "pads.png"]);
    expect(result.stderr).toContain(NAMED);
    expect(result.stdout).toContain("At size 30, from x 40 on a card 600 px wide, a cell is 18 px.");
    expect(result.stdout).toContain("With linespacing 7, the line pitch is 36 px");
  });

  test("--recipe asks for it beside our settings, and needs no word", async () => {
    const result = await render(
      siteWith(TEMPLATE, { "hugo.toml": `${CONFIG}[params.ogCard]\nsize = 50\n` }),
      "--recipe",
    );
    expect(result.json.size).toBe(30);
    expect(result.stderr).not.toContain("Using the site's own");
  });
});
