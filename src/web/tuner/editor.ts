// What the tuner edits: the site's settings, or the knobs of the author's own template. The rest of the server does not
// know which.

import type { Problem } from "../../check/problem.js";
import type { InputError } from "../../errors.js";
import type { Preview, Producer } from "../../preview/producer.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import type { RunFlags } from "../shared/run-flags.js";
import type { Controls, Moves, SaveAnswer, TuneAnswer } from "./protocol.js";

/** A request's query, split into the values to try and what to show. */
export interface Query {
  /** Not checked yet: that is for the editor. */
  values: URLSearchParams;
  page: string | undefined;
  title: string | undefined;
  description: string | undefined;
  guides: boolean;
}

/** One reading of the site. */
export interface Editor {
  readonly isRecipe: boolean;
  readonly site: Site;
  readonly runFlags: RunFlags;
  /** Files to watch, which may lie outside the site's folders. */
  readonly namedFiles: string[];
  /** Since the reading before. */
  readonly moves: Moves;
  /** Why it has no cards until a file is mended. */
  readonly failure?: InputError | undefined;
  /** What `check` says beside the producer's problems. */
  installProblems?(): Problem[];
  /** @throws InputError if the request's values cannot be used. */
  apply(values: URLSearchParams): EditedSite | Promise<EditedSite>;
  close?(): void;
}

export function heldByFlags(keys: string[]): TuneAnswer["leftAlone"] {
  return keys.map((key) => `${key} is left alone, since a flag of serve sets it.`);
}

/** The site as it would be if a request's values were saved. */
export interface EditedSite {
  readonly producer: Producer;
  readonly pages: Page[];
  /** The request's keys whose values are those that stand without it. */
  readonly unchanged: string[];
  /** The page with the title and the description that the author is trying on it. */
  retyped(page: Page, query: Query): Page;
  controls(preview: Preview, query: Query): Controls;
  /** The values that `tune` would change. */
  best(pages: Page[], signal: AbortSignal): Promise<TuneAnswer>;
  save(): Promise<SaveAnswer>;
}
