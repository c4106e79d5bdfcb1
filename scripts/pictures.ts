// npm run pictures: draws every picture in docs/images/. The examples are read from the docs, so they cannot drift.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { chromium } from "playwright-core";
import { findChromium } from "../test/support/find-tools.js";
import { landscape, logo } from "./props.js";

const BIN = resolve("bin/og-preview.js");
const CARD = { width: 1200, height: 630 };
const GAP = 12;

const site = mkdtempSync(join(tmpdir(), "og-preview-pictures-"));
const run = (...args: string[]): Buffer => execFileSync(process.execPath, [BIN, ...args], { cwd: site, stdio: "pipe" });
const card = (title: string, ...flags: string[]): Buffer =>
  run("render", title, "-o", "-", "--set", "format=png", ...flags);
const save = (name: string, png: Buffer): void => writeFileSync(`docs/images/${name}.png`, png);

function listCard(...flags: string[]): Buffer {
  run("batch", "-o", "lists", ...flags);
  return readFileSync(join(site, "lists/en/tags/linux/_index.png"));
}

async function saveGrid(name: string, cards: Buffer[], columns: number, width: number): Promise<void> {
  const height = Math.round((width * CARD.height) / CARD.width);
  const canvas = createCanvas(columns * (width + GAP) - GAP, Math.ceil(cards.length / columns) * (height + GAP) - GAP);
  const context = canvas.getContext("2d");
  context.imageSmoothingQuality = "high";
  for (const [i, png] of cards.entries()) {
    const [x, y] = [(i % columns) * (width + GAP), Math.floor(i / columns) * (height + GAP)];
    context.drawImage(await loadImage(png), x, y, width, height);
  }
  save(name, canvas.toBuffer("image/png"));
}

function example(heading: string): string {
  const section = readFileSync("docs/looks.md", "utf8").split(`### ${heading}`)[1] ?? "";
  return /```\w+\n(.*?)```/s.exec(section)?.[1] ?? "";
}

const post = (tags: string, description?: string): string[] => [
  ...["--section", "posts", "--date", "2026-03-07", "--tags", tags],
  ...(description ? ["--description", description] : []),
];
const terminal = (scheme: string): string[] => ["--look", "terminal", "--scheme", scheme];
const LAPTOP = [
  "Setting up Linux on a new laptop",
  ...post("linux,hardware", "Firmware, a kernel that knows the keyboard, and eleven hours of battery."),
] as const;
const BACKUPS = [
  "Backups that I have really restored",
  ...post("backups", "Three disks, one script and a calendar reminder."),
  "--thumbnail",
  "cover.jpg",
] as const;
const WIDE = ["--thumbnail", "wide.jpg"];
const LOGO = ["--set", "logo=logo.png"];
const DNS = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";

async function drawLooks(): Promise<void> {
  const opening = [
    card(...LAPTOP, ...terminal("night")),
    card(...BACKUPS, ...WIDE, "--look", "banner", "--scheme", "nord", ...LOGO),
    card(DNS, ...post("dns,homelab", "It was, in fact, always DNS."), ...terminal("paper")),
    listCard(...terminal("gruvbox")),
  ];
  await saveGrid("cards", opening, 2, 800);
  for (const look of ["terminal", "banner", "window", "plain"])
    await saveGrid(look, [card(...BACKUPS, ...(look === "banner" ? WIDE : []), "--look", look, ...LOGO)], 1, 800);
  await saveGrid("poster", [card(...LAPTOP, "--look", "poster", ...LOGO)], 1, 800);

  const schemes = "night dracula nord gruvbox catppuccin solarized paper amber green".split(" ");
  await saveGrid(
    "schemes",
    schemes.map((name) => card(name, ...post("colours", `scheme = "${name}"`), ...terminal(name))),
    3,
    500,
  );

  const noto = (code: string): string[] => [
    "--fallback-font",
    resolve(
      `node_modules/@expo-google-fonts/noto-sans-${code.toLowerCase()}/400Regular/NotoSans${code}_400Regular.ttf`,
    ),
  ];
  const scripts = [
    card(
      "自宅のサーバーで Linux を動かす",
      ...post("linux", "ファームウェアとカーネルの話。"),
      ...terminal("amber"),
      ...noto("JP"),
    ),
    card("在新笔记本电脑上安装 Linux", ...post("linux", "固件、内核和电池。"), ...terminal("night"), ...noto("SC")),
    card(
      "새 노트북에 Linux 설치하기",
      ...post("linux", "펌웨어와 커널 이야기"),
      ...terminal("catppuccin"),
      ...noto("KR"),
    ),
    card(
      "Hướng dẫn cài đặt máy chủ ở nhà",
      ...post("linux"),
      ...terminal("paper"),
      "--font",
      "fonts/NotoSansMono-Regular.ttf",
    ),
  ];
  await saveGrid("scripts", scripts, 2, 600);
}

async function drawExamples(): Promise<void> {
  writeFileSync(join(site, "byline.toml"), `params.author = "The editors"\n${example("A byline")}`);
  await saveGrid("byline", [card(...LAPTOP, "--config", "hugo.toml,byline.toml")], 1, 800);
  writeFileSync(join(site, "background.toml"), example("A background picture under a dark fill"));
  await saveGrid("background", [card(...LAPTOP, "--config", "hugo.toml,background.toml")], 1, 800);
}

async function drawTuning(): Promise<void> {
  const dns = (...flags: string[]): Buffer => card(DNS, ...post("dns", "It was, in fact, always DNS."), ...flags);
  await saveGrid("before", [dns()], 1, 800);
  await saveGrid("after", [dns("--size", "60", "--max", "31")], 1, 800);
  await saveGrid("rewrapped", [card(DNS.split(",")[0] ?? "", "--max", "32", "--guides")], 1, 800);
  save("pad", run("pad", "-o", "-"));
}

/** The template of docs/recipes.md, before and after `tune --wrap`. This one needs Hugo. */
async function drawOwnRecipe(): Promise<void> {
  const own = join(site, "own");
  const [, template = ""] = /```go-html-template\n(.*?)```/s.exec(readFileSync("docs/recipes.md", "utf8")) ?? [];
  cpSync("example-recipe", own, { recursive: true });
  cpSync("fonts", join(own, "assets/fonts"), { recursive: true });
  writeFileSync(join(own, "hugo.toml"), 'baseURL = "https://example.org/"\n');
  writeFileSync(join(own, "layouts/partials/opengraph.html"), `{{ if .IsPage }}\n${template}{{ end }}`);
  const draw = (): Buffer =>
    run("render", "Why the printer vanished whenever the VPN came up", "-o", "-", "--site", own);
  const before = draw();
  run("tune", "--wrap", "--write", "--site", own);
  await saveGrid("recipe", [before, draw()], 2, 600);
}

async function drawPages(): Promise<void> {
  run("batch");
  const server = spawn(process.execPath, [BIN, "serve", "--port", "0", "--write"], { cwd: site });
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const [line] = await once(server.stdout, "data");
    const urls = {
      sheet: pathToFileURL(join(site, "og-preview/index.html")).href,
      tuner: `${/http:\S+/.exec(String(line))?.[0]}?look=terminal&page=en:content/posts/chromebook/index.md`,
    };
    for (const [name, url] of Object.entries(urls)) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, colorScheme: "dark" });
      await page.goto(url);
      // The tuner draws its small pictures after a pause.
      await page.waitForTimeout(4000);
      save(name, await page.screenshot());
    }
  } finally {
    server.kill();
    await browser.close();
  }
}

try {
  cpSync("example", site, { recursive: true });
  run("init", "--force");
  mkdirSync(join(site, "assets"), { recursive: true });
  writeFileSync(join(site, "cover.jpg"), landscape());
  writeFileSync(join(site, "wide.jpg"), landscape(390));
  writeFileSync(join(site, "assets/background.jpg"), landscape());
  writeFileSync(join(site, "assets/logo.png"), logo());
  for (const draw of [drawLooks, drawExamples, drawTuning, drawOwnRecipe, drawPages]) await draw();
} finally {
  rmSync(site, { recursive: true, force: true });
}
