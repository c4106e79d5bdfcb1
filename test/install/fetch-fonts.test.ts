import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { openSite } from "../../src/site/config/site.js";
import { FONTS, folderWith, md, ROOT } from "../support/files.js";
import { changedBetween, init, THEMED, treeOf } from "./run-init.js";

afterEach(() => vi.unstubAllEnvs());

/** Links the package from our own node_modules, if that has the version that is asked for. */
const WORKING = `
  const [, name, version] = /^(.+)@(.+)$/.exec(spec);
  const source = ${JSON.stringify(join(ROOT, "node_modules"))} + "/" + name;
  if (require(source + "/package.json").version !== version) process.exit(1);
  fs.mkdirSync("node_modules/@expo-google-fonts", { recursive: true });
  fs.symlinkSync(source, "node_modules/" + name);`;

/** Makes a script the only program on the PATH. Returns what it has been asked to install. */
function mockNpm(script) {
  const start = `const fs = require("fs"), spec = process.argv[3]; fs.appendFileSync(__dirname + "/asked", spec + " ");`;
  const folder = folderWith({ "package.json": "{}", asked: "", npm: `#!${process.execPath}\n${start}${script}` });
  chmodSync(join(folder, "npm"), 0o755);
  vi.stubEnv("PATH", script === undefined ? folderWith() : folder);
  return () => readFileSync(join(folder, "asked"), "utf8").trim();
}

const siteIn = (config, files) => folderWith({ ...THEMED, "hugo.toml": `theme = "t"\n${config}\n`, ...files });
const JAPANESE = { "content/a.md": md("title: 自宅のサーバー"), "content/b.md": md("title: 東京") };
const fallbacks = ({ sources }) => sources.at(-1)?.values.fallbackFonts;

describe.skipIf(process.platform === "win32")("--fetch-fonts", () => {
  test("is named where a font is missing, says what it would get, gets it once, and --remove takes it out", async () => {
    const asked = mockNpm(WORKING);
    const site = siteIn('title = "Site"\nlanguageCode = "ja-JP"', JAPANESE);
    const before = treeOf(site);
    expect((await init(site, "--write")).stdout).toMatch(/og-preview init --write --fetch-fonts\n$/);
    expect((await init(site, "--fetch-fonts")).stdout).toMatch(/noto-sans-jp@0\.4\.3 from npm, 29 MB/);
    expect(asked()).toBe("");

    expect((await init(site, "--write --fetch-fonts")).stdout).toMatch(/^downloading .* 29 MB.*reports no problems/s);
    expect(fallbacks(openSite({ site }))).toEqual(["fonts/NotoSansJP-Regular.ttf"]);
    expect(existsSync(join(site, "themes/og-card/assets/fonts/NotoSansJP-OFL.txt"))).toBe(true);
    expect((await init(site, "--write --fetch-fonts")).stdout).toContain("No card needs another font");
    expect(asked()).toBe("@expo-google-fonts/noto-sans-jp@0.4.3");

    await init(site, "--remove --write");
    expect(treeOf(site)).toEqual(before);
  });

  test("runs npm with the site's .npmrc", async () => {
    const asked = mockNpm(`fs.appendFileSync(__dirname + "/asked", fs.readFileSync(".npmrc"));${WORKING}`);
    await init(siteIn("", { ...JAPANESE, ".npmrc": "offline=true" }), "--write --fetch-fonts");
    expect(asked()).toMatch(/ offline=true$/);
  });

  test("gives each language its own line, after the fonts that it has, and no font twice over", async () => {
    const asked = mockNpm(WORKING);
    const languages = "[languages.en]\n[languages.zh-CN]\n[languages.ko]";
    const site = siteIn(`${languages}\n[params.ogCard]\nfallbackFonts = ["mine.ttf"]`, {
      "assets/mine.ttf": readFileSync(FONTS.hebrew),
      "assets/fonts/NotoSansKR-Regular.ttf": readFileSync(FONTS.korean),
      "content/a.zh-cn.md": md("title: 服务器"),
      "content/b.zh-cn.md": md("title: 你的名字 のな"),
      "content/a.ko.md": md("title: 서버"),
    });
    await init(site, "--write --fetch-fonts");
    expect(asked()).toBe("@expo-google-fonts/noto-sans-sc@0.4.3");
    expect(openSite({ site }).languages.map(fallbacks)).toEqual([
      undefined,
      ["mine.ttf", "fonts/NotoSansKR-Regular.ttf"],
      ["mine.ttf", "fonts/NotoSansSC-Regular.ttf"],
    ]);
  });

  test.each([
    ["is missing", undefined, /cannot run npm: it is not on the PATH; nothing was changed/],
    [
      "is offline",
      'console.error("npm error ENOTFOUND"); process.exit(1);',
      /could not get .*\n {2}npm error ENOTFOUND/,
    ],
    ["gives no font", "", /lacks a sound font/],
  ])("changes nothing if npm %s", async (_, script, message) => {
    mockNpm(script);
    const site = siteIn("", JAPANESE);
    const before = treeOf(site);
    expect((await init(site, "--write --fetch-fonts")).error).toMatch(message);
    expect(treeOf(site)).toEqual(before);
  });

  test("downloads nothing for a config that cannot take the line", async () => {
    const asked = mockNpm(WORKING);
    const site = siteIn("", JAPANESE);
    chmodSync(join(site, "hugo.toml"), 0o444);
    const before = treeOf(site);
    expect((await init(site, "--write --fetch-fonts")).error).toMatch(/hugo\.toml: this file is read-only/);
    expect([asked(), changedBetween(before, treeOf(site))]).toEqual(["", []]);
  });
});
