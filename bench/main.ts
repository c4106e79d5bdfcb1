// npm run bench [-- name…]: og-preview against the newest Hugo. docs/performance.md explains each row.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findChromium, findHugo } from "../test/support/find-tools.js";
import { cardSizes, type Job, measure, ours, type Result, withPeak } from "./measure.js";
import { makeSite, type SiteShape } from "./sites.js";
import { sliderMilliseconds } from "./slider.js";
import { textOf } from "./texts.js";

const hugoPath = findHugo("newest");
if (!hugoPath) throw new Error("The benchmark needs a recent Hugo; set HUGO to its path.");
const hugo = (cwd: string, ...args: string[]): Job => ({
  program: hugoPath,
  args,
  cwd,
});

const scratch = mkdtempSync(join(tmpdir(), "og-preview-bench-"));
const site = (shape: SiteShape): string => makeSite(mkdtempSync(join(scratch, "site-")), shape);

function row(work: string, figures: string, target?: [words: string, isMet: boolean]): void {
  if (target && !target[1]) process.exitCode = 1;
  console.log(`| ${work} | ${figures} | ${target ? `${target[0]}: ${target[1] ? "met" : "MISSED"}` : ""} |`);
}

/** Of the rows in which Hugo builds from nothing, which take minutes. */
const RUNS = Number(process.env.BENCH_RUNS ?? 3);

const seconds = (result: Result): string => `${result.seconds.toPrecision(3)} s`;

function compare(work: string, mine: Result, rival: string, theirs: Result, most?: number): void {
  const ratio = mine.seconds / theirs.seconds;
  const words = (share: number, digits: number): string =>
    share < 0.5
      ? `${Number((1 / share).toFixed(1))} times faster`
      : `${Number(share.toFixed(digits))} ${share > 1 ? "times" : "of"} its time`;
  const [said, goal] = [words(ratio, 2), words(most ?? 0, 2)];
  row(
    work,
    `${seconds(mine)}; ${rival} ${seconds(theirs)}: ${said}`,
    most === undefined ? undefined : [goal, ratio <= most],
  );
}

/** Two copies of one site, so that both sides' cards are still there to be compared. */
function batchAgainstHugo(work: string, shape: SiteShape, most?: number): void {
  const [mine, theirs] = [site(shape), site(shape)];
  const [batch, build] = measure(RUNS, withPeak(ours(mine, "batch")), hugo(theirs));
  compare(work, batch, "Hugo", build, most);
  row("its peak memory", `${batch.peakMb.toFixed(0)} MB`, most ? ["under 300 MB", batch.peakMb < 300] : undefined);

  const hugos = cardSizes(join(theirs, "public"));
  const ratios = [...cardSizes(join(mine, "og-preview"))].map(([page, size]) => size / (hugos.get(page) ?? 0));
  if (ratios.length !== shape.pages) throw new Error("A card is missing.");
  const heaviest = Math.max(...hugos.values(), ...cardSizes(join(mine, "og-preview")).values()) / 1000;
  row("the heaviest card of either", `${heaviest.toFixed(0)} kB`, most ? ["under 300 kB", heaviest < 300] : undefined);
  const worst = Math.max(...ratios);
  row("its files", `${Math.min(...ratios).toFixed(2)} to ${worst.toFixed(2)} times Hugo's size`, [
    "2 times",
    worst <= 2,
  ]);
}

/** What our partials add to an author's build. */
function partialsAgainstRecipe(work: string, shape: SiteShape, isCached: boolean, most: number): void {
  const build = (recipe: boolean): Job => ({
    ...hugo(site({ ...shape, recipe })),
    ...(isCached && { warm: () => undefined }),
  });
  const [partials, recipe] = measure(isCached ? 11 : RUNS, build(false), build(true));
  compare(work, partials, "the recipe", recipe, most);
}

/** Each run finds another `size` in the config, and the caches of the run before. */
function afterAnEdit(job: Job): Job {
  const path = join(job.cwd, "hugo.toml");
  const config = readFileSync(path, "utf8");
  return { ...job, warm: (run) => writeFileSync(path, `${config}size = ${64 - run}\n`) };
}

const TAGGED = { look: "terminal", tags: 100 } as const;

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  batch: () => batchAgainstHugo("`batch`, 1,000 cards", { pages: 1000 }, 0.1),

  one() {
    const folder = site({ pages: 1 });
    const { title, description } = textOf(0);
    const [card, build] = measure(
      31,
      ours(folder, title, "--description", description, "--section", "posts"),
      hugo(folder),
    );
    compare("one card", card, "Hugo", build, 0.75);
  },

  check() {
    const folder = site({ pages: 10_000 });
    const [check, list] = measure(5, ours(folder, "check"), hugo(folder, "list", "all"));
    compare("`check`, 10,000 pages", check, "`hugo list all`", list, 1.5);
  },

  tune() {
    const folder = site({ pages: 1000 });
    const [tune, batch] = measure(5, ours(folder, "tune"), ours(folder, "batch"));
    compare("`tune`, 1,000 pages", tune, "`batch`", batch, 1);
  },

  scale() {
    const batchOf = (pages: number): Job => withPeak(ours(site({ pages }), "batch"));
    const [large, small] = measure(3, batchOf(10_000), batchOf(1000));
    compare("`batch`, 10,000 cards", large, "1,000 cards", small, 11);
    const ratio = large.peakMb / small.peakMb;
    row("its peak memory", `${large.peakMb.toFixed(0)} MB: ${ratio.toFixed(2)} times that of 1,000`, [
      "2 times",
      ratio <= 2,
    ]);
  },

  window: () => batchAgainstHugo("`batch`, 1,000 `window` cards", { pages: 1000, look: "window" }, 0.1),

  terminal: () => batchAgainstHugo("`batch`, 1,000 `terminal` pages with 100 tags", { pages: 1000, ...TAGGED }, 0.1),

  lists() {
    const [large, small] = [10_000, 1000].map((pages) => site({ pages, ...TAGGED, onlyLists: true })) as [
      string,
      string,
    ];
    const [many, few] = measure(3, ours(large, "batch"), ours(small, "batch"));
    compare("`batch`, the list cards of 10,000 pages", many, "of 1,000", few, 11);
    const cached = (cwd: string): Job => ({ ...hugo(cwd), warm: () => undefined });
    const [long, short] = measure(3, cached(large), cached(small));
    compare("Hugo, the same with images cached", long, "of 1,000", short, 11);
  },

  photos() {
    batchAgainstHugo("`batch`, 100 cards on a photo, with thumbnails", { pages: 100, base: true, thumbnails: 1200 });
    const [large] = measure(1, withPeak(ours(site({ pages: 60, thumbnails: 4242 }), "batch")));
    row("`batch`'s peak memory, 60 photos of 12 megapixels", `${large.peakMb.toFixed(0)} MB`);
  },

  screenshots() {
    const shape = { pages: 100, thumbnails: "screenshots" } as const;
    const [mine, theirs] = [ours(site(shape), "batch"), hugo(site(shape))];
    const [batch, build] = measure(3, mine, theirs);
    compare("`batch`, 100 pages, half with a screenshot", batch, "Hugo", build, 1 / 6);
    const [again, rebuild] = measure(3, afterAnEdit(mine), afterAnEdit(theirs));
    compare("the same after a setting changed", again, "Hugo with its cache", rebuild, 1 / 6);
  },

  cached() {
    partialsAgainstRecipe("Hugo, 300 `plain` pages, images cached", { pages: 300 }, true, 4);
    partialsAgainstRecipe("the same with a 5 MB font, 60 pages", { pages: 60, japanese: true }, true, 4);
    partialsAgainstRecipe("Hugo, 300 `window` pages, images cached", { pages: 300, look: "window" }, true, 6);
    partialsAgainstRecipe("the same in `terminal`, with 100 tags", { pages: 300, ...TAGGED }, true, 6);
  },

  fresh() {
    partialsAgainstRecipe("Hugo from nothing, 300 `plain` pages", { pages: 300 }, false, 1.5);
    partialsAgainstRecipe("Hugo from nothing, 300 `window` pages", { pages: 300, look: "window" }, false, 2);
    partialsAgainstRecipe("the same in `terminal`, with 100 tags", { pages: 300, ...TAGGED }, false, 2);
  },

  memory() {
    const [{ peakMb }] = measure(3, withPeak(hugo(site({ pages: 300, look: "window", base: true }))));
    row("Hugo's peak memory, 300 `window` cards on a photo", `${peakMb.toFixed(0)} MB`, ["300 MB", peakMb <= 300]);
  },

  takumi() {
    const cwd = site({ pages: 1000 });
    const script = resolve(import.meta.dirname, "takumi.js");
    const [batch, peer] = measure(7, ours(cwd, "batch"), { program: process.execPath, args: [script, "1000"], cwd });
    compare("`batch`, 1,000 `plain` cards", batch, "Takumi", peer, 1);
  },

  partials() {
    const buildOf = (descriptionLength: number): Job => hugo(site({ pages: 100, descriptionLength }));
    const [long, short] = measure(3, buildOf(5000), buildOf(120));
    compare("Hugo, 100 descriptions of 5,000 characters", long, "of 120 characters", short);
  },

  async slider() {
    const chromium = findChromium();
    if (!chromium) throw new Error("The slider benchmark needs Chromium; set CHROMIUM to its path.");
    const { all, size } = await sliderMilliseconds(site({ pages: 1000 }), chromium);
    const figures = `${all.toFixed(0)} ms; \`size\` alone ${size.toFixed(0)} ms`;
    row("`serve`, slider step to new card, 1,000 pages", figures, ["under 50 ms", all < 50]);
  },
};

try {
  const version = execFileSync(hugoPath, ["version"], { encoding: "utf8" }).split(" ")[1];
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, Hugo ${version}\n`);
  console.log("| work | medians | target |\n|---|---|---|");
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) {
    const benchmark = BENCHMARKS[name];
    if (!benchmark)
      throw new Error(`There is no benchmark ${name}; choose from ${Object.keys(BENCHMARKS).join(", ")}.`);
    await benchmark();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
