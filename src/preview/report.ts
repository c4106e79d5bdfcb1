// What is kept of a site's previews once their scenes are gone.

import { remember } from "../base/memo.js";
import type { Problem } from "../check/problem.js";
import type { PageIdentity } from "../site/content/identity.js";
import { toWrap, type Wrap } from "../wrap/wrap.js";
import type { Preview, Producer } from "./producer.js";

export interface PageReport extends PageIdentity {
  lang: string;
  /** Hugo's `.Title`. */
  title: string;
  wrap: Wrap | null;
  /** What the command is drawn at; null for a page with no card. */
  size: number | null;
  maxChars: number | null;
  /** Why the page is meant to have no card. */
  skipped?: string;
  problems: Problem[];
}

export function reportOf({ page, scene, problems, skipped }: Preview): PageReport {
  const { size = null, wrap: wrapped } = scene?.title ?? {};
  // A recipe may draw a card without the wrap partial.
  const wrap = scene && !wrapped ? null : toWrap(wrapped?.lines ?? []);
  const maxChars = wrapped?.maxChars ?? null;
  const { source, kind, path, language, text } = page;
  const report = { source, kind, path, lang: language.code, title: text.title, wrap, size, maxChars, problems };
  return skipped ? Object.assign(report, { image: null, skipped }) : report;
}

/** Collects the problems of the site, so that each is said once. */
export class SharedProblems {
  readonly #producer: Producer;
  readonly #found = new Map<string, Problem>();

  constructor(producer: Producer) {
    this.#producer = producer;
  }

  /** Returns the preview, for chaining. */
  add<P extends Pick<Preview, "shared">>(preview: P): P {
    for (const problem of preview.shared) remember(this.#found, `${problem.identity} ${problem.file}`, () => problem);
    return preview;
  }

  get all(): Problem[] {
    return [...this.#found.values(), ...this.#producer.siteProblems()];
  }
}
