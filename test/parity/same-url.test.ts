// `same-url` on our own card is told from front matter and the config. Hugo says where each page really goes.

import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../support/cli.js";
import { folderWith, page } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { runs } from "../support/runs.js";

const oneOf = fc.constantFrom;
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const FILES = ["a", "B", "same", "posts/a", "posts/b/index", "posts/Same", "posts/c d", "posts/_index", "docs/a"];
const MORE_FILES = ["docs/_index", "docs/x/a", "docs/2024-03-07-a", "a.fr", "posts/a.fr", "docs/b.fr"];
const URLS = ["/same/", "/same", "same", "same/", "/Same/", "/same.html", "/posts/a/", "/posts/", "/fr/a/", "/:slug/"];

const sites = fc.record({
  pages: fc.tuple(
    ...[...FILES, ...MORE_FILES].map(() =>
      some({
        url: oneOf(...URLS, "", "", "", "", "", "", "", "", ""),
        slug: oneOf("a", "same", "Same", "c-d", ""),
        title: oneOf("A", "Same", "c d", "a?"),
        date: oneOf("2024-03-07", "2023-03-07"),
        params: oneOf({ url: "/same/" }),
      }),
    ),
  ),
  config: some({
    permalinks: oneOf(
      { posts: "/:slug/" },
      { posts: "/:year/:title/", docs: "/:year/:slugorfilename/" },
      { page: { docs: "/posts/:filename/" }, section: { docs: "/all/" } },
      { docs: "/:sections/:monthname/" },
    ),
    uglyURLs: oneOf(false, false, true, { posts: true }),
    disablePathToLower: oneOf(false, false, true),
    defaultContentLanguageInSubdir: fc.boolean(),
    frontmatter: oneOf({}, {}, { date: [":filename", "date"] }),
  }),
  isMultihost: oneOf(false, false, true),
  slugsSections: oneOf(false, false, true),
});

const LAYOUT = `{{ with .File }}{{ warnf "AT %s %s END" .Path $.Permalink }}{{ end }}`;
const clashesIn = async (root) =>
  (await run(root, ["check", "--json"])).json.pages.filter(({ problems }) =>
    problems.some(({ rule }) => rule === "same-url"),
  );

withHugo(["newest", "0.131"], "same-url", ({ build, release }) => {
  test("names only pages that Hugo puts at one URL, and most of those", async () => {
    const seen = { named: 0, shared: 0 };
    const property = fc.asyncProperty(sites, async ({ pages, config, isMultihost, slugsSections }) => {
      const host = (code) => (isMultihost ? { baseURL: `https://${code}.example.org/` } : {});
      const languages = { en: { weight: 1, ...host("en") }, fr: { weight: 2, ...host("fr") } };
      const content = [...FILES, ...MORE_FILES].map((name, i) => {
        const slug = name.endsWith("_index") && !slugsSections ? undefined : pages[i].slug;
        return [`content/${name}.md`, page({ ...pages[i], slug, ogCard: { title: name } })];
      });
      const root = folderWith({
        "hugo.json": JSON.stringify({ baseURL: "https://example.org/", languages, ...config }).replace(
          /filename\/"/g,
          (token) => (release === "newest" ? 'contentbasename/"' : token),
        ),
        "content/_index.md": page({ ogCard: { title: "home" } }),
        "content/_index.fr.md": page({ ogCard: { title: "accueil" } }),
        "layouts/_default/single.html": LAYOUT,
        "layouts/_default/list.html": LAYOUT,
        ...Object.fromEntries(content),
      });
      const urls = new Map([...build(root).matchAll(/AT (.*) (\S+) END/g)].map(([, file, url]) => [file, url]));
      const isShared = (file) => [...urls].some(([other, url]) => other !== file && url === urls.get(file));
      const named = await clashesIn(root);
      for (const { source, problems } of named) {
        const file = source.replace("content/", "");
        expect(isShared(file), `${file} is at ${urls.get(file)}: ${problems.at(-1).message}`).toBe(true);
      }
      seen.named += named.length;
      seen.shared += [...urls.keys()].filter(isShared).length;
    });
    await fc.assert(property, { seed: 30, numRuns: runs(40), endOnFailure: true });
    expect(seen.named).toBeGreaterThan(seen.shared / 2);
  });
});

test("two pages with one url are an error that names both, unless their cards are alike or one has none", async () => {
  const site = (second) =>
    folderWith({
      "hugo.toml": 'title = "Site"',
      "content/a.md": page({ title: "One", url: "/same/" }),
      "content/b.md": page({ title: "Two", url: "/same/", ...second }),
    });
  const { status, stdout } = await run(site({}), ["check"]);
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/content\/a\.md:\d+: error: this page and content\/b\.md .* at \/same\/.*\[same-url\]/),
  ]);
  for (const second of [{ url: "/other/" }, { title: "One" }, { ogCard: false }, { draft: true }])
    expect(await clashesIn(site(second))).toEqual([]);
});
