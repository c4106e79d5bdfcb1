// What is kept of a site's previews once their scenes are gone.

import type { Problem } from "../check/problem.js";
import { toWrap, type Wrap } from "../wrap/wrap.js";
import { type Preview, type Previewer, siteProblems } from "./previewer.js";

export interface PageReport {
  source: string | null;
  lang: string;
  /** Hugo's `.Title`. */
  title: string;
  wrap: Wrap;
  problems: Problem[];
}

export function reportOf({ page, scene, problems }: Preview): PageReport {
  const wrap = toWrap(scene?.card.command.lines ?? []);
  return { source: page.source, lang: page.language.code, title: page.text.title, wrap, problems };
}

/** Collects the faults of the settings, so that each is said once. */
export class SharedProblems {
  readonly #ofSite: Problem[];
  readonly #found = new Map<string, Problem>();

  constructor(previewer: Previewer) {
    this.#ofSite = siteProblems(previewer.site);
  }

  /** Returns the preview, for chaining. */
  add<P extends Preview>(preview: P): P {
    for (const [key, problem] of preview.shared) if (!this.#found.has(key)) this.#found.set(key, problem);
    return preview;
  }

  get all(): Problem[] {
    return [...this.#found.values(), ...this.#ofSite];
  }
}
