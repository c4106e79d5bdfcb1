// The tuner's answers, from one reading of the site. It knows nothing of HTTP.

import { setImmediate } from "node:timers/promises";
import { perObject, remember } from "../../base/memo.js";
import type { Problem } from "../../check/problem.js";
import { InputError, quote } from "../../errors.js";
import { FORMATS } from "../../paint/encode.js";
import { checkPages } from "../../preview/check.js";
import { drawCard } from "../../preview/draw.js";
import type { Preview } from "../../preview/producer.js";
import { reportOf } from "../../preview/report.js";
import { type Page, typedPage } from "../../site/content/page.js";
import { extrasOf, problemsOfSite, type Tile, tileOf } from "../shared/tiles.js";
import type { EditedSite, Editor, Query } from "./editor.js";
import type { CardAnswer, PagesAnswer, SaveAnswer, TuneAnswer } from "./protocol.js";

const SAMPLE = {
  title: "Drag a slider and watch this title reflow, just as Hugo will draw it",
  description: "Type your own title and description below.",
};

/** Checking pages pauses this often, so that the large card never waits for it. */
const SLICE_MS = 4;

/** A card's picture, its problems and the site's pages are asked for one after the other, under the same values. */
const EDITS_KEPT = 4;

const byId = perObject((pages: Page[]) => new Map(pages.map((page) => [idOf(page), page])));

const installProblemsOf = perObject((editor: Editor) => editor.installProblems?.() ?? []);

export class Answers {
  readonly editor: Editor;
  readonly #edits = new Map<string, EditedSite | Promise<EditedSite>>();
  /** The pages under any values so far. Lists come and go with the settings. */
  readonly #readings = new Set<Page[]>();
  /** The page to show when a request names none. */
  #openingId: string | undefined;

  /** @param before the last reading's answers. Its opening page stays, even if that title is no longer the longest. */
  constructor(editor: Editor, before?: Answers) {
    this.editor = editor;
    if (before) this.#openingId = before.#openingId;
  }

  async card(query: Query): Promise<CardAnswer> {
    const [edited, page, id] = await this.#shown(query);
    const checked = await checkPages(edited.producer, [page], (preview) => preview);
    const preview = checked.pages[0] as Preview;
    const { title, description, siteTitle } = page.text;
    const host = page.language.host || "example.org";
    return {
      page: id,
      tile: this.#tileOf(preview),
      unchanged: edited.unchanged,
      description,
      post: { site: siteTitle || host, host, title: (query.title ?? title) || siteTitle },
      ofSite: this.#ofSite(checked.problems),
      fileName: preview.scene && `og${FORMATS[preview.scene.format].extension}`,
      ...edited.controls(preview, query),
    };
  }

  async picture(query: Query): Promise<{ type: string; bytes: Buffer }> {
    if (query.page && !this.#named(await this.#apply(query.values), query.page))
      throw new InputError(`there is no page ${quote(query.page)}`);
    const [{ producer }, page] = await this.#shown(query);
    // Its problems are asked for apart, since advice takes longer than drawing.
    const scene = producer.sceneOf(page);
    return { type: FORMATS[scene.format].mediaType, bytes: await drawCard(scene, query.guides) };
  }

  /** It stops once `signal` says that nobody is waiting. */
  async pages(query: Query, signal: AbortSignal): Promise<PagesAnswer> {
    const { producer, pages } = await this.#apply(query.values);
    await producer.load(pages, signal);
    let pausedAt = performance.now();
    const checked = await checkPages(producer, pages, async (preview) => {
      if (performance.now() - pausedAt >= SLICE_MS) {
        await setImmediate();
        signal.throwIfAborted();
        pausedAt = performance.now();
      }
      return { ...this.#tileOf(preview), id: idOf(preview.page), isDrawable: preview.scene !== undefined };
    });
    return { tiles: await Promise.all(checked.pages), ofSite: this.#ofSite(checked.problems) };
  }

  async tune(query: Query, signal: AbortSignal): Promise<TuneAnswer> {
    const [edited, page] = await this.#shown(query);
    return edited.best(edited.pages.length > 0 ? edited.pages : [page], signal);
  }

  async save(query: Query): Promise<SaveAnswer> {
    return (await this.#apply(query.values)).save();
  }

  #tileOf(preview: Preview): Tile {
    return tileOf(reportOf(preview), extrasOf(preview), this.editor.runFlags);
  }

  #ofSite(problems: Problem[]): Problem[] {
    return problemsOfSite([...problems, ...installProblemsOf(this.editor)], this.editor.runFlags);
  }

  async #apply(values: URLSearchParams): Promise<EditedSite> {
    const edited = await remember(this.#edits, String(values), () => this.editor.apply(values), EDITS_KEPT);
    this.#readings.add(edited.pages);
    return edited;
  }

  /** The page of the large card, loaded, and the id of the site's page that it stands for. */
  async #shown(query: Query): Promise<[EditedSite, Page, string]> {
    const edited = await this.#apply(query.values);
    const chosen = this.#named(edited, query.page ?? "") ?? (await this.#opening());
    const page = edited.retyped(chosen, query);
    await edited.producer.load([page]);
    return [edited, page, chosen.name === "" ? "" : idOf(chosen)];
  }

  /** A page is looked up among those already read; its id is never used as a path. */
  #named(edited: EditedSite, id: string): Page | undefined {
    const page = byId(edited.pages).get(id);
    if (page) return page;
    // A list that these settings give no card shares its home page's.
    const list = [...this.#readings].map((pages) => byId(pages).get(id)).find(Boolean);
    return list && edited.pages.find(({ kind, language }) => kind === "home" && language === list.language);
  }

  /** The longest title shows the most of what a value does, unless its page has settings of its own. */
  async #opening(): Promise<Page> {
    const { producer, pages } = await this.#apply(new URLSearchParams());
    let page = byId(pages).get(this.#openingId ?? "");
    if (!page) {
      await producer.load(pages);
      page = pages
        .filter(({ language }) => language === pages[0]?.language)
        .sort(
          (a, b) =>
            Math.sign(a.sources.length) - Math.sign(b.sources.length) || b.text.title.length - a.text.title.length,
        )
        .find((one) => producer.preview(one).scene);
      this.#openingId = page && idOf(page);
    }
    return page ?? typedPage(this.editor.site.languages[0], SAMPLE);
  }
}

function idOf({ language, source, kind, path }: Page): string {
  return `${language.code}:${source ?? (kind === "home" ? "" : path)}`;
}
