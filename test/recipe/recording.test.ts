// What a recipe can do, against the real build: who draws each card, and that it is Hugo's picture.

import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { FONTS, filesIn, folderWith, md, page } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { expectHugosCards, OG, plainBase, RECIPE_EXAMPLE, siteWith, TAG, withOwnHugo, withRecipe } from "./support.js";

const TEXT = `(images.Text .Title (dict "size" 44 "x" 30 "y" 40 "color" "#ffcc00"))`;
const PLAIN = { "assets/base.png": plainBase() };

/** Our own cards with no picture are palette PNGs. */
const plainCard = () => drawCard({ width: 500, height: 260, background: "#123", operations: [], format: "png" });

/** Each sets `$card`, from `$base`. */
const CASES = {
  defaults: ["us", `$base.Filter (images.Text "Go Regular, at 20 px: AVATAR é ß Ж")`],
  font: [
    "us",
    `$base.Filter (images.Text .Title (dict "font" (resources.Get "roboto.ttf") "size" 50.5 "LineSpacing" 9))`,
  ],
  kerning: [
    "us",
    `$base.Filter (images.Text "a T a T a T a T a Train" (dict "font" (resources.Get "roboto.ttf") "size" 50))`,
  ],
  casts: [
    "us",
    `$base.Filter (images.Text (.Title | truncate 20 | print) (dict "x" 30.9 "y" "50" "size" "40" "color" "none"))`,
  ],
  aligned: [
    "us",
    `$base.Filter (images.Text .Title (dict "size" 40 "x" 300 "y" 150 "alignx" "center" "aligny" "center"))`,
  ],
  list: ["us", `$base | images.Filter (slice ${TEXT} (images.Overlay $logo 20 60)) (images.Text "over" (dict "y" 70))`],
  scaledFirst: ["us", `($base.Fill "400x300 Lanczos").Filter ${TEXT} (images.Overlay ($photo.Fit "90x90") 300 200)`],
  blurredFirst: ["us", `$base.Filter (images.GaussianBlur 4) (images.Process "resize 500x") ${TEXT}`],
  inner: ["us", `$base.Filter (images.Overlay (($base.Crop "380x200 Left").Filter ${TEXT}) 100 60)`],
  copied: ["us", `$base.Filter ${TEXT} | resources.Copy "cards/copied.png" | fingerprint`],
  photoOverlay: ["us", `$base.Filter (images.Overlay $photo -20 200) ${TEXT}`],
  scaledAfter: ["Hugo", `($base.Filter ${TEXT}).Resize "300x"`],
  textAfter: ["Hugo", `$half.Filter (images.Text "corner" (dict "x" (sub $half.Width 90) "y" (sub $half.Height 30)))`],
  converted: ["Hugo", `($base.Filter ${TEXT}).Process "jpg q30"`],
  webp: ["Hugo", `($base.Filter ${TEXT}).Resize "400x webp"`],
  padded: ["Hugo", `$base.Filter ${TEXT} (images.Padding 20 "#f00")`],
  jpeg: ["Hugo", `$photo.Filter ${TEXT}`],
  palette: ["Hugo", `(resources.Get "palette.png").Filter ${TEXT}`],
  translucent: ["Hugo", `$base.Filter (images.Text .Title (dict "size" 60 "color" "#ff000080"))`],
  colors: ["us", `$logo.Filter (images.Text "W" (dict "size" 90 "color" (index $half.Colors 0)))`],
};

withOwnHugo(["newest", "0.131"], "a recorded recipe", ({ build, release }) => {
  test("is Hugo's picture, whoever draws it", async () => {
    const cases = { ...CASES };
    if (release === "newest") cases.mask = ["us", `$base.Filter (images.Mask ($base.Filter ${TEXT})) ${TEXT}`];
    const template = `
      {{ $base := resources.Get "base.png" }}{{ $logo := resources.Get "logo.png" }}{{ $photo := resources.Get "photo.jpg" }}
      {{ $half := ($base.Filter (images.Text "half" (dict "size" 80))).Fit "300x300" }}{{ $card := "" }}
      ${Object.entries(cases)
        .map(([name, [, code]]) => `{{ if eq .Params.case "${name}" }}{{ $card = ${code} }}{{ end }}`)
        .join("\n")}
      {{ if $card }}${TAG}{{ end }}`;
    const pages = Object.keys(cases).map((name) => [name.toLowerCase(), name]);
    const root = siteWith(template, {
      "assets/roboto.ttf": readFileSync(FONTS.roboto),
      "assets/logo.png": samplePicture(120, 120, "png", { clear: true }),
      "assets/photo.jpg": samplePicture(320, 240, "jpeg"),
      "assets/palette.png": await plainCard(),
      ...Object.fromEntries(
        pages.map(([file, name]) => [
          `content/${file}.md`,
          page({ title: `The case of ${name}, on two lines`, case: name }),
        ]),
      ),
    });
    expect(await expectHugosCards(root, build)).toEqual(
      Object.fromEntries(pages.map(([file, name]) => [`/${file}`, cases[name][0]])),
    );
  });

  test("has the pages of adapters, languages and lists, in a theme's layouts", async () => {
    const root = siteWith("", {
      "hugo.toml": `baseURL = "https://example.org/blog/"\ntheme = "t"\n[minify]\nminifyOutput = true
        [languages.en]\nweight = 1\n[languages.fr]\nweight = 2\ncontentDir = "french"`,
      "themes/t/layouts/_default/baseof.html": `<html><head>{{ block "tags" . }}{{ partial "card.html" . }}{{ end }}</head></html>`,
      "themes/t/layouts/_default/list.html": `{{ define "main" }}{{ end }}`,
      "themes/t/layouts/partials/card.html": `{{ $card := (resources.Get "base.png").Filter ${TEXT} }}${TAG}`,
      [OG]: `{{ with .Params.cover }}<meta property="og:image" content="{{ . }}">{{ end }}{{ partial "card.html" . }}`,
      "content/posts/_content.gotmpl": `{{ .AddPage (dict "path" "made" "title" "Made by an adapter") }}`,
      "content/posts/cover.md": md("title: Covered\ncover: /cover.jpg\ntags: [été]"),
      "content/posts/draft.md": md("title: Draft\ndraft: true"),
      "french/posts/a.md": md("title: Un titre"),
    });
    await withRecipe(root, { buildDrafts: true }, async (producer) => {
      const { pages } = await producer.readPages();
      const shown = ({ scene, skipped }) => skipped ?? textsOf(scene)[0].text;
      const all = (from) =>
        Object.fromEntries(pages.map((one) => [one.language.code + one.path, shown(from.preview(one))]));
      expect(all(producer)).toMatchObject({
        "en/posts/a": "A title that takes more than one line",
        "en/posts/made": "Made by an adapter",
        "en/posts/draft": "Draft",
        "en/posts/cover": 'its og:image is "/cover.jpg", which the recipe does not draw',
        "en/tags/été": "Été",
        "fr/posts/a": "Un titre",
      });
      // The same pages, by their names.
      const again = producer.edited({});
      await again.load(pages);
      expect(all(again)).toEqual(all(producer));
    });
  });

  test("runs only what og:image needs, and keeps what it does", async () => {
    const root = siteWith("", {
      "layouts/_default/single.html": `{{ .Store.Set "line" (upper .Title) }}<html><head>
        {{ $css := resources.Get "absent.scss" | minify }}<link href="{{ $css.RelPermalink }}">{{ partial "fails.html" . }}
        {{ if not .Params.bare }}{{ partial "og.html" . }}{{ end }}</head><body>{{ template "body" . }}</body></html>
        {{ define "body" }}{{ partial "fails.html" . }}{{ end }}`,
      "layouts/partials/fails.html": `{{ errorf "this is not needed" }}`,
      [OG]: `{{ $card := (resources.Get "base.png").Filter (images.Text (.Store.Get "line")) }}${TAG}`,
      "content/posts/bare.md": md("title: Bare\nbare: true"),
    });
    await withRecipe(root, {}, async (producer) => {
      const [a, bare] = (await producer.readPages([join(root, "content/posts")])).pages.map((one) =>
        producer.preview(one),
      );
      expect([textsOf(a.scene)[0].text, bare.skipped]).toEqual([
        "A TITLE THAT TAKES MORE THAN ONE LINE",
        "it has no og:image",
      ]);
    });
  });

  test("does not scale the pictures in a page's text for the sake of its summary", async () => {
    const root = siteWith(
      `{{ $card := (resources.Get "base.png").Filter (images.Text (.Summary | plainify | chomp | print)) }}${TAG}`,
      {
        // Hugo would refuse this size.
        "layouts/_default/_markup/render-image.html": `<img src="{{ ((resources.Get "base.png").Fit "0x0").RelPermalink }}">`,
        "content/posts/a.md": "---\ntitle: A\n---\nSeen![](a.png)",
      },
    );
    await withRecipe(root, {}, async (producer) => {
      const [one] = (await producer.readPages([join(root, "content/posts/a.md")])).pages;
      expect(textsOf(producer.sceneOf(one))[0].text.trim()).toBe("Seen");
    });
  });

  test.each([
    ["a text's shadow is no overlap", `(images.Text .Title (dict "size" 44 "x" 32 "y" 42)) ${TEXT}`, []],
    ["text on a band is no overlap", `(images.Overlay $base 0 60) ${TEXT}`, []],
    ["text half on a logo is", `(images.Overlay ($base.Fit "90x90") 0 60) ${TEXT}`, ["overlap"]],
    ["a missing glyph is a box", `(images.Text "日" (dict "size" 44))`, ["missing-glyph"]],
  ])("%s", async (_, filters, rules) => {
    const root = siteWith(`{{ $base := resources.Get "base.png" }}{{ $card := $base.Filter ${filters} }}${TAG}`, PLAIN);
    await withRecipe(root, {}, async (producer) => {
      const { problems, shared } = producer.preview(
        (await producer.readPages([join(root, "content/posts/a.md")])).pages[0],
      );
      expect([...problems, ...shared].map(({ rule }) => rule)).toEqual(rules);
    });
  });

  test("takes the largest of one call's texts for the title", async () => {
    const root = siteWith(`{{ $card := resources.Get "base.png" }}
      {{ range slice 20 50 }}{{ $card = $card.Filter (images.Text $.Title (dict "size" .)) }}{{ end }}${TAG}`);
    await withRecipe(root, {}, async (producer) => {
      const [one] = (await producer.readPages([join(root, "content/posts/a.md")])).pages;
      expect(producer.sceneOf(one).title.size).toBe(50);
    });
  });

  test("finds that the title overlaps a smaller text of the same call", async () => {
    const root = siteWith(
      `{{ $card := resources.Get "base.png" }}{{ range $text, $size := dict "Kicker" 30 .Title 44 }}
      {{ $card = $card.Filter (images.Text (print $text $.Title) (dict "size" $size)) }}{{ end }}${TAG}`,
      PLAIN,
    );
    await withRecipe(root, {}, async (producer) => {
      const { problems } = producer.preview((await producer.readPages([join(root, "content/posts/a.md")])).pages[0]);
      expect(problems).toMatchObject([{ rule: "overlap", message: expect.stringContaining("smaller text at") }]);
    });
  });

  test("tells the title's wrap from the description's", async () => {
    const wrap = (text, max) => `partial "helpers/terminal-wordwrap.html" (dict "text" ${text} "maxChars" ${max})`;
    const root = siteWith(`{{ $small := ${wrap(".Description", 50)} }}{{ $large := ${wrap(".Title", 20)} }}
      {{ $card := (resources.Get "base.png").Filter (images.Text $small.rest) (images.Text $large.firstLine) }}${TAG}`);
    await withRecipe(root, {}, async (producer) => {
      const scene = producer.sceneOf((await producer.readPages([join(root, "content/posts/a.md")])).pages[0]);
      expect(scene.title.wrap.maxChars).toBe(20);
      expect(textsOf(scene)[0].part.name).toMatch(/^rest of the description at /);
    });
  });

  test("leaves no folder if it is closed while Hugo runs", async () => {
    const root = siteWith(`{{ $card := (resources.Get "base.png").Filter ${TEXT} }}${TAG}`);
    const temporary = folderWith();
    for (const name of ["TMPDIR", "TEMP"]) {
      const before = process.env[name];
      vi.stubEnv(name, temporary);
      onTestFinished(() => vi.stubEnv(name, before));
    }
    await withRecipe(root, {}, async (producer) => {
      const reading = producer.readPages();
      await setImmediate();
      expect(readdirSync(temporary)).toHaveLength(1);
      producer.close();
      await reading;
    });
    await setImmediate();
    expect(readdirSync(temporary)).toEqual([]);
  });

  test("may publish its card, and write the URL by hand", async () => {
    const root = siteWith(`{{ $card := (resources.Get "base.png").Filter ${TEXT} }}
      {{ (resources.Copy (path.Join .RelPermalink "og.png") $card).Publish }}
      <meta property="og:image" content="{{ .Permalink }}og.png?v=2">`);
    expect(await expectHugosCards(root, build)).toEqual({ "/posts/a": "us" });
  });

  test("takes a typed title as text, in the main section", async () => {
    const title = `"}\n---\ndraft: true\n{{ errorf "code" }} {{< x >}} \\ <b>é</b>`;
    const root =
      siteWith(`{{ $text := printf "%s|%s|%s|%s|%v" .Title .Description .Section (.Date.Format "2006-01-02") .Params.tags }}
      {{ $card := (resources.Get "base.png").Filter (images.Text $text) }}${TAG}`);
    await withRecipe(root, {}, async (producer) => {
      const [language] = producer.site.languages;
      const pages = [
        producer.typedPage(language, { title, description: "a: b", date: "2099-01-02", tags: "x, y" }),
        producer.typedPage(language, { title: "Two", section: "My Notes", date: "2020-03-04" }, 2),
      ];
      await producer.load(pages);
      expect(pages.map((one) => textsOf(producer.sceneOf(one))[0].text)).toEqual([
        `${title}|a: b|posts|2099-01-02|[x y]`,
        "Two||my-notes|2020-03-04|[]",
      ]);
      expect(() => producer.typedPage(language, { title, section: "../../x" })).toThrow("a folder below content/");
    });
  });

  test("says once that Hugo draws, and only when a picture is wanted", async () => {
    const root = siteWith(`{{ $card := ((resources.Get "base.png").Filter ${TEXT}).Process "jpg" }}${TAG}`, {
      "content/posts/b.md": md("title: B"),
    });
    await withRecipe(root, {}, async (producer, warnings) => {
      const scenes = (await producer.readPages()).pages.flatMap((one) => producer.preview(one).scene ?? []);
      expect([scenes.map(({ format }) => format), warnings]).toEqual([["jpeg", "jpeg"], []]);
      await Promise.all(scenes.map((scene) => drawCard(scene)));
      expect(warnings).toEqual([expect.stringMatching(/og.html:1: Hugo draws .* Process "jpg"/)]);
    });
  });

  test("changes nothing in the site, nor through a link in its layouts", async () => {
    const config = `theme = "t"\n${RECIPE_EXAMPLE["hugo.toml"]}\n[build.buildStats]\nenable = true\n`;
    const root = folderWith({
      ...RECIPE_EXAMPLE,
      "hugo.toml": config,
      "themes/t/layouts/404.html": "x",
      "kept.html": "y",
    });
    if (process.platform !== "win32") symlinkSync(join(root, "kept.html"), join(root, "layouts/404.html"));
    const before = filesIn(root);
    await withRecipe(root, { size: "50" }, async (producer) => {
      const { pages } = await producer.readPages();
      const { title } = producer.sceneOf(pages.find(({ path }) => path === "/posts/kiosk"));
      expect(title).toMatchObject({
        size: 50,
        wrap: { lines: ["Turning an old laptop \\", "into a kitchen kiosk"], padPx: 144 },
      });
    });
    expect(filesIn(root)).toEqual(before);
  });
});
