import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planInit } from "../../src/install/init.js";
import { withLock } from "../../src/install/lock.js";
import { checksumOfFile } from "../../src/install/record.js";
import { openSite } from "../../src/site/config/site.js";
import { stalePartials } from "../../src/site/installed/copies.js";
import { presetsOf } from "../../src/site/installed/presets.js";
import { wired } from "../release/2/site.js";
import { cli, expectRefusal, run } from "../support/cli.js";
import { CARD_FILES, filesIn, folderWith, md, ROOT, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { BASEOF, changedBetween, init, THEMED, treeOf } from "./run-init.js";

const COMPONENT = "themes/og-card";
const META = "layouts/partials/og-card/meta.html";
const WRAP = "layouts/partials/helpers/terminal-wordwrap.html";
const planFor = (site, options = {}) => planInit(openSite({ site, ...options }), { write: true, settings: {} });

async function installed(files = {}) {
  const site = folderWith({ ...THEMED, ...files });
  expect((await init(site, "--write")).error).toBeUndefined();
  return site;
}

describe("the files go among the author's own", () => {
  test.each([
    [
      "that uses one of them there",
      { [WRAP]: CARD_FILES[WRAP], "layouts/a.html": `{{ partial "${WRAP.slice(17)}" . }}` },
    ],
    ["whose themes are outside it", { "hugo.toml": 'themesDir = "../.."' }],
    ["whose themes are npm's", { "hugo.toml": 'themesDir = "node_modules"' }],
    ["with other themes in another environment", { "config/staging/hugo.toml": 'themesDir = "other"' }],
    ["whose imports are no list", { "hugo.toml": '[module.imports]\npath = "t"' }],
    ["that has another config than --config names", { "other.toml": 'theme = "t"' }, { config: "other.toml" }],
  ])("in a site %s", (_, files, options) => {
    const site = folderWith({ ...THEMED, ...files });
    const { component, copies } = planFor(site, options);
    expect(component).toBeUndefined();
    expect(copies.map(({ path }) => path)).toContain(join(site, META));
  });

  test("in a site whose config is read-only, which gets the settings to paste", async () => {
    const site = folderWith(THEMED);
    chmodSync(join(site, "hugo.toml"), 0o444);
    expect((await init(site, "--write")).stdout).toContain("Add this to hugo.toml");
    expect(Object.keys(filesIn(site))).toContain(META);
  });
});

test("follows a themesDir in the site, and gives every environment's list of imports its own", () => {
  const site = folderWith({
    "hugo.toml": 'themesDir = "lib"',
    "config/development/module.yaml": "imports:\n- path: debug\n",
    [BASEOF]: "<head></head>",
  });
  const { component, edits } = planFor(site);
  expect(component).toBe(join(site, "lib/og-card"));
  expect(edits.filter(({ add }) => add).map(({ file }) => file)).toEqual(
    ["config/development/module.yaml", "hugo.toml"].map((name) => join(site, name)),
  );
});

test("leaves a themes/og-card that is someone else's", async () => {
  const site = folderWith({ ...THEMED, [`${COMPONENT}/theme.toml`]: "" });
  const before = treeOf(site);
  expect((await init(site, "--write --force")).error).toMatch(/^error: themes\/og-card: `init` did not make this/);
  expect((await init(site, "--remove --write")).stdout).toMatch(/nothing .* to remove/);
  expect(treeOf(site)).toEqual(before);
});

test.skipIf(process.platform === "win32")("writes nothing through a link in the component", async () => {
  const [site, outside] = [folderWith(THEMED), folderWith()];
  symlinkSync(outside, join(site, COMPONENT));
  expect((await init(site, "--write")).error).toMatch(/did not make this/);
  expect(treeOf(outside)).toEqual({});
});

test("init and check warn while git would leave the component out", async () => {
  const site = folderWith({ ...THEMED, ".gitignore": "themes/*\n" });
  execFileSync("git", ["init", "-q"], { cwd: site });
  const warning = /^hugo\.toml:\d+: warning: .*`git add --force themes\/og-card` \[ignored-by-git\]/m;
  expect((await init(site, "--write")).stderr).toMatch(warning);
  expect((await run(site, ["check"])).stdout).toMatch(warning);
  execFileSync("git", ["add", "--force", COMPONENT], { cwd: site });
  expect((await run(site, ["check"])).stdout).not.toContain("ignored-by-git");
});

describe("after a plain init", () => {
  test("--write moves the files into the component, as it said it would", async () => {
    const site = folderWith(THEMED);
    expect((await init(site)).stdout).toMatch(
      /^Without --write, init copies .*move those files into themes\/og-card\//s,
    );
    await init(site, "--write");
    expect(treeOf(site)).toEqual(treeOf(await installed()));
  });

  test("an edited partial keeps them all where they are", async () => {
    const site = folderWith(THEMED);
    await init(site);
    write(site, { [META]: "mine" });
    expect(planInit(openSite({ site }), { write: true, force: true, settings: {} }).component).toBeUndefined();
  });

  test("a font that was the author's before stays theirs", async () => {
    const font = "assets/fonts/FiraMono-Regular.ttf";
    const site = folderWith({ ...THEMED, [font]: CARD_FILES[font] });
    const before = treeOf(site);
    for (const line of ["", "--write", "--remove --write"]) await init(site, line);
    expect(treeOf(site)).toEqual(before);
  });
});

test("names another config, which check finds wanting until init has given it the import", async () => {
  const site = folderWith({ ...THEMED, "staging.toml": 'theme = "t"\n', "netlify.toml": "[build]\n" });
  const before = treeOf(site);
  const { stdout } = await init(site, "--write");
  expect(stdout.match(/.* does not import .*/g)).toEqual([
    expect.stringMatching(/^staging\.toml .* --config staging\.toml$/),
  ]);
  const check = () => run(site, ["check", "--config", "staging.toml"]);
  expect((await check()).stdout).toMatch(/baseof\.html:3: error: .*path = "og-card" to staging\.toml \[breaks-build\]/);
  await init(site, "--write --config staging.toml");
  expect((await check()).status).toBe(0);
  await init(site, "--remove --write");
  expect(treeOf(site)).toEqual(before);
});

test("goes on in a component that a killed init left, and clears up after it", async () => {
  const { pid } = spawnSync(process.execPath, ["-v"]);
  const site = await installed({
    [`${COMPONENT}/${WRAP}`]: CARD_FILES[WRAP],
    [`${COMPONENT}/layouts/partials/og-card/.og-preview-${pid}-1.new`]: "half",
    [`.og-preview-${pid}-130.old`]: THEMED["hugo.toml"],
  });
  expect(treeOf(site)).toEqual(treeOf(await installed()));
});

test("names --force where --remove has kept an edited partial", async () => {
  const site = write(await installed(), { [`${COMPONENT}/${META}`]: "edited" });
  await init(site, "--remove --write");
  expect((await init(site, "--write")).error).toMatch(/meta\.html: edited, .* --force/);
  await init(site, "--write --force");
  expect(treeOf(site)).toEqual(treeOf(await installed()));
});

test("a second init is refused while one runs, and not once that is over", async () => {
  const site = folderWith(THEMED);
  const before = treeOf(site);
  expectRefusal(
    await withLock(site, async () => cli(site, ["init", "--write"])),
    /another `og-preview init` is changing this site/,
  );
  expect(treeOf(site)).toEqual(before);
  expect((await init(site, "--write")).error).toBeUndefined();
});

describe("an upgrade", () => {
  test("replaces and deletes an unedited component's files with no --force", async () => {
    const site = await installed();
    const fresh = treeOf(site);
    const older = { [`${COMPONENT}/${META}`]: "older", [`${COMPONENT}/layouts/partials/og-card/gone/a.html`]: "older" };
    const record = JSON.parse(fresh[`${COMPONENT}/.og-preview.json`]);
    for (const name of Object.keys(older)) record.files[name] = checksumOfFile(Buffer.from("older"));
    write(site, { ...older, [`${COMPONENT}/.og-preview.json`]: JSON.stringify(record) });
    expect((await init(site, "--write")).error).toBeUndefined();
    expect(Object.keys(treeOf(site))).toEqual(Object.keys(fresh));
    expect(changedBetween(fresh, treeOf(site))).toEqual([]);
  });

  test("needs --force for an edited file, and never touches an override", async () => {
    const site = await installed();
    write(site, { [`${COMPONENT}/${META}`]: "edited", [WRAP]: "mine" });
    expect((await init(site, "--write")).error).toMatch(/og-card\/meta\.html: edited, so nothing was copied.* --force/);
    await init(site, "--write --force");
    expect(treeOf(site)).toMatchObject({
      [`${COMPONENT}/${META}`]: CARD_FILES[META].toString("latin1"),
      [WRAP]: "mine",
    });
  });

  test("of partials that have no record needs --force", async () => {
    const site = folderWith(wired());
    expect((await init(site, "--write")).error).toMatch(/not the same as this version's.* --force/);
    await init(site, "--write --force");
    expect(stalePartials(openSite({ site }))).toBeUndefined();
  });
});

test("the author's looks win, and an overridden partial is told from a stale one", async () => {
  const site = await installed({ "layouts/_partials/og-card/looks/window.json": '{ "size": 33 }' });
  expect(presetsOf(openSite({ site })).find("look", "window")).toEqual({ size: 33 });
  expect(stalePartials(openSite({ site }))).toBeUndefined();
  write(site, { [META]: "mine" });
  expect(stalePartials(openSite({ site }))).toMatchObject({ names: ["og-card/meta.html"], place: "override" });
});

test("an author's own look among our partials is not stale, and outlives --force and --remove", async () => {
  const look = "layouts/partials/og-card/looks/poster.json";
  const site = folderWith({ ...THEMED, ...CARD_FILES, [look]: '{ "size": 33 }' });
  expect(stalePartials(openSite({ site }))).toBeUndefined();
  for (const line of ["", "--force", "--remove --write"]) expect((await init(site, line)).error).toBeUndefined();
  expect(Object.keys(filesIn(site)).filter((name) => name.startsWith("layouts/"))).toEqual([look]);
  expect(treeOf(site)[look]).toBe('{ "size": 33 }');
});

withHugo(["newest", "0.131"], "a site", (hugo) => {
  const pages = {
    "hugo.toml":
      'baseURL = "https://example.org/"\ntheme = "t"\ndisableKinds = ["taxonomy", "term"]\n[params.ogCard]\nwidth = 600\nheight = 315\n',
    "themes/t/layouts/_default/list.html": '{{ define "main" }}.{{ end }}',
    "content/_index.md": md("title: Home"),
  };
  const home = (site) => {
    hugo.build(site);
    return readFileSync(join(site, "public/index.html"), "utf8");
  };

  test("builds with the component, and without it once it is removed", async () => {
    const site = await installed(pages);
    expect(home(site)).toMatch(/og:image" content="https:\/\/example\.org\/og\.png/);
    await init(site, "--remove --write");
    expect(home(site)).toMatch(/og:image" content="a\.png/);
  });

  test("imports this project as it stands, with no mounts", async () => {
    const ours = "node_modules/og-preview";
    const site = await installed({
      ...pages,
      "hugo.toml": `${pages["hugo.toml"]}[[module.imports]]\npath = "../${ours}"\n`,
      [`${ours}/hugo.toml`]: readFileSync(join(ROOT, "hugo.toml")),
      ...filesIn(join(ROOT, "layouts"), `${ours}/layouts/`),
      ...filesIn(join(ROOT, "fonts"), `${ours}/fonts/`),
    });
    expect(Object.keys(filesIn(site)).filter((name) => /^(layouts|assets|themes\/og)/.test(name))).toEqual([BASEOF]);
    expect(home(site)).toMatch(/og:image" content="https:\/\/example\.org\/og\.png/);
  });
});
