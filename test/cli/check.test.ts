import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, run } from "../support/cli.js";
import { CARD_FILES, FONTS, folderWith, md, siteOfTitles, write } from "../support/files.js";
import { pixelsOf, samplePicture } from "../support/pictures.js";

test("fails on an error, and with --strict on a warning", async () => {
  const site = siteOfTitles(["Fine", ""]);
  expect(await run(site, ["check"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /^content\/p1\.md:2: warning: the card has no title.* \[empty-title\]\n3 pages checked: 0 errors, 1 warning\n$/,
    ),
  });
  expect((await run(site, ["check", "--strict"])).status).toBe(1);
  expect((await run(siteOfTitles(["日本"]), ["check"])).status).toBe(1);
});

test("says a fault of the settings once, at the setting, in every command", async () => {
  const site = siteOfTitles(["a", "b", "c"], '[params.ogCard]\nprompt = "日"\nfontAdvance = 0.7\nheader.y = -30');
  const places = (text) =>
    text.split("\n").flatMap((line) => /^(\S+): .*\[(.*)\]$/.exec(line)?.slice(1).join(" ") ?? []);
  const expected = ["hugo.toml:4 font-metrics", "hugo.toml:3 missing-glyph", "hugo.toml:5 clipped"];
  expect(places((await run(site, ["check"])).stdout)).toEqual(expected);
  for (const args of [["batch"], ["A title"]]) {
    const { stderr, status } = await run(site, args);
    expect([places(stderr), status]).toEqual([expected, 0]);
  }
  const { json } = await run(site, ["check", "--json"]);
  expect([json.problems.length, json.pages.flatMap(({ problems }) => problems)]).toEqual([3, []]);
});

test.skipIf(process.platform === "win32")("--format github escapes paths and messages", async () => {
  const site = write(siteOfTitles([]), {
    "content/a,b:\n::c/index.md": md('title: T\nthumbnail: "50%\\n::error::x\\e"'),
  });
  const env = { ...process.env, GITHUB_WORKSPACE: site };
  const [line, summary] = cli(join(site, "content"), ["check", "--format", "github"], { env }).stdout.split("\n");
  expect(line).toMatch(
    /^::warning file=content\/a%2Cb%3A%0A%3A%3Ac\/index\.md,line=3,title=missing-thumbnail::thumbnail "50%25%0A::error::x\\u001b" is/,
  );
  expect(summary).toMatch(/^2 pages checked/);
  expect((await run(site, ["check"])).stdout.trim().split("\n")).toHaveLength(2);
});

test.each([["check"], ["tune"], ["pad"], ["init"]])("%s does not load the canvas", (command) => {
  const spy =
    'process.on("exit", () => console.error(Object.keys(require.cache).some((path) => path.endsWith(".node"))));';
  const site = write(siteOfTitles(["a"]), { "spy.cjs": spy, "t.jpg": samplePicture(900, 900, "jpeg") });
  const env = { ...process.env, NODE_OPTIONS: "--require ./spy.cjs" };
  expect([cli(site, [command], { env }).stderr, cli(site, ["a", "--thumbnail", "t.jpg"], { env }).stderr]).toEqual([
    "false\n",
    "true\n",
  ]);
});

test("pad gives the offsets and the metrics", async () => {
  const { json } = await run(folderWith(), ["pad", "--json"]);
  expect(json).toMatchObject({ cell: 38.40625, fontAdvance: 0.6, fontAscent: 0.935 });
  expect(json.rows.map(({ padPx }) => padPx)).toEqual([0, 38, 77, 115, 154, 192, 230, 269, 307]);
  expect(json.rows[4]).toEqual({ padChars: 4, exactPx: 153.625, padPx: 154, maxChars: 29 });
  expect((await run(folderWith(), ["pad"])).stdout).toMatch(/4 +153\.625 +154 +29 +\(current\)/);
});

test("pad calls a proportional font's cell an estimate", async () => {
  expect((await run(folderWith(), ["pad", "--font", FONTS.roboto])).stderr).toContain("only an estimate");
  expect((await run(folderWith(), ["pad", "--font", FONTS.jetbrains])).stderr).toBe("");
});

test("pad -o marks each offset", async () => {
  const folder = folderWith();
  await run(folder, ["pad", "-o", "pad.png", "--to", "1", "--pad", "1"]);
  const { data, width } = await pixelsOf(readFileSync(join(folder, "pad.png")));
  const marked = Array.from({ length: width }, (_, x) => x).filter((x) => data[(100 * width + x) * 4 + 1] === 200);
  expect(marked).toEqual([39, 40, 1156 + 37, 1156 + 38]);
});

test("warns when the partials are installed and no template calls them", async () => {
  const site = write(siteOfTitles(["a"]), CARD_FILES);
  expect((await run(site, ["check", "--json"])).json.problems).toMatchObject([
    { rule: "not-wired", severity: "warning" },
  ]);
  write(site, { "layouts/single.html": '{{ partial "og-card/meta.html" . }}' });
  expect((await run(site, ["check", "--json"])).json.problems).toEqual([]);
});

test.each([
  ["cy", ":date_long", ["unknown-locale"]],
  ["cy", "02.01.2006", []],
  ["de", ":date_long", []],
])("dates in %s as %s give %j", async (language, dateFormat, rules) => {
  const site = folderWith({
    "hugo.toml": `title = "S"\ndefaultContentLanguage = "${language}"\n[params.ogCard]\nlook = "terminal"\ndateFormat = "${dateFormat}"`,
    "content/a.md": "---\ntitle: One\ndate: 2024-03-07\n---",
  });
  expect((await run(site, ["check", "--json"])).json.problems.map(({ rule }) => rule)).toEqual(rules);
});
