// What a rule finds, and how grave each rule is.

import type { Place } from "../errors.js";

const SEVERITIES = {
  rewrapped: "error",
  clipped: "error",
  overlap: "error",
  "missing-glyph": "error",
  unreadable: "error",
  "font-metrics": "error",
  "right-to-left": "error",
  "breaks-build": "error",
  "not-wired": "error",
  "bad-logo": "error",
  "bad-image": "error",
  "bad-cover": "error",
  "rival-tag": "error",
  "bad-url": "error",
  "same-url": "error",
  differs: "error",
  "unshown-summary": "error",
  "dropped-character": "warning",
  "needs-shaping": "warning",
  "unknown-placeholder": "warning",
  "unknown-locale": "warning",
  "thin-font": "warning",
  "low-contrast": "warning",
  "over-artwork": "warning",
  "escaped-text": "warning",
  "odd-size": "warning",
  "heavy-image": "warning",
  "site-title": "warning",
  truncated: "warning",
  "word-cut": "warning",
  "empty-title": "warning",
  "missing-thumbnail": "warning",
  "missing-image": "warning",
  "stale-partials": "warning",
  "missing-tag": "warning",
  "late-tag": "warning",
  "own-recipe": "warning",
  "ignored-by-git": "warning",
} as const;

export type Rule = keyof typeof SEVERITIES;

export interface Problem {
  rule: Rule;
  severity: "error" | "warning";
  /** What is wrong, by how much, and what mends it. */
  message: string;
  /** Opens from the working folder. Absent for a typed title or a flag. */
  file?: string | undefined;
  line?: number | undefined;
  /** The same for all problems that one change would mend, so that a report can say them once. */
  cause?: string | undefined;
  /** Set when no page's own text plays a part, so that the problem is the site's. It is the same on every page. */
  identity?: string | undefined;
}

/** A problem as JSON and the library give it. `identity` is gone, and `cause` can be read but is not listed or copied. */
export function published({ identity, cause, ...rest }: Problem): Problem {
  return Object.defineProperty(rest, "cause", { value: cause });
}

/** Where a problem points. */
export type Blame = Pick<Problem, "file" | "line" | "identity">;

/** Where the things that a card is made from are written. */
export interface Origins {
  /** @param field a placeholder's name, or "thumbnail". */
  ofField(field: string): Place | undefined;
  /** Of the first of these values that a file sets. */
  ofValues(keys: readonly string[]): Place | undefined;
}

/** If a page's `field` is to blame, points to that. Otherwise the problem is the site's, and points to one of `keys`. */
export function blame(
  origins: Origins,
  field: string | undefined,
  keys: readonly (string | undefined)[],
  identity: string,
): Blame {
  if (field) return { ...origins.ofField(field) };
  return { ...origins.ofValues(keys.filter((key) => key !== undefined)), identity };
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** Sorts the page with more errors, then with more warnings, first. */
export function worstFirst(a: { problems: Problem[] }, b: { problems: Problem[] }): number {
  const errors = b.problems.filter(isError).length - a.problems.filter(isError).length;
  return errors || b.problems.length - a.problems.length;
}

export function problem(rule: Rule, message: string, place?: Blame, cause?: string): Problem {
  return { rule, severity: SEVERITIES[rule], message, ...place, cause };
}

/** For what may be no fault at all. */
export function asWarning(found: Problem): Problem {
  return { ...found, severity: "warning" };
}
