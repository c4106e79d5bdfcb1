// Sorts pages into groups by problem and language, and finds what a group can say once. It runs in Node and in the
// browser.

import { remember } from "../../base/memo.js";
import { groupProblems, type ProblemGroup } from "../../check/groups.js";
import { isError, type Problem, worstFirst } from "../../check/problem.js";
import type { PageReport } from "../../preview/report.js";

const KINDS = ["error", "warning", "blocked", "fine", "skipped"] as const;
const NAMES = { blocked: "Only the site's errors", fine: "No problems", skipped: "No card" };

export interface TileGroup<T extends PageReport = PageReport> {
  kind: (typeof KINDS)[number];
  /** A rule, or words for the pages that break none. */
  name: string;
  lang: string;
  tiles: T[];
  /** What is said above the pages and not under each. */
  common: ProblemGroup[];
}

/** A page is in one group, that of its worst problem. Languages keep the order in which they come. */
export function groupsOf<T extends PageReport>(tiles: T[], ofSite: Problem[]): TileGroup<T>[] {
  // While the site has an error, no card is called sound.
  const isSiteSound = !ofSite.some(isError);
  const groups = new Map<string, TileGroup<T>>();
  for (const tile of tiles.toSorted(worstFirst)) {
    const worst = tile.problems.find(isError) ?? tile.problems[0];
    const kind = worst?.severity ?? (tile.skipped ? "skipped" : isSiteSound ? "fine" : "blocked");
    const name = worst?.rule ?? NAMES[kind as keyof typeof NAMES];
    const make = (): TileGroup<T> => ({ kind, name, lang: tile.lang, tiles: [], common: [] });
    remember(groups, JSON.stringify([name, tile.lang, worst?.cause]), make).tiles.push(tile);
  }

  const names = [...new Set([...groups.values()].map(({ name }) => name))];
  const languages = languagesOf(tiles);
  return [...groups.values()]
    .map((group) => ({ ...group, common: commonTo(group.tiles) }))
    .sort(
      (a, b) =>
        KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
        names.indexOf(a.name) - names.indexOf(b.name) ||
        languages.indexOf(a.lang) - languages.indexOf(b.lang),
    );
}

export function languagesOf(tiles: PageReport[]): string[] {
  return [...new Set(tiles.map(({ lang }) => lang))];
}

/**
 * A problem is said once above the group if its pages share a known cause, or if every page has it. The exception is
 * unreadable pages that fail in different files, since each must name its own.
 */
function commonTo(tiles: PageReport[]): ProblemGroup[] {
  return groupProblems({ problems: [], pages: tiles, isMultilingual: false }, true).filter(
    ({ problem, pages, files }) =>
      pages.size > 1 &&
      (problem.cause !== undefined ||
        (pages.size === tiles.length && (problem.rule !== "unreadable" || files.size < 2))),
  );
}
