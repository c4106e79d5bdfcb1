// npm run bench [-- name…]: og-preview against the newest Hugo. It prints the table of docs/performance.md, which
// explains the method.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findChromium, findHugo } from "../test/support/find-tools.js";
import { cardSizes, type Job, measure, ours, type Result, VERIFY_CACHE } from "./measure.js";
import { buildRelease, RELEASE } from "./release.js";
import { makeSite, type SiteShape } from "./sites.js";
import { sliderMilliseconds } from "./slider.js";
import { against, type Figure, HEADER, row, times, under } from "./table.js";
import { textOf } from "./texts.js";

/** For the rows that take minutes. */
const RUNS = Number(process.env.BENCH_RUNS ?? 3);
/** Below 1 it shrinks every site, to try the benchmark itself. The figures then mean nothing. */
const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const TAGGED = { look: "terminal", tags: 100 } as const;

const hugoPath = findHugo("newest");
if (!hugoPath) throw new Error("The benchmark needs a recent Hugo; set HUGO to its path.");
process.env.HUGO = hugoPath;
const hugo = (cwd: string, ...args: string[]): Job => ({ program: hugoPath, args, cwd });
const cached = (job: Job): Job => ({ ...job, isCached: true });
const scaled = (count: number): number => Math.ceil(count * SCALE);
const runs = (count: number): number => (SCALE < 1 ? 1 : count);

const scratch = mkdtempSync(join(tmpdir(), "og-preview-bench-"));
function newSite(shape: SiteShape, bin?: string): string {
  const sizes = { pages: scaled(shape.pages), tags: scaled(shape.tags ?? 0) };
  return makeSite(mkdtempSync(join(scratch, "site-")), { ...shape, ...sizes }, bin);
}

/** For the rows that start from nothing, and so can share a site. */
const sites = new Map<string, string>();
function site(shape: SiteShape): string {
  const folder = sites.get(JSON.stringify(shape)) ?? newSite(shape);
  sites.set(JSON.stringify(shape), folder);
  return folder;
}

function chromium(): string {
  const path = findChromium();
  if (!path) throw new Error("The sliders' benchmark needs Chromium; set CHROMIUM to its path.");
  return path;
}

function heaviest(...folders: string[]): Figure {
  const sizes = folders.flatMap((folder) => [...cardSizes(folder).values()]);
  if (sizes.length === 0) throw new Error("There are no cards.");
  return under(300, Math.max(...sizes) / 1000, "kB", "heaviest card");
}

/** Two copies of one site, so that both sides' cards are still there to be compared. */
async function batchAndHugo(shape: SiteShape): Promise<{ batch: Result; build: Result; size: Figure; weight: Figure }> {
  const [mine, theirs] = [site(shape), newSite(shape)];
  // One slow spell can cover all of so short a run, so it is made both before and after Hugo's.
  const [before, build, after] = await measure(RUNS, ours(mine, "batch"), hugo(theirs), ours(mine, "batch"));
  const batch = before.seconds < after.seconds ? before : after;
  const folders = [join(mine, "og-preview"), join(theirs, "public")] as const;
  const hugos = cardSizes(folders[1]);
  const ratios = [...cardSizes(folders[0])].map(([page, size]) => size / (hugos.get(page) ?? 0));
  if (ratios.length !== scaled(shape.pages)) throw new Error("A card is missing.");
  return { batch, build, size: times(2, Math.max(...ratios), "Hugo's bytes"), weight: heaviest(...folders) };
}

/** Each run finds another `size` in the config, and the caches of the run before. */
function afterAnEdit(job: Job): Job {
  const path = join(job.cwd, "hugo.toml");
  const config = readFileSync(path, "utf8");
  return { ...cached(job), prepare: (run) => writeFileSync(path, `${config}size = ${64 - run}\n`) };
}

const BENCHMARKS: Record<string, () => Promise<void>> = {
  /** The builds from nothing leave the caches for the next row. */
  async terminal() {
    const builds = [false, true].map((recipe) => hugo(newSite({ pages: 300, ...TAGGED, recipe }))) as [Job, Job];
    const [fresh, recipe] = await measure(RUNS, ...builds);
    const work = "Hugo from nothing, 300 `terminal` pages and 100 tags";
    row(work, against(fresh, "the recipe", recipe, 1.5), under(300, fresh.peakMb, "MB"));
    const [again, recipeAgain] = await measure(runs(11), cached(builds[0]), cached(builds[1]));
    row("the same with images cached", against(again, "the recipe", recipeAgain, 5.5));
  },

  async looks() {
    const build = (shape: Partial<SiteShape>): Job => hugo(newSite({ pages: 300, ...shape }));
    const builds = [build({}), build({ look: "window" }), build({ recipe: true })] as const;
    const fresh = await measure(RUNS, ...builds);
    const again = await measure(runs(11), cached(builds[0]), cached(builds[1]), cached(builds[2]));
    row("Hugo from nothing, 300 `plain` pages", against(fresh[0], "the recipe", fresh[2], 1.5));
    row("the same with images cached", against(again[0], "the recipe", again[2], 4));
    row("Hugo from nothing, 300 `window` pages", against(fresh[1], "the recipe", fresh[2], 2));
    row("the same with images cached", against(again[1], "the recipe", again[2], 6));
  },

  async banner() {
    const build = (look: "banner" | "terminal"): Job => hugo(newSite({ pages: 60, look, thumbnails: [1600, 900] }));
    const builds = [build("banner"), build("terminal")] as const;
    const [banner, terminal] = await measure(RUNS, ...builds);
    const weight = heaviest(...builds.map(({ cwd }) => join(cwd, "public")));
    const work = "Hugo from nothing, 60 `banner` pages with a cover";
    row(work, against(banner, "`terminal`", terminal, 1.25), under(300, banner.peakMb, "MB"), weight);
    const [again, terminalAgain] = await measure(runs(11), cached(builds[0]), cached(builds[1]));
    row("the same with images cached", against(again, "`terminal`", terminalAgain, 1.25));
  },

  async font() {
    const builds = [false, true].map((recipe) => hugo(newSite({ pages: 60, japanese: true, recipe }))) as [Job, Job];
    await measure(1, ...builds);
    const [partials, recipe] = await measure(runs(11), cached(builds[0]), cached(builds[1]));
    row("Hugo with images cached, 60 pages in a 5 MB font", against(partials, "the recipe", recipe, 4));
  },

  async memory() {
    const [{ peakMb }] = await measure(RUNS, hugo(site({ pages: 300, look: "window", base: true })));
    row("Hugo from nothing, 300 `window` cards on a photo", under(300, peakMb, "MB"));
  },

  async lists() {
    const folders = [10_000, 1000].map((pages) => newSite({ pages, ...TAGGED, onlyLists: true }));
    const [large, small] = folders as [string, string];
    await measure(1, hugo(large), hugo(small));
    const [long, short] = await measure(runs(3), cached(hugo(large)), cached(hugo(small)));
    row("Hugo with images cached, the lists of 10,000 pages", against(long, "of 1,000", short, 11));
    const [many, few] = await measure(runs(3), ours(large, "batch"), ours(small, "batch"));
    row("`batch`, the same lists", against(many, "of 1,000", few, 11));
  },

  async one() {
    const folder = site({ pages: 1 });
    const { title, description } = textOf(0);
    const render = ours(folder, title, "--description", description, "--section", "posts");
    const [card, build] = await measure(runs(31), render, hugo(folder));
    row("one card", against(card, "Hugo", build, 0.8));
  },

  async batch() {
    for (const [work, shape] of [
      ["1,000 `terminal` pages and 100 tags", { pages: 1000, ...TAGGED }],
      ["1,000 `window` pages", { pages: 1000, look: "window" }],
      ["1,000 `plain` pages", { pages: 1000 }],
    ] as const) {
      const { batch, build, size, weight } = await batchAndHugo(shape);
      row(`\`batch\`, ${work}`, against(batch, "Hugo", build, 0.1), under(300, batch.peakMb, "MB"), weight, size);
    }
  },

  async takumi() {
    const cwd = site({ pages: 1000 });
    const args = [resolve(import.meta.dirname, "takumi.js"), `${scaled(1000)}`];
    const [batch, peer] = await measure(runs(5), ours(cwd, "batch"), { program: process.execPath, args, cwd });
    row("`batch`, 1,000 `plain` pages", against(batch, "Takumi", peer, 1));
  },

  async scale() {
    const [large, small] = await measure(
      RUNS,
      ours(site({ pages: 10_000 }), "batch"),
      ours(site({ pages: 1000 }), "batch"),
    );
    const memory = times(2, large.peakMb / small.peakMb, "the memory");
    row("`batch`, 10,000 `plain` pages", against(large, "1,000 pages", small, 11), memory);
  },

  async screenshots() {
    const shape = { pages: 100, thumbnails: "screenshots" } as const;
    const [mine, theirs] = [ours(newSite(shape), "batch"), hugo(newSite(shape))];
    const [batch, build] = await measure(runs(3), mine, theirs);
    // Both cores are busy here, so this target is what they allow; docs/performance.md says why.
    row("`batch`, 100 pages, half with a screenshot", against(batch, "Hugo", build, 1 / 4.5));
    const [again, rebuild] = await measure(runs(3), afterAnEdit(mine), afterAnEdit(theirs));
    row("the same after a setting changed", against(again, "Hugo with its cache", rebuild, 1 / 5));
  },

  async photos() {
    const { batch, build, size } = await batchAndHugo({ pages: 100, base: true, thumbnails: [1200, 800] });
    row("`batch`, 100 cards on a photo, each with a cover", against(batch, "Hugo", build), size);
  },

  async check() {
    const folder = site({ pages: 10_000 });
    const [check, list] = await measure(runs(5), ours(folder, "check"), hugo(folder, "list", "all"));
    row("`check`, 10,000 pages", against(check, "`hugo list all`", list, 1.75));
  },

  async tune() {
    const folder = site({ pages: 1000 });
    const [tune, batch] = await measure(runs(5), ours(folder, "tune"), ours(folder, "batch"));
    row("`tune`, 1,000 pages", against(tune, "`batch`", batch, 1));
  },

  async verify() {
    const folder = newSite({ pages: 200, look: "terminal" });
    const verify = ours(folder, "verify");
    const [first, second] = await measure(RUNS, verify, cached(verify));
    row("a second `verify`, 200 `terminal` pages", against(second, "the first", first, 1 / 3));

    await measure(1, hugo(folder));
    const forget = (): void => rmSync(join(folder, VERIFY_CACHE), { recursive: true, force: true });
    const [warm, again] = await measure(RUNS, { ...cached(verify), prepare: forget }, cached(verify));
    row("the same where the site's `resources/` has the cards", against(again, "the first", warm));
  },

  async recipe() {
    const { batch, build } = await batchAndHugo({ pages: 1000, recipe: true });
    row("`batch` on a recipe, 1,000 pages", against(batch, "Hugo", build, 1 / 9), under(400, batch.peakMb, "MB"));
    const check = (pages: number): Job => ours(site({ pages, recipe: true }), "check");
    const [large, small] = await measure(RUNS, check(10_000), check(1000));
    row("`check` on a recipe, 10,000 pages", against(large, "1,000 pages", small, 11));
    const folder = site({ pages: 2000, recipe: true, wrapped: true });
    const [tune, checked] = await measure(runs(3), ours(folder, "tune"), { ...ours(folder, "check"), status: 1 });
    row("`tune` on a recipe, 2,000 pages", against(tune, "`check`", checked, 3));
  },

  async release() {
    const bin = buildRelease(mkdtempSync(join(scratch, "release-")));
    const typed = ours(site({ pages: 200, recipe: true }), textOf(0).title, "--recipe");
    const [card, released] = await measure(runs(15), typed, { ...typed, args: typed.args.with(0, bin) });
    row("a typed title on a recipe, 200 pages", against(card, RELEASE.version, released, 1.3));

    for (const [work, shape] of [
      ["300 `terminal` pages and 100 tags", { pages: 300, ...TAGGED }],
      ["300 `plain` pages", { pages: 300 }],
      ["300 `window` pages", { pages: 300, look: "window" }],
      ["60 `banner` pages with a cover", { pages: 60, look: "banner", thumbnails: [1600, 900] }],
      ["60 pages in a 5 MB font", { pages: 60, japanese: true }],
      ["the lists of 10,000 pages", { pages: 10_000, ...TAGGED, onlyLists: true }],
    ] as const satisfies [string, SiteShape][]) {
      const [today, then] = [hugo(newSite(shape)), hugo(newSite(shape, bin))];
      const fresh = await measure(RUNS, today, then);
      const again = await measure(runs(shape.pages > 300 ? 3 : 11), cached(today), cached(then));
      // A cover is whole, and is tried before it is drawn; docs/performance.md has the cost of each.
      const most = "thumbnails" in shape ? 1.25 : 1.1;
      row(`Hugo from nothing, ${work}`, against(fresh[0], RELEASE.version, fresh[1], most));
      row("the same with images cached", against(again[0], RELEASE.version, again[1], most));
    }
  },

  async slider() {
    const { all, size } = await sliderMilliseconds(site({ pages: 1000 }), chromium());
    const ofSize = { value: `\`size\` alone ${size.toFixed(0)} ms` };
    row("`serve`, a slider's step, 1,000 pages", under(50, all, "ms"), ofSize);
    const recipe = await sliderMilliseconds(site({ pages: 200, recipe: true }), chromium(), true);
    row("`serve` on a recipe, a slider's step, 200 pages", under(500, recipe.all, "ms"));
  },
};

try {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
  const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}; choose from ${Object.keys(BENCHMARKS).join(", ")}.`);

  const version = /v([\d.]+)/.exec(execFileSync(hugoPath, ["version"], { encoding: "utf8" }))?.[1];
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node} and Hugo ${version}`;
  console.log(
    `Measured on ${machine}, with \`BENCH_RUNS=${RUNS}${SCALE === 1 ? "" : ` BENCH_SCALE=${SCALE}`}\`.\n\n${HEADER}`,
  );
  for (const name of names) {
    // One that fails must not cost the minutes of all the others.
    await BENCHMARKS[name]?.().catch((error: unknown) => {
      console.error(`The benchmark ${name} failed.`, error);
      process.exitCode = 1;
    });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
