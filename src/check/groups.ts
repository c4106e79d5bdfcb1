// A site's problems as the terminal, GitHub and the contact sheet give them: each cause once, and what matters most
// first. It runs in the browser too.

import { remember } from "../base/memo.js";
import { isError, type Problem, type Rule } from "./problem.js";

export interface PageProblems {
  lang: string;
  kind?: string;
  skipped?: string;
  problems: Problem[];
}

export interface Listing {
  /** The faults of the settings, which belong to no page. */
  problems: Problem[];
  pages: PageProblems[];
  isMultilingual: boolean;
}

/** The problems that one change would mend. */
export interface ProblemGroup {
  /** The one that speaks for them all. */
  problem: Problem;
  problems: Set<Problem>;
  pages: Set<PageProblems>;
  files: Set<string>;
  /** Empty on a site with one language. */
  languages: Set<string>;
}

/** These leave pages with no card or no title, or are the reason for other problems. */
const LEADING: Rule[] = [
  "breaks-build",
  "unreadable",
  "not-wired",
  "bad-url",
  "font-metrics",
  "stale-partials",
  "missing-glyph",
  "right-to-left",
];

/**
 * Errors first; then the leading rules; then what touches more pages.
 * @param isForPerson whether pages with the same message are grouped too. A program that reads the lines wants each page.
 */
export function groupProblems({ problems, pages, isMultilingual }: Listing, isForPerson: boolean): ProblemGroup[] {
  const groups = new Map<string | Problem, ProblemGroup>();
  function add(problem: Problem, page?: PageProblems): void {
    const lang = isMultilingual ? page?.lang : undefined;
    const why = problem.cause ?? (isForPerson && page ? problem.message : undefined);
    // A font is added to one language at a time.
    const scope = problem.rule === "missing-glyph" ? lang : "";
    const key = why === undefined ? problem : `${problem.severity} ${problem.rule} ${scope} ${why}`;
    const group = remember(
      groups,
      key,
      (): ProblemGroup => ({ problem, problems: new Set(), pages: new Set(), files: new Set(), languages: new Set() }),
    );
    group.problems.add(problem);
    if (page) group.pages.add(page);
    if (problem.file) group.files.add(problem.file);
    if (lang) group.languages.add(lang);
  }

  // A post speaks for its cause before a home page, a list or the settings do: its title is what readers share.
  const isPost = ({ kind = "page" }: PageProblems): number => Number(kind === "page");
  for (const page of pages.toSorted((a, b) => isPost(b) - isPost(a))) {
    for (const problem of page.problems) add(problem, page);
  }
  for (const problem of problems) add(problem);
  return [...groups.values()].sort((a, b) => rankOf(a.problem) - rankOf(b.problem) || b.pages.size - a.pages.size);
}

function rankOf(problem: Problem): number {
  const place = LEADING.includes(problem.rule) ? LEADING.indexOf(problem.rule) : LEADING.length;
  return isError(problem) ? place : place + LEADING.length + 1;
}
