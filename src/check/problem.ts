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
  "stale-partials": "warning",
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
}

/** A problem of a scene, before anyone knows which file to blame. */
export type Finding = { rule: Rule; message: string } & (
  | { field: "title" | "description" | "thumbnail" }
  | {
      /** Set when no page's text plays a part. The first of these that a file sets is the one to point to. */
      settings: SettingKey[];
      /** The same for the same fault on any page. */
      identity: string;
    }
);

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

/** Sorts the page with more errors, then with more warnings, first. */
export function worstFirst(a: { problems: Problem[] }, b: { problems: Problem[] }): number {
  const errors = b.problems.filter(isError).length - a.problems.filter(isError).length;
  return errors || b.problems.length - a.problems.length;
}

export function problem(rule: Rule, message: string, place?: Place): Problem {
  return { rule, severity: SEVERITIES[rule], message, ...place };
}
