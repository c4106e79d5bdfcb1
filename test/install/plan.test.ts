import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planWiring } from "../../src/install/wire/plan.js";
import { openSite } from "../../src/site/config/site.js";
import { competingTags, unwiredFile } from "../../src/site/templates/wiring.js";
import { folderWith, write } from "../support/files.js";
import { wire } from "./support.js";

const META = '{{ partial "og-card/meta.html" . }}';
const SWAP = '| partial "og-card/wire/swap.html"';
const IMAGE = '<meta property="og:image" content="a.png">';
const BASEOF = "layouts/_default/baseof.html";
const HEAD = "layouts/partials/head.html";
const HOOK = "layouts/partials/custom.html";
const LONG = "<link>\n".repeat(40);

const REQUIRED = ["title", "type", "url"].map((name) => `<meta property="og:${name}" content="x">`).join("");

const page = (head) => `<html>\n<head>${REQUIRED}\n  ${head}\n</head>\n<body></body>\n</html>\n`;
const themed = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`themes/t/${name}`, text]));
const siteWith = (theme, own = {}) => folderWith({ "hugo.toml": 'theme = "t"', ...themed(theme), ...own });
const read = (site, name) => readFileSync(join(site, name), "latin1");
const THEME = { [BASEOF]: page('{{ partial "head.html" . }}'), [HEAD]: LONG + IMAGE };

describe("a copy", () => {
  test("says in its first line what it is a copy of, and why", () => {
    const site = siteWith(THEME);
    wire(site);
    const [first, ...rest] = read(site, BASEOF).split("\n");
    expect(first).toMatch(/^\{\{\/\* A copy of themes\/t\/layouts\/_default\/baseof\.html, because .* \*\/ -\}\}$/);
    expect(rest.join("\n")).toBe(page(`{{ partial "head.html" . ${SWAP} }}`));
  });

  test("follows the theme's update, and goes when the theme needs none", () => {
    const site = siteWith(THEME);
    wire(site);
    write(site, themed({ [BASEOF]: page('<link id="new">{{ partial "head.html" . }}') }));
    expect(wire(site)).toEqual([BASEOF]);
    expect(read(site, BASEOF)).toContain(`<link id="new">{{ partial "head.html" . ${SWAP} }}`);
    write(site, themed({ [HEAD]: '{{ partial "custom.html" . }}', [HOOK]: "" }));
    expect(wire(site)).toEqual([BASEOF, HOOK]);
    expect(() => read(site, BASEOF)).toThrow(/ENOENT/);
  });

  test("is the author's once edited, but not for new line ends", () => {
    const site = siteWith(THEME);
    wire(site);
    const copy = read(site, BASEOF);
    write(site, { [BASEOF]: copy.replaceAll("\n", "\r\n") });
    expect(wire(site)).toEqual([]);
    write(site, { [BASEOF]: `${copy}<!-- mine -->`, ...themed({ [BASEOF]: page("<link>") }) });
    expect(wire(site)).toEqual([]);
  });

  test("stays when the theme is not checked out", () => {
    const site = siteWith(THEME);
    wire(site);
    rmSync(join(site, "themes"), { recursive: true });
    expect(wire(site)).toEqual([]);
  });
});

describe("the site's own templates", () => {
  test("are edited in place, whatever their encoding and line ends", () => {
    const text = page("<title>Caf\xe9</title>").replaceAll("\n", "\r\n");
    const site = siteWith({}, { [BASEOF]: Buffer.from(text, "latin1") });
    wire(site);
    expect(read(site, BASEOF)).toBe(text.replace("</head>", `  ${META}\r\n</head>`));
  });

  test("hide the theme's, under the old names or the new", () => {
    const site = siteWith(THEME, { "layouts/baseof.html": page('{{ partial "head.html" . }}') });
    expect(wire(site)).toEqual(["layouts/baseof.html"]);
  });

  test("pipe a head that is in a module which is not on this disk", () => {
    const site = folderWith({ "hugo.toml": 'theme = "example.org/t"', [BASEOF]: THEME[BASEOF] });
    wire(site);
    expect(read(site, BASEOF)).toContain(SWAP);
  });
});

describe("a line added by hand", () => {
  const hooked = (call, tags = "") => ({ ...THEME, [HEAD]: `${LONG}${tags}${call}`, [HOOK]: "" });

  test("stays where it works", () => {
    expect(wire(siteWith(hooked('{{ partial "custom.html" . }}'), { [HOOK]: META }))).toEqual([]);
  });

  test.each([
    ["beside the theme's tags", '{{ partial "custom.html" . }}', IMAGE],
    ["cached", '{{ partialCached "custom.html" . }}'],
    ["cached with the site", '{{ partialCached "custom.html" .Site }}'],
    ["on some pages", '{{ if .IsPage }}{{ partial "custom.html" . }}{{ end }}'],
  ])("moves when it is %s", (_, call, tags) => {
    const site = siteWith(hooked(call, tags), { [HOOK]: `<link>\n  ${META}\n<base>\n` });
    expect(wire(site)).toEqual([BASEOF, HOOK]);
    expect(read(site, HOOK)).toBe("<link>\n<base>\n");
    expect(read(site, BASEOF).match(/og-card\//g)).toHaveLength(1);
    expect(wire(site)).toEqual([]);
  });

  test("gets the page when its hook is given something else", () => {
    const site = siteWith(hooked('{{ partial "custom.html" .Site }}'), { [HOOK]: `${META}\n` });
    wire(site);
    expect(read(site, HOOK)).toBe('{{ partial "og-card/meta.html" page }}\n');
  });

  test.each([`${META}\n  ${META}`, '{{ partialCached "og-card/meta.html" . }}'])("is mended from %j", (head) => {
    const site = siteWith({}, { [BASEOF]: page(head) });
    wire(site);
    expect(read(site, BASEOF)).toBe(page(META));
  });
});

describe("a tag that Open Graph requires", () => {
  const bare = (head) => page(head).replace(REQUIRED, "");
  const wired = (head, files = {}) => {
    const site = siteWith({}, { [BASEOF]: bare(head), ...files });
    wire(site);
    expect(wire(site)).toEqual([]);
    return read(site, BASEOF);
  };
  const complete = (names) => `slice ${names} | partial "og-card/wire/complete.html"`;

  test("is added where it is missing, or only in a comment", () => {
    const head = '<meta property="og:title" content="x"><!-- og:type -->{{/* og:url */}}';
    expect(wired(head)).toBe(bare(`${head}\n  ${META}\n  {{ ${complete('"og:type" "og:url"')} }}`));
  });

  test("is added beside an opengraph.html that no head calls", () => {
    expect(wired("<link>", { "layouts/partials/opengraph.html": "{{ .page.Title }}" })).toContain("complete");
  });

  test("is added to the wiring of an earlier release", () => {
    const all = complete('"og:title" "og:type" "og:url"');
    expect(wired(META)).toBe(bare(`${META}\n  {{ ${all} }}`));
    const swap = `partial "head.html" . ${SWAP}`;
    expect(wired(`{{ ${swap} }}`, { [HEAD]: IMAGE })).toBe(bare(`{{ ${swap} | ${all} }}`));
  });

  test.each([
    ['{{ template "_internal/opengraph.html" . }}', {}],
    ['{{ partial "opengraph.html" . }}', {}],
    ['{{ partial "in-a-module.html" . }}', {}],
    ['{{ partial "deep.html" . }}', { "layouts/partials/deep.html": `{{ if .IsPage }}${REQUIRED}{{ end }}` }],
    ['{{ partial "head.html" . }}', { [HEAD]: '<meta property="og:{{ $key }}" content="x">' }],
  ])("is left to %s", (head, files) => expect(wired(head, files)).not.toContain("complete"));
});

describe("it says what to do by hand", () => {
  const reason = (site) => planWiring(openSite({ site })).reason;

  test.each([
    ['<meta property="og:{{ .Params.kind }}" content="x">', /baseof\.html:3: this may write an image tag/],
    ['<meta {{ if .IsHome }}property="og:image">{{ else }}<meta name="a">{{ end }}', /baseof\.html:3: this may/],
    [
      `{{ $tags := partial "og-card/meta.html" . }}{{ if .IsHome }}{{ ${META.slice(3, -3)} | upper }}{{ end }}`,
      /double/,
    ],
  ])("for %s", (head, message) => {
    expect(reason(siteWith({ [BASEOF]: page(head) }))).toMatch(message);
  });

  test("for a theme that is not on this disk, though the site has a head or two", () => {
    const site = folderWith({ "hugo.toml": 'theme = "example.org/t"', "layouts/404.html": page("") });
    expect(reason(site)).toBe("the templates of example.org/t are not on this disk");
  });

  test("for a head that never ends", () => {
    expect(reason(siteWith({ [BASEOF]: "<html>\n<head>\n<p>Text" }))).toMatch(/baseof\.html:2: this head has no place/);
  });

  test("when the theme's templates are mounted over the site's", () => {
    const mount = (source) => `[[module.mounts]]\nsource = "${source}"\ntarget = "layouts"\n`;
    const site = siteWith(THEME, { "hugo.toml": mount("themes/t/layouts") + mount("layouts") });
    expect(reason(site)).toMatch(/has no place/);
  });

  test.skipIf(process.platform === "win32")("when a link is where the copy would go", () => {
    const site = siteWith(THEME);
    mkdirSync(join(site, "layouts/_default"), { recursive: true });
    symlinkSync(join(site, "themes/t", BASEOF), join(site, BASEOF));
    expect(reason(site)).toMatch(/an edit is needed here/);
  });
});

test("competingTags names the tags that nothing drops", () => {
  const site = siteWith({ ...THEME, [HEAD]: `${LONG + IMAGE}\n{{ template "_internal/twitter_cards.html" . }}` });
  const file = expect.stringContaining(`themes/t/${HEAD}`);
  expect(competingTags(openSite({ site }))).toEqual([
    { tag: "og:image", file, line: 41 },
    { tag: "twitter:card", file, line: 42 },
    { tag: "twitter:image", file, line: 42 },
  ]);
  wire(site);
  expect(competingTags(openSite({ site }))).toEqual([]);
});

test.each([
  [{}, false],
  [{ "layouts/partials/og-card/meta.html": '{{ partial "og-card/image.html" . }}' }, true],
  [{ "layouts/_partials/og-card/meta.html": "", [HOOK]: `{{/* ${META} */}}` }, true],
  [{ "layouts/partials/og-card/meta.html": "", [HOOK]: META }, false],
  [{ "layouts/partials/og-card/meta.html": "", [HOOK]: '{{ with partial "og-card/image" . }}{{ end }}' }, false],
  [
    { "layouts/partials/og-card/meta.html": "", "layouts/shortcodes/a.html": '{{ partial "og-card/image" .Page }}' },
    false,
  ],
])("unwiredFile for %j", (files, isUnwired) => {
  const file = unwiredFile(openSite({ site: siteWith(THEME, files) }));
  expect(file).toEqual(isUnwired ? expect.stringContaining("og-card/meta.html") : undefined);
});
