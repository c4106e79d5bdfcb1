import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { cli } from "../support/cli.js";
import { CARD_FILES, FONTS, folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { compare, expectSamePicture, samplePicture } from "../support/pictures.js";
import { endWithTest, freePort } from "../support/server.js";
import { expectSameSite, LAYOUTS } from "../support/site-parity.js";

const PAGES = {
  "content/posts/_index.md": md("title: Posts"),
  "content/posts/a.md": md("title: 'A \"quoted\" <b> & title'\ntags: [x]"),
  "content/posts/a.fr.md": md("title: Un"),
  "content/posts/b/index.md": md("title: B"),
  "content/posts/é.md": md("title: Accent"),
  "content/moved.md": md("title: Moved\nurl: /old/page.html"),
};
const LANGUAGES = "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2";
const belowSubPath = (url) => decodeURIComponent(url.pathname.replace("/blog/", "/"));

const config = (card = "") => `baseURL = "/"\n[params.ogCard]\nfont = "f.ttf"\nbase = "b.png"\n${card}`;
const EDITS = [
  { "content/a/index.md": md("title: Second\nthumbnail: t.png") },
  { "hugo.toml": config("size = 40") },
  { "assets/b.png": samplePicture(800, 400, "png", { clear: true }) },
  { "assets/f.ttf": readFileSync(FONTS.jetbrains) },
  { "content/a/t.png": samplePicture(100, 100, "png", { clear: true }) },
];
const editable = () =>
  folderWith({
    ...CARD_FILES,
    ...LAYOUTS,
    "hugo.toml": config(),
    "assets/f.ttf": readFileSync(FONTS.fira),
    "assets/b.png": samplePicture(800, 400),
    "content/a/index.md": md("title: First\nthumbnail: t.png"),
    "content/a/t.png": samplePicture(100, 100),
  });
const preview = (site) => readFileSync(join(site, cli(site, ["batch", "content/a", "--json"]).json.pages[0].image));

withHugo(["newest", "0.131"], "meta.html", (hugo) => {
  /** Runs Hugo until the test ends, and gives what it has printed so far. */
  function start(site, ...args) {
    const running = spawn(hugo.path, [...args, "--cacheDir", join(site, ".cache")], { cwd: site });
    endWithTest(running, "SIGKILL");
    let log = "";
    for (const stream of [running.stdout, running.stderr]) stream.on("data", (text) => (log += text));
    return () => log;
  }

  async function serve(site, ...flags) {
    const port = await freePort();
    start(site, "server", "--bind", "127.0.0.1", "--port", String(port), ...flags);
    return `http://127.0.0.1:${port}`;
  }

  test.each([
    ["", "posts/a/og.png"],
    ["uglyURLs = true", "posts/a.og.png"],
    ["canonifyURLs = true\ndefaultContentLanguageInSubdir = true", "en/posts/a/og.png"],
  ])("under a sub-path, in two languages, with %j", async (setting, path) => {
    const site = folderWith({
      ...PAGES,
      "hugo.toml": `baseURL = "https://example.org/blog/"\n${setting}\n${LANGUAGES}`,
    });
    const { built } = await expectSameSite(hugo, site, [], belowSubPath);
    expect(built.get("en content/posts/a.md").html).toContain(`
<meta property="og:image" content="https://example.org/blog/${path}">
<meta property="og:image:width" content="1200">
<meta property="og:image:height" content="630">
<meta property="og:image:alt" content="A &#34;quoted&#34; &lt;b&gt; &amp; title">
<meta name="twitter:card" content="summary_large_image">
<meta name="twitter:image" content="https://example.org/blog/${path}">`);
  });

  test("with a host for each language", async () => {
    const hosts =
      '[languages.en]\nbaseURL = "https://en.example.org/"\n[languages.fr]\nbaseURL = "https://fr.example.org/blog/"';
    const site = folderWith({ ...PAGES, "hugo.toml": hosts });
    await expectSameSite(hugo, site, [], (url) => url.hostname.slice(0, 2) + belowSubPath(url));
  });

  test("gives a page with no file the home page's card, and logs nothing", () => {
    const site = folderWith({
      ...CARD_FILES,
      ...LAYOUTS,
      ...PAGES,
      "hugo.toml": `baseURL = "https://example.org/"\n${LANGUAGES}`,
    });
    expect(hugo.build(site, "--logLevel", "info")).not.toMatch(/deprecat|WARN/i);
    expect(readFileSync(join(site, "public/tags/x/index.html"), "utf8")).toContain('"https://example.org/og.png"');
  });

  test("a rebuild into the same public/ has the new card", async () => {
    const site = editable();
    for (const edit of [{}, ...EDITS]) {
      hugo.build(write(site, edit));
      await expectSamePicture(readFileSync(join(site, "public/a/og.png")), preview(site), { exact: false });
    }
  });

  test("a running hugo server has the new card", async () => {
    const site = editable();
    const origin = await serve(site);
    // The last edit goes back to a card that Hugo has published before.
    for (const edit of [{}, ...EDITS, { "content/a/index.md": md("title: First\nthumbnail: t.png") }, EDITS[0]]) {
      const expected = preview(write(site, edit));
      const isServed = async () => {
        await (await fetch(`${origin}/a/`)).text();
        const served = await (await fetch(`${origin}/a/og.png`)).arrayBuffer();
        expect((await compare(served, expected)).differing, Object.keys(edit)[0]).toBeLessThanOrEqual(50);
      };
      await vi.waitFor(isServed, { timeout: 20_000, interval: 250 });
    }
  });

  test("a running hugo server has the new JPEG, and its new hash, also on a tag's page", async () => {
    const titled = (title) => ({ "content/_index.md": md(`ogCard: {title: ${title}, format: jpeg, cacheBust: true}`) });
    const site = write(editable(), { ...titled("First"), "content/b.md": md("tags: [x]") });
    const origin = await serve(site, "--disableFastRender");
    const [hashes, pictures] = [[], []];
    for (const title of ["First", "Second", "First"]) {
      write(site, titled(title));
      const isServed = async () => {
        const html = await (await fetch(`${origin}/tags/x/`)).text();
        expect(html).toContain(`"${title}"`);
        const picture = await (await fetch(`${origin}/og.jpg`)).arrayBuffer();
        if (pictures.length > 0) expect((await compare(picture, pictures.at(-1))).differing).toBeGreaterThan(0);
        hashes.push(/og\.jpg\?v=(\w+)/.exec(html)[1]);
        pictures.push(picture);
      };
      await vi.waitFor(isServed, { timeout: 20_000, interval: 250 });
    }
    expect((await compare(pictures[0], pictures[2])).differing).toBe(0);
    expect(hashes.map((hash) => hash === hashes[0])).toEqual([true, false, true]);
  });

  test("hugo --watch writes the new card", async () => {
    const site = editable();
    const log = start(site, "--watch");
    await vi.waitFor(() => expect(log()).toContain("Ctrl+C"), { timeout: 20_000 });
    const expected = preview(write(site, EDITS[0]));
    const isWritten = async () =>
      expect((await compare(readFileSync(join(site, "public/a/og.png")), expected)).differing).toBeLessThanOrEqual(50);
    await vi.waitFor(isWritten, { timeout: 20_000, interval: 250 });
  });
});

withHugo(["newest"], "init", (hugo) => {
  test("into _partials builds", async () => {
    await expectSameSite(hugo, folderWith({ ...PAGES, "hugo.toml": "", "layouts/_partials/head.html": "" }));
  });
});
