// Gets each page's record from Hugo, and learns from the first run which text is the title. The producers of one recipe
// share a recorder, whatever values they try.

import { isDeepStrictEqual } from "node:util";
import { findArtwork } from "../check/artwork.js";
import { attempt, InputError, inputError } from "../errors.js";
import type { Site } from "../site/config/site.js";
import type { Page } from "../site/content/page.js";
import type { Recipe } from "../site/templates/recipe.js";
import { type Knobs, knobsOf } from "./knobs.js";
import { type OverlayOptions, type RecordedPage, type RecordingRun, SiteOverlay } from "./overlay.js";
import { Scenes } from "./scenes.js";
import { titleCallsIn } from "./title-calls.js";
import type { TypedFile } from "./typed.js";
import { byAnchors, type KnobValues } from "./values.js";

/** Null for a page that Hugo did not render. */
export type Records = Map<Page, RecordedPage | null>;

interface Run extends Omit<RecordingRun, "knobs" | "values"> {
  /** The values to try. They are asked for again once the title is known, since the knobs may then have other ids. */
  edits(): KnobValues;
}

export class Recorder {
  readonly recipe: Recipe;
  /** The content files of typed titles. */
  readonly typed: WeakMap<Page, TypedFile>;
  /** Until a record has shown which text is the title, they are named by the parser's word. */
  knobs: Knobs;
  scenes: Scenes;
  readonly #overlay: SiteOverlay;
  #isTitleKnown = false;

  constructor(site: Site, recipe: Recipe, options: OverlayOptions, typed: Recorder["typed"] = new WeakMap()) {
    this.recipe = recipe;
    this.typed = typed;
    this.#overlay = new SiteOverlay(site, recipe, options);
    this.knobs = knobsOf(recipe);
    this.scenes = new Scenes(this.knobs.filters, (file) => this.#overlay.pathOf(file));
  }

  /**
   * The records of all the pages that Hugo renders in this run.
   * @throws InputError
   */
  async run(run: Run): Promise<RecordedPage[]> {
    const learnt = this.#isTitleKnown || run.passes ? undefined : await this.#findTitle(run);
    const records = learnt ?? (await this.#overlay.record({ ...run, knobs: this.knobs, values: run.edits() }));
    this.#isTitleKnown ||= records.some(({ card }) => card);
    for (const base of this.scenes.basesOf(records)) await findArtwork(base);
    return records;
  }

  /** @throws InputError */
  async record(pages: Page[], run: Run): Promise<Records> {
    const paths = pages.map((page) => this.#pathOf(page));
    const content = pages.flatMap((page) => this.typed.get(page) ?? []);
    return this.matched(pages, await this.run({ ...run, paths, content }), run);
  }

  /** A page whose HTML was written over by that of another at the same URL is recorded again. */
  async matched(pages: Page[], records: RecordedPage[], run: Run): Promise<Records> {
    // A format that is not for sharing, as one for print, may have the shorter URL.
    const inOrder = [...records.filter(({ url }) => url), ...records.filter(({ url }) => !url)];
    const byKey = new Map(inOrder.toReversed().map((record) => [keyOf(record.lang, record.path), record]));
    const recordOf = (page: Page): RecordedPage | null => byKey.get(this.keyOf(page)) ?? null;
    const taken = new Set(pages.filter(recordOf).map(({ url }) => url));
    const lost = pages.filter((page) => page.url && taken.has(page.url) && !recordOf(page));
    const found = lost.length > 0 ? await this.record(lost, run) : undefined;
    return new Map(pages.map((page) => [page, found?.get(page) ?? recordOf(page)]));
  }

  keyOf(page: Page): string {
    return keyOf(page.language.code, this.#pathOf(page));
  }

  close(): void {
    this.#overlay.close();
  }

  /**
   * Makes the first run, and names the knobs by the title that it shows. Flags go to the text that the parser takes for
   * the title, which spares a second run unless that was wrong.
   * @returns nothing if the run must be made again.
   */
  async #findTitle(run: Run): Promise<RecordedPage[] | undefined> {
    const { knobs } = this;
    const edits = attempt(run.edits);
    const values = edits instanceof InputError ? {} : edits;
    // A template may fail on a title that no page has.
    const records = await this.#overlay.record({ ...run, knobs, values, passes: "title" }).catch(inputError);
    if (records instanceof InputError) return undefined;
    if (!this.#isTitleKnown) {
      this.knobs = knobsOf(this.recipe, titleCallsIn(records, run.paths === undefined));
      this.scenes = new Scenes(this.knobs.filters, (file) => this.#overlay.pathOf(file));
    }
    return isDeepStrictEqual(byAnchors(knobs, values), byAnchors(this.knobs, run.edits())) ? records : undefined;
  }

  #pathOf(page: Page): string {
    return this.typed.get(page)?.path ?? page.path;
  }
}

/** How a record and a pass name a page: "en /posts/a". */
export function keyOf(language: string, path: string): string {
  return `${language.toLowerCase()} ${path}`;
}
