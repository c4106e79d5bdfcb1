// What a page withholds stays off its card: its body, its files, hidden text, its file's name, its author's address.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { readTags } from "../../src/hugo/tags.js";
import { drawCard } from "../../src/preview/draw.js";
import { previewsOf } from "../support/cards.js";
import { CARD_FILES, folderWith, md, page, write } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { factsOfBoth } from "../support/site-facts.js";
import { LAYOUTS } from "../support/site-parity.js";

const KEYS = ["password", "encrypted", "Protected", "private", "secret"];

/** A bundle's folder, its front matter, and whether its body and its cover.png may be on its card. */
const BUNDLES = [
  ["open", "title: T", true, true],
  ["unlocked", "private: false", true, true],
  ["unlisted", "hidden: true", true, true],
  ...KEYS.flatMap((key) => [
    [key.toLowerCase(), `${key}: true`, false, false],
    [`below-${key.toLowerCase()}/a/b`, "title: T", false, false],
  ]),
  ["unpublished", "build: {publishResources: false}", true, false],
  ["cascaded/a", "title: T", true, false],
  ["named", "build: {publishResources: false}\nthumbnail: cover.png", true, true],
];

/** A file, its front matter, and what stands in for its title. */
const NAMES = [
  ["Notes on Dave.md", "title: שלום", "Notes on Dave"],
  ["notes-on-eve.md", "title: שלום\nslug: hello", "hello"],
  ["notes-on-fay/index.md", "slug: a/bye", "bye"],
  ["notes-on-gus.md", "url: /x/Read Me.html", "Read Me"],
  ["notes-on-hal.md", "url: /x/y/index.html\nslug: z", "y"],
  ["notes-on-ida/_index.md", "url: /ida/", "ida"],
  ["project.md", "params: {url: 'https://a.dev/b'}", "project"],
  ["2020-01-02-dated.md", "", "dated"],
  ["by-title/notes-on-jo.md", "title: שלום\nslug: unused", ""],
  ["by-slug/notes-on-kim.md", "title: שלום", ""],
  ["by-slug/notes-on-lee.md", "title: שלום\nslug: lee", "lee"],
  ["by-name/max.md", "slug: unused", "max"],
];

const AUTHORS = [
  ["jo@private.example (Jo)", "Jo"],
  ["Bob <bob@private.example>", "Bob"],
  ["Bob B. (bob+a@mail.private.example)", "Bob B."],
  ["jo@private.example", ""],
  ["[Jo](mailto:jo@private.example)", "Jo"],
  [
    ["al@private.example", "Bob <bob@private.example>", "cy@private.example", { name: "di@private.example (Di)" }],
    "Bob, Di",
  ],
  ["@jo@social.example", "@jo@social.example"],
  ["Jo @ Acme Inc.", "Jo @ Acme Inc."],
];

/** A description, and what a card has of it. */
const HIDING = [
  ["One <span hidden>SECRET <span>SECRET</span> SECRET</span> two <b hidden>SECRET</b> three", "One two three"],
  ["One <!-- SECRET --> two <!-- SECRET", "One two"],
  ["One {{< lock >}}SECRET{{< /lock >}} two {{% lock 1 %}}SECRET{{% /lock %}}", "One two"],
  ['One <I style="display: none">SECRET</I> <a class="x spoiler">SECRET</a>two', "One two"],
  ["One <details><summary>SECRET</summary>SECRET</details>", "One"],
  ["On <details> and {{< figure >}} and `<!-- a -->`", "On <details> and {{< figure >}} and `<!-- a -->`"],
];

withHugo(["newest", "0.131"], "what a page withholds", (hugo) => {
  let both = {};
  beforeAll(async () => {
    const picture = await samplePicture(40, 20);
    const site = folderWith({
      "hugo.json": JSON.stringify({
        ...ONLY_PAGES,
        frontmatter: { date: [":filename", ":default"] },
        permalinks: { "by-title": "/t/:title/", page: { "by-slug": "/s/:slug/", "by-name": "/n/:filename/" } },
      }),
      ...Object.fromEntries([
        ...KEYS.map((key) => [`content/below-${key.toLowerCase()}/_index.md`, md(`${key}: true`)]),
        ["content/cascaded/_index.md", md("cascade: {build: {publishResources: false}}")],
        ...BUNDLES.map(([folder, yaml]) => [`content/${folder}/index.md`, md(yaml)]),
        ...BUNDLES.map(([folder]) => [`content/${folder}/cover.png`, picture]),
        ...NAMES.map(([file, yaml]) => [`content/${file}`, md(yaml)]),
        ...AUTHORS.map(([author], i) => [`content/a${i}.md`, page({ author })]),
      ]),
    });
    both = factsOfBoth(hugo, site, { names: ["summary", "author"], globs: ["*cover*"] });
  });
  const factsAt = (file) => both.hugos[`en content/${file}`];

  test("is the same to the partials and their twins", () => expect(both.ours).toEqual(both.hugos));

  test("a locked page has no summary, and a withheld file is no cover", () => {
    const found = BUNDLES.map(([folder, yaml]) => {
      const { summary, picture } = factsAt(`${folder}/index.md`);
      return [folder, yaml, summary === "Text.", picture !== false];
    });
    expect(found).toEqual(BUNDLES);
  });

  test("a file's name stands in for a title only if the URL has it", () => {
    expect(NAMES.map(([file, yaml]) => [file, yaml, factsAt(file).name])).toEqual(NAMES);
  });

  test("an author has no address", () => {
    expect(AUTHORS.map(([author], i) => [author, factsAt(`a${i}.md`).author])).toEqual(AUTHORS);
  });

  test("hidden text is neither drawn nor in the alt text, and an adapter's page is named by its URL", async () => {
    const ogCard = { header: { text: "" }, alt: "{description|params.summary}", home: { output: "{params.summary}" } };
    const site = folderWith({
      ...CARD_FILES,
      ...LAYOUTS,
      "hugo.json": JSON.stringify({ ...ONLY_PAGES, baseURL: "https://a.dev/", title: "Site", params: { ogCard } }),
      "content/_index.md": page({ summary: HIDING[0][0] }),
      "content/made.md": page({ title: "made" }),
      ...Object.fromEntries(HIDING.map(([description], i) => [`content/d${i}.md`, page({ title: "T", description })])),
    });
    const { bySource } = previewsOf(site);
    hugo.build(write(site, { "content/x/_content.gotmpl": '{{ .AddPage (dict "path" "made" "title" "שלום") }}' }));
    const made = readFileSync(join(site, "public/x/made/og.png"));
    await expectSamePicture(made, await drawCard(bySource["content/made.md"].scene), { exact: true });

    for (const [name, shown] of [["_index", HIDING[0][1]], ...HIDING.map(([, text], i) => [`d${i}`, text])]) {
      const { scene } = bySource[`content/${name}.md`];
      const built = (file) => readFileSync(join(site, "public", name.replace("_index", ""), file));
      expect(textsOf(scene).at(-1).text).toBe(shown);
      expect(readTags(built("index.html").toString()).all("og:image:alt")).toEqual([shown]);
      await expectSamePicture(built("og.png"), await drawCard(scene), { exact: true });
    }
  });
});
