// What commit 1d0a74e offers to people and programs. A later release may add to it, and never take from it.

import { expect, test } from "vitest";
import * as library from "../../../src/index.js";
import { cli, run } from "../../support/cli.js";
import { folderWith, md, siteOfTitles, write } from "../../support/files.js";

const SETTINGS = "--max --pad --pad-px --continuation --prompt --size --font --base --set";
const SITE = "--site -e --environment";
const PAGES = `${SETTINGS} ${SITE} -D --build-drafts -F --build-future -E --build-expired`;
const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";

test.each([
  ["render", `-o --output --description --section --thumbnail --guides --json --lang ${SETTINGS} ${SITE}`],
  ["text", "-o --output --alignx --aligny --guides --json --size --x --y --color --linespacing --font --base --set"],
  ["pad", `-o --output --title --to --json --lang ${SETTINGS} ${SITE}`],
  ["init", `--force ${SITE}`],
  ["batch", `-o --output --guides --json ${PAGES}`],
  ["check", `--strict --format --json ${PAGES}`],
  ["tune", `--min-size --json ${PAGES}`],
  ["serve", `--port ${PAGES}`],
])("%s keeps its flags", async (command, flags) => {
  const { stdout, status } = await run(folderWith(), [command, "--help"]);
  expect(status).toBe(0);
  expect(stdout.match(/(?<= )--?[\w-]+/g)).toEqual(expect.arrayContaining(flags.split(" ")));
});

test.each([
  [0, ["Fine"], "--version"],
  [0, ["Fine"], "-V"],
  [0, ["Fine"], "Title --max 40"],
  [0, ["Fine"], "render check"],
  [0, ["Fine"], "init"],
  [0, ["Fine"], "check --strict --buildDrafts --buildFuture --buildExpired"],
  [0, [LONG], "check"],
  [1, [LONG], "check --strict"],
  [1, [LONG], "check --max 40"],
  [0, [LONG], "batch --max 40"],
  [1, ["Fine"], "batch broken"],
  [1, ["Fine"], "tune broken"],
  [2, ["Fine"], "check --size big"],
  [2, ["Fine"], "check --nope"],
  [2, ["Fine"], "Title --font gone.ttf"],
])("exits %d on %j for %s", async (status, titles, args) => {
  const site = siteOfTitles(titles);
  if (args.endsWith("broken")) write(site, { "content/broken.md": md("title: a: b") });
  expect((await run(site, args.replace(" broken", "").split(" "))).status).toBe(status);
});

const wrap = { firstLine: "$ Fine", rest: "", lineCount: 1 };
const problem = { rule: "truncated", severity: "warning", message: expect.any(String), file: "content/p1.md", line: 2 };
const home = { source: null, lang: "en", title: "Site", problems: [] };
const pages = [
  home,
  { source: "content/p0.md", lang: "en", title: "Fine", wrap, problems: [] },
  { problems: [problem] },
];
const best = { size: 60, maxChars: 31, padChars: 4, padPx: 144 };

test.each([
  ["render Fine", { image: "og.png", wrap, padPx: 154, problems: [] }],
  ["text Fine", { image: "og.png", lines: ["Fine"], wrap: { ...wrap, firstLine: "Fine" }, problems: [] }],
  ["check", { pages, problems: [] }],
  [
    "batch",
    {
      pages: pages.map((page) => ({ ...page, image: expect.stringMatching(/^og-preview.(_index|p\d)\.png$/) })),
      problems: [],
      sheet: expect.stringMatching(/^og-preview.index\.html$/),
    },
  ],
  [
    "pad --to 0 --pad 0",
    {
      ...{ cell: 38.40625, fontAdvance: 0.6, fontAscent: 0.935, monospace: true },
      rows: [{ padChars: 0, exactPx: 0, padPx: 0, maxChars: 29 }],
    },
  ],
  [
    "tune",
    {
      best,
      candidates: expect.arrayContaining([
        expect.objectContaining({ ...best, errors: 0, truncated: 0, cutWords: 0, pagesByLines: { 1: 2, 4: 1 } }),
      ]),
      current: { size: 64, maxChars: 28, padChars: 4, padPx: 154, errors: 0, truncated: 1, cutWords: 0 },
      ...{ isCurrentBest: false, binding: [{ source: "content/p1.md", title: LONG }], unmended: [], problems: [] },
      snippet: "[params.ogCard]\nsize = 60\nmaxChars = 31\npadChars = 4\n",
    },
  ],
])("%s --json keeps its keys", async (args, document) => {
  expect((await run(siteOfTitles(["Fine", LONG]), [...args.split(" "), "--json"])).json).toMatchObject(document);
});

test("check keeps the lines that programs read", async () => {
  const site = siteOfTitles([LONG]);
  const env = { ...process.env, GITHUB_WORKSPACE: site };
  expect((await run(site, ["check"])).stdout).toMatch(/^content\/p0\.md:2: warning: .+ \[truncated\]$/m);
  expect(cli(site, ["check", "--format", "github"], { env }).stdout).toMatch(
    /^::warning file=content\/p0\.md,line=2,title=truncated::.+$/m,
  );
});

test("the library keeps its exports", async () => {
  const { InputError, renderCard, renderText, terminalWordwrap } = library;
  expect(terminalWordwrap({ text: "see kube-controller", maxChars: 12, continuation: " >", padChars: 2 })).toEqual({
    firstLine: "see kube-c >",
    rest: "ontroller",
    lineCount: 2,
  });
  const card = { title: "Fine", description: "d", site: "s", section: "p", guides: true, settings: { padChars: 2 } };
  expect(await renderCard(card)).toMatchObject({
    png: expect.any(Uint8Array),
    wrap,
    padChars: 2,
    padPx: 77,
    problems: [],
  });
  const text = { text: "a\nb", alignx: "center", aligny: "bottom", guides: true, settings: { x: 99, y: 99 } };
  expect(await renderText(text)).toMatchObject({ png: expect.any(Uint8Array), lines: ["a", "b"], problems: [] });
  await expect(renderCard({ title: "a", settings: { size: 0 } })).rejects.toThrow(InputError);
});
