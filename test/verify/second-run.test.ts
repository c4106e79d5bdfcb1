import { chmodSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { ComparisonCache } from "../../src/verify/cache.js";
import { FONTS, filesIn, folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { samplePicture } from "../support/pictures.js";
import { html, SMALL, siteWith, stateOf, verifyWith } from "./support.js";

const CONFIG = `baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term"]\n${SMALL}`;
const rulesOf = ({ json }) => json.pages.flatMap(({ path, problems }) => problems.map(({ rule }) => `${path} ${rule}`));

test("two files are compared again unless they were the same picture before", async () => {
  const folder = folderWith();
  const [a, b, c] = ["a", "b", "c"].map((text) => Buffer.from(text));
  const first = new ComparisonCache(folder);
  await first.isSame(a, b, async () => true);
  await first.isSame(a, c, async () => false);
  first.save();

  const [second, compare] = [new ComparisonCache(folder), vi.fn(async () => false)];
  expect([await second.isSame(a, b, compare), compare.mock.calls.length]).toEqual([true, 0]);
  expect([await second.isSame(a, c, compare), await second.isSame(c, b, compare)]).toEqual([false, false]);
});

withHugo(["newest", "0.131"], "a second verify", (hugo) => {
  function open(files) {
    const [site, cache] = [siteWith(CONFIG, { "content/a.md": md("title: A"), ...files }), folderWith()];
    const verify = (args = "") => verifyWith(hugo)(site, `--json ${args}`, { OG_PREVIEW_CACHE_DIR: cache });
    return { site, cache, verify, store: () => join(cache, readdirSync(cache)[0], "images") };
  }

  test("has Hugo draw nothing again, and finds the faults that were planted since the first", () => {
    const { site, verify, store } = open({ "content/b.md": md("title: B") });
    const before = stateOf(site);
    // An image that Hugo has drawn again is stored again.
    const stored = () => readdirSync(store()).map((name) => [name, statSync(join(store(), name)).mtimeMs]);
    expect(rulesOf(verify())).toEqual([]);
    const first = stored();
    expect([rulesOf(verify()), stored(), stateOf(site)]).toEqual([[], first, before]);
    expect(first.length).toBeGreaterThan(3);

    write(site, {
      "layouts/_default/other.html": html('{{ partial "og-card/meta.html" (site.GetPage "/a") }}'),
      "content/b.md": md("title: B\nlayout: other"),
    });
    expect(rulesOf(verify())).toEqual(["/b differs"]);
    expect(rulesOf(verify("--size 30"))).toEqual(["/ differs", "/a differs", "/b differs"]);
  });

  test("is not misled by a damaged cache", () => {
    const { cache, verify, store } = open();
    verify();
    // Hugo would publish such a file as it is.
    for (const name of readdirSync(store())) writeFileSync(join(store(), name), samplePicture(600, 315));
    expect(rulesOf(verify())).toEqual([]);
    for (const [name, bytes] of Object.entries(filesIn(cache))) writeFileSync(join(cache, name), bytes.subarray(0, 99));
    expect(rulesOf(verify())).toEqual([]);
    const [folder] = readdirSync(cache);
    rmSync(join(cache, folder), { recursive: true });
    write(cache, { [folder]: "a file" });
    expect(rulesOf(verify())).toEqual([]);
  });

  test("sees a font that hides the theme's, or is replaced under its name, which Hugo's cache does not", () => {
    const stamp = '(images.Text "Draft copy" (dict "font" (resources.Get "stamp.font") "size" 60 "y" 9))';
    const copy = `resources.Copy "a/og.png" ((partial "og-card/image.html" .).Filter ${stamp})`;
    const { site, verify } = open({
      "layouts/_default/single.html": html(`<meta property="og:image" content="{{ (${copy}).Permalink }}">`),
      "config/_default/hugo.toml": 'theme = "t"',
      "themes/t/assets/stamp.font": readFileSync(FONTS.fira),
    });
    const published = (args) => filesIn(/compare them in ([^"]*)/.exec(verify(args).stdout)[1])["published.png"];
    const pictures = [published()];
    for (const font of [FONTS.roboto, FONTS.dejavu]) {
      write(site, { "assets/stamp.font": readFileSync(font) });
      pictures.push(published());
    }
    expect(new Set(pictures.map((bytes) => bytes.toString("base64"))).size).toBe(3);
    expect(pictures[2].equals(published("--no-cache"))).toBe(true);
  });

  test.skipIf(process.platform === "win32")("is for its owner's eyes only, also if it was made open", () => {
    const { cache, verify } = open();
    verify();
    const folder = join(cache, readdirSync(cache)[0]);
    const modes = [statSync(folder).mode & 0o777];
    chmodSync(folder, 0o755);
    verify();
    expect([...modes, statSync(folder).mode & 0o777]).toEqual([0o700, 0o700]);
  });

  test("keeps nothing with --no-cache", () => {
    const { cache, verify } = open();
    expect([rulesOf(verify("--no-cache")), readdirSync(cache)]).toEqual([[], []]);
  });
});

withHugo(["newest", "0.131"], "verify with paths", (hugo) => {
  const verify = verifyWith(hugo);

  test("builds only those pages", () => {
    const site = siteWith(CONFIG, {
      "layouts/_default/broken.html": '{{ errorf "this page was rendered" }}',
      "content/broken.md": md("title: Broken\nlayout: broken"),
      "content/s/My Post, Ünï.md": md("title: A"),
      "content/s/b/index.md": md("title: B\nurl: /elsewhere.html\nthumbnail: t.png"),
      "content/s/b/t.png": samplePicture(60, 40),
    });
    const result = verify(site, "--json content/s");
    expect([result.stderr, rulesOf(result)]).toEqual(["", []]);
    expect(result.stages.filter((line) => line.includes("building"))).toEqual(["Hugo is building 2 pages\n"]);
  });

  test("builds the whole site before it calls a URL bad", () => {
    const tag = '<meta property="og:image" content="https://example.org/b/made.png">';
    const site = siteWith(`${CONFIG}\nownImage = "images"`, {
      "layouts/_default/own.html": html(`${tag}<meta name="twitter:card" content="summary_large_image">`),
      "layouts/_default/maker.html": '{{ (resources.Get "a.png" | resources.Copy "b/made.png").Permalink }}',
      "assets/a.png": samplePicture(1200, 630),
      "content/a.md": md("title: A\nlayout: own\nimages: [https://example.org/b/made.png]"),
      "content/b.md": md("title: B\nlayout: maker"),
    });
    const result = verify(site, "--json content/a.md");
    expect([rulesOf(result), result.stages[3]]).toEqual([[], "Hugo is building the site\n"]);
  });
});
