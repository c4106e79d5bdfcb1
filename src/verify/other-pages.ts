// The built pages that have no preview: tags, sections with no _index.md, later pages of a list, other outputs and
// versions, and what a content adapter makes. Only their tags are judged, and each cause is said once.

import { remember } from "../base/memo.js";
import { asWarning, type Problem, problem } from "../check/problem.js";
import { asList, isTable, valueAt } from "../data/table.js";
import { count } from "../errors.js";
import type { BuiltSite } from "../hugo/built-site.js";
import { configName, type Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import { isCopied, pageOfCard } from "./card-files.js";
import { builtProblem, notWired, tagProblems, urlProblems } from "./tag-rules.js";

/** The files of the pages that have a preview, and whether each should have a card. */
type Judged = Map<string, boolean>;

export function otherPageProblems(built: BuiltSite, pages: Page[], judged: Judged): Problem[] {
  const { site } = built;
  const inSitemap = sitemapFiles(built);
  const mayBeOff = hasCascadeThatTurnsOff(site, pages);
  const judgedPages = new Map([...judged.keys()].map((file) => [built.pageOf(file), file]));
  const groups = new Map<string, { first: Problem; files: string[] }>();
  for (const file of built.htmlFiles.filter((name) => !judged.has(name) && !isCopied(built, name))) {
    for (const found of problemsOf(file, built, judged, judgedPages.get(built.pageOf(file)))) {
      if (found.rule === "not-wired" && mayBeOff) continue;
      remember(groups, `${found.rule} ${found.cause}`, () => ({ first: found, files: [] })).files.push(file);
    }
  }

  return [...groups.values()].map(({ first: { rule, message, cause }, files }) => {
    const url = built.urlOf(files[0] as string);
    const which = files.length > 1 ? `${url} and ${count(files.length - 1, "more page")}` : url;
    const found = problem(rule, `${which} (no content file): ${message}`, { file: configName(site), line: 1 }, cause);
    // HTML that Hugo does not list as a page may be something that nobody shares, such as a version to print.
    const isSure = rule !== "not-wired" || files.some((file) => inSitemap.has(file));
    return isSure ? found : asWarning(found);
  });
}

/** @param mainFile the judged file of the same page, if this is another of its outputs or a later page of it. */
function problemsOf(file: string, built: BuiltSite, judged: Judged, mainFile: string | undefined): Problem[] {
  const tags = built.tagsOf(file);
  // The page whose card this one should have.
  const model = mainFile ?? `${built.homeAround(file)}index.html`;
  if (tags.isRedirect || judged.get(model) === false) return [];

  for (const url of tags.all("og:image")) {
    const owner = pageOfCard(built, url);
    if (owner === undefined) continue;
    const problems = [...tagProblems(tags, url, undefined, built.site), ...urlProblems(built, url, false)];
    if ([model, file].some((page) => built.pageOf(page) === built.pageOf(owner))) return problems;
    const cause = "another page's card; is the head cached with partialCached?";
    return [...problems, builtProblem("differs", `og:image is the card of ${built.urlOf(owner)}, ${cause}`, cause)];
  }
  // A theme's own tags may name the same picture as the home page's do.
  const shared = built.has(model) && judged.get(model) ? built.tagsOf(model).all("og:image") : [];
  const isOwnTag = shared.length === 1 && tags.all("og:image").join() === shared.join();
  return isOwnTag || /(^|\/)404\.html$/.test(file) ? [] : [notWired(tags)];
}

/** Such a cascade may be why one of these pages has no card. We cannot tell, since only Hugo knows their kinds and paths. */
function hasCascadeThatTurnsOff(site: Site, pages: Page[]): boolean {
  const cascades = [
    ...site.languages.map(({ config }) => config.cascade),
    ...pages.map(({ params }) => params.cascade),
  ];
  return cascades.flatMap(asList).some((entry) => {
    const card = valueAt(entry, "params", "ogcard") ?? valueAt(entry, "ogcard");
    return String(isTable(card) ? card.enabled : card) === "false";
  });
}

function sitemapFiles(built: BuiltSite): Set<string | undefined> {
  const sitemaps = built.files.filter((name) => /(^|\/)sitemap\.xml$/.test(name));
  const xml = sitemaps.map((name) => built.read(name)).join("");
  return new Set([...xml.matchAll(/<loc>([^<]*)<\/loc>/g)].map(([, url = ""]) => built.fileOf(url)));
}
