// What is kept of a site's previews once their scenes are gone.

import type { Problem } from "../check/problem.js";
import type { PageIdentity } from "../site/content/identity.js";
import { toWrap, type Wrap } from "../wrap/wrap.js";
import type { Preview, Previewer } from "./previewer.js";
import { siteProblems } from "./site-problems.js";

export interface PageReport extends PageIdentity {
  lang: string;
  /** Hugo's `.Title`. */
  title: string;
  wrap: Wrap;
  /** What the command is drawn at; null for a page with no card. */
  size: number | null;
  maxChars: number | null;
  /** Why the page is meant to have no card. */
  skipped?: string;
  problems: Problem[];
}

export function reportOf({ page, scene, problems, skipped }: Preview): PageReport {
  const wrap = toWrap(scene?.card.command.lines ?? []);
  const { grid, maxChars = null } = scene?.card.command.step ?? {};
  const { source, kind, path, language, text } = page;
  const size = grid?.size ?? null;
  const report = { source, kind, path, lang: language.code, title: text.title, wrap, size, maxChars, problems };
  return skipped ? Object.assign(report, { image: null, skipped }) : report;
}

/** Collects the faults of the settings, so that each is said once. */
export class SharedProblems {
  readonly #previewer: Previewer;
  readonly #found = new Map<string, Problem>();

  constructor(previewer: Previewer) {
    this.#previewer = previewer;
  }

  /** Returns the preview, for chaining. */
  add<P extends Preview>(preview: P): P {
    for (const [key, problem] of preview.shared) if (!this.#found.has(key)) this.#found.set(key, problem);
    return preview;
  }

  get all(): Problem[] {
    return [...this.#found.values(), ...siteProblems(this.#previewer)];
  }
}
