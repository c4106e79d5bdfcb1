// What `init --write` ends with: what the author will get, and what to run next.

import { groupProblems } from "../../check/groups.js";
import { isError } from "../../check/problem.js";
import { isMendedByFetchedFont } from "../../check/scripts.js";
import { count, formatPlace, grouped, InputError } from "../../errors.js";
import { checkPages } from "../../preview/check.js";
import { Previewer } from "../../preview/previewer.js";
import { reportOf } from "../../preview/report.js";
import { installProblems } from "../../preview/site-problems.js";
import type { Site } from "../../site/config/site.js";
import { allProblems, tally, warnOfProblems } from "../problems.js";
import { isTerminal, oneLine, print } from "../terminal.js";

const VERIFY = "Check its built pages with: og-preview verify";
const POSTER = "The cards look like a terminal. For cards with no terminal, run: og-preview init --write --look poster";

/** What Hugo takes to draw a card that it has not cached, and one with a cover: docs/performance.md. */
const SECONDS = { card: 0.04, withCover: 0.1 };

/**
 * The changes are made by now, so a site that cannot be previewed is reported, and `init` still succeeds.
 * @param open reads the site as it is now, and as `check` would
 * @param isFirst whether the site had no cards before
 */
export async function printSummary(open: () => Site, isFirst: boolean): Promise<void> {
  try {
    print(`\n${(await summaryOf(open(), isFirst)).join("\n")}`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    print(`\nThe site is wired, but no card can be drawn yet: ${oneLine(error.message)}`);
  }
}

async function summaryOf(site: Site, isFirst: boolean): Promise<string[]> {
  const previewer = new Previewer(site, { values: {} });
  previewer.checkSettings();
  const { settings } = previewer.prepareSite();
  const { pages } = previewer.readPages({}, [], () => {});
  const checked = await checkPages(previewer, pages, (preview) => ({
    ...reportOf(preview),
    hasCard: !!preview.scene,
    keepsPicture:
      !!preview.skipped && previewer.prepareSite(preview.page.language, preview.page.sources).settings.enabled,
    hasCover: !!preview.scene?.materials.thumbnail,
    coverKey: isFirst && preview.scene?.materials.thumbnail ? previewer.prepare(preview.page).thumbnail.key : undefined,
  }));
  const reports = checked.pages;
  const cards = reports.filter(({ hasCard }) => hasCard).length;
  const covers = reports.filter(({ hasCover }) => hasCover).length;
  const coverKeys = reports.flatMap(({ coverKey }) => coverKey ?? []);
  const keeping = reports.filter(({ keepsPicture }) => keepsPicture).length;
  const off = reports.filter(({ skipped }) => skipped).length - keeping;
  const ofInstall = installProblems(site);
  warnOfProblems(ofInstall);
  const listing = {
    pages: reports,
    problems: [...checked.problems, ...ofInstall],
    isMultilingual: site.languages.length > 1,
  };
  const problems = allProblems(listing);

  const others = off > 0 ? `, and none for ${count(off, "page")} with cards off` : "";
  const kept = `In place of a card, ${count(keeping, "page")} will share a picture of yours, by ownImage, themeImage or home.image.`;
  const isTerminalLook = isFirst && settings.look === "terminal";
  const needsFont = problems.some(isMendedByFetchedFont);
  const mend = needsFont
    ? "Get the fonts that its text needs with: og-preview init --write --fetch-fonts"
    : "See what mends them with: og-preview check";
  return [
    `The site is wired. Hugo will draw ${count(cards, "card")}, ${grouped(covers)} with a cover${others}.`,
    ...(keeping > 0 ? [kept] : []),
    `That adds about ${duration((cards - covers) * SECONDS.card + covers * SECONDS.withCover)} to a build from nothing on two cores, and little to one that keeps resources/.`,
    ...offerOfOwnImage(site, settings.ownImage, coverKeys),
    ...(isTerminalLook ? [POSTER] : []),
    `og-preview check reports ${tally(groupProblems(listing, isTerminal(process.stdout)))}.`,
    ...(problems.some(isError) ? [mend] : ["See the cards with: og-preview batch", VERIFY]),
  ];
}

function duration(seconds: number): string {
  return seconds < 120 ? count(Math.ceil(seconds), "second") : count(Math.round(seconds / 60), "minute");
}

/** @param keys the front matter keys that name the pages' covers */
function offerOfOwnImage({ sources }: Site, ownImage: string[], keys: string[]): string[] {
  const list = [...new Set([...ownImage, ...keys])].map((key) => JSON.stringify(key)).join(", ");
  const place = sources.findLast(({ values }) => values.ownImage)?.placeOf?.("ownImage");
  const change = place ? `change ownImage in ${formatPlace(place)} to` : "set ownImage to";
  const offer = `If your covers carry their own titles, share them as they are, with no card: ${change} [${list}]`;
  return keys.some((key) => key !== "" && !ownImage.includes(key)) ? [offer] : [];
}
