// A typed title in a recipe: a new page, or a real one with only its title changed.

import { expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { run } from "../support/cli.js";
import { filesIn, md } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { siteWith, TAG, withOwnHugo, withRecipe } from "./support.js";

const drawing = (...texts) =>
  `{{ $card := (resources.Get "base.png").Filter ${texts.map((text, i) => `(images.Text ${text} (dict "y" ${30 * i}))`).join(" ")} }}${TAG}`;
const LIST = { "layouts/_default/list.html": `{{ partial "og.html" . }}` };
const TYPED = 'It\'s "typed": {{ .Site }} --- +++ #1';

const FACTS = `(printf "%v|%v|%s|%s|%s|%v|%s" .Params.author .Params.tags (.Date.Format "2006-01-02 15:04 -07") .RelPermalink .Description .Resources (plainify .Content))`;
const CONTENT = {
  "posts/yaml.md":
    "\ufeff---\r\nTitle: >\r\n  Old\r\nauthor: Jo\r\ntags: [b, a]\r\ndate: 2024-03-07T10:30:00+02:00\r\n---\r\nBody.\r\n",
  "posts/Toml File.md":
    '+++\ntitle = "Old"\ndate = 2024-03-07T10:30:00Z\ndescription = "D"\n[params]\nauthor = "Jo"\n+++\nBody.',
  "posts/json.md": '{"title": "Old", "author": "Jo", "slug": "other"}\nBody.',
  "posts/bare.md": "Body.",
  "posts/bundle/index.md": md("author: Jo"),
  "posts/bundle/cover.png": samplePicture(9, 9),
  "posts/_index.md": md("title: Old\ndescription: D"),
};
const under = (folder) =>
  Object.fromEntries(Object.entries(CONTENT).map(([name, text]) => [`${folder}/${name}`, text]));

withOwnHugo(["newest", "0.131"], "a typed title", () => {
  test.each([
    ["one language", "", under("content")],
    ["a mounted folder", '[[module.mounts]]\nsource = "writing"\ntarget = "content"', under("writing")],
    [
      "suffixes",
      "[languages.en]\n[languages.fr]",
      { ...under("content"), "content/posts/json.fr.md": md("author: Zoé") },
    ],
    [
      "a folder for each language",
      '[languages.en]\ncontentDir = "en"\n[languages.fr]\ncontentDir = "fr"',
      { ...under("en"), "fr/posts/bundle/index.md": md("author: Zoé") },
    ],
  ])("on a shown page changes only its title, with %s", async (_, config, files) => {
    const site = siteWith(drawing(".Title", FACTS), {
      "hugo.toml": `baseURL = "https://e.org/"\n${config}`,
      ...LIST,
      ...files,
    });
    const before = filesIn(site);
    await withRecipe(site, {}, async (producer) => {
      const { pages } = await producer.readPages();
      const retyped = pages.map((page) => producer.retyped(page, { title: TYPED }));
      await producer.load(retyped);
      const textsOn = (page) => textsOf(producer.sceneOf(page)).map(({ text }) => text);
      expect(retyped.map(textsOn)).toEqual(pages.map((page) => [TYPED, textsOn(page)[1]]));
      expect(pages.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["home", "section", "term", "page"]));
    });
    expect(filesIn(site)).toEqual(before);
  });

  test.each(["typed-title.md", "typed-title/index.md"])("is not hidden by a real %s", async (name) => {
    const site = siteWith(drawing(".Title"), { [`content/posts/${name}`]: md("title: Real") });
    await withRecipe(site, {}, async (producer) => {
      const page = producer.typedPage(producer.site.languages[0], { title: "Typed" });
      await producer.load([page]);
      expect(textsOf(producer.sceneOf(page)).map(({ text }) => text)).toEqual(["Typed"]);
    });
  });

  const POSTS = {
    "content/posts/a.md": md("title: Old\ndate: 2020-01-01\nauthor: Al"),
    "content/posts/b.md": md("title: New\ndate: 2024-01-01\nauthor: Bo"),
  };
  const render = async (site) => {
    const { status, stderr } = await run(site, ["Typed", "--recipe", "-o", "out.png"]);
    return { status, stderr, card: filesIn(site)["out.png"] };
  };

  test.each([
    ["fails without it", drawing(".Title", "(index (split .Params.author ` `) 0 | printf `%s`)", ".Params.author")],
    [
      "draws no card without it",
      `{{ if .Params.author }}${drawing(".Title", ".Params.author", ".Params.author")}{{ end }}`,
    ],
  ])("is drawn on the section's newest page if the template needs an author, and %s", async (_, template) => {
    const { status, stderr, card } = await render(siteWith(template, POSTS));
    const byHand = await render(siteWith(drawing(".Title", '"Bo"', '"Bo"'), POSTS));
    expect([status, stderr]).toEqual([0, expect.stringMatching(/needs more than .* content\/posts\/b\.md/)]);
    expect(card).toEqual(byHand.card);
    expect(byHand.stderr).not.toContain("needs more");
  });

  test("gives Hugo's error for a template that fails on every page", async () => {
    const { status, stderr } = await render(siteWith(drawing(".Titel"), POSTS));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*og\.html:1: .*field Titel/)]);
  });
});
