import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { cli, expectRefusal } from "../support/cli.js";
import { filesIn, folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { noisyPicture } from "../support/noise.js";
import { samplePicture } from "../support/pictures.js";
import { allOf, html, META, SMALL, siteWith, stateOf, urlsOf, verifyWith } from "./support.js";

withHugo(["newest", "0.131"], "verify", (hugo) => {
  const verify = verifyWith(hugo);

  test("finds nothing in a sound site, and leaves it as it was", () => {
    const config = `baseURL = "https://example.org/blog/"
      [build.buildStats]\nenable = true
      [permalinks]\nposts = "/:year/:slug/"
      [languages.en]\nweight = 1\n[languages.fr]\nweight = 2
      ${SMALL}\ncacheBust = true\nownImage = "images"\nformat = "auto"`;
    const script = '{{ (resources.Get "main.js" | js.Build).RelPermalink }}';
    const site = siteWith(config, {
      "layouts/index.html": html(META, script),
      "layouts/404.html": html(""),
      "assets/main.js": 'import "lib/a.js";',
      "assets/lib/a.js": "console.log(1);",
      "static/demo.html": html('<meta property="og:image" content="demo.png">'),
      "static/own.png": samplePicture(1200, 630),
      "content/posts/_index.md": md("title: Posts"),
      "content/posts/a.md": md('title: "A, \\"quoted\\""\ndate: 2020-01-01\nslug: first\ntags: [x]\naliases: [/old/]'),
      "content/posts/a.fr.md": md("title: Un\ndate: 2020-01-01\nslug: été"),
      "content/posts/b/index.md": md("title: B\ndate: 2021-01-01\nurl: /c++/b.html\nthumbnail: t.png"),
      "content/posts/b/t.png": samplePicture(300, 200),
      "content/draft.md": md("title: Draft\ndraft: true"),
      "content/unlisted.md": md("title: Unlisted\nbuild: {list: never}"),
      "content/moved.md": md("title: Moved\nslug: elsewhere\nbuild: {list: never}"),
      "content/off.md": md("title: Off\nogCard: false"),
      "content/own.md": md("title: Own\nimages: [/own.png]"),
    });
    const before = stateOf(site);
    const scratch = folderWith();
    const { json, status, stderr, stages } = verify(site, "--json --strict -- --minify -D", { TMPDIR: scratch });
    expect([allOf(json), stderr, status]).toEqual([[], "", 0]);
    expect(stages.join("")).toBe(
      "Hugo is building the site\nHugo is listing the pages\nComparing 11 pages with the preview\n",
    );
    expect(urlsOf(json)).toEqual({
      "en /": "https://example.org/blog/",
      "en content/draft.md": "https://example.org/blog/draft/",
      "en content/moved.md": "https://example.org/blog/elsewhere/",
      "en content/off.md": "https://example.org/blog/off/",
      "en content/own.md": "https://example.org/blog/own/",
      "en content/posts/_index.md": "https://example.org/blog/posts/",
      "en content/posts/a.md": "https://example.org/blog/2020/first/",
      "en content/posts/b/index.md": "https://example.org/blog/c++/b.html",
      "en content/unlisted.md": "https://example.org/blog/unlisted/",
      "fr /": "https://example.org/blog/fr/",
      "fr content/posts/a.fr.md": "https://example.org/blog/fr/2020/%C3%A9t%C3%A9/",
    });
    expect(stateOf(site)).toEqual(before);
    expect(readdirSync(scratch)).toEqual([]);
  });

  test("follows a host for each language, uglyURLs, --config and -e", () => {
    const site = siteWith(SMALL, {
      "hosts.toml": `uglyURLs = true\n[build.buildStats]\nenable = true
        [languages.en]\nbaseURL = "https://example.org/"\n[languages.fr]\nbaseURL = "https://example.fr/le/"`,
      "config/staging/params.toml": '[ogCard]\nprompt = "# "',
      "hugo_stats.json": "{}",
      "content/s/_index.md": md("title: S"),
      "content/s/a.md": md("title: A"),
      "content/s/a.fr.md": md("title: Un"),
      "content/s/b.md": md("title: B"),
    });
    const before = stateOf(site);
    const { json } = verify(site, "--json --config hugo.toml,hosts.toml -e staging");
    expect(allOf(json)).toEqual([]);
    expect(urlsOf(json)).toMatchObject({
      "en content/s/a.md": "https://example.org/s/a.html",
      "fr content/s/a.fr.md": "https://example.fr/le/s/a.html",
    });
    expect(stateOf(site)).toEqual(before);
  });

  const faulty = {};
  beforeAll(() => {
    const heads = {
      bare: "",
      themed: '<meta property="og:image" content="https://example.org/og.png">',
      rival: `{{ partial "seo.html" . }}${META}`,
      embedded: `${META}{{ template "_internal/twitter_cards.html" . }}`,
      late: `<style>{{ strings.Repeat 101000 "日" | safeCSS }}</style>${META}`,
      twice: META + META,
      cached: '{{ partial "og-card/meta.html" (site.GetPage "/sound") }}',
      lost: '<meta property="og:image" content="https://example.org/lost/og.png"><meta name="twitter:card" content="summary_large_image">',
      recipe:
        '<meta property="og:image" content="{{ (partial "og-card/image.html" .).Permalink }}"><meta name="twitter:card" content="summary_large_image">',
    };
    const site = siteWith(`baseURL = "https://example.org/"\ntheme = "t"\n${SMALL}`, {
      ...Object.fromEntries(
        Object.entries(heads).flatMap(([name, head]) => [
          [`layouts/_default/${name}.html`, html(head)],
          [`content/${name}.md`, md(`title: ${name}\nlayout: ${name}`)],
        ]),
      ),
      "themes/t/layouts/partials/seo.html": '\n<meta property="og:image" content="https://example.org/og.png">',
      "layouts/_default/thin.html": `<meta property="og:title" content="T"><meta property="og:url" content="">${META}`,
      "content/thin.md": md("title: Thin\nlayout: thin"),
      "layouts/_default/term.html": html(""),
      "static/og.png": samplePicture(600, 315),
      "assets/noise.png": noisyPicture(600, 315),
      "content/sound.md": md("title: Sound\ntags: [x, z]"),
      "content/off.md": md("title: Off\nlayout: cached\nogCard: false"),
      "content/own.md": md("title: Own\nlayout: embedded\nimages: [/og.png]\nogCard: {ownImage: images}"),
      "content/heavy.md": md("title: Heavy\nogCard: {base: noise.png}"),
    });
    faulty.result = verify(site, "--json");
    faulty.again = verify(site, "--json");
  });

  test.each([
    ["sound"],
    ["recipe"],
    ["bare", "not-wired", /has no og:image; run `og-preview init --write`/],
    ["themed", "not-wired", /og:image is "https:\/\/example.org\/og.png", not the card/],
    ["rival", "rival-tag", /^og:image ".*og.png" competes .* see .*themes\/t\/layouts\/partials\/seo.html:2/],
    ["embedded", "rival-tag", /^twitter:card "summary" competes .* layouts\/_default\/embedded.html:1/],
    ["twice", "rival-tag", /written more than once/],
    ["cached", "differs", /another page's card, that of content\/sound.md: .*partialCached/],
    ["off", "differs", /should have no card, but its og:image is the card of https:\/\/example.org\/sound\//],
    ["own", "rival-tag", /^twitter:image ".*og.png" and twitter:card .* compete/],
    ["lost", "bad-url", /lost\/og.png" names no built file/],
    ["thin", "missing-tag", /lacks og:type and og:url, .*run `og-preview init --write`/],
    ["late", "late-tag", /og:image is 304 kB into the page/],
    ["heavy", "heavy-image", /the card is \d+ kB/],
  ])("%s: %s", (name, rule, message) => {
    const file = `content/${name}.md`;
    const { problems } = faulty.result.json.pages.find(({ source }) => source === file);
    const severity = ["heavy-image", "missing-tag", "late-tag"].includes(rule) ? "warning" : "error";
    expect(problems).toEqual(rule ? [{ rule, severity, message: expect.stringMatching(message), file, line: 1 }] : []);
  });

  test("a second run says the same", () => {
    const said = ({ stdout }) => stdout.replace(/compare them in [^"]*/g, "");
    expect(said(faulty.again)).toBe(said(faulty.result));
  });

  test("says once that the pages with no file are not wired, and exits 1", () => {
    const message = expect.stringMatching(/^https:\/\/example.org\/tags\/x\/ and 1 more page .*has no og:image/);
    expect(faulty.result.json.problems).toMatchObject([{ rule: "not-wired", severity: "error", message }]);
    expect(faulty.result.status).toBe(1);
  });

  test("--public reads a finished build, with or without Hugo, and keeps what differs", () => {
    const site = siteWith(`baseURL = "https://example.org/"\n${SMALL}`, {
      "content/a.md": md("title: A\nslug: first"),
      "content/b.md": md("title: Before"),
    });
    hugo.build(site);
    write(site, { "content/b.md": md("title: After"), "content/c.md": md("title: New") });

    const { stdout, status } = verify(site, "--public public");
    expect([status, ...stdout.split("\n")]).toEqual([
      1,
      expect.stringMatching(/^content\/c.md:1: error: nothing was built at https:\/\/example.org\/c\/.*\[not-wired\]$/),
      expect.stringMatching(/^content\/b.md:1: error: the published picture differs .* in [\d,]+ pixels.*\[differs\]$/),
      "4 pages verified: 2 errors, 0 warnings",
      "",
    ]);
    const kept = filesIn(/compare them in (\S+)/.exec(stdout)[1]);
    expect(Object.keys(kept)).toEqual(["diff.png", "preview.png", "published.png"]);
    expect(kept["published.png"].equals(readFileSync(join(site, "public/b/og.png")))).toBe(true);

    const alone = verify(site, "--public public --json", { HUGO: join(site, "no-hugo") });
    expect(alone.stderr).toContain("pages are found by their path or their title");
    expect(alone.json.pages.map(({ url, problems }) => [url, problems.map(({ rule }) => rule).join()])).toEqual([
      ["https://example.org/", ""],
      ["https://example.org/first/", ""],
      ["https://example.org/b/", "differs"],
      [null, "not-wired"],
    ]);
  });

  test("a relative baseURL is a bad URL, said once, unless Hugo is given another", () => {
    const site = siteWith(`baseURL = "/"\ndisableKinds = ["taxonomy"]\n${SMALL}`, { "content/a.md": md("title: A") });
    expect(verify(site).stdout).toMatch(/^[^\n]*is not absolute.*\(the first of 2 pages\) \[bad-url\]\n2 pages/);
    expect(verify(site, "content/a.md -- -b https://example.org/x/").stdout).toBe("1 page verified: no problems\n");
  });

  test("a cascade may turn off the cards of pages with no file", () => {
    const cascade = '[[cascade]]\nparams.ogCard = false\n_target.kind = "{term,taxonomy}"';
    const site = siteWith(`baseURL = "https://example.org/"\n${cascade}\n${SMALL}`, {
      "content/a.md": md("title: A\ntags: [x]"),
    });
    expect(verify(site).stdout).toBe("2 pages verified: no problems\n");
  });

  test("says what breaks the build, before Hugo's own error", () => {
    const site = siteWith(SMALL, {});
    rmSync(join(site, "assets/fonts"), { recursive: true });
    const { status, stderr } = verify(site);
    expect(stderr).toMatch(
      /^hugo.toml:1: error: Hugo will not find fonts.* \[breaks-build\]\nerror: Hugo could not build/,
    );
    expect(status).toBe(2);
  });

  test.each([
    ["{{ .Site.NoSuchField }}", "themes/t/layouts/partials/head.html:3"],
    ["{{ noSuchFunction }}", "themes/t/layouts/partials/head.html:3"],
    ["", undefined],
  ])("says whether a line that fails in init's copy is the theme's own: %j", (line, original) => {
    const layout = `<html><head>{{ partial "head.html" . }}</head>${"\n<p>".repeat(20)}</html>`;
    const site = folderWith({
      "hugo.toml": 'theme = "t"',
      "themes/t/layouts/index.html": layout,
      "themes/t/layouts/partials/head.html": `<meta property="og:image" content="a.png">\n\n${line}\n`,
    });
    cli(site, ["init", "--write"]);
    if (!line) appendFileSync(join(site, "layouts/partials/head.html"), "{{ .Site.AuthorsOwnSlip }}");
    const { status, stderr } = verify(site);
    expect([status, /(\S+) has the same line/.exec(stderr)?.[1]]).toEqual([2, original]);
  });

  test("finds the theme's own error on a line that init edited", () => {
    const site = folderWith({
      "hugo.toml": 'theme = "t"',
      "themes/t/layouts/index.html": "<html>\n<head><title>A</title></head><body>{{ .Site.Nope }}</body></html>",
    });
    cli(site, ["init", "--write"]);
    expect(verify(site).stderr).toContain("themes/t/layouts/index.html:2 has the same line");
  });

  test("finds the theme's own line past a byte order mark, in the theme's file and in the copy", () => {
    const site = folderWith({
      "hugo.toml": 'theme = "t"',
      "themes/t/layouts/index.html": `<html><head>{{ partial "head.html" . }}</head>${"\n<p>".repeat(20)}</html>`,
      "themes/t/layouts/partials/head.html":
        '\ufeff{{ .Site.NoSuchField }}\r\n<meta property="og:image" content="a.png">',
    });
    cli(site, ["init", "--write"]);
    const copy = join(site, "layouts/partials/head.html");
    writeFileSync(copy, `\ufeff${readFileSync(copy, "utf8")}`);
    expect(verify(site).stderr).toContain("themes/t/layouts/partials/head.html:1 has the same line");
  });

  test("a failed build shows Hugo's own error, and leaves the site as it was", () => {
    const site = siteWith(SMALL, { "layouts/index.html": '{{ errorf "out of \\x1b[31mink" }}' });
    const before = stateOf(site);
    const { status, stdout, stderr } = verify(site, "--json");
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: Hugo could not build the site \(exit status 1\)\n {2}ERROR out of .*ink\n/);
    expect(stderr).not.toContain("\x1b");
    expect(stateOf(site)).toEqual(before);
  });
});

test("with no Hugo, no site or no build, it says which", () => {
  const site = siteWith("", {});
  expectRefusal(
    verifyWith({ path: "" })(site, "", { PATH: site }),
    /cannot run hugo from the PATH.*install Hugo, or set HUGO/,
  );
  expectRefusal(verifyWith({ path: "gone/hugo" })(site), /cannot run "gone\/hugo", which HUGO names/);
  expectRefusal(cli(site, ["verify", "--public", "assets"]), /assets: there is no built site here/);
  expectRefusal(cli(folderWith({ "a.md": md("title: A") }), ["verify", "a.md"]), /there is no Hugo site here/);
});
