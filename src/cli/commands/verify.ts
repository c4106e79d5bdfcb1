import { join } from "node:path";
import type { Command } from "commander";
import { atExit } from "../../base/at-exit.js";
import type { Problem } from "../../check/problem.js";
import { count, ToolError } from "../../errors.js";
import { readHugoArgs } from "../../hugo/args.js";
import { requireBuild } from "../../hugo/built-site.js";
import { listPermalinks, type Permalinks } from "../../hugo/permalinks.js";
import { runHugo } from "../../hugo/run.js";
import { type ConfigKeys, followFlags, segmentOf, setVariables } from "../../hugo/variables.js";
import { openWorkspace, requireSharedFolder } from "../../hugo/workspace.js";
import { SharedProblems } from "../../preview/report.js";
import { installProblems } from "../../preview/site-problems.js";
import { NoHugoError } from "../../site/config/hugo-program.js";
import { openProject } from "../../site/config/site.js";
import { ComparisonCache, cacheFolderOf } from "../../verify/cache.js";
import { Evidence } from "../../verify/evidence.js";
import { restoreImages } from "../../verify/hugo-images.js";
import { themeFaults } from "../../verify/theme-faults.js";
import { type Verdict, verify } from "../../verify/verify.js";
import { addSettingFlags } from "../card-flags.js";
import { problemLine } from "../problems.js";
import { stage, startProgress } from "../progress.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { type Cards, openCards, type RecipeFlags, RUNNING_RECIPE } from "../recipe-flags.js";
import { addPageFlags, noSiteError, PATHS_HELP } from "../site-flags.js";
import { tell, warnAll } from "../terminal.js";
import { addVerdictFlags, printVerdict, type VerdictFlags } from "../verdict.js";

interface VerifyFlags extends RecipeFlags, VerdictFlags {
  public?: string;
  cache: boolean;
}

/** Far more than a build from nothing takes on a slow machine. */
const [BUILD_SECONDS, SECONDS_PER_PAGE] = [1200, 2];

const EXAMPLES = `
It runs the Hugo that HUGO names, else the one on the PATH, and leaves the site as it was.

Examples:
  og-preview verify
  og-preview verify -D -- --minify      (what follows -- goes to Hugo)
  og-preview verify --public public`;

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("build with your own Hugo, and judge each page's tags and picture")
    .usage("[options] [paths...] [-- Hugo's arguments]")
    .argument("[paths...]", PATHS_HELP)
    .option("--public <dir>", "read this finished build, and build nothing")
    .option("--no-cache", "use nothing from earlier runs, and keep nothing");
  addPageFlags(addSettingFlags(addVerdictFlags(addRecipeFlag(command))))
    .addHelpText("after", EXAMPLES)
    .exitOverride((error) => {
      // PowerShell takes a bare `--` for itself.
      if (error.code === "commander.unknownOption")
        tell("Hugo's own flags go after --. In PowerShell, quote it: verify '--' --minify");
      throw error;
    })
    .action((operands: string[], flags: VerifyFlags) => {
      // The parser hands over what follows `--` as more operands.
      const { argv } = process;
      const rest = argv.includes("--") ? argv.slice(argv.lastIndexOf("--") + 1) : [];
      // A `--` before the command's name is not Hugo's.
      const hugoArgs = rest.length <= operands.length ? rest : [];
      return run(operands.slice(0, operands.length - hugoArgs.length), hugoArgs, flags);
    });
}

async function run(paths: string[], hugoArgs: string[], own: VerifyFlags): Promise<void> {
  const { choices, keys } = readHugoArgs(hugoArgs);
  const { buildDrafts, buildFuture, buildExpired, ...flags } = { ...own, ...choices };
  const project = openProject(flags, paths);
  if (!project) throw noSiteError("verify builds one, so run it inside one, or give --site");
  if (flags.public !== undefined) requireBuild(flags.public);

  followFlags({ buildDrafts, buildFuture, buildExpired, ...keys }, project.config);
  // Read again, since a flag may have moved a cache.
  const workspace = openWorkspace(openProject(flags, paths) ?? project);
  // For every Hugo that this process starts, as opening the site may start one.
  setVariables(process.env, workspace.keys);
  const { recipe } = withRecipeChosen(paths, { ...flags, asksHugo: true });
  if (recipe) stage(RUNNING_RECIPE);
  const cards = await openCards(paths, { ...flags, recipe, asksHugo: true, leavesDatesToHugo: true });
  const { producer, pages, knobs } = cards;
  const { site } = producer;
  // `check` can only guess from the templates whether the site is wired. Here the built pages say.
  const ofInstall = recipe ? [] : installProblems(site).filter(({ rule }) => rule !== "not-wired");

  const hugo = { site, config: flags.config, seconds: BUILD_SECONDS + SECONDS_PER_PAGE * pages.length };
  const evidence = new Evidence();
  const keepEvidence = atExit(() => evidence.discard());
  const cacheFolder = (flags.cache && cacheFolderOf(project.root)) || join(workspace.folder, "cache");
  const cache = new ComparisonCache(cacheFolder);
  let keepImages: (() => void) | undefined;

  async function buildAndJudge(segment: ConfigKeys = {}): Promise<Verdict> {
    if (flags.public === undefined) {
      stage(`Hugo is building ${segment.segments ? count(pages.length, "page") : "the site"}`);
      keepImages ??= await restoreImages(hugo, workspace, cacheFolder);
      await runHugo(hugoArgs, "build the site", { ...hugo, keys: segment, warn: warnAll });
      requireSharedFolder(workspace);
      keepImages();
    }
    stage("Hugo is listing the pages");
    const permalinks = await listPermalinks(hugo).catch(withoutHugo);
    stage(`Comparing ${count(pages.length, "page")} with the preview`);
    const built = { folder: flags.public ?? workspace.built, permalinks, isWholeSite: paths.length === 0 };
    return verify({ producer, pages, ...built, evidence, cache, onJudged: startProgress(pages.length, "verified") });
  }

  try {
    const segment = paths.length > 0 && flags.public === undefined ? segmentOf(pages) : undefined;
    let result = await buildAndJudge(segment);
    if (segment && mayNeedOtherPages(result)) {
      evidence.discard();
      result = await buildAndJudge();
    }
    cache.save();
    keepEvidence();
    const problems = [...ofInstall, ...result.problems];
    printVerdict({ ...result, problems, knobs, isMultilingual: site.languages.length > 1 }, "verified", flags);
  } catch (error) {
    if (error instanceof ToolError) {
      tellWhatBreaks(cards, ofInstall);
      error.lines.push(...themeFaults(site, error.lines));
    }
    throw error;
  }
}

/** A page's tags may name a picture that another page publishes, so a part of the site cannot prove them wrong. */
function mayNeedOtherPages({ pages }: Verdict): boolean {
  return pages.some(({ problems }) => problems.some(({ rule }) => rule === "not-wired" || rule === "bad-url"));
}

/** A finished build can be read on a machine that has no Hugo. */
function withoutHugo(error: unknown): Permalinks {
  if (!(error instanceof NoHugoError)) throw error;
  warnAll([`${error.message}. Without it, pages are found by their path or their title`]);
  return new Map();
}

/** After a failed build: our own problems say how to mend it, which Hugo's error does not. */
function tellWhatBreaks({ producer, pages }: Cards, ofInstall: Problem[]): void {
  const shared = new SharedProblems(producer);
  const ofPages = pages.flatMap((page) => shared.add(producer.preview(page)).problems);
  for (const problem of [...ofInstall, ...shared.all, ...ofPages]) {
    if (problem.rule === "breaks-build" || problem.rule === "unreadable") tell(problemLine(problem));
  }
}
