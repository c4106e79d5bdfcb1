import type { Place } from "../errors.js";
import type { SettingKey } from "../settings/schema.js";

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
  "rival-tag": "error",
  "bad-url": "error",
  differs: "error",
  "dropped-character": "warning",
  "needs-shaping": "warning",
  "unknown-placeholder": "warning",
  "low-contrast": "warning",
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
  /** The same for all pages that share one cause, so that it can be said once. It is not enumerable, nor in JSON. */
  cause?: string | undefined;
}

/** A problem of a scene, before anyone knows which file to blame. */
export interface Finding {
  rule: Rule;
  message: string;
  cause?: string | undefined;
  /** What to point to: a placeholder's name or "thumbnail", else the first of these settings that a file sets. */
  field?: string | undefined;
  settings?: SettingKey[];
  /** Set when no page's own text plays a part. It is the same for the same fault on any page. */
  identity?: string | undefined;
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** Sorts the page with more errors, then with more warnings, first. */
export function worstFirst(a: { problems: Problem[] }, b: { problems: Problem[] }): number {
  const errors = b.problems.filter(isError).length - a.problems.filter(isError).length;
  return errors || b.problems.length - a.problems.length;
}

export function problem(rule: Rule, message: string, place?: Place, cause?: string): Problem {
  return Object.defineProperty({ rule, severity: SEVERITIES[rule], message, ...place }, "cause", { value: cause });
}
