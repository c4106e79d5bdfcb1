import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Previewer } from "../../src/preview/previewer.js";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
import { range } from "../../src/tune/choices.js";
import { tune } from "../../src/tune/tuning.js";
import { expectRefusal, run } from "../support/cli.js";
import { FONTS, filesIn, folderWith, md, siteOfTitles, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { IS_QUICK, runs } from "../support/runs.js";

const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";
const TITLES = ["Short", "A backup is a restore you have not tried yet", LONG];
const ROBOTO = 'font = "f.ttf"\nfontAdvance = 0.562012\nfontAscent = 0.927734';

/**
 * How good a choice is, by what `check` reports and with none of the search's short cuts. Lower is better. Each page can
 * only make it worse, so it is given up once it is past `bound`.
 */
function rankOf(previewer, pages, { size, maxChars, padChars }, bound = Infinity) {
  const indentChange = Math.abs(padChars - previewer.prepareSite().settings.padChars);
  const weigh = (...counts) => counts.reduce((sum, value) => sum * 100 + value);
  const edited = previewer.edited({ size, maxChars, padChars });
  let rank = weigh(Math.sign(indentChange), 100 - size, 0, indentChange);
  for (const page of pages.toReversed()) {
    if (rank > bound) break;
    const { problems, scene } = edited.preview(page);
    const times = (...rules) => problems.filter(({ rule }) => rules.includes(rule)).length;
    const flaws = [times("rewrapped", "clipped", "overlap"), times("truncated", "word-cut")];
    rank += weigh(...flaws, 0, 0, scene.command.lines.length, 0);
  }
  return rank;
}

const everyChoice = (minSize) =>
  range(minSize, 64).flatMap((size) =>
    range(0, 8).flatMap((padChars) => range(padChars + 3, 48).map((maxChars) => ({ size, maxChars, padChars }))),
  );

test.each([
  ["a title that is cut off", TITLES, "", 57],
  ["an indent that has to give way", TITLES, "", 62],
  ["a long word", ["About internationalisationalists and us", "Short"], "", 57],
  ["a budget that is too wide", TITLES.slice(0, 2), "maxChars = 40", 60],
  ["a card with no room below", TITLES, "y = 370", 57],
  ["a proportional font", [`${LONG} twice over, at least`, "WWWW MMMM WWWW MMMM WWWW"], ROBOTO, 60],
])("equals an exhaustive search for %s", (_, titles, config, least) => {
  const minSize = IS_QUICK ? 62 : least;
  const folder = write(siteOfTitles(titles, `[params.ogCard]\n${config}`), {
    "assets/f.ttf": readFileSync(FONTS.roboto),
  });
  const previewer = new Previewer(openSite({ site: folder }), { values: {} });
  const { pages } = readPages(previewer.site, {}, [], expect.unreachable);
  const found = rankOf(previewer, pages, tune(previewer, pages, minSize).candidates[0]);
  expect(Math.min(...everyChoice(minSize).map((choice) => rankOf(previewer, pages, choice, found)))).toBe(found);
});

test("of budgets that wrap alike, takes one that is safe for any title", async () => {
  const site = siteOfTitles(TITLES.slice(0, 2), "[params.ogCard]\nmaxChars = 40");
  expect((await run(site, ["tune", "--json"])).json.best).toMatchObject({ size: 64, maxChars: 29 });
});

test("keeps the indent, names the binding title, and edits nothing", async () => {
  const site = siteOfTitles(TITLES);
  const before = filesIn(site);
  const { json } = await run(site, ["tune", "--json"]);
  expect(json.best).toEqual({ size: 60, maxChars: 31, padChars: 4, padPx: 144 });
  expect(json.current).toMatchObject({ truncated: 1, pagesByLines: { 1: 2, 2: 1, 4: 1 } });
  expect(json.binding).toEqual([{ source: "content/p2.md", title: LONG }]);
  expect(filesIn(site)).toEqual(before);
});

test("holds a flag fixed", async () => {
  const site = siteOfTitles(TITLES);
  expect((await run(site, ["tune", "--json", "--size", "64"])).json.best).toMatchObject({
    size: 64,
    maxChars: 29,
    padChars: 0,
  });
  expect((await run(site, ["tune", "--json", "--max", "35", "--pad", "6"])).json.best).toMatchObject({
    maxChars: 35,
    padChars: 6,
  });
});

test("lists the pages that nothing mends, and does not shrink the rest for them", async () => {
  const site = write(siteOfTitles(["Short", LONG.repeat(9)]), {
    "content/pinned.md": md(`title: ${LONG}\nogCard: {size: 64, maxChars: 60}`),
  });
  const { json } = await run(site, ["tune", "--json"]);
  expect(json.best.size).toBe(64);
  expect(json.unmended.map(({ source }) => source)).toEqual(["content/p1.md", "content/pinned.md"]);
});

test.each([
  ["hugo.toml", 'title = "T"\n', '[params.ogCard]\nx = 40\npadPx = 150\nfont = "f.ttf"\n'],
  ["hugo.yaml", "title: T\n", "params:\n  ogCard:\n    y: 160\n    font: f.ttf\n"],
  ["config/_default/params.json", "", '{"description": "T", "ogCard": {"font": "f.ttf", "header": {"size": 30}}}'],
])("--write on %s keeps the other settings and passes check", async (name, start, card) => {
  const site = folderWith({
    [name]: start + card,
    "assets/f.ttf": readFileSync(FONTS.dejavuMono),
    "content/a.md": md(`title: ${LONG}`),
  });
  const { snippet } = (await run(site, ["tune", "--json"])).json;
  expect((await run(site, ["tune", "--write"])).stdout).toContain(`Saved in ${name}`);
  expect(snippet).toContain("f.ttf");
  expect(readFileSync(join(site, name), "utf8")).toMatch(/f\.ttf.*maxChars\W+31/s);
  expect((await run(site, ["check", "--strict", join(site, "content/a.md")])).stdout).toBe(
    "1 page checked: no problems\n",
  );
});

test("corrects a metric that is set wrongly", async () => {
  const site = siteOfTitles(["Short"], "[params.ogCard]\nfontAdvance = 0.7");
  expect((await run(site, ["tune", "--json"])).json.snippet).toContain("fontAdvance = 0.6\n");
});

test("refuses a --min-size above the size", async () => {
  expectRefusal(await run(siteOfTitles(TITLES), ["tune", "--min-size", "70"]), /--min-size 70 is above size 64/);
});

test("says first that a few titles pull the size down, names them as drawn, and offers minSize", async () => {
  const drawn = `${LONG}, and what I shall do about it`;
  const site = write(siteOfTitles(TITLES.slice(0, 2)), {
    "content/z.md": md(`title: Other\nogCard: {title: "${drawn}"}`),
  });
  const { stdout } = await run(site, ["tune", "--write"]);
  expect(stdout).toMatch(/^1 title of 4 pulls the size .* from 64 to \d\d px:\n {2}content\/z\.md: "What I learned/);
  expect(readFileSync(join(site, "hugo.toml"), "utf8")).toMatch(/minSize = \d+\nmaxChars = "auto"/);
  const { pages } = (await run(site, ["check", "--json"])).json;
  expect(pages.map(({ size, problems }) => [size === 64, problems])).toEqual(
    [true, true, true, false].map((is) => [is, []]),
  );
});

test("under window, shows the sizes that titles got, and --max and --pad still work", async () => {
  const site = siteOfTitles(TITLES, '[params.ogCard]\nlook = "window"');
  expect((await run(site, ["tune"])).stdout).toMatch(
    /^Each title fits itself, from size 96 down to minSize 40.*96 px +2 pages/s,
  );
  const { json } = await run(site, [TITLES[1], "--max", "14", "--pad", "0", "--json"]);
  expect(json).toMatchObject({ maxChars: 14, padPx: 0, problems: [], wrap: { firstLine: "$ A backup \\" } });
});

const errorsOf = async (site) =>
  (await run(site, ["check", "--json"])).json.pages.flatMap(({ source, problems }) =>
    problems.filter(({ severity }) => severity === "error").map(({ rule }) => `${source} ${rule}`),
  );

test("adds no error to a page that has a look of its own, and still mends the others", async () => {
  const site = write(siteOfTitles([LONG]), {
    "content/own/index.md": md(`title: ${TITLES[1]}\nthumbnail: photo.png\nogCard: {look: terminal}`),
    "content/own/photo.png": samplePicture(600, 600),
  });
  expect((await run(site, ["tune", "--write", "--json"])).json.written).toEqual(["hugo.toml"]);
  expect((await run(site, ["check", "--strict"])).stdout).toBe("3 pages checked: no problems\n");
});

test.each([
  ["a fixed budget", "minSize = 47\nmaxChars = 28"],
  ["a minSize that is too large", 'minSize = 63\nmaxChars = "auto"'],
])("makes titles fit that shrink and are still cut off, under %s", async (_, config) => {
  const site = siteOfTitles(["Short", `${LONG}, and what I shall do about it`], `[params.ogCard]\n${config}`);
  await run(site, ["tune", "--write"]);
  const { pages } = (await run(site, ["check", "--json"])).json;
  expect(pages.flatMap(({ problems }) => problems)).toEqual([]);
  expect(pages.find(({ title }) => title === "Short").size).toBe(64);
});

test("on random sites, --write adds no error to any page, and a second run changes nothing", async () => {
  const word = fc.constantFrom(...LONG.split(" "), "internationalisationalists", "שלום");
  const title = fc.array(word, { minLength: 1, maxLength: 45, size: "max" }).map((words) => words.join(" "));
  const some = (keys) =>
    fc.record(
      Object.fromEntries(
        Object.entries(keys).map(([key, values]) => [key, fc.constantFrom(...values, ...values.map(() => null))]),
      ),
    );
  const card = some({
    look: ["plain", "terminal", "window", "poster"],
    wideLook: ["banner"],
    size: [40, 56, 72, 110],
    minSize: [36, 50],
    maxChars: [18, 28, 40, "auto"],
    padChars: [0, 6],
    padPx: [60],
    y: [330],
  });
  const onePage = fc.record({
    title,
    thumbnail: fc.constantFrom(null, "/photo.png"),
    ogCard: fc.oneof(fc.constant({}), card),
  });
  const ofOneSize = card.map((values) => ({ ...values, look: "plain", minSize: null }));
  const photo = samplePicture(640, 360);

  const property = fc.asyncProperty(
    fc.oneof(card, ofOneSize, ofOneSize),
    fc.array(onePage, { minLength: 2, maxLength: 5 }),
    async (ogCard, pages) => {
      const site = folderWith({
        "hugo.json": JSON.stringify({ title: "Site", params: { ogCard } }, (_, value) => value ?? undefined),
        "assets/photo.png": photo,
        ...Object.fromEntries(
          pages.map((page, i) => [
            `content/p${i}.md`,
            `${JSON.stringify(page, (_, value) => value ?? undefined, 2)}\n`,
          ]),
        ),
      });
      const before = await errorsOf(site);
      expect((await run(site, ["tune", "--write"])).status).toBe(0);
      expect((await errorsOf(site)).filter((error) => !before.includes(error))).toEqual([]);
      expect((await run(site, ["tune", "--write", "--json"])).json).toMatchObject({ isCurrentBest: true, written: [] });
    },
  );
  await fc.assert(property, { seed: 23, numRuns: runs(25), endOnFailure: true });
});
