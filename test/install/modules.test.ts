import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, expect, inject, test, vi } from "vitest";
import { openSite } from "../../src/site/config/site.js";
import { CARD_FILES, filesIn, folderWith, md, write } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { built, cardTags, unwire, wire } from "./support.js";
import { zipOf } from "./zip.js";

const BASEOF = "layouts/_default/baseof.html";
const THEME = {
  "go.mod": "module example.org/t\n",
  "hugo.toml": "[params.ogCard]\nwidth = 300\nheight = 200\n",
  [BASEOF]: '<html><head><meta property="og:image" content="a.png"></head>{{ block "main" . }}{{ end }}</html>',
  "layouts/_default/single.html": '{{ define "main" }}Text{{ end }}',
};
const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));
const siteOf = (module, files = {}) =>
  folderWith({
    "hugo.json": JSON.stringify({
      baseURL: "https://example.org/",
      disableKinds: [...ONLY_PAGES.disableKinds, "home"],
      module,
    }),
    "content/a.md": md("title: A"),
    ...files,
  });

afterEach(() => vi.unstubAllEnvs());

function expectCard(site, build) {
  build(write(site, CARD_FILES));
  expect(built(site, "public/a/index.html").tags).toEqual(cardTags("https://example.org/a/og.png", "A", 300, 200));
}

withHugo(["newest"], "a vendored theme", ({ build }) => {
  test.each([
    ["latest", "t@latest"],
    [">=v1.0.0", "t@%3E%3Dv1.0.0"],
  ])("is wired with the version %s", (version, name) => {
    const site = siteOf(
      { proxy: "off", imports: [{ path: "example.org/t", version }] },
      { "_vendor/modules.txt": `# example.org/${name} v1.0.0\n`, ...under(`_vendor/example.org/${name}/`, THEME) },
    );
    expect(wire(site)).toEqual([BASEOF]);
    expectCard(site, build);
  });

  test("is wired in the _vendor of another theme", () => {
    const site = siteOf(
      { imports: [{ path: "outer" }] },
      {
        "themes/outer/hugo.toml": 'theme = "example.org/t"',
        "themes/outer/_vendor/modules.txt": "# example.org/t v1.0.0\n",
        ...under("themes/outer/_vendor/example.org/t/", THEME),
      },
    );
    expect(wire(site)).toEqual([BASEOF]);
    expectCard(site, build);
  });
});

withHugo(["newest", "0.131"], "a remote theme", ({ path, build }) => {
  test.skipIf(!inject("hasGo"))("is found by asking Hugo, which leaves no trace in the site", () => {
    const proxy = folderWith(
      under("example.org/t/@v/", {
        list: "v1.0.0\n",
        "v1.0.0.info": '{"Version":"v1.0.0"}',
        "v1.0.0.mod": THEME["go.mod"],
        "v1.0.0.zip": zipOf(under("example.org/t@v1.0.0/", THEME)),
      }),
    );
    const variables = { HUGO: path, HUGO_CACHEDIR: folderWith(), GOSUMDB: "off", GOFLAGS: "-modcacherw" };
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
    const module = { proxy: pathToFileURL(proxy).href, imports: [{ path: "example.org/t" }] };
    const site = siteOf(module, { "go.mod": "module site\n" });
    const before = filesIn(site);

    expect(openSite({ site }).missingModules).toEqual(["example.org/t"]);
    expect(openSite({ site, asksHugo: true })).toMatchObject({ missingModules: [], warnings: [] });
    expect(filesIn(site)).toEqual(before);

    expect(wire(site, undefined, true)).toEqual([BASEOF]);
    expect(readFileSync(join(site, BASEOF), "utf8")).toContain(`A copy of example.org/t/${BASEOF},`);
    expect(wire(site, undefined, true)).toEqual([]);
    expect(wire(site)).toEqual([]);
    unwire(site);
    expect(filesIn(site)).toEqual(before);

    wire(site, undefined, true);
    expectCard(site, build);
  });

  test("that Hugo cannot find either gets Hugo's reason", () => {
    vi.stubEnv("HUGO", path);
    const { warnings } = openSite({ site: folderWith({ "hugo.toml": 'theme = "gone"' }), asksHugo: true });
    expect(warnings).toEqual([expect.stringMatching(/module gone is not in .*; Hugo says: .*"gone" not found/)]);
  });
});

test("with no Hugo to ask, the warning says so", () => {
  vi.stubEnv("HUGO", join(folderWith(), "hugo"));
  const { warnings } = openSite({ site: folderWith({ "hugo.toml": 'theme = "gone"' }), asksHugo: true });
  expect(warnings).toEqual([expect.stringMatching(/module gone is not in .*; cannot run /)]);
});
