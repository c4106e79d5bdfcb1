import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { EXAMPLE, FONTS, folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { expectSameSite } from "../support/site-parity.js";

const titled = (...names) => Object.fromEntries(names.map((name) => [name, md(`title: ${JSON.stringify(name)}`)]));
const sources = ({ pages }) => pages.map(({ source }) => source);
const [RED, BLUE] = [samplePicture(90, 60), samplePicture(200, 100, "png", { clear: true })];

const PUBLISHING = {
  "hugo.toml": `title = "T"\ntimeZone = "Asia/Tokyo"\nignoreFiles = ['\\.skip\\.md$', '(?i)/PRIVATE/']`,
  "content/draft.md": md("draft: true"),
  "content/draft-text.md": md('draft: "true"'),
  "content/not-draft.md": md("draft: false\ndate: 2020-02-18 10:00:00"),
  "content/future.md": md("date: 2999-01-01"),
  "content/future-toml.md": "+++\npublishDate = 2999-01-01T10:00:00+02:00\ndate = 2020-01-01\n+++\n",
  "content/future-lastmod.md": md("lastmod: 2999-01-01"),
  "content/future-in-words.md": md("date: 02 Jan 2999"),
  "content/published-early.md": md("date: 2999-01-01\npubDate: 2020-01-01"),
  "content/past-in-tokyo.md": md(`date: ${new Date(Date.now() + 4 * 3600_000).toISOString().slice(0, 19)}`),
  "content/expired.md": md("expiryDate: 2020-01-01"),
  "content/expiring.md": md("expiryDate: 2999-01-01"),
  "content/headless/index.md": md("headless: true"),
  "content/never.md": md("build: {render: never}"),
  "content/link.md": md("build: {render: link}"),
  "content/unlisted.md": md("build: {list: never}"),
  "content/drafts/_index.md": md("draft: true"),
  "content/hidden/_index.md": md("cascade: {build: {render: never}}"),
  ...titled("content/drafts/child.md", "content/hidden/child.md", "content/a.skip.md", "content/private/a.md"),
  ...titled("content/.dot.md", "content/#a.md", "content/a.md~", "content/.git/a.md"),
};

withHugo(["newest", "0.131"], "a whole site", (hugo) => {
  test("the example", async () => {
    expect((await expectSameSite(hugo, folderWith(EXAMPLE))).pages).toHaveLength(12);
  });

  test("the example, with tune's snippet pasted in", async () => {
    const site = folderWith(EXAMPLE);
    expect(cli(site, ["check", "--strict"]).status).toBe(1);
    const snippet = cli(site, ["tune"]).stdout.split("Add this to hugo.toml:")[1];
    write(site, { "hugo.toml": EXAMPLE["hugo.toml"] + snippet });
    await expectSameSite(hugo, site);
    expect(cli(site, ["check", "--strict"])).toMatchObject({ status: 0, stdout: "12 pages checked: no problems\n" });
    expect(cli(site, ["tune"]).stdout).toContain("The current settings are already the best.");
  });

  test("bundles, odd names and twins", async () => {
    const site = folderWith({
      "config.yaml": "title: T",
      ...titled("content/_index.md", "content/top/index.md", "content/top/inner.md", "content/top/deep/index.md"),
      ...titled("content/My Posts/_index.md", "content/My Posts/Été 100%.md", "content/My Posts/sub/v1.2.md"),
      ...titled("content/x/twin.md", "content/x/twin.markdown"),
      ...titled("content/x/UP.MD", "content/x/cap/Index.md", "content/x/cap/part.md", "content/tags/a/_index.md"),
      ...titled("elsewhere/a.md"),
    });
    if (process.platform !== "win32") {
      symlinkSync("..", join(site, "content/x/loop"));
      symlinkSync("../elsewhere/a.md", join(site, "content/link.md"));
    }
    expect(sources(await expectSameSite(hugo, site))).toHaveLength(9);
  });

  test.each([[[]], [["-D"]], [["-F"]], [["-E"]]])("drafts, dates and build options with %j", async (flags) => {
    await expectSameSite(hugo, folderWith(PUBLISHING), flags);
  });

  test("dates from file names, buildDrafts and disableKinds", async () => {
    const site = folderWith({
      "hugo.toml":
        'title = "T"\nbuildDrafts = true\ndisableKinds = ["section"]\n[frontmatter]\ndate = [":filename", ":default"]',
      "content/draft.md": md("draft: true"),
      ...titled("content/2999-01-01-later.md", "content/2001-01-01-earlier.md", "content/2999-01-02-b/index.md"),
      ...titled("content/s/_index.md", "content/s/a.md"),
    });
    expect(sources(await expectSameSite(hugo, site))).toHaveLength(4);
  });

  test("cascades merge key by key, in front matter and in the config", async () => {
    const site = folderWith({
      "hugo.yaml": `
        title: T
        params: {ogCard: {x: 20, header: {size: 20}}}
        languages: {en: {weight: 1}, fr: {weight: 2, params: {OGCARD: {Y: 200}}}}
        cascade: [{target: {path: "/c/**"}, params: {ogCard: {prompt: "c"}}, description: From the config}]`,
      "content/a/_index.md": md(`title: A
cascade:
  - {Target: {Path: "/a/{one,b}**", kind: page}, Params: {ogCard: {prompt: "1", header: {y: 10}}}}
  - {target: {environment: development}, params: {ogCard: {prompt: "dev"}}}
  - {target: {path: "/a/t?o"}, ogCard: {color: "#f00"}, title: Cascaded title}
  - {params: {ogCard: {prompt: "2", size: 40}}}`),
      "content/a/b/_index.md": md("title: B\ncascade: {ogCard: {size: 80}}"),
      "content/a/b/own.md": md("title: Own\nogCard: {header: {color: '#0f0'}}"),
      "content/a/b/in-params.md": md("title: Own\nparams: {ogCard: {prompt: ''}}"),
      "content/a/two.md": md(""),
      "content/c/own.md": md("title: Own\nogCard: {size: 30}"),
      ...titled("content/a/one.md", "content/a/one.fr.md", "content/a/b/deep.md", "content/c/plain.md"),
    });
    const { pages } = await expectSameSite(hugo, site);
    expect(pages.find(({ source }) => source === "content/a/b/own.md").wrap.firstLine).toBe("1 Own");
  });

  test("thumbnails", async () => {
    const site = folderWith({
      "hugo.toml": 'title = "T"\n[languages.en]\n[languages.fr]',
      "content/a/index.md": md("thumbnail: p.png"),
      "content/a/index.fr.md": md("Params: {Thumbnail: ./P.PNG}"),
      "content/a/p.png": RED,
      "content/a/p.fr.png": BLUE,
      "content/b/index.md": md("ogCard: {thumbnail: {param: Cover.Image, x: 0}}\ncover: {image: img/My Pic.png}"),
      "content/b/img/My Pic.png": RED,
      "content/c/index.md": md("thumbnail: hero\nresources: [{src: '*.png', name: hero}]"),
      "content/c/p.png": BLUE,
      "content/d/_index.md": md("thumbnail: p.png"),
      "content/d/p.png": RED,
      "content/d/sibling.md": md("thumbnail: p.png"),
      "content/e/index.md": md("thumbnail: ../a/p.png"),
      "content/f/index.md": md("thumbnail: v.svg"),
      "content/f/v.svg": "<svg xmlns='http://www.w3.org/2000/svg'/>",
      "content/g/index.md": md("thumbnail: {src: p.png}"),
      "content/h/index.md": md("thumbnail: og.png"),
      "content/h/og.png": RED,
    });
    const { pages } = await expectSameSite(hugo, site);
    const lacking = pages.filter(({ problems }) => problems.some(({ rule }) => rule === "missing-thumbnail"));
    expect(sources({ pages: lacking })).toEqual(
      ["d/sibling.md", "e/index.md", "f/index.md", "g/index.md"].map((name) => `content/${name}`),
    );
    expect(readFileSync(join(site, "public/h/og.png")).equals(RED)).toBe(true);
  });

  test.each([[[]], [["-e", "staging"]]])("config folders, a theme and languages by folder with %j", async (flags) => {
    const site = folderWith({
      "hugo.json": '{"title": "Root", "params": {"ogCard": {"x": 10, "y": 150}}}',
      "config/_default/hugo.toml":
        'theme = "t"\nassetDir = "art"\ndefaultContentLanguage = "de"\ndisableLanguages = ["it"]',
      "config/_default/params.yaml": "description: Shared\nogCard: {x: 30, base: b.png}",
      "config/_default/params.en.toml": 'description = "English"\n[ogCard]\nprompt = "en"',
      "config/_default/languages.toml": '[de]\ncontentDir = "text/de"\n[it]\ncontentDir = "text/it"',
      "config/_default/languages.en.yaml": "contentDir: text/en\ntitle: In English",
      "config/staging/params.json": '{"ogCard": {"size": 30}}',
      "themes/t/hugo.toml": 'title = "Theme"\n[params.ogCard]\nx = 99\ncolor = "#ff0"\nheader.font = "theme.ttf"',
      "themes/t/assets/theme.ttf": readFileSync(FONTS.jetbrains),
      "themes/t/assets/b.png": samplePicture(500, 300),
      "art/b.png": samplePicture(900, 500),
      ...titled(
        "text/de/a.md",
        "text/de/b.en.md",
        "text/en/a.md",
        "text/it/a.md",
        "text/de/c.it.md",
        "content/unused.md",
      ),
      ...titled("themes/t/content/from-theme.md", "themes/t/content/a.md"),
    });
    expect(sources(await expectSameSite(hugo, site, flags))).toHaveLength(6);
  });

  test("module mounts", async () => {
    const [exclude, french] =
      hugo.release === "newest"
        ? ['files: ["! skip/**"]', "sites: {matrix: {languages: [fr]}}"]
        : ['excludeFiles: ["skip/**"]', "lang: fr"];
    const site = folderWith({
      "hugo.yaml": `
        title: T
        languages: {en: {weight: 1}, fr: {weight: 2}}
        module:
          imports: [{path: local, mounts: [{source: pages, target: content/imported}]}]
          mounts:
            - {source: docs, target: content/manual, ${exclude}}
            - {source: french, target: content, ${french}}
            - {source: README.md, target: content/_index.md}`,
      ...titled(
        "docs/a.md",
        "docs/skip/b.md",
        "french/a.md",
        "README.md",
        "content/unused.md",
        "themes/local/pages/a.md",
      ),
    });
    expect(sources(await expectSameSite(hugo, site))).toHaveLength(5);
  });
});
