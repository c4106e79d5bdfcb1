// What the tuner edits: the site's settings, or the knobs of the author's own template. The rest of the server does not
// know which.

import type { Preview, Producer } from "../../preview/producer.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import type { Controls, SaveAnswer, TuneAnswer } from "./protocol.js";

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
  /** Files to watch, which may lie outside the site's folders. */
  readonly namedFiles: string[];
  /** @throws InputError if the request's values cannot be used. */
  apply(values: URLSearchParams): EditedSite;
  close?(): void;
}

/** The site as it would be if a request's values were saved. */
export interface EditedSite {
  readonly producer: Producer;
  /** Under no values, they are loaded already. */
  readonly pages: Page[];
  /** The page with the title and the description that the author is trying on it. */
  retyped(page: Page, query: Query): Page;
  controls(preview: Preview, query: Query): Controls;
  /** The values that `tune` would change. */
  best(pages: Page[], signal: AbortSignal): Promise<TuneAnswer["changes"]>;
  save(): SaveAnswer;
}
