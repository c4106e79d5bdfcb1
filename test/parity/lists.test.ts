import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { imageNames } from "../../src/preview/output-names.js";
import { Previewer } from "../../src/preview/previewer.js";
import { reportOf } from "../../src/preview/report.js";
import { openSite } from "../../src/site/config/site.js";
import { titleCase } from "../../src/site/content/title-case.js";
import { CARD_FILES, filesIn, folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { expectSamePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";

function read(root, paths = []) {
  const previewer = new Previewer(openSite({ site: root }), { values: {} });
  return { previewer, ...previewer.readPages({}, paths, () => {}) };
}

const content = (pages) =>
  Object.fromEntries(Object.entries(pages).map(([name, yaml]) => [`content/${name}`, md(yaml)]));

const HIDING = ["hidden: true", "unlisted: yes", "params: {password: x}", "ogCard: false", "ogCard: {enabled: false}"];
const UNLISTED = ["build: {list: never}", "build: {render: never}", "headless: true", "draft: true"];

const SITE = {
  "hugo.toml": `baseURL = "https://example.dev/"
    title = "Site"
    disableKinds = ["rss", "sitemap"]
    taxonomies = {tag = "tags", category = "categories", series = "Big Series", topic = "my-topics"}
    languages = {en = {weight = 1}, fr = {weight = 2, capitalizeListTitles = false}}
    params.ogCard = {markup = "strip", dateFormat = "2 Jan 2006", list = {enabled = true}}`,
  ...content({
    "posts/a.md":
      'title: "*a {site}"\ndate: 2020-03-07\ntags: [Home Lab, iOS, "C#", 日本語, École, 2024]\nBig Series: end of it',
    "posts/b.md":
      'title: "b*\\n  <b>c</b>"\ndate: 2020-03-06T23:00:00-08:00\ntags: [home lab, HOME-LAB, IOS, own, a/b, a/c]',
    "posts/deep/er/c.md": "date: 2019-01-01\ntags: [home lab, a, gone, muted]\ncategories: one two",
    "posts/é.md": "title: Tied\ndate: 2019-01-01\ntags: [home lab]",
    "posts/undated.md": "title: Undated\nhidden: false\nparams: {tags: [home lab]}",
    "posts/local.md": "title: Local\ndate: 2018-01-01\nbuild: {list: local}\ntags: [local]",
    "posts/link.md": "title: Link\ndate: 2017-01-01\nbuild: {render: link}\ntags: [link]",
    "posts/odd.md": "title: Odd\ntags: [odd, {a: b}]",
    "docs/sub/a.fr.md": "title: Dans un dossier",
    "posts/a.fr.md": "title: Bonjour\ntags: [home lab]",
    ...Object.fromEntries(
      [...HIDING, ...UNLISTED].map((yaml, i) => [
        `posts/h${i}.md`,
        `title: Hidden\ndate: 2021-01-01\ntags: [home lab, h${i}]\n${yaml}`,
      ]),
    ),
    "posts-old/a.md": "title: Old",
    "My Blog/a.md": "title: In a folder",
    "drafts/a.md": "draft: true",
    "docs/sub/_index.md": "title: Sub\ntags: [on a section]",
    "locked/_index.md": "title: Locked\ncascade: {password: x}",
    "locked/a.md": "title: Hidden",
    "about/index.md": "title: About",
    "tags/own/_index.md": "title: Its own",
    "tags/empty/_index.md": "title: Empty",
    "tags/gone/_index.md": "draft: true",
    "tags/muted/_index.md": "ogCard: false",
    "_index.md":
      "cascade:\n- {_target: {path: /categories/*}, ogCard: {list: {enabled: false}}}\n- {_target: {path: /docs}, title: Manual}",
  }),
};

const ODD_TITLES = [
  '"<b>&amp; {site} %s {{ . }} 🚀"',
  "A title that goes on for far longer than any row, which is then cut",
  "שלום",
  "Fourth",
  "Fifth",
];

const NAMES = ["path", "folder", "pages", "count"];
const FACTS = `{{ $s := partial "og-card/settings.html" . }}{{ if or .File .IsHome (index $s "list.enabled") }}
{{- $facts := dict "kind" .Kind "title" (cond .IsHome "" (partial "og-card/title.html" (dict "page" . "settings" $s) | string)) }}
{{- range split "${NAMES.join(" ")}" " " }}
  {{- $facts = merge $facts (dict . (partial "og-card/page/fact.html" (dict "page" $ "name" . "settings" $s) | string)) }}
{{- end }}{{ printf "FACTS %x" (slice (print .Language.Lang " " .Path) $facts | jsonify) }}{{ end }}`;

const layouts = (template) => ({ "layouts/_default/list.html": template, "layouts/_default/single.html": template });

function ourFacts(root) {
  const { previewer, pages } = read(root);
  return Object.fromEntries(
    pages.map((page) => {
      const { scene } = previewer.previewOrThrow(page);
      const facts = Object.fromEntries(NAMES.map((name) => [name, page.text.fact(name, scene.settings)]));
      const title = page.kind === "home" ? "" : scene.title.text;
      return [`${page.language.code} ${page.path}`, { kind: page.kind, title, ...facts }];
    }),
  );
}

test("a list has its newest pages, less those that the site does not advertise", () => {
  const facts = ourFacts(folderWith(SITE));
  const pages = "6 Mar 2020 b* c\n7 Mar 2020 *a {site}\n1 Jan 2019 c\n1 Jan 2019 Tied";
  expect(facts["en /tags/home-lab"]).toEqual({
    kind: "term",
    title: "Home Lab",
    path: "tags/home-lab",
    folder: "tags",
    pages,
    count: "5",
  });
  expect(facts["en /posts"]).toEqual({
    kind: "section",
    title: "Posts",
    path: "posts",
    folder: "posts",
    pages,
    count: "8",
  });
  expect(facts["en /"]).toMatchObject({ path: "", pages, count: "10" });
  expect(facts["en /tags"]).toMatchObject({ pages: "home-lab (5)\na (2)\nios (2)\n2024 (1)", count: "12" });
  expect(facts["en /tags/own"]).toMatchObject({ title: "Its own", count: "1" });
  expect(facts["en /tags/h0"]).toMatchObject({ pages: "", count: "" });
  expect(facts["fr /tags/home-lab"]).toMatchObject({ title: "home lab", pages: "Bonjour" });
  expect(facts["en /posts/a"]).toMatchObject({ path: "posts/a", pages: "", count: "" });
  expect(JSON.stringify(Object.values(facts).map(({ pages }) => pages))).not.toContain("Hidden");
  expect(facts["en /categories/one-two"]).toBeUndefined();
});

const DOCS = {
  "hugo.toml": "params.ogCard.list.enabled = true",
  ...content({
    "docs/_index.md": "title: Docs",
    "docs/reference/_index.md": "title: Reference\nweight: 20",
    "docs/reference/b.md": "title: beta",
    "docs/reference/c.md": "title: Gamma\nlinkTitle: Alpha",
    "docs/reference/z/deep.md": "title: First\nweight: -1",
    "docs/start/_index.md": "title: Start\nweight: '3'",
    "docs/about.md": "title: About",
    "docs/internal/_index.md": "title: Hidden\nweight: 1\nprivate: true",
    "docs/internal/a.md": "title: Hidden",
  }),
};

test("a list with no dates has what is directly below it, in the order of a menu", () => {
  const facts = ourFacts(folderWith(DOCS));
  expect(facts["en /"]).toMatchObject({ pages: "Start\nReference\nAbout", count: "4" });
  expect(facts["en /docs/reference"]).toMatchObject({ pages: "First\nGamma\nbeta", count: "3" });
  expect(facts["en /docs/start"]).toMatchObject({ pages: "", count: "" });
  const wider = ourFacts(folderWith({ ...DOCS, ...content({ "api/a.md": "", "secrets/a.md": "hidden: true" }) }));
  expect(wider["en /"].pages).toBe("Api\nDocs");
});

test("the home page's card has its summary, in place of its pages", () => {
  const config = 'title = "Site"\nparams.ogCard.look = "terminal"';
  const files = content({ "_index.md": "summary: All *about* it", "a.md": "title: A" });
  const { previewer, pages } = read(folderWith({ "hugo.toml": config, ...files }));
  const { scene } = previewer.previewOrThrow(pages[0]);
  expect(scene.cardTexts.find(({ source }) => source === "home.output").lines).toEqual(["All about it"]);
});

/** Each hides a page, and all below a section. */
const HIDING_KEYS = [
  ...[
    "hidden: true",
    "unlisted: true",
    "password: x",
    "private: true",
    "params: {noindex: true}",
    "robotsNoIndex: true",
  ],
  ...["hiddenInHomeList: true", "hiddenFromHomePage: true", "sitemap: {disable: true}", "seo: {noIndex: true}"],
  ...["robots: NOINDEX, nofollow", "hidden: true\ndraft: true"],
];
const HARMLESS = ["", "private: false", "sitemap: {priority: 0.5}", "seo: x", "robots: index", "cover: {hidden: true}"];

const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    hiding: fc.oneof({ weight: 3, arbitrary: fc.constant(null) }, fc.constantFrom(...HIDING_KEYS)),
    harmless: fc.constantFrom(...HARMLESS),
    hasIndex: fc.constantFrom(true, true, false),
    titled: fc.constantFrom("title", "title", "linkTitle", "heading"),
    day: fc.option(fc.integer({ min: 10, max: 28 }), { freq: 2 }),
    weight: fc.nat(3),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), {
      weight: 2,
      arbitrary: fc.array(tie("tree"), { maxLength: 4 }),
    }),
  }),
}));

/** A site in which all that is a hidden page's own, its title, tag and file's name too, has the word "secret". */
function siteOf(trees) {
  const files = {};
  function add(node, folder, number, isBelowHidden) {
    const hasFile = node.children.length === 0 || node.hasIndex;
    const isHidden = isBelowHidden || (hasFile && node.hiding !== null);
    const word = `${isHidden ? "secret" : "open"}${number}`;
    const yaml = [
      node.titled === "heading" ? "" : `${node.titled}: ${word}`,
      node.day ? `date: 2020-01-${node.day}` : "",
      `weight: ${node.weight}\ntags: [shared, ${word}]\n${node.hiding ?? node.harmless}`,
    ];
    const file = `content/${folder}${word}${node.children.length > 0 ? "/_index" : ""}.md`;
    if (hasFile) files[file] = `---\n${yaml.join("\n")}\n---\n# ${word}`;
    for (const [i, child] of node.children.entries()) add(child, `${folder}${word}/`, `${number}x${i}`, isHidden);
  }
  for (const [i, node] of trees.entries()) add(node, "", i, false);
  return { "hugo.toml": 'params.ogCard.list.enabled = true\ndisableKinds = ["rss", "sitemap"]', ...files };
}

/** A hidden page's own card, and that of a tag which only it has, are at a URL with the word in it. */
function leaksIn(facts) {
  return Object.entries(facts).filter(([id, all]) =>
    /secret/i.test(id.includes("secret") ? all.pages : JSON.stringify(all)),
  );
}

test("no word of a hidden page, or of one below a hidden section, reaches another page's card", () => {
  const sites = fc.sample(fc.array(tree, { minLength: 1, maxLength: 4 }), { seed: 23, numRuns: runs(100) });
  const all = sites.map((trees) => ourFacts(folderWith(siteOf(trees))));
  expect(all.flatMap(leaksIn)).toEqual([]);
  const isTelling = (facts) => facts["en /"].pages !== "" && Object.keys(facts).some((id) => id.includes("secret"));
  expect(all.filter(isTelling).length).toBeGreaterThan(sites.length / 4);
});

test("lists are pages only with list.enabled, which may cascade", () => {
  const listsOf = (config, paths = []) => {
    const root = folderWith({ "hugo.toml": config, ...content({ "posts/a.md": "tags: [x]" }) });
    const { previewer, pages } = read(
      root,
      paths.map((path) => join(root, path)),
    );
    const reports = pages.map((page) => reportOf(previewer.preview(page)));
    return reports
      .filter(({ source, kind }) => source === null && kind !== "home")
      .map(({ kind, path }) => `${kind} ${path}`);
  };
  const all = ["taxonomy /categories", "section /posts", "taxonomy /tags", "term /tags/x"];
  expect(listsOf("")).toEqual([]);
  expect(listsOf("params.ogCard.list.enabled = true")).toEqual(all);
  expect(listsOf("params.ogCard.list.enabled = true", ["content/posts/a.md"])).toEqual([]);
  expect(listsOf('params.ogCard.look = "terminal"\ndisableKinds = ["taxonomy"]')).toEqual([all[1], all[3]]);
  expect(listsOf('[[cascade]]\ntarget.kind = "term"\nparams.ogCard.list.enabled = true')).toEqual([all[3]]);
});

test("a tag cannot name a file outside the output folder, or one that Windows refuses", () => {
  const tags = 'tags: ["../../..", "a:b?", "a*b?", con, node.js]';
  const { pages } = read(
    folderWith({ "hugo.toml": "params.ogCard.list.enabled = true", ...content({ "a.md": tags }) }),
  );
  expect(
    imageNames(
      pages.filter(({ kind }) => kind === "term"),
      false,
    ),
  ).toEqual([
    "tags/._/._/._/_index.png",
    "tags/a_b_/_index.png",
    "tags/a_b_/_index-2.png",
    "tags/con_/_index.png",
    "tags/node.js/_index.png",
  ]);
});

withHugo(["newest", "0.131"], "lists", (hugo) => {
  function factsAgreedOn(files) {
    const root = folderWith({ ...files, ...CARD_FILES, ...layouts(FACTS) });
    hugo.build(root);
    const marks = Object.values(filesIn(join(root, "public"))).flatMap((html) => /FACTS (\w+)/.exec(html)?.[1] ?? []);
    const facts = Object.fromEntries(marks.map((mark) => JSON.parse(Buffer.from(mark, "hex"))));
    expect(ourFacts(root)).toEqual(facts);
    return facts;
  }

  test("have the same paths, titles, pages and counts in the partials and their twins", () => {
    // Only the newest Hugo drops a list with a table in it, and lets a language have capitalizeListTitles.
    const { "content/posts/odd.md": _, ...common } = SITE;
    factsAgreedOn(hugo.release === "newest" ? SITE : common);
  });

  test("have a dot between a title and a date in the language's own form", () => {
    const facts = factsAgreedOn({
      "hugo.toml": 'title = "Site"\nparams.ogCard.look = "poster"',
      ...content({ "posts/a.md": "title: 2020 in review\ndate: 2021-01-07", "posts/b.md": "title: Undated" }),
    });
    expect(facts["en /posts"].pages).toBe("Jan 7, 2021 · 2020 in review\nUndated");
  });

  test("are the same for docs, and for random trees with hidden pages", () => {
    factsAgreedOn({ ...DOCS, ...content({ "api/a.md": "", "secrets/a.md": "hidden: true" }) });
    const facts = factsAgreedOn(siteOf(fc.sample(tree, { seed: 24, numRuns: 40 })));
    expect(leaksIn(facts)).toEqual([]);
  });

  test.each(["ap", "chicago", "go", "firstupper", "none"])("have titles in the style %s", (titlecasestyle) => {
    const texts = [
      "the art of war",
      "out-of-date of-course",
      "a: the end of",
      "ios/of/x",
      "o'neil node.js a_b",
      "ßa école ქართული",
    ];
    texts.push("life without OF parole", "été à la mer", "1st c++ .net", "x - of y", "от a до я");
    const root = folderWith({
      "hugo.json": JSON.stringify({ titlecasestyle, disableKinds: ["taxonomy", "term"], params: { texts } }),
      "layouts/index.html": '{{ apply site.Params.texts "title" "." | jsonify | safeHTML }}',
    });
    hugo.build(root);
    const hugos = JSON.parse(readFileSync(join(root, "public/index.html"), "utf8"));
    expect(texts.map((text) => titleCase(text, { titlecasestyle }))).toEqual(hugos);
  });

  let root = "";
  beforeAll(() => {
    const meta = '{{ partial "og-card/meta.html" . }}';
    root = folderWith({
      ...CARD_FILES,
      ...layouts(`${meta}{{ if not .IsPage }}{{ $pager := .Paginate .Pages 1 }}{{ end }}`),
      "layouts/404.html": meta,
      "hugo.toml": `baseURL = "https://example.dev/"\ntitle = "Site"\ntaxonomies.tag = "tags"
        params.ogCard = {look = "terminal", cacheBust = false}`,
      ...content({
        "posts/a.md": "title: One\ndate: 2020-03-07\ntags: [Über Uns]",
        "posts/b.md": "title: Two\ntags: [über uns]",
        "posts/c.md": "ogCard: false\ntags: [none]",
        ...Object.fromEntries(
          ODD_TITLES.map((title, i) => [`odd/${i}.md`, `title: ${title}\ndate: 2019-01-0${9 - i}\nogCard: {title: x}`]),
        ),
      }),
    });
    hugo.build(root);
  });

  test("get the cards that the preview draws", async () => {
    const { previewer, pages } = read(root);
    const status = {};
    const outputs = {};
    for (const page of pages.filter(({ kind, path }) => kind !== "page" || path === "/posts/a")) {
      const { scene, problems } = previewer.previewOrThrow(page);
      expect(problems).toEqual([]);
      const hugos = readFileSync(join(root, "public", page.path, "og.png"));
      await expectSamePicture(hugos, await drawCard(scene, false, "png"), {
        name: `${hugo.release} list ${page.path}`,
      });
      status[scene.title.text] = textsOf(scene).find(({ part }) => part.name === "layer status")?.text;
      outputs[page.path] = scene.cardTexts.find(({ source }) => source?.includes("output")).lines;
    }
    expect(outputs["/odd"]).toEqual([
      "2019-01-09 <b>& {site} %s {{ . }} 🚀",
      "2019-01-08 A title that goes on for far longer than any…",
      "2019-01-06 Fourth",
    ]);
    expect(outputs["/tags/über-uns"]).toEqual(["2020-03-07 One", "Two"]);
    expect(outputs["/tags/none"]).toEqual([]);
    expect(status).toEqual({
      ...{ Site: "total 7", One: "#Über-Uns · 2020-03-07", "ls posts": "total 2", "ls tags": "total 1" },
      ...{ "ls tags/über-uns": "total 2", "ls tags/none": undefined, "ls odd": "total 5" },
    });
  });

  test("share theirs with their later pages, and 404 keeps the home page's", () => {
    const imageOf = (name) => /og:image" content="(.*?)"/.exec(readFileSync(join(root, "public", name), "utf8"))[1];
    expect(imageOf("tags/über-uns/page/2/index.html")).toBe("https://example.dev/tags/%C3%BCber-uns/og.png");
    expect(imageOf("404.html")).toBe("https://example.dev/og.png");
  });
});
