import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesIn, folderWith, write } from "../support/files.js";
import { unwire, wire } from "./support.js";
import { ALL_THEMES, filesOf } from "./themes.js";

const META = '{{ partial "og-card/meta.html" . }}';
const BASEOF = "layouts/_default/baseof.html";
const HOOK = "layouts/partials/custom.html";
const page = (head) => `<html>\n<head>\n  ${head}\n</head>\n<body></body>\n</html>\n`;
const HOOKED = {
  "hugo.toml": 'theme = "t"',
  [`themes/t/${BASEOF}`]: page('{{ partial "custom.html" . }}'),
  [`themes/t/${HOOK}`]: "<!-- yours -->",
};
const read = (site, name) => readFileSync(join(site, name), "utf8");

function expectRoundTrip(files) {
  const site = folderWith(files);
  const before = filesIn(site);
  expect(wire(site)).not.toEqual([]);
  expect(unwire(site)).toMatchObject({ kept: [], callers: [] });
  expect(filesIn(site)).toEqual(before);
  expect(unwire(site).files).toEqual([]);
}

describe.each(Object.keys(ALL_THEMES))("every byte comes back with %s", (theme) => {
  test("as a theme", () => expectRoundTrip({ "hugo.toml": 'theme = "t"', ...Object.fromEntries(filesOf(theme)) }));

  test.each([
    ["as they are", (text) => text],
    ["with CRLF and a BOM", (text) => text.replace(/\r?\n/g, "\r\n").replace(/^\ufeff?/, "\ufeff")],
  ])("as the site's own templates, %s", (_, saved) => {
    const own = filesOf(theme).map(([name, text]) => [name.replace("themes/t/", ""), saved(text)]);
    // A line that the author wrote goes too, so there is none to begin with.
    const plain = own.map(([name, text]) => [name, text.replaceAll('{{ partial "og-card/meta.html" page }}', "")]);
    expectRoundTrip({ "hugo.toml": "", ...Object.fromEntries(plain) });
  });
});

test.each(["", "\n", "<link>", "<link>\n", "<link>\r\n<base>", "<link>\n  "])("the author's hook %j is kept", (text) =>
  expectRoundTrip({ ...HOOKED, [HOOK]: text }),
);

test("an embedded template is called as it was written", () =>
  expectRoundTrip({ "hugo.toml": "", [BASEOF]: page("{{-  template   `_internal/opengraph.html`  $\n-}}") }));

test("the partial around an embedded template goes in the component, and out again", () => {
  const site = folderWith({
    "hugo.toml": 'theme = "og-card"',
    "themes/og-card/theme.toml": "",
    [BASEOF]: page('{{ template "_internal/opengraph.html" . }}'),
  });
  const component = join(site, "themes/og-card");
  const files = [BASEOF, "themes/og-card/layouts/partials/og-card/embedded/opengraph.html"];
  expect(wire(site, component)).toEqual(files);
  expect(wire(site, component)).toEqual([]);
  expect(unwire(site, component).files).toEqual(files);
});

test("a hook that the author has added to keeps their lines", () => {
  const site = folderWith(HOOKED);
  wire(site);
  write(site, { [HOOK]: `${read(site, HOOK)}<link>\n` });
  unwire(site);
  expect(read(site, HOOK)).toBe("<link>\n");
});

test("a file with only our line stays, empty, where no theme has one to take its place", () => {
  const site = folderWith({ "hugo.toml": "", [BASEOF]: page('{{ partial "custom.html" . }}'), [HOOK]: `${META}\n` });
  unwire(site);
  expect(read(site, HOOK)).toBe("");
});

test("an edited copy loses our lines, stays and is named", () => {
  const theme = page('<meta property="og:image" content="a.png">');
  const site = folderWith({ ...HOOKED, [`themes/t/${BASEOF}`]: theme });
  wire(site);
  write(site, { [BASEOF]: `${read(site, BASEOF)}<!-- mine -->` });
  expect(unwire(site)).toMatchObject({ kept: [{ path: join(site, BASEOF) }], callers: [] });
  expect(read(site, BASEOF).replace(/.*\n/, "")).toBe(`${theme}<!-- mine -->`);
});

test("other calls of our partials stay, and are named", () => {
  const files = {
    [BASEOF]: page('{{ if not (partial "og-card/publish/image.html" page) }}a{{ else }}b{{ end }}'),
    "layouts/shortcodes/wrap.html":
      '{{/* {{ partial "og-card/x" }} */}}\n{{ partial "helpers/terminal-wordwrap.html" . }}',
    [`themes/t/${HOOK}`]: META,
    "layouts/rss.xml": '{{ with partial "og-card/image.html" . }}{{ .Permalink }}{{ end }}',
  };
  const { callers, changes } = unwire(folderWith({ ...HOOKED, ...files }));
  expect(changes).toEqual([]);
  expect(callers.map(({ file, line, partial }) => [file.split("/").at(-1), line, partial])).toEqual([
    ["baseof.html", 3, "og-card/publish/image.html"],
    ["wrap.html", 2, "helpers/terminal-wordwrap.html"],
    ["custom.html", 1, "og-card/meta.html"],
    ["rss.xml", 1, "og-card/image.html"],
  ]);
});

test.skipIf(process.platform === "win32")("nothing is touched behind a link that leaves the site", () => {
  const outside = folderWith({ "baseof.html": page(META) });
  const site = folderWith({ "hugo.toml": "" });
  symlinkSync(outside, join(site, "layouts"));
  expect(unwire(site)).toMatchObject({ changes: [], callers: [{ line: 3 }] });
  expect(existsSync(join(outside, "baseof.html"))).toBe(true);
});
