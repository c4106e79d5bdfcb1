import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eventually } from "../support/browser.js";
import { FONTS, folderWith, md, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { startTuner } from "../support/server.js";

const SITE = { "hugo.toml": 'title = "Site"', "content/posts/a.md": md("title: A") };

async function serve(site, args = [], cwd = ".") {
  const url = await startTuner(join(site, cwd), ["--port", "0", ...args]);
  const ask = async (path) => (await fetch(url + path)).json();
  return {
    /** The pages' titles, or the error. */
    titles: async () => {
      const { tiles, error } = await ask("api/pages");
      return error ?? tiles.flatMap(({ source, title }) => (source ? title : [])).sort();
    },
    size: async () => {
      const { settings, error } = await ask("api/card");
      return error ?? settings.size;
    },
    card: async () => {
      const response = await fetch(`${url}card.png`);
      return response.ok ? Buffer.from(await response.arrayBuffer()).toString("base64") : undefined;
    },
    move: (from, to) => renameSync(join(site, from), join(site, to)),
    remove: (path) => rmSync(join(site, path), { recursive: true }),
  };
}

describe("serve follows", () => {
  test.each([
    ["alone", {}],
    ["inside another site", { "hugo.toml": "", "content/outer.md": md("title: Outer") }],
  ])("a config that is moved away and back, %s", async (_, around) => {
    const site = write(join(folderWith(around), "site"), SITE);
    const { titles, move } = await serve(site);
    move("hugo.toml", "away");
    await eventually(titles).toMatch(/^hugo\.toml: the site's config is gone/);
    move("away", "hugo.toml");
    await eventually(titles).toEqual(["A"]);
    write(site, { "content/b.md": md("title: B") });
    await eventually(titles).toEqual(["A", "B"]);
  });

  test("pages and folders that are deleted, renamed, and refilled", async () => {
    const site = folderWith({ ...SITE, "content/posts/b.md": md("title: B") });
    const { titles, move, remove } = await serve(site);
    const add = (path, title) => write(site, { [`content/${path}.md`]: md(`title: ${title}`) });
    const steps = [
      [() => remove("content/posts/b.md"), ["A"]],
      [() => move("content/posts/a.md", "content/posts/a.txt"), []],
      [() => move("content/posts/a.txt", "content/posts/c.md"), ["A"]],
      // As `git checkout` does, in one breath.
      [() => [remove("content/posts"), add("posts/d", "D")], ["D"]],
      [() => add("posts/e", "E"), ["D", "E"]],
      [() => [move("content/posts", "content/notes"), add("notes/d", "F")], ["E", "F"]],
      [() => add("notes/e", "G"), ["F", "G"]],
      [() => remove("content"), []],
      [() => add("x/y/z/index", "H"), ["H"]],
      [() => add("x/y/z/index", "I"), ["I"]],
    ];
    for (const [change, expected] of steps) {
      change();
      await eventually(titles).toEqual(expected);
    }
  });

  test.skipIf(process.platform === "win32")("its own working folder, removed and made again", async () => {
    const site = folderWith(SITE);
    const { titles, remove } = await serve(site, ["."], "content/posts");
    remove("content/posts");
    write(site, { "content/posts/b.md": md("title: B") });
    await eventually(titles).toEqual(["B"]);
  });

  test("a theme, a vendored module and a config folder that arrive later", async () => {
    const site = folderWith({ ...SITE, "hugo.toml": 'theme = ["example.org/a/b", "late"]' });
    const { size, remove } = await serve(site);
    const files = ["themes/late/hugo.toml", "_vendor/example.org/a/b/hugo.toml", "config/_default/hugo.toml"];
    for (const [i, file] of files.entries()) {
      for (const value of [30 + i, 40 + i]) {
        write(site, { [file]: `[params.ogCard]\nsize = ${value}` });
        await eventually(size).toBe(value);
      }
    }
    remove("config");
    await eventually(size).toBe(41);
  });

  test("a site that is made where there was none", async () => {
    const site = folderWith();
    const { titles } = await serve(site);
    write(site, SITE);
    await eventually(titles).toEqual(["A"]);
  });

  test("a font that arrives in a folder that only the failed reading knew of", async () => {
    const site = folderWith(SITE);
    const { size } = await serve(site);
    mkdirSync(join(site, "elsewhere"));
    write(site, { "hugo.toml": 'assetDir = "elsewhere"\n[params.ogCard]\nfont = "f.ttf"' });
    await eventually(size).toMatch(/f\.ttf/);
    write(site, { "elsewhere/f.ttf": readFileSync(FONTS.fira) });
    await eventually(size).toBe(64);
  });

  test.skipIf(process.platform === "win32")("a config that is a link", async () => {
    const site = folderWith({ "shared/site.toml": "" });
    symlinkSync("shared/site.toml", join(site, "hugo.toml"));
    const { size } = await serve(site);
    write(site, { "shared/site.toml": "[params.ogCard]\nsize = 30" });
    await eventually(size).toBe(30);
  });

  test("the files of --config", async () => {
    const site = folderWith({ ...SITE, "more/b.toml": "" });
    const { size, move } = await serve(site, ["--config", "hugo.toml,more/b.toml"]);
    write(site, { "more/b.toml": "[params.ogCard]\nsize = 30" });
    await eventually(size).toBe(30);
    move("more", "away");
    await eventually(size).toMatch(/more.b\.toml/);
    move("away", "more");
    await eventually(size).toBe(30);
  });

  test("pictures and fonts, in the site or named by a flag", async () => {
    const font = (name) => readFileSync(FONTS[name]);
    const site = folderWith({
      "hugo.toml": '[params.ogCard]\nfallbackFonts = ["fallback.ttf"]',
      "content/a.md": md("title: ở ❯\nthumbnail: /img/a.png"),
      "assets/fallback.ttf": font("fira"),
      "mine/logo.png": samplePicture(40, 40),
      "mine/f.ttf": font("fira"),
    });
    const args = ["--font", "mine/f.ttf", "--set", "layers.logo.image=mine/logo.png"];
    const { card } = await serve(site, args);
    for (const files of [
      { "static/img/a.png": samplePicture(90, 50) },
      { "static/img/a.png": samplePicture(50, 90) },
      { "assets/fallback.ttf": font("roboto") },
      { "mine/logo.png": samplePicture(20, 20) },
      { "mine/f.ttf": font("jetbrains") },
    ]) {
      const before = await card();
      write(site, files);
      await eventually(async () => [before, undefined].includes(await card())).toBe(false);
    }
    expect(await card()).toBe(await (await serve(site, args)).card());
  });
});
