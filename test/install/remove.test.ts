import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findFile } from "../../src/site/config/mounts.js";
import { openSite } from "../../src/site/config/site.js";
import { folderWith, write } from "../support/files.js";
import { BASEOF, changedBetween, init, THEMED, treeOf } from "./run-init.js";

const META = "themes/og-card/layouts/partials/og-card/meta.html";
const RECORD = "themes/og-card/.og-preview.json";

async function installed(files = THEMED) {
  const site = folderWith(files);
  const before = treeOf(site);
  expect((await init(site, "--write")).error).toBeUndefined();
  return { site, before };
}

test("lists what would go, takes it out with --write, and then has nothing to remove", async () => {
  const { site, before } = await installed();
  const after = treeOf(site);
  expect((await init(site, "--remove")).stdout).toMatch(
    /delete \d+ files in themes\/og-card\/.*delete layouts\/_default\/baseof\.html.*change hugo\.toml\n$/s,
  );
  expect(changedBetween(after, treeOf(site))).toEqual([]);
  await init(site, "--remove --write");
  expect(treeOf(site)).toEqual(before);
  expect((await init(site, "--remove --write")).stdout).toMatch(/nothing .* to remove/);
});

test.each([[["--write"]], [["", "--write --scheme nord"]], [["--write", "--write --look plain"]]])(
  "after init with %j, keeps the folders that were empty before, and no others",
  async (lines) => {
    const site = folderWith({ "hugo.toml": "", [BASEOF]: "<head>\n</head>" });
    for (const name of ["assets", "themes", "layouts/partials"]) mkdirSync(join(site, name));
    const before = treeOf(site);
    for (const line of lines) await init(site, line);
    await init(site, "--remove --write");
    expect(treeOf(site)).toEqual(before);
  },
);

test("what the author wrote or edited stays, and is named", async () => {
  const { site, before } = await installed();
  const look = "layouts/partials/og-card/looks/mine.json";
  write(site, { [META]: "edited", "themes/og-card/notes.txt": "", [look]: "{}" });
  const config = readFileSync(join(site, "hugo.toml"), "utf8");
  write(site, { "hugo.toml": `title = "New"\n${config.replace('"terminal"', '"mine"\nscheme = "nord" # cool')}` });
  const { stdout } = await init(site, "--remove --write");
  const after = treeOf(site);
  expect(changedBetween(before, after)).toEqual(["hugo.toml", look, META, "themes/og-card/notes.txt"]);
  expect(after["hugo.toml"]).toBe(
    `title = "New"\n${THEMED["hugo.toml"]}\n[params.ogCard]\nlook = "mine"\nscheme = "nord" # cool\n`,
  );
  for (const text of [look, META, "notes.txt", "ogCard settings (look, scheme)"]) {
    expect(stdout.split("These stay:")[1]).toContain(text);
  }
});

test("finds the import where the author has moved it", async () => {
  const { site } = await installed();
  write(site, { "hugo.toml": 'theme = ["og-card", "t"]\n' });
  await init(site, "--remove --write");
  expect(treeOf(site)["hugo.toml"]).toBe('theme = ["t"]\n');
});

test("keeps the partials while a template of the author's calls one", async () => {
  const own = { "layouts/index.html": '\n{{ (partial "og-card/image.html" .).RelPermalink }}' };
  const { site } = await installed();
  write(site, own);
  const before = treeOf(site);
  expect((await init(site, "--remove --write")).stdout).toContain("layouts/index.html:2 calls og-card/image.html");
  expect(changedBetween(before, treeOf(site))).toEqual([BASEOF]);
});

test.each([[["--write"]], [[""]]])("after init with %j, keeps a font while a template uses it", async (lines) => {
  const site = folderWith(THEMED);
  const before = treeOf(site);
  for (const line of lines) await init(site, line);
  write(site, { "layouts/a.html": '{{ resources.Get "fonts/FiraMono-Regular.ttf" }}' });
  expect((await init(site, "--remove --write")).stdout).toMatch(
    /stay:.*FiraMono-Regular\.ttf: layouts\/a\.html uses it/s,
  );
  const found = (name) => findFile(openSite({ site }).mounts, `assets/fonts/FiraMono-${name}`) !== undefined;
  expect(["Regular.ttf", "OFL.txt", "Medium.ttf"].map(found)).toEqual([true, true, false]);
  rmSync(join(site, "layouts/a.html"));
  await init(site, "--remove --write");
  expect(changedBetween(before, treeOf(site))).toEqual([]);
});

test("a font that a template finds by a glob stays", async () => {
  const site = folderWith(THEMED);
  await init(site, "--write");
  write(site, { "layouts/a.html": '{{ resources.GetMatch "fonts/FiraMono-R*" }}' });
  const { stdout } = await init(site, "--remove --write");
  expect(stdout.match(/[\w-]+\.ttf(?=: layouts\/a\.html uses it)/g)).toEqual(["FiraMono-Regular.ttf"]);
});

test.each([
  ["a component", ""],
  ["loose files and mounts", 'themesDir = "../themes"\n[[module.mounts]]\nsource = "assets"\ntarget = "assets"\n'],
])("with %s, a logo that stayed for a template outlasts the next init", async (_, config) => {
  const { site } = await installed({
    "hugo.toml": config,
    [BASEOF]: "<head></head>",
    "assets/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle r="9" fill="orange"/></svg>',
  });
  write(site, { "layouts/a.html": '{{ resources.Get "og-card-logo.png" }}' });
  expect((await init(site, "--remove --write")).stdout).toContain("og-card-logo.png: layouts/a.html uses it");
  expect((await init(site, "--write")).error).toBeUndefined();
  expect(Object.keys(treeOf(site))).toContain("assets/og-card-logo.png");
});

test.each([
  ["hugo.yaml", "theme: t\nparams:\nmodule:\n"],
  ["hugo.yaml", "theme: t\nparams: {}\nmodule:\n  imports: []\n"],
  ["hugo.toml", 'theme = "t"\n[params]\n[module]\n'],
])("keeps the author's own empty keys in a %s that has changed since: %j", async (name, text) => {
  const { "hugo.toml": _, ...theme } = THEMED;
  const { site } = await installed({ ...theme, [name]: text });
  write(site, { [name]: `# new\n${readFileSync(join(site, name))}` });
  await init(site, "--remove --write");
  expect(treeOf(site)[name]).toBe(`# new\n${text}`);
});

test("names the folder of batch", async () => {
  const { site } = await installed({ ...THEMED, "og-preview/index.html": "" });
  expect((await init(site, "--remove --write")).stdout).toMatch(/These stay:\n {2}og-preview\/: /);
});

test.each(["", "--write"])(
  "keeps settings that the author wrote before init %s, though they are like its own",
  async (flag) => {
    const config = `${THEMED["hugo.toml"]}[params.ogCard]\nlook = "window"\nownImage = "images"\ncacheBust = true\n`;
    const site = folderWith({ ...THEMED, "hugo.toml": config });
    const before = treeOf(site);
    await init(site, flag);
    expect((await init(site, "--remove --write")).stdout).toMatch(/your ogCard settings \(look, ownimage, cachebust\)/);
    expect(treeOf(site)).toEqual(before);
  },
);

test.each([".DS_Store", "layouts/.DS_Store", "assets/fonts/Thumbs.db", "layouts/partials/og-card/looks/._window.json"])(
  "passes over a file manager's %s, and so does the next init",
  async (name) => {
    const { site } = await installed();
    const fresh = treeOf(site);
    write(site, { [`themes/og-card/${name}`]: "\0\0\0\x01Bud1" });
    expect((await init(site, "--remove --write")).stdout).not.toMatch(/These stay/);
    expect((await init(site, "--write")).error).toBeUndefined();
    expect(changedBetween(fresh, treeOf(site))).toEqual([`themes/og-card/${name}`]);
    expect((await init(site, "--write --look nope")).error).not.toContain("._");
  },
);

test.each([
  ["cut short", (text) => text.slice(0, 99)],
  ["another shape", () => "[]"],
  ["names a file outside the site", (text) => text.replace('"themes/og-card/README.md"', '"../a"')],
])("refuses a record that is damaged: %s", async (_, damage) => {
  const { site } = await installed();
  write(site, { [RECORD]: damage(readFileSync(join(site, RECORD), "utf8")) });
  const before = treeOf(site);
  expect((await init(site, "--remove --write")).error).toMatch(/\.og-preview\.json: this record .* is damaged/);
  expect(changedBetween(before, treeOf(site))).toEqual([]);
});

describe.skipIf(process.platform === "win32")("follows no link out of the site", () => {
  const moveOut = (site, name) => {
    const outside = folderWith();
    renameSync(join(site, name), join(outside, "moved"));
    symlinkSync(join(outside, "moved"), join(site, name));
    return outside;
  };

  test.each(["themes/og-card/assets", META])("at %s", async (name) => {
    const { site } = await installed();
    const outside = moveOut(site, name);
    const before = treeOf(outside);
    const { stdout } = await init(site, "--remove --write");
    expect(stdout).toContain(`  ${name}: a link leads it out of the site`);
    expect(changedBetween(before, treeOf(outside))).toEqual([]);
  });

  test("at a config that is shared from the start, which init leaves alone too", async () => {
    const site = folderWith(THEMED);
    const outside = moveOut(site, "hugo.toml");
    const before = [treeOf(site), treeOf(outside)];
    const { stdout, stderr } = await init(site, "--write");
    expect(stderr).toMatch(/cannot be saved: hugo\.toml: a link leads this file out of the site/);
    expect(stdout).toContain("Add this to hugo.toml");
    expect(treeOf(outside)).toEqual(before[1]);
    await init(site, "--remove --write");
    expect([treeOf(site), treeOf(outside)]).toEqual(before);
  });

  test("at the config, which would go on importing what is gone", async () => {
    const { site } = await installed();
    appendFileSync(join(moveOut(site, "hugo.toml"), "moved"), "# shared\n");
    const before = treeOf(site);
    expect((await init(site, "--remove --write")).error).toMatch(
      /^error: hugo\.toml: a link leads .* nothing was removed/,
    );
    expect(changedBetween(before, treeOf(site))).toEqual([]);
  });
});
