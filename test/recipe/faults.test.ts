// Templates that the recording must take as Hugo takes them: it builds those that Hugo builds, and stops where Hugo stops.

import { expect, test } from "vitest";
import { expectRefusal, run } from "../support/cli.js";
import { md } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { expectHugosCards, OG, siteWith, TAG, withOwnHugo } from "./support.js";

const CHECK = ["check", "--recipe"];
const CARD = `{{ $card := (resources.Get "base.png").Filter (images.Text .Title (dict "size" 30 "color" "#000")) }}`;
const FONT = `(resources.Get "fonts/FiraMono-Regular.ttf")`;

withOwnHugo(["newest", "0.131"], "a recipe", ({ build }) => {
  test.each([
    ["is converted and then scaled", `${CARD}{{ $card = ($card.Process "jpg").Resize "300x" }}${TAG}`, "Hugo"],
    ["asks for its card's bytes", `${CARD}{{ if gt (len $card.Content) 1000 }}${TAG}{{ end }}`, "us"],
    [
      "gives Filter a filter and slices of them",
      `${CARD}{{ $a := slice (images.Text "a" (dict "y" 200)) }}
       {{ $card = $card | images.Filter (images.Text "b" (dict "y" 230)) $a $a }}${TAG}`,
      "us",
    ],
  ])("that %s has Hugo's card", async (_, template, who) => {
    expect(await expectHugosCards(siteWith(template), build)).toEqual({ "/posts/a": who });
  });

  test.each([
    ["beside the tag", `${CARD}${TAG}\n<meta property="og:title" content="{{ .Titel | plainify }}">`, "Titel"],
    ["in the card's width", `${CARD}${TAG}\n<meta property="og:image:width" content="{{ $card.Widht }}">`, "Widht"],
    [
      "in the tag",
      `${CARD}{{ with $card }}\n<meta property="og:image" content="{{ .PermaLink }}">{{ end }}`,
      "PermaLink",
    ],
    ["in a condition", `${CARD}${TAG}{{ with .Title }}\n{{ $.Descripton }}{{ end }}`, "Descripton"],
  ])("with a slip %s gives Hugo's error and its line", async (_, template, field) => {
    const site = siteWith(template);
    expect(() => build(site)).toThrow(field);
    expectRefusal(await run(site, CHECK), new RegExp(`${OG}:2: .*can't evaluate field ${field}`));
  });

  test("has cards for pages whose HTML has another format's name", async () => {
    const config = `baseURL = "https://example.org/"
      outputs.page = ["Print", "Web"]
      outputFormats.Web = {mediaType = "text/html", isHTML = true}
      outputFormats.Print = {mediaType = "text/html", baseName = "p"}`;
    const site = siteWith(CARD + TAG, { "hugo.toml": config, "layouts/_default/single.print.html": "Print" });
    expect(await expectHugosCards(site, build)).toEqual({ "/posts/a": "us" });
  });

  test("runs nothing that depends on what is switched off", async () => {
    const template = `${CARD}${TAG}
      {{ $css := resources.Get "absent.scss" | toCSS }}{{ $css.RelPermalink }}
      {{ if not (partial "yes.html" .) }}{{ else }}{{ .Nope }}{{ end }}`;
    expect((await run(siteWith(template), CHECK)).status).toBe(0);
  });

  test("that gives one dict with a font to two texts is told why Hugo stops, and the advice mends it", async () => {
    const template = (options) => `{{ $options := dict "font" ${FONT} "color" "#000" }}
      {{ $card := (resources.Get "base.png").Filter (images.Text .Title ${options}) (images.Text "" ${options}) }}${TAG}`;
    const site = siteWith(template("$options"));
    expect(() => build(site)).toThrow("invalid text font source");
    const { stderr } = await run(site, CHECK);
    expect(stderr).toMatch(/og\.html:2: .*images\.Text changes the dict/);
    const [advised] = /\(merge .*?\)\)/.exec(stderr);
    expect(await expectHugosCards(siteWith(template(advised)), build)).toEqual({ "/posts/a": "us" });
  });

  test("is refused past 500 texts on a card", async () => {
    const site = (texts) =>
      siteWith(`{{ $card := resources.Get "base.png" }}{{ range seq ${texts} }}
        {{ $card = $card.Filter (images.Text "." (dict "x" . "color" "#000")) }}{{ end }}${TAG}`);
    expect((await run(site(500), CHECK)).status).toBe(0);
    expectRefusal(await run(site(2000), CHECK), /og\.html:2: this card is over the limit of 500 texts and overlays/);
  });
});

withOwnHugo(["newest", "0.131"], "a page's own picture", ({ build }) => {
  const template = `{{ $card := (resources.Get "base.png").Filter (images.Text .Title)
    (images.Overlay (.Resources.Get "c.png") 500 200) }}${TAG}`;

  test("is laid on the card as it is, with no resizing first", async () => {
    const root = siteWith(template, {
      "content/posts/a.md": md("draft: true"),
      "content/posts/b/index.md": md("title: B"),
      "content/posts/b/c.png": samplePicture(40, 40),
    });
    expect(await expectHugosCards(root, build)).toEqual({ "/posts/b": "us" });
  });

  test("is said to be missing where it is", async () => {
    expect((await run(siteWith(template), ["check"])).stderr).toMatch(/og\.html:2: the picture was not found/);
  });
});
