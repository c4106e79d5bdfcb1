// A site that built before `init` builds after it, whatever is wrong with its pictures.

import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { cli, run } from "../support/cli.js";
import { folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { FILES, pngChunk, pngOf } from "../support/picture-files.js";
import { samplePicture } from "../support/pictures.js";
import { init, treeOf } from "./run-init.js";

const HEAD = "<html><head></head><body>{{ .Content }}</body></html>";
const half = (bytes) => bytes.subarray(0, bytes.length >> 1);
const short = pngOf({ change: (rows) => rows.subarray(0, 2000) });

/** A template can tell that these are wrong. */
const PLAIN = {
  "pointer/cover.jpg": "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n",
  "empty/cover.jpg": "",
  "cut/cover.jpg": half(samplePicture(96, 96, "jpeg")),
  "cut-png/cover.png": half(samplePicture(96, 96)),
  "cut-webp/cover.webp": half(samplePicture(96, 96, "webp")),
  "cut-gif/cover.gif": "GIF89a\x10\x00\x10\x00",
  "sound/cover.webp": "RIFF\x04\0\0\0WAVE",
};
/** Only decoding shows it of these. */
const HIDDEN = {
  "restart/cover.jpg": FILES["progressive-restart.jpg"],
  "arithmetic/cover.jpg": FILES["arithmetic.jpg"],
  "flipped/cover.png": Buffer.from(samplePicture(96, 96)).fill(7, 60, 64),
  "rows/cover.png": Buffer.concat([short.subarray(0, 33), pngChunk("juNk", Buffer.alloc(200_000)), short.subarray(33)]),
};

const siteWith = (covers, files = {}) =>
  folderWith({
    "hugo.toml": 'baseURL = "https://a.dev/"\ntitle = "Site"\ndisableKinds = ["taxonomy", "term"]\n',
    "layouts/_default/single.html": HEAD,
    "layouts/_default/list.html": HEAD,
    ...Object.fromEntries(
      Object.entries(covers).flatMap(([name, bytes]) => [
        [`content/${name}`, bytes],
        [`content/${name.split("/")[0]}/index.md`, md("title: T")],
      ]),
    ),
    ...files,
  });

afterEach(() => vi.unstubAllEnvs());

withHugo(["newest", "0.131"], "after init", ({ build, path, release }) => {
  test("a card goes without a cover that cannot be read, in Hugo and in the preview", async () => {
    vi.stubEnv("HUGO", path);
    const covers = release === "newest" ? { ...PLAIN, ...HIDDEN } : PLAIN;
    const names = Object.keys(covers).map((name) => name.split("/")[0]);
    const site = siteWith({ ...covers, "good/cover.png": samplePicture(96, 96) });
    expect((await init(site, "--write")).error).toBeUndefined();
    const warnings = build(site);
    for (const name of names)
      expect(warnings).toMatch(new RegExp(`/${name}/: the cover "cover\\.\\w+" cannot be drawn`));
    expect(warnings).not.toContain("/good/");
    expect(readFileSync(join(site, "public/good/index.html"), "utf8")).toContain("good/og.jpg");

    for (const args of [["check"], ["batch"], ["verify", "--public", "public"]]) {
      const { pages } = cli(site, [...args, "--json"]).json;
      const found = pages.flatMap(({ source, problems }) => problems.map(({ rule }) => `${source} ${rule}`));
      expect(found.sort()).toEqual(names.map((name) => `content/${name}/index.md bad-cover`).sort());
    }
  });

  test("a folder is no logo, cover or own image", async () => {
    const page = md("title: T\ncover: dir.png\nimages: [dir.png]\nogCard: {logo: dir.png}");
    const site = siteWith({}, { "content/a.md": page, "content/b.md": page.replaceAll("dir", "static-dir") });
    for (const folder of ["assets/dir.png", "static/static-dir.png"])
      mkdirSync(join(site, folder), { recursive: true });
    await init(site, "--write");
    expect(build(site)).toMatch(/"dir\.png" is not a PNG/);
    const { pages, problems } = (await run(site, ["check", "--json"])).json;
    const rules = [...problems, ...pages.flatMap((one) => one.problems)].map(({ rule }) => rule);
    expect(new Set(rules)).toEqual(new Set(["bad-logo", "missing-thumbnail", "missing-image"]));
  });
});

withHugo(["0.131"], "init, with a Hugo that has no `try`", ({ path }) => {
  test.each(Object.keys(HIDDEN))("changes nothing, and names %s", async (name) => {
    vi.stubEnv("HUGO", path);
    const site = siteWith({ [name]: HIDDEN[name] });
    const before = treeOf(site);
    expect((await init(site, "--write")).error).toMatch(
      new RegExp(`would stop at content/${name}: .*nothing was changed`),
    );
    expect(treeOf(site)).toEqual(before);
  });
});
