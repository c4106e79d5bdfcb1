// Holds a built site against the preview, page by page.

import { setImmediate } from "node:timers/promises";
import type { CardScene } from "../card/scene.js";
import { asWarning, type Problem, problem } from "../check/problem.js";
import { asTexts } from "../data/table.js";
import { InputError, inputError } from "../errors.js";
import { BuiltSite } from "../hugo/built-site.js";
import type { Permalinks } from "../hugo/permalinks.js";
import { checkPages } from "../preview/check.js";
import { ownImageOf } from "../preview/own-image.js";
import { Previewer } from "../preview/previewer.js";
import { type Preview, type Producer, unreadable } from "../preview/producer.js";
import { type PageReport, reportOf } from "../preview/report.js";
import { configName } from "../site/config/site.js";
import { describePage } from "../site/content/identity.js";
import type { Page } from "../site/content/page.js";
import type { ComparisonCache } from "./cache.js";
import type { Evidence } from "./evidence.js";
import { Judge } from "./judge.js";
import { clashesOf, locatePages } from "./locate.js";
import { otherPageProblems } from "./other-pages.js";
import { summaryProblems } from "./summary-rule.js";
import { builtProblem } from "./tag-rules.js";

export interface Verification {
  producer: Producer;
  pages: Page[];
  /** Whether these are all of the site's pages. Only then are the pages with no content file judged. */
  isWholeSite: boolean;
  /** What Hugo built. */
  folder: string;
  permalinks: Permalinks;
  evidence: Evidence;
  cache: ComparisonCache;
  onJudged(): void;
}

export interface Verdict {
  /** `url` is the page's permalink; null if it was not found. */
  pages: (PageReport & { url: string | null })[];
  problems: Problem[];
}

const NOT_FOUND =
  "Hugo did not say where this page is published, and no built page looks like it, so it was not verified";
const CLASH =
  "Hugo builds two pages at this page's URL, and either may win, so it was not verified; give each its own url or slug. On a site with several languages, one's contentDir may lie inside another's";

export async function verify(verification: Verification): Promise<Verdict> {
  const { producer, pages, permalinks } = verification;
  const { site } = producer;
  const built = new BuiltSite(site, verification.folder);
  const located = locatePages(producer, built, pages, permalinks);
  const clashes = clashesOf(site, pages, permalinks, located);
  const judge = new Judge(built, verification.evidence, verification.cache);

  async function problemsOf({ page, scene, skipped }: Preview): Promise<Problem[]> {
    const location = located.get(page);
    if (!location || clashes.has(page) || !(scene || skipped)) return [];
    if (!built.has(location.file)) {
      const cause = "the page has no layout, or the build is older than the page or had other flags";
      const isInSegments = asTexts(page.language.config.rendersegments).length > 0;
      return skipped || isInSegments
        ? []
        : [builtProblem("not-wired", `nothing was built at ${location.url}: ${cause}`, cause)];
    }
    const tags = built.tagsOf(location.file);
    if (tags.isRedirect) return [];
    if (!(producer instanceof Previewer)) return scene ? judge.withRecipe(page, scene, location.file, tags) : [];
    if (scene) {
      const ofSummary = summaryProblems(page, scene as CardScene, () => built.read(location.file).toString());
      return [...(await judge.withCard(page, scene, location.file, tags)), ...ofSummary];
    }
    const { settings } = producer.prepareSite(page.language, page.sources);
    return judge.withoutCard(page, tags, ownImageOf(page, settings) !== undefined);
  }

  const judged = new Map<string, boolean>();
  const { pages: results, problems } = await checkPages(producer, pages, async (preview) => {
    const { page } = preview;
    const report = reportOf(preview);
    const found = await problemsOf(preview).catch(inputError);
    if (found instanceof InputError) report.problems.push(...unreadable(page, found).problems);
    const location = located.get(page);
    if (location) judged.set(location.file, !preview.skipped);
    const doubt = clashes.has(page) ? CLASH : !location && NOT_FOUND;
    if (doubt && preview.scene && !report.problems.some(({ rule }) => rule === "same-url")) {
      report.problems.push(asWarning(problem("not-wired", prefixOf(page) + doubt, page.placeOf(""), doubt)));
    }
    verification.onJudged();
    // A signal is heard only when the event loop turns.
    await setImmediate();
    return { page, report, found: found instanceof InputError ? [] : found };
  });
  judge.nameOwners();

  const verified = results.map(({ page, report, found }) => {
    const place = page.placeOf("") ?? { file: configName(site), line: 1 };
    const placed = found.map((one) => ({ ...one, ...place, message: prefixOf(page) + one.message }));
    return { ...report, url: located.get(page)?.url ?? null, problems: [...report.problems, ...placed] };
  });
  // A recipe has a preview of every page that Hugo renders, so it leaves no others.
  if (verification.isWholeSite && producer instanceof Previewer)
    problems.push(...otherPageProblems(built, pages, judged));
  return { pages: verified, problems };
}

/** A page with no file has no place of its own, so its messages name it. */
function prefixOf(page: Page): string {
  return page.source === null ? `${describePage(page)}: ` : "";
}
