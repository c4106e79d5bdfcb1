// The second producer of scenes. The site's own Hugo runs the author's template in an overlay, where what it would
// draw is only recorded, and the record becomes a scene. So we interpret no template language.

import { posix } from "node:path";
import { perObject } from "../base/memo.js";
import { drawingProblems } from "../check/drawing-rules.js";
import { type Origins, type Problem, problem } from "../check/problem.js";
import { asText } from "../data/table.js";
import type { Scene } from "../drawing/scene.js";
import { attempt, formatPlace, InputError, type Place, quote } from "../errors.js";
import type { Picture } from "../image/picture.js";
import type { Touched } from "../install/changes.js";
import { type Preview, type Producer, previewOf, unreadable } from "../preview/producer.js";
import type { Language } from "../site/config/languages.js";
import type { Site } from "../site/config/site.js";
import { type Page, type Typed, typedPage } from "../site/content/page.js";
import { type Reading, readPages } from "../site/content/pages.js";
import type { Template } from "../site/templates/layouts.js";
import { type Recipe, requireRecipe } from "../site/templates/recipe.js";
import { type Advice, noAdvice, searchAdvice } from "./advice.js";
import { pageProblems } from "./findings.js";
import type { Knobs } from "./knobs.js";
import type { OverlayOptions } from "./overlay.js";
import { pageOfRecord } from "./pages.js";
import type { Pass } from "./passes.js";
import { keyOf, Recorder, type Records } from "./recorder.js";
import { FONT_NAME, fetchedFiles, missingFiles, PICTURE_NAME } from "./resources.js";
import { saveKnobs } from "./save.js";
import { sceneIn } from "./scenes.js";
import { newFile, retypedFile } from "./typed.js";
import { byAnchors, type KnobFlags, type KnobValues, valuesOfFlags } from "./values.js";

export interface RecipeOptions extends OverlayOptions, KnobFlags {
  warn(message: string): void;
}

/** What a producer shares with those that `edited` makes of it. */
interface OpenedRecipe {
  site: Site;
  options: RecipeOptions;
  recorder: Recorder;
  /** Of the whole site, once that has been read. */
  pageCount?: number | undefined;
  /** Why Hugo draws some cards, once that has been said. */
  unmatched?: string;
  /** The pictures that it asks for and the site lacks, in words, once a page has had no card. */
  missing?: string;
}

/** Other values or another title, for some pages. */
export interface Variant {
  values: KnobValues;
  title?: string | undefined;
  pages: Page[];
}

/**
 * It reads the templates, and runs no Hugo yet. A flag that is wrong fails the first load.
 * @throws InputError
 */
export function openRecipe(site: Site, options: RecipeOptions): RecipeProducer {
  const recorder = new Recorder(site, requireRecipe(site), options);
  return new RecipeProducer({ site, options, recorder }, options, {});
}

export class RecipeProducer implements Producer {
  readonly site: Site;
  readonly isRecipe = true;
  readonly recipe: Recipe;
  readonly #opened: OpenedRecipe;
  readonly #recorder: Recorder;
  readonly #flags: KnobFlags;
  /** What `edited` was given, by the literals' anchors. */
  readonly #edited: KnobValues;
  readonly #records: Records = new Map();
  /** Has Hugo draw a page's card. One run draws those of all the pages that were loaded with it. */
  readonly #finish = new Map<Page, () => Promise<Records>>();
  #advice: Advice = noAdvice;

  constructor(opened: OpenedRecipe, flags: KnobFlags, edited: KnobValues) {
    this.site = opened.site;
    this.recipe = opened.recorder.recipe;
    this.#recorder = opened.recorder;
    this.#opened = opened;
    this.#flags = flags;
    this.#edited = edited;
  }

  get knobs(): Knobs {
    return this.#recorder.knobs;
  }

  /**
   * The values that are being tried in place of the template's, by their knobs' ids.
   * @throws InputError for a flag that is wrong.
   */
  get edits(): KnobValues {
    return this.#valuesOf(this.knobs).edits;
  }

  /** Every knob's value in force. */
  get values(): KnobValues {
    return this.#valuesOf(this.knobs).values;
  }

  readonly #valuesOf = perObject((knobs: Knobs) => {
    const edits = valuesOfFlags(this.recipe, knobs, this.#flags);
    for (const [{ id }, { anchor }] of knobs.literals) {
      if (this.#edited[anchor] !== undefined) edits[id] = this.#edited[anchor];
    }
    return { edits, values: { ...Object.fromEntries(knobs.all.map(({ id, value }) => [id, value])), ...edits } };
  });

  /** @throws InputError for an unknown id, or a value that is no number or colour. */
  edited(values: object): RecipeProducer {
    return new RecipeProducer(this.#opened, this.#flags, { ...this.#edited, ...byAnchors(this.knobs, values) });
  }

  /** The same site with templates that are not saved yet. It has an overlay of its own, so close it too. */
  withTemplates(templates: Template[], flags: KnobFlags = {}): RecipeProducer {
    const { site, options, pageCount } = this.#opened;
    const recorder = new Recorder(site, requireRecipe(site, templates), options, this.#recorder.typed);
    return new RecipeProducer({ site, options, recorder, pageCount }, { ...this.#flags, ...flags }, {});
  }

  /**
   * The pages, loaded. With no paths, they include those that only Hugo knows of.
   * @throws InputError
   */
  async readPages(paths: string[] = [], signal?: AbortSignal): Promise<Reading> {
    const { site, options } = this.#opened;
    const read = (): Reading => readPages(site, options, paths, paths.length > 0 ? options.warn : () => {});
    if (paths.length > 0) {
      const reading = read();
      await this.load(reading.pages, signal);
      return reading;
    }
    const run = { edits: () => this.edits, signal };
    const records = await this.#recorder.run(run);
    const { pages: known, leftOut } = read();
    const byKey = new Map(known.map((page) => [keyOf(page.language.code, page.path), page]));
    for (const record of records.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
      const key = keyOf(record.lang, record.path);
      if (!byKey.has(key) || byKey.get(key)?.error) byKey.set(key, pageOfRecord(site, record));
    }
    const pages = [...byKey.values()];
    this.#keep(pages, await this.#recorder.matched(pages, records, run));
    this.#opened.pageCount = pages.length;
    return { pages, leftOut };
  }

  /** A title as a regular page of the main section, or of the typed one. Load it as any other. */
  typedPage(language: Language, typed: Typed, number: number = 1): Page {
    const page = typedPage(language, typed);
    this.#recorder.typed.set(page, newFile(this.site, page, typed, number));
    return page;
  }

  /**
   * A page with only what was typed changed. Load it as any other, but not with another retyping of the same page.
   * A content adapter's page has no file to change, and so becomes a new page in its section.
   * @throws InputError
   */
  retyped(page: Page, typed: Typed): Page {
    const { title = page.text.title, description = page.text.description } = typed;
    if (page.source === null && page.kind === "page") {
      return this.typedPage(page.language, { section: page.path.split("/").at(-2), ...typed, title, description });
    }
    const retyped = { ...page, text: { ...page.text, title, description } };
    this.#recorder.typed.set(retyped, retypedFile(this.site, page, typed));
    return retyped;
  }

  async load(pages: readonly Page[], signal?: AbortSignal): Promise<void> {
    const lacking = pages.filter((page) => !this.#records.has(page));
    // A single page is about to be shown. If Hugo had to draw earlier cards, let it draw this one in the same run.
    const finishes = lacking.length === 1 && this.#opened.unmatched !== undefined;
    if (lacking.length > 0) this.#keep(lacking, await this.#record(lacking, finishes, signal));
  }

  sceneOf(page: Page): Scene {
    const record = this.#records.get(page);
    if (!record?.card)
      throw new InputError(`the recipe draws no card for this page: ${this.#whySkipped(page)}`, this.recipe.place);
    const { unmatched, ...scene } = this.#recorder.scenes.sceneOf(record, record.card);
    const drawnByHugo = unmatched === undefined ? undefined : () => this.#drawnByHugo(page, unmatched);
    return { ...scene, values: this.values, drawnByHugo };
  }

  /**
   * For each variant, its pages' scenes, from one run of Hugo. They are for measuring, and cannot all be drawn.
   * @throws InputError
   */
  async scenesOf(variants: Variant[], signal?: AbortSignal): Promise<(Scene | undefined)[][]> {
    const nameOf = (page: Page): string => this.#recorder.keyOf(page);
    const passes = variants.map((variant) => ({ ...variant, pages: variant.pages.map(nameOf) }));
    const records = await this.#record([...new Set(variants.flatMap(({ pages }) => pages))], false, signal, passes);
    return variants.map(({ pages, values }, i) =>
      pages.map((page) => {
        const record = records.get(page)?.passes[i];
        const scene = attempt(() => record?.card && this.#recorder.scenes.sceneOf(record, record.card));
        return !scene || scene instanceof InputError ? undefined : { ...scene, values: { ...this.values, ...values } };
      }),
    );
  }

  preview(page: Page): Preview {
    const record = this.#records.get(page);
    if (!record && page.error) return unreadable(page, page.error);
    if (!record?.card) return { page, scene: undefined, skipped: this.#whySkipped(page), problems: [], shared: [] };
    const scene = attempt(() => this.sceneOf(page));
    if (scene instanceof InputError) return this.#unreadable(page, scene);
    const origins = this.originsOf(page);
    const problems = drawingProblems(scene, origins, (error) => this.#advice(page, error));
    return previewOf(page, scene, [...problems, ...pageProblems(scene, page, origins, this.knobs)], origins);
  }

  /** Those that `resources.Copy` names. Any other URL is made from the card itself. */
  urlsOf(page: Page): string[] {
    const host = this.site.isMultihost ? asText(page.language.config.baseurl).replace(/\/$/, "") : "";
    return Object.keys(this.#records.get(page)?.copies ?? {}).map((path) => host + posix.join("/", path));
  }

  async weigh(pages: Page[]): Promise<(number | undefined)[]> {
    const records = await this.#record(pages, true);
    const files = pages.map((page) => records.get(page)?.card?.finished);
    return files.map((file) => file && this.#recorder.scenes.picture(file).bytes().length);
  }

  /** Has Hugo try values for these loaded pages' errors. Their previews then name those that hold. */
  async advise(pages: readonly Page[]): Promise<void> {
    this.#advice = await searchAdvice(this, pages);
  }

  /** A site whose pages are all skipped must not pass for one with good cards. */
  siteProblems(): Problem[] {
    const hasAllPages = this.#records.size >= (this.#opened.pageCount ?? Infinity);
    if (!hasAllPages || [...this.#records.values()].some((record) => record?.card)) return [];
    const fix =
      "`og-preview batch --recipe` says why for each page; if the site has og-preview's own cards, use --no-recipe";
    const missing = missingFiles(this.site, this.recipe, PICTURE_NAME);
    return [problem("not-wired", `no page's og:image is drawn by this recipe${missing}; ${fix}`, this.recipe.place)];
  }

  originsOf(page: Page): Origins {
    const { all, filters } = this.knobs;
    const placeOf = (key: string): Place | undefined =>
      all.find(({ id }) => id === key) ?? filters.find(({ name }) => name === key)?.place;
    return {
      ofField: (field) => page.placeOf(field),
      ofValues: (keys) => {
        const { file, line } = keys.map(placeOf).find(Boolean) ?? this.recipe.place;
        return { file, line };
      },
    };
  }

  /**
   * Writes the values that are being tried into the templates. Open the recipe again afterwards.
   * @throws InputError, with no file changed.
   */
  save(): Touched[] {
    return saveKnobs(this.site, this.recipe, this.knobs, this.edits);
  }

  /** Deletes the overlay, for this producer and all that it shares that with. */
  close(): void {
    this.#recorder.close();
  }

  #record(pages: Page[], finishes: boolean, signal?: AbortSignal, passes?: Pass[]): Promise<Records> {
    return this.#recorder.record(pages, { edits: () => this.edits, finishes, signal, passes });
  }

  #keep(pages: Page[], records: Records): void {
    let finished: Promise<typeof records> | undefined;
    const needsHugo = (page: Page): boolean => sceneIn(this, page)?.drawnByHugo !== undefined;
    const finish = (): Promise<typeof records> => {
      finished ??= this.#record(pages.filter(needsHugo), true);
      return finished;
    };
    for (const [page, record] of records) {
      this.#records.set(page, record);
      this.#finish.set(page, finish);
    }
  }

  async #drawnByHugo(page: Page, unmatched: string): Promise<Picture> {
    const { scenes, recipe } = this.#recorder;
    if (this.#opened.unmatched === undefined) {
      this.#opened.options.warn(
        `${formatPlace(recipe.place)}: Hugo draws a card itself where ${unmatched}; that is exact, but slower`,
      );
    }
    this.#opened.unmatched = unmatched;
    const file =
      this.#records.get(page)?.card?.finished ?? (await this.#finish.get(page)?.())?.get(page)?.card?.finished;
    if (!file) throw new InputError("Hugo drew no card for this page when it was asked again; has the site changed?");
    return scenes.picture(file);
  }

  /** A font or a picture that cannot be read is one fault, however many pages it fails. */
  #unreadable(page: Page, { reason, place }: InputError): Preview {
    const fetched = reason.includes("not a font") ? fetchedFiles(this.recipe, FONT_NAME) : "";
    const preview = unreadable(page, new InputError(reason + fetched, place));
    return { ...preview, problems: preview.problems.map((one) => ({ ...one, cause: one.message })) };
  }

  #whySkipped(page: Page): string {
    const record = this.#records.get(page);
    if (!record) return "Hugo renders no HTML for it";
    if (record.url) return `its og:image is ${quote(record.url)}, which the recipe does not draw`;
    this.#opened.missing ??= missingFiles(this.site, this.recipe, PICTURE_NAME);
    return `it has no og:image${this.#opened.missing}`;
  }
}
