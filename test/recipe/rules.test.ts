// Each rule on a recipe: it is raised, its advice is followed, and then it is gone. And where it must stay silent.

import { readFileSync } from "node:fs";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { expect, test } from "vitest";
import { run } from "../support/cli.js";
import { FONTS, filesIn, md, write } from "../support/files.js";
import { noisyPicture } from "../support/noise.js";
import { u16, withTables } from "../support/tiny-font.js";
import { OG, siteWith, TAG, withOwnHugo } from "./support.js";

/** A dark base, with something drawn on it. */
function base(draw = () => {}) {
  const context = createCanvas(600, 315).getContext("2d");
  const fill = (style, ...box) => Object.assign(context, { fillStyle: style }).fillRect(...box);
  fill("#101828", 0, 0, 600, 315);
  draw(fill, context);
  return { "assets/base.png": context.canvas.toBuffer("image/png") };
}
const AVATAR = base((fill) => fill("#d08040", 470, 60, 100, 100));
const FOOTER = base((fill) => fill("#405070", 0, 170, 600, 145));

const FONT = "fonts/FiraMono-Regular.ttf";
const filter = ({ text = ".Title", font = FONT, color = "#fff", x = 40, y = 60, size = 40, spacing = 2 } = {}) =>
  `(images.Text ${text} (dict "font" (resources.Get "${font}") "color" "${color}" "x" ${x} "y" ${y} "size" ${size} "linespacing" ${spacing}))`;
const recipe = (filters = filter(), after = "") =>
  `{{ $card := (resources.Get "base.png").Filter ${filters} }}\n${after}${TAG}`;
const wrapped = (maxChars, spacing, restY) =>
  `{{ $wrap := partial "helpers/terminal-wordwrap.html" (dict "text" .Title "maxChars" ${maxChars} "padChars" 0) }}
  ${recipe(`${filter({ text: "$wrap.firstLine", spacing })} ${filter({ text: "$wrap.rest", y: restY, spacing })}`)}`;
const titled = (title, name = "a") => ({ [`content/posts/${name}.md`]: md(`title: ${JSON.stringify(title)}`) });
const copied = (name) => recipe(filter(), `{{ $card = resources.Copy ${name} $card }}`);
const LONG = "Giddy pygmy jays quibble happily by the high hill path";

/** A variable font whose one axis is its weight, from 100 and by default 100. */
const FVAR = Buffer.concat([u16(1, 0, 16, 2, 1, 20, 0, 4), Buffer.from("wght"), u16(100, 0, 100, 0, 900, 0, 0, 256)]);

async function problemsIn(site, args = ["check"]) {
  const { json, stderr } = await run(site, [...args, "--recipe", "--json"]);
  expect(json, stderr).toBeDefined();
  return [...json.problems, ...json.pages.flatMap(({ problems }) => problems)];
}

/** Ways to follow a message. Each may return flags for the next check. */
const setValue = (_, message) => ["--set", /set (\S+) to (-?\d+)$/.exec(message).slice(1).join("=")];
const tune = async (site, message) => {
  const command = /`og-preview (tune [^`]*)`/.exec(message)[1].split(" ");
  expect((await run(site, [...command, "--write"])).status).toBe(0);
};
const change = (files) => (site) => void write(site, files);
const useCode = (pattern, template) => (site, message) =>
  void write(site, { [OG]: template(pattern.exec(message)[1]) });

withOwnHugo(["newest"], "in a recipe", () => {
  test.each([
    ["clipped", recipe(filter({ y: 290 })), titled("Short"), /set title\.y to/, setValue],
    ["clipped", recipe(filter({ size: 60 })), titled(`${LONG} ${LONG}`), /px off .*; shorten .* tune [^;]*$/, tune],
    ["rewrapped", wrapped(30, 2, 100), titled(LONG), /set wrap\.maxChars to/, setValue],
    [
      "overlap",
      recipe(filter() + filter({ text: '"note"', y: 80 }).replace("(", " (")),
      titled("Short"),
      /set/,
      setValue,
    ],
    ["overlap", recipe(filter({ spacing: -25 })), titled(LONG), /lie on each other.*linespacing to 2$/, setValue],
    ["over-artwork", recipe(), { ...AVATAR, ...titled("Twenty cells of title") }, /x 476, y 68; set title/, setValue],
    ["over-artwork", recipe(), { ...FOOTER, ...titled(`${LONG} and on`) }, /tune/, tune],
    ["over-artwork", wrapped(18, 2, 100), { ...FOOTER, ...titled(`${LONG} and on`) }, /rest of the title.*tune/, tune],
    [
      "missing-glyph",
      recipe(),
      { ...titled("日本語"), "assets/jp.ttf": readFileSync(FONTS.japanese) },
      /use another font/,
      change({ [OG]: recipe(filter({ font: "jp.ttf" })) }),
    ],
    [
      "thin-font",
      recipe(filter({ font: "thin.ttf" })),
      { "assets/thin.ttf": withTables(readFileSync(FONTS.fira), { fvar: FVAR }) },
      /use a static file/,
      change({ "assets/thin.ttf": readFileSync(FONTS.fira) }),
    ],
    [
      "low-contrast",
      recipe(filter({ color: "#333" })),
      {},
      /title\.color .* lighter/,
      () => ["--set", "title.color=#ccc"],
    ],
    [
      "escaped-text",
      recipe(filter({ text: "(.Title | markdownify | plainify)" })),
      titled("It's salt & pepper"),
      /og\.html:1 shows "&rsquo;" in place of "’"/,
      useCode(/`(.*)`/, (code) => recipe(filter({ text: `(.Title | markdownify | plainify ${code})` }))),
    ],
    ["empty-title", recipe(), titled(""), /give the page a title/, change(titled("Now"))],
    ["empty-title", wrapped(18, 2, 100), titled(" "), /give/, change(titled("Now"))],
    [
      "same-url",
      copied('(printf "og/%s.png" .File.BaseFileName)'),
      { ...titled("One", "b/index"), ...titled("Two", "c/index") },
      /content\/posts\/c\/index\.md publish different cards at \/og\/index\.png/,
      useCode(/resources\.Copy (.*)$/, copied),
    ],
    [
      "same-url",
      copied('(path.Join .RelPermalink "og.png")'),
      { "content/b.md": md("title: One\nurl: /same/"), "content/c.md": md("title: Two\nurl: /same/") },
      /at \/same\/og\.png.*its own URL/,
      change({ "content/c.md": md("title: Two\nurl: /other/") }),
    ],
  ])("%s goes when its advice is followed (%#)", async (rule, template, files, message, follow) => {
    const site = siteWith(template, { ...base(), ...files });
    const found = (await problemsIn(site)).find((one) => one.rule === rule);
    expect(found?.message).toMatch(message);
    const flags = (await follow(site, found.message)) ?? [];
    expect(await problemsIn(site, ["check", ...flags])).toEqual([]);
  });

  const gradient = (fill, context) => {
    const colors = context.createLinearGradient(0, 0, 600, 315);
    for (const [at, color] of ["#000030", "#702060"].entries()) colors.addColorStop(at, color);
    fill(colors, 0, 0, 600, 315);
  };
  const stars = (fill) => {
    for (let i = 0; i < 60; i++) fill("#fff", (i * 131) % 600, (i * 71) % 315, 3, 3);
  };
  const PANEL = { "assets/panel.png": base()["assets/base.png"] };
  test.each([
    ["lines that are set tight", recipe(filter({ spacing: -5 })), {}],
    ["a wrap that is set tight", wrapped(20, -5, 93), {}],
    [
      "later lines that start with an empty one",
      wrapped(18, -5, 60).replace("$wrap.rest", '(print "\\n" $wrap.rest)'),
      titled(LONG),
    ],
    ["a shadow", recipe(`${filter({ x: 42, y: 62 })} ${filter()}`), {}],
    ["a gradient", recipe(), base(gradient)],
    ["stars", recipe(), base(stars)],
    ["a photo", recipe(), { "assets/base.png": noisyPicture(600, 315) }],
    ["a text that is wholly on a footer", recipe(filter({ y: 180 })), FOOTER],
    [
      "an overlay that hides the artwork",
      recipe(`(images.Overlay (resources.Get "panel.png") 0 0) ${filter()}`),
      { ...AVATAR, ...PANEL },
    ],
    ["a title that is about an entity", recipe(), titled("Why &amp; and R&D; show")],
    [
      "a title from another key",
      recipe(filter({ text: '(.Param "heading" | default .Title)' })),
      { "content/posts/a.md": md("heading: Hello") },
    ],
    [
      "one card at one URL",
      recipe(filter({ text: "site.Title" }), '{{ $card = resources.Copy "og.png" $card }}'),
      titled("B", "b"),
    ],
  ])("there is no problem with %s", async (_, template, files) => {
    expect(await problemsIn(siteWith(template, { ...base(), ...titled(LONG), ...files }))).toEqual([]);
  });

  test("a very long title is not mended by moving it onto the base's title bar", async () => {
    const site = siteWith(recipe(), {
      ...base((fill) => fill("#405070", 0, 0, 600, 58)),
      ...titled(`${LONG} ${LONG} ${LONG}`),
    });
    const messages = (await problemsIn(site)).map(({ message }) => message);
    expect(messages).toEqual([expect.stringContaining("og-preview tune")]);
    expect(messages[0]).not.toContain("title.y");
  });

  test("each title is told its own missing characters", async () => {
    const site = siteWith(recipe(), { ...base(), ...titled("🚀", "a"), ...titled("✅", "b"), ...titled("日本", "c") });
    const { stdout } = await run(site, ["check", "--recipe"]);
    expect(stdout).toMatch(/a\.md.*has no "🚀".*\n.*b\.md.*has no "✅".*\n.*c\.md.*has no "日".*"本"/);
  });

  test("pages with no card of the recipe's are counted apart", async () => {
    const site = siteWith(`{{ if eq .Title "A" }}${recipe()}{{ end }}`, {
      ...base(),
      ...titled("A"),
      ...titled("B", "b"),
    });
    expect((await run(site, ["check", "--recipe"])).stdout).toBe("1 page checked, 2 skipped: no problems\n");
  });
});

withOwnHugo(["newest", "0.131"], "in a recipe", ({ build }) => {
  test("Hugo does publish one card for two pages that copy theirs to one name", async () => {
    const site = siteWith(copied('"og/card.png"'), { ...base(), ...titled("Two", "b") });
    build(site);
    expect(Object.keys(filesIn(`${site}/public`)).filter((name) => name.endsWith(".png"))).toEqual(["og/card.png"]);
    expect((await problemsIn(site)).map(({ rule }) => rule)).toEqual(["same-url", "same-url"]);
  });

  /** The more rows of noise, the heavier. */
  const noisy = async (rows) => {
    const noise = await loadImage(noisyPicture(600, 315));
    return base((_, context) => context.drawImage(noise, 0, 315 - rows));
  };
  const heavy = async (site) => (await problemsIn(site, ["batch"])).filter(({ rule }) => rule === "heavy-image");

  test("a heavy card is weighed as Hugo writes it, and its advice mends it", async () => {
    const site = siteWith(recipe(), await noisy(315));
    const [{ message }] = await heavy(site);
    write(site, { [OG]: recipe(filter(), `{{ $card = ${/`(.*)`/.exec(message)[1]} }}`) });
    expect(await heavy(site)).toEqual([]);
  });

  test("a card that Hugo keeps under the limit is not heavy, though our file is", async () => {
    const site = siteWith(copied('"card.png"'), await noisy(166));
    expect(await heavy(site)).toEqual([]);
    build(site);
    const bytesOf = (file) => readFileSync(`${site}/${file}`).length;
    expect(bytesOf("public/card.png")).toBeLessThan(300_000);
    expect(bytesOf("og-preview/posts/a.png")).toBeGreaterThan(300_000);
  });
});
