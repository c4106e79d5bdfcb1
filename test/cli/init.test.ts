import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { firstSettings } from "../../src/install/first-settings.js";
import { planInit } from "../../src/install/init.js";
import { openSite } from "../../src/site/config/site.js";
import { BASEOF, changedBetween, init, OPEN_GRAPH, THEMED, treeOf } from "../install/run-init.js";
import { cli, expectRefusal, run } from "../support/cli.js";
import { CARD_FILES, filesIn, folderWith, md, ROOT } from "../support/files.js";

const IMAGE = "layouts/partials/og-card/image.html";
const asText = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]));
const RECORDED = { "layouts/partials/og-card/.og-preview.json": expect.stringContaining(IMAGE) };

test("copies the partials, the fonts and their licences, and a second run changes nothing", async () => {
  const own = { "hugo.toml": "# mine", "layouts/partials/head.html": "mine" };
  const site = folderWith(own);
  expect((await init(site)).stdout).toContain('{{ partial "og-card/meta.html" . }}');
  expect(asText(filesIn(site))).toEqual({ ...asText({ ...CARD_FILES, ...own }), ...RECORDED });
  const { mtimeMs } = statSync(join(site, IMAGE));
  expect((await init(site)).stdout).toContain("up to date");
  expect(statSync(join(site, IMAGE)).mtimeMs).toBe(mtimeMs);
});

test("follows _partials and assetDir", async () => {
  const site = folderWith({ "hugo.toml": 'assetDir = "art"', "layouts/_partials/head.html": "" });
  await init(site);
  const names = Object.keys(filesIn(site));
  expect(names).toEqual(expect.arrayContaining(["layouts/_partials/og-card/meta.html", "art/fonts/FiraMono-OFL.txt"]));
  expect(names.filter((name) => name.startsWith("layouts/partials"))).toEqual([]);
});

test("replaces a file that differs only with --force", async () => {
  const site = folderWith({ "hugo.toml": "", [IMAGE]: "edited" });
  expectRefusal(cli(site, ["init"]), /og-card\/image\.html: not the same .* --force/);
  expect(asText(filesIn(site))).toEqual({ "hugo.toml": "", [IMAGE]: "edited" });
  expect((await init(site, "--force")).stdout).toContain(`replaced ${IMAGE}`);
  expect(readFileSync(join(site, IMAGE)).equals(CARD_FILES[IMAGE])).toBe(true);
});

test("needs a site, and somewhere that Hugo reads", async () => {
  expect((await init(folderWith())).error).toMatch(/no Hugo site here/);
  const mounts = '[[module.mounts]]\nsource = "js"\ntarget = "assets/js"';
  const { error } = await init(folderWith({ "hugo.toml": mounts, "js/a.js": "" }));
  expect(error).toMatch(/no folder of this site is mounted as assets/);
});

test("a clone of this project is no site, though it has a hugo.toml", () => {
  expect(openSite({}, [join(ROOT, "docs")]).isPlain).toBe(true);
  expect(openSite({}, [join(ROOT, "example/content")]).root).toBe(join(ROOT, "example"));
});

test.each(["uninstall", "remove"])("%s is a title, with a pointer to init --remove", (word) => {
  const site = folderWith();
  expect(cli(site, [word])).toMatchObject({ status: 0, stderr: expect.stringContaining("`og-preview init --remove`") });
  expect(Object.keys(filesIn(site))).toEqual(["og.png"]);
});

test("prints the change for this site, briefly, and makes none", async () => {
  const site = folderWith(THEMED);
  const { stdout } = await init(site);
  expect(stdout).toContain(`create ${BASEOF} (a copy of themes/t/${BASEOF})
    2 - {{ partial "head.html" . }}
      + {{ partial "head.html" . | partial "og-card/wire/swap.html" }}`);
  expect(stdout).toMatch(/change hugo\.toml .*look = "terminal"/);
  expect(stdout.split("\n").length).toBeLessThan(20);
  expect(asText(filesIn(site))).toEqual({ ...asText({ ...CARD_FILES, ...THEMED }), ...RECORDED });
});

describe("--write", () => {
  const config = (site) => readFileSync(join(site, "hugo.toml"), "utf8");
  const settings = (site) => openSite({ site }).sources[0].values;

  test("wires the site, gives it its first settings, and a second run changes nothing", async () => {
    const site = folderWith(THEMED);
    const before = treeOf(site);
    const { stdout } = await init(site, "--write --scheme nord");
    expect(stdout).toMatch(/files in themes\/og-card\/.*created layouts\/_default\/baseof\.html.*changed hugo\.toml/s);
    expect(settings(site)).toEqual({
      look: "terminal",
      ownImage: ["images"],
      cacheBust: true,
      scheme: "nord",
    });
    expect(config(site)).toContain(`${THEMED["hugo.toml"]}\n[[module.imports]]\npath = "og-card"\n`);
    const after = treeOf(site);
    const outside = changedBetween(before, after).filter((name) => !name.startsWith("themes/og-card/"));
    expect(outside).toEqual(["hugo.toml", BASEOF]);
    expect(after["themes/og-card/.gitattributes"]).toContain("linguist-generated");

    for (const line of ["--write --scheme nord", ""]) {
      expect((await init(site, line)).stdout).not.toMatch(/created|changed|replaced/);
      expect(changedBetween(after, treeOf(site))).toEqual([]);
    }
  });

  test("ends with what the author will get", async () => {
    const site = folderWith({
      ...THEMED,
      "hugo.toml": 'theme = "t"\ntitle = "Site"',
      "content/a.md": md("title: A\nogCard: false"),
      "content/b/index.md": md("title: B\ncover: b.png"),
      "content/b/b.png": readFileSync(join(ROOT, "test/release/1/base.png")),
      "content/c.md": md("title: C\ncover: gone.png"),
    });
    expect((await init(site, "--write --look window")).stdout).toMatch(
      /draw 3 cards, 1 with a cover, and none for 1 page .*\nThat adds about 1 second to a build from nothing.*\n.*change ownImage in hugo\.toml:\d+ to \["images", "cover"\]\n.*check reports 0 errors, 1 warning\.\n.*batch\n.*verify\n$/,
    );
  });

  test("counts what check counts", async () => {
    const pages = Object.fromEntries(
      ["a", "b", "c"].map((name) => [`content/${name}.md`, md("title: A\ncover: gone.png")]),
    );
    const site = folderWith({ ...THEMED, ...pages });
    const [, counted] = /check reports (.*)\./.exec((await init(site, "--write")).stdout);
    expect(counted).toMatch(/[1-9] warning/);
    expect((await run(site, ["check"])).stdout).toContain(`checked: ${counted}\n`);
  });

  test("points out the baseURL that hugo new site writes", async () => {
    const site = folderWith({ ...THEMED, "hugo.toml": 'baseURL = "https://example.org/"\ntheme = "t"' });
    expect((await init(site, "--write")).stdout).toContain("say example.org. Set baseURL in hugo.toml");
  });

  test.each(["[params.ogCard]", "[languages.en.params.ogCard]\nsize = 50"])(
    "leaves the settings of %j",
    async (table) => {
      const site = folderWith({ ...THEMED, "hugo.toml": `theme = "t"\n${table}` });
      expect(await firstSettings(openSite({ site }), {})).toBeUndefined();
    },
  );

  test("gives no settings to a site that has cards without any", async () => {
    const head = `<head>${OPEN_GRAPH}{{ partial "og-card/meta.html" . }}</head>`;
    const site = folderWith({ ...CARD_FILES, "hugo.toml": "", [BASEOF]: head });
    await init(site, "--write");
    expect(config(site)).toBe("");
  });

  test("upgrades and mends a site that was wired by hand, with --force", async () => {
    const site = folderWith({
      ...THEMED,
      "hugo.toml": 'theme = "t"\n[params.ogCard]\nsize = 50\n',
      [IMAGE]: "an older release",
      [BASEOF]: '<html><head>\n{{ partial "og-card/meta.html" . }}\n{{ partial "head.html" . }}\n</head></html>',
    });
    const before = asText(filesIn(site));
    expect((await init(site, "--write")).error).toMatch(/--force/);
    expect(asText(filesIn(site))).toEqual(before);
    expect((await init(site, "--write --force")).error).toBeUndefined();
    expect(readFileSync(join(site, BASEOF), "utf8")).toContain('"head.html" . | partial "og-card/wire/drop.html"');
    expect(config(site)).toBe(before["hugo.toml"]);
  });

  test("changes nothing where it cannot wire, cannot write, or is given a wrong name", async () => {
    const own = { "hugo.toml": "", [BASEOF]: '<head>\n<meta property="og:{{ .Kind }}"></head>' };
    const site = folderWith(own);
    const { status, stderr } = cli(site, ["init", "--write"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: layouts\/_default\/baseof\.html:2: .* nothing was changed\n.*og-card\/meta\.html/s);
    expect((await init(site, "--write --scheme nrod")).error).toMatch(/no scheme "nrod"/);
    expect(asText(filesIn(site))).toEqual(own);

    const locked = folderWith({ ...own, [BASEOF]: "<head></head>" });
    chmodSync(join(locked, BASEOF), 0o444);
    expect((await init(locked, "--write")).error).toMatch(/baseof\.html: this file is read-only/);
    expect(asText(filesIn(locked))).toEqual({ ...own, [BASEOF]: "<head></head>" });
    expect((await init(locked)).error).toBeUndefined();
  });

  test.each([
    [
      "hugo.toml",
      'themesDir = ".."\r\n[module]\r\n  # Scripts\r\n  [[module.mounts]]\r\n    source = "js"\r\n    target = "assets/js"\r\n',
    ],
    ["hugo.yaml", "themesDir: ..\nmodule:\n  mounts:\n  - source: js # Scripts\n    target: assets/js\n"],
    [
      "hugo.json",
      '{\n  "themesDir": "..",\n  "module": { "mounts": [{ "source": "js", "target": "assets/js" }] }\n}\n',
    ],
  ])("with no room for a component, mounts the fonts where %s hides assets/", async (name, text) => {
    const site = folderWith({ [name]: text, "js/a.js": "", [BASEOF]: "<head></head>" });
    const before = treeOf(site);
    expect((await init(site, "--write")).stdout).toContain("a mount for assets/fonts");
    const after = openSite({ site });
    expect(after.ownMounts.slice(0, 2).map(({ target }) => target)).toEqual(["assets/js", "assets/fonts"]);
    expect(planInit(after, { write: true, settings: {} })).toMatchObject({ copies: [], edits: [] });
    expect(settings(site).look).toBe("terminal");
    await init(site, "--remove --write");
    expect(treeOf(site)).toEqual(before);
  });

  test("copies nothing that a module supplies", () => {
    const module = Object.entries(CARD_FILES).map(([name, bytes]) => [`themes/cards/${name}`, bytes]);
    const site = folderWith({ ...THEMED, ...Object.fromEntries(module), "hugo.toml": 'theme = ["cards", "t"]' });
    const plan = planInit(openSite({ site }), { write: true, settings: {} });
    expect(plan).toMatchObject({
      component: undefined,
      copies: [],
      wiring: { changes: [{ path: join(site, BASEOF) }] },
    });
  });
});
