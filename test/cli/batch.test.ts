import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { parsePicture } from "../../src/image/picture.js";
import { BIN, expectRefusal, run } from "../support/cli.js";
import { filesIn, folderWith, md, siteOfTitles, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";

const names = (folder) => Object.keys(filesIn(folder));
const manyPages = (count) => siteOfTitles(Array.from({ length: count }, (_, i) => `Page number ${i}`));

test("mirrors the content tree, with no two pages on one name", async () => {
  const files = ["a.md", "a.fr.md", "b/index.md", "c/_index.md", "a.png/x.md"].map((name) => [
    `content/${name}`,
    md("title: T"),
  ]);
  const site = folderWith({ "hugo.toml": 'title = "T"\n[languages.en]\n[languages.fr]', ...Object.fromEntries(files) });
  const { stdout, stderr } = await run(site, ["batch"]);
  expect(stdout).toBe(`7 cards drawn (no problems); open ${join("og-preview", "index.html")}\n`);
  expect(stderr).toBe("");
  expect(names(join(site, "og-preview")).sort()).toEqual(
    ".gitignore en/_index.png en/a-2.png en/a.png/x.png en/b/index.png en/c/_index.png fr/_index.png fr/a.png index.html".split(
      " ",
    ),
  );
});

test("a broken page or thumbnail stops nothing else, and gives status 1", async () => {
  // Its container is sound, so it fails only when it is decoded.
  const garbled = samplePicture(60, 40, "webp").fill(7, 23, 26);
  const site = write(siteOfTitles(["Fine"]), {
    "content/a.md": Buffer.from("\ufeff---\n---", "utf16le"),
    "content/b/index.md": md("title: B\nthumbnail: t.webp"),
    "content/b/t.webp": garbled,
    "content/c.md": md("title: C\nogCard:\n  size: big"),
  });
  const { json, status, stderr } = await run(site, ["batch", "--json", "-o", "out"]);
  expect(json.pages.map(({ image }) => image)).toEqual([
    join("out", "_index.png"),
    null,
    join("out", "b/index.png"),
    null,
    join("out", "p0.png"),
  ]);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/^content\/a\.md:1: error: this is not UTF-8.*\[unreadable\]$/),
    expect.stringMatching(/^content\/c\.md:4: error: size must be a number/),
    expect.stringMatching(/^content\/b\/index\.md:3: error: the card goes without .*b\/t\.webp: this image is damaged/),
  ]);
  expect(status).toBe(1);
});

test("replaces its own files, keeps others, and refuses to replace them", async () => {
  const site = write(siteOfTitles(["One"]), {
    "og-preview/mine.txt": "mine",
    "public/index.html": "mine",
    "pics/p0.png": "mine",
  });
  await run(site, ["batch"]);
  const before = readFileSync(join(site, "og-preview/p0.png"));
  expect((await run(site, ["batch", "--size", "30"])).status).toBe(0);
  expect(readFileSync(join(site, "og-preview/p0.png")).equals(before)).toBe(false);
  expect(names(join(site, "og-preview"))).toContain("mine.txt");
  for (const folder of ["public", "pics"]) {
    expectRefusal(await run(site, ["batch", "-o", folder]), /og-preview did not make this/);
    expect(Object.values(filesIn(join(site, folder))).map(String)).toEqual(["mine"]);
  }
});

test("says how many pages it left out", async () => {
  const site = write(siteOfTitles([]), { "content/new.md": md("title: New\ndraft: true") });
  expect((await run(site, ["batch"])).stdout).toContain(
    "1 card drawn (no problems); 1 unpublished page left out (see -D",
  );
  expect((await run(site, ["batch", "-D"])).stdout).toContain("2 cards drawn (no problems); open");
});

test("a page that is meant to have no card is counted, and is no failure", async () => {
  const site = write(siteOfTitles([]), { "content/off.md": md("title: Off\nogCard: false") });
  expect(await run(site, ["batch"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 card drawn (no problems); 1 page skipped"),
  });
});

test("says once that a language's script has no font, as check does", async () => {
  const site = write(siteOfTitles([], "[languages.en]\n[languages.ja]"), {
    "content/a.ja.md": md("title: 日本語の題"),
    "content/b.ja.md": md("title: 別の題"),
  });
  const line = /^content\/a\.ja\.md:2: [^\n]+ \(the first of 2 pages in ja\) \[missing-glyph\]\n(?!content)/;
  expect((await run(site, ["batch"])).stderr).toMatch(line);
  expect((await run(site, ["check"])).stdout).toMatch(line);
});

test("prints quiet lines in a pipe", async () => {
  expect((await run(manyPages(260), ["batch"])).stderr).toBe("drawn 250 of 261\n");
});

describe.skipIf(process.platform !== "linux")("on Linux", () => {
  const expectWholePictures = (folder) => {
    for (const [name, bytes] of Object.entries(filesIn(folder))) expect(parsePicture(bytes, name).width).toBe(1200);
  };

  test("shows a bar on a terminal", () => {
    const { stdout } = spawnSync("script", ["-qec", `"${process.execPath}" "${BIN}" batch`, "/dev/null"], {
      cwd: manyPages(3),
      env: { ...process.env, TERM: "xterm" },
      encoding: "utf8",
    });
    expect(stdout).toMatch(/\r█+░+ 1\/4.*4 cards drawn/s);
  });

  test("follows no link out of the output folder or out of a bundle", async () => {
    const outside = folderWith({ "secret.png": samplePicture(50, 50) });
    const site = write(siteOfTitles([]), { "content/a/index.md": md("title: A\nthumbnail: t.png") });
    symlinkSync(join(outside, "secret.png"), join(site, "content/a/t.png"));
    expect((await run(site, ["batch", "-o", "first"])).stderr).toContain("[missing-thumbnail]");

    mkdirSync(join(site, "og-preview"));
    symlinkSync(outside, join(site, "og-preview/a"));
    expect(await run(site, ["batch"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("could lead out of the output folder"),
    });
    expect(names(outside)).toEqual(["secret.png"]);
  });

  test("Ctrl-C leaves only whole PNGs", async () => {
    const site = manyPages(1500);
    const child = spawn(process.execPath, [BIN, "batch"], { cwd: site, stdio: "ignore" });
    await vi.waitUntil(() => existsSync(join(site, "og-preview/p1.png")), { timeout: 30_000, interval: 5 });
    child.kill("SIGINT");
    expect((await once(child, "exit"))[1]).toBe("SIGINT");
    expectWholePictures(join(site, "og-preview"));
  });

  test("a write that fails part-way leaves the old PNG", async () => {
    const site = manyPages(3);
    await run(site, ["batch"]);
    const before = filesIn(join(site, "og-preview"));
    const command = `trap "" XFSZ; ulimit -f 1; exec "${process.execPath}" "${BIN}" batch --size 40`;
    const { status, signal, stderr } = spawnSync("bash", ["-c", command], { cwd: site, encoding: "utf8" });
    // The limit also sends a signal, which may end the process once the error is printed.
    expect([2, "SIGXFSZ"]).toContain(status ?? signal);
    expect(stderr).toMatch(/^error: .*\.png: cannot write: [^\n]+\n$/);
    expect(filesIn(join(site, "og-preview"))).toEqual(before);
  });

  test("a closed pipe ends quietly", () => {
    const command = `set -o pipefail; "${process.execPath}" "${BIN}" check --json | head -c 1`;
    expect(spawnSync("bash", ["-c", command], { cwd: manyPages(1500), encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: "{",
      stderr: "",
    });
  });
});

test("the folder that it makes ignores itself in git, and the author's does not", async () => {
  const site = write(siteOfTitles(["A"]), { "mine/notes.txt": "" });
  for (const folder of [[], ["-o", "new"], ["-o", "mine"], ["-o", "static/cards"]])
    await run(site, ["batch", ...folder]);
  const untracked = execSync("git init -q && git status --porcelain", { cwd: site, encoding: "utf8" });
  expect(untracked.match(/\S+$/gm)).toEqual(["content/", "hugo.toml", "mine/", "static/"]);
});
