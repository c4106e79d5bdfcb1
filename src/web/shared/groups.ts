// Sorts pages into groups by problem and language, and finds what a group can say once. It runs in Node and in the
// browser.

import { remember } from "../../base/memo.js";
import { isError, type Problem, worstFirst } from "../../check/problem.js";
import { formatPlace } from "../../errors.js";
import type { PageReport } from "../../preview/report.js";

const KINDS = ["error", "warning", "fine", "skipped"] as const;

export interface TileGroup<T extends PageReport = PageReport> {
  kind: (typeof KINDS)[number];
  /** A rule, or words for the pages that break none. */
  name: string;
  lang: string;
  tiles: T[];
  /** What is said above the pages and not under each, by `causeOf`. */
  common: Map<string, { problem: Problem; pages: number }>;
}

/** A page is in one group, that of its worst problem. Languages keep the order in which they come. */
export function groupsOf<T extends PageReport>(tiles: T[]): TileGroup<T>[] {
  const groups = new Map<string, TileGroup<T>>();
  for (const tile of tiles.toSorted(worstFirst)) {
    const worst = tile.problems.find(isError) ?? tile.problems[0];
    const kind = worst?.severity ?? (tile.skipped ? "skipped" : "fine");
    const name = worst?.rule ?? (tile.skipped ? "No card" : "No problems");
    const make = (): TileGroup<T> => ({ kind, name, lang: tile.lang, tiles: [], common: new Map() });
    remember(groups, JSON.stringify([name, tile.lang, worst?.cause]), make).tiles.push(tile);
  }

  const names = [...new Set([...groups.values()].map(({ name }) => name))];
  const languages = [...new Set(tiles.map(({ lang }) => lang))];
  return [...groups.values()]
    .map((group) => ({ ...group, common: commonTo(group.tiles) }))
    .sort(
      (a, b) =>
        KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
        names.indexOf(a.name) - names.indexOf(b.name) ||
        languages.indexOf(a.lang) - languages.indexOf(b.lang),
    );
}

/** The same for problems that one sentence can tell of. An unreadable page is told of with its place. */
export function causeOf({ rule, cause, message, file = "", line }: Problem): string {
  return `${rule} ${cause ?? (rule === "unreadable" ? formatPlace({ file, line }) + message : message)}`;
}

/** Words that only some of the pages share stay under those pages, unless they are known to have one cause. */
function commonTo(tiles: PageReport[]): TileGroup["common"] {
  const all: TileGroup["common"] = new Map();
  for (const { problems } of tiles) {
    for (const [cause, problem] of new Map(problems.map((one) => [causeOf(one), one]))) {
      remember(all, cause, () => ({ problem, pages: 0 })).pages++;
    }
  }
  return new Map(
    [...all].filter(([, { problem, pages }]) => pages > 1 && (problem.cause !== undefined || pages === tiles.length)),
  );
}
