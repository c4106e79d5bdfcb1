import { chmodSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planInit } from "../../src/install/init.js";
import { openSite } from "../../src/site/config/site.js";
import { cli, expectRefusal } from "../support/cli.js";
import { CARD_FILES, filesIn, folderWith } from "../support/files.js";

const IMAGE = "layouts/partials/og-card/image.html";
const asText = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]));

test("copies the partials, the fonts and their licences, and a second run changes nothing", () => {
  const own = { "hugo.toml": "# mine", "layouts/partials/head.html": "mine" };
  const site = folderWith(own);
  expect(cli(site, ["init"]).stdout).toContain('{{ partial "og-card/meta.html" . }}');
  expect(asText(filesIn(site))).toEqual(asText({ ...CARD_FILES, ...own }));
  const { mtimeMs } = statSync(join(site, IMAGE));
  expect(cli(site, ["init"])).toMatchObject({ status: 0, stdout: expect.stringContaining("up to date") });
  expect(statSync(join(site, IMAGE)).mtimeMs).toBe(mtimeMs);
});

test("follows _partials and assetDir", () => {
  const site = folderWith({ "hugo.toml": 'assetDir = "art"', "layouts/_partials/head.html": "" });
  cli(site, ["init"]);
  const names = Object.keys(filesIn(site));
  expect(names).toEqual(expect.arrayContaining(["layouts/_partials/og-card/meta.html", "art/fonts/FiraMono-OFL.txt"]));
  expect(names.filter((name) => name.startsWith("layouts/partials"))).toEqual([]);
});

test("replaces a file that differs only with --force", () => {
  const site = folderWith({ "hugo.toml": "", [IMAGE]: "edited" });
  expectRefusal(cli(site, ["init"]), /og-card\/image\.html: not the same .* --force/);
  expect(asText(filesIn(site))).toEqual({ "hugo.toml": "", [IMAGE]: "edited" });
  expect(cli(site, ["init", "--force"]).stdout).toContain(`replaced ${IMAGE}`);
  expect(readFileSync(join(site, IMAGE)).equals(CARD_FILES[IMAGE])).toBe(true);
});

test("needs a site, and somewhere that Hugo reads", () => {
  expectRefusal(cli(folderWith(), ["init"]), /no Hugo site here/);
  const mounts = '[[module.mounts]]\nsource = "js"\ntarget = "assets/js"';
  expectRefusal(
    cli(folderWith({ "hugo.toml": mounts, "js/a.js": "" }), ["init"]),
    /no folder of this site is mounted as assets/,
  );
});

const BASEOF = "layouts/_default/baseof.html";
const THEMED = {
  "hugo.toml": '# mine\ntheme = "t"\n',
  [`themes/t/${BASEOF}`]: '<html><head>\n  {{ partial "head.html" . }}\n</head><body></body></html>',
  "themes/t/layouts/partials/head.html": `${"<link>\n".repeat(9)}<meta property="og:image" content="a.png">`,
};

test("prints the change for this site, briefly, and makes none", () => {
  const site = folderWith(THEMED);
  const { stdout } = cli(site, ["init"]);
  expect(stdout).toContain(`create ${BASEOF} (a copy of themes/t/${BASEOF})
    2 - {{ partial "head.html" . }}
      + {{ partial "head.html" . | partial "og-card/wire/swap.html" }}`);
  expect(stdout).toMatch(/change hugo\.toml .*look = "window"/);
  expect(stdout.split("\n").length).toBeLessThan(20);
  expect(asText(filesIn(site))).toEqual(asText({ ...CARD_FILES, ...THEMED }));
});

describe("--write", () => {
  const config = (site) => readFileSync(join(site, "hugo.toml"), "utf8");
  const settings = (site) => openSite({ site }).sources[0].values;

  test("wires the site, gives it its first settings, and a second run changes nothing", () => {
    const site = folderWith(THEMED);
    const { stdout, status } = cli(site, ["init", "--write", "--scheme", "nord"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/created layouts\/_default\/baseof\.html.*changed hugo\.toml/s);
    expect(settings(site)).toEqual({ look: "window", ownImage: ["images"], cacheBust: true, scheme: "nord" });
    expect(config(site)).toContain(THEMED["hugo.toml"]);

    const files = asText(filesIn(site));
    expect(cli(site, ["init", "--write", "--scheme", "nord"]).stdout).not.toMatch(/created|changed|replaced/);
    expect(asText(filesIn(site))).toEqual(files);
  });

  test.each(["[params.ogCard]", "[languages.en.params.ogCard]\nsize = 50"])("leaves the settings of %j", (table) => {
    const site = folderWith({ ...THEMED, "hugo.toml": `theme = "t"\n${table}` });
    expect(planInit(openSite({ site }), { write: true, settings: {} }).config).toEqual({ changes: [] });
  });

  test("upgrades and mends a site that was wired by hand, with --force", () => {
    const site = folderWith({
      ...THEMED,
      "hugo.toml": 'theme = "t"\n[params.ogCard]\nsize = 50\n',
      [IMAGE]: "an older release",
      [BASEOF]: '<html><head>\n{{ partial "og-card/meta.html" . }}\n{{ partial "head.html" . }}\n</head></html>',
    });
    const before = asText(filesIn(site));
    expectRefusal(cli(site, ["init", "--write"]), /--force/);
    expect(asText(filesIn(site))).toEqual(before);
    expect(cli(site, ["init", "--write", "--force"]).status).toBe(0);
    expect(readFileSync(join(site, BASEOF), "utf8")).toContain('"head.html" . | partial "og-card/wire/drop.html"');
    expect(config(site)).toBe(before["hugo.toml"]);
  });

  test("changes nothing where it cannot wire, cannot write, or is given a wrong name", () => {
    const own = { "hugo.toml": "", [BASEOF]: '<head>\n<meta property="og:{{ .Kind }}"></head>' };
    const site = folderWith(own);
    const { status, stderr } = cli(site, ["init", "--write"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^error: layouts\/_default\/baseof\.html:2: .* nothing was changed\n.*og-card\/meta\.html/s);
    expectRefusal(cli(site, ["init", "--write", "--scheme", "nrod"]), /no scheme "nrod"/);
    expect(asText(filesIn(site))).toEqual(own);

    const locked = folderWith({ ...own, [BASEOF]: "<head></head>" });
    chmodSync(join(locked, BASEOF), 0o444);
    expectRefusal(cli(locked, ["init", "--write"]), /baseof\.html: this file is read-only/);
    expect(asText(filesIn(locked))).toEqual({ ...own, [BASEOF]: "<head></head>" });
    expect(cli(locked, ["init"]).status).toBe(0);
  });

  test.each([
    [
      "hugo.toml",
      '[module]\r\n  # Scripts\r\n  [[module.mounts]]\r\n    source = "js"\r\n    target = "assets/js"\r\n',
    ],
    ["hugo.yaml", "module:\n  mounts:\n  - source: js # Scripts\n    target: assets/js\n"],
    ["hugo.json", '{\n  "module": { "mounts": [{ "source": "js", "target": "assets/js" }] }\n}\n'],
  ])("mounts the fonts where %s hides assets/", (name, text) => {
    const site = folderWith({ [name]: text, "js/a.js": "", [BASEOF]: "<head></head>" });
    expect(cli(site, ["init", "--write"]).stdout).toContain("a mount for assets/fonts");
    const after = openSite({ site });
    expect(after.ownMounts.slice(0, 2).map(({ target }) => target)).toEqual(["assets/fonts", "assets/js"]);
    expect(planInit(after, { write: true, settings: {} })).toMatchObject({ copies: [], settings: {} });
    expect(settings(site).look).toBe("window");
  });

  test("copies nothing that a module supplies", () => {
    const module = Object.entries(CARD_FILES).map(([name, bytes]) => [`themes/cards/${name}`, bytes]);
    const site = folderWith({ ...THEMED, ...Object.fromEntries(module), "hugo.toml": 'theme = ["cards", "t"]' });
    const plan = planInit(openSite({ site }), { write: true, settings: {} });
    expect(plan).toMatchObject({ copies: [], wiring: { changes: [{ path: join(site, BASEOF) }] } });
  });
});
