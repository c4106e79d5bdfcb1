// The tuner's answers, from one reading of the site. It knows nothing of HTTP.

import { setImmediate } from "node:timers/promises";
import { remember } from "../../base/memo.js";
import type { PageText } from "../../card/page-text.js";
import { InputError, quote } from "../../errors.js";
import { saveSettings } from "../../install/config-edit/plan.js";
import { FORMATS } from "../../paint/encode.js";
import { drawCard } from "../../preview/draw.js";
import type { Previewer } from "../../preview/previewer.js";
import { without } from "../../settings/settings.js";
import { type Page, typedPage } from "../../site/content/page.js";
import { tune } from "../../tune/tuning.js";
import { cardAnswer, idOf, tileOf } from "./card-answer.js";
import { Editor } from "./editor.js";
import { type CardAnswer, type PagesAnswer, type SaveAnswer, type TuneAnswer, UNSET_KEY } from "./protocol.js";
import type { Query } from "./query.js";
import type { Snapshot } from "./snapshot.js";

const SAMPLE = {
  title: "Drag a slider and watch this title reflow, just as Hugo will draw it",
  description: "Type your own title and description below.",
};

/** Checking pages pauses this often, so that the large card never waits for it. */
const SLICE_MS = 4;

export class Answers {
  readonly #snapshot: Snapshot;
  readonly #editor: Editor;
  /** By their ids, for each choice of the languages whose lists get cards. */
  readonly #readings = new Map<string, Map<string, Page>>();
  readonly #opening: Page;

  /** @param before those from the last reading. Their opening page stays, even if its title is no longer the longest. */
  constructor(snapshot: Snapshot, before?: Answers) {
    const { previewer, pages } = snapshot;
    this.#snapshot = snapshot;
    this.#editor = new Editor(previewer);
    this.#readings.set(listChoiceOf(previewer), byId(pages));
    const kept = before && pages.find((page) => idOf(page) === idOf(before.#opening) && before.#opening.name !== "");
    this.#opening = kept ?? openingOf(snapshot) ?? typedPage(previewer.site.languages[0], SAMPLE);
  }

  card(query: Query): CardAnswer {
    return cardAnswer(this.#snapshot, this.#editor.apply(query), this.#pageFor(query), query);
  }

  async picture(query: Query): Promise<{ type: string; bytes: Buffer }> {
    if (query.page && !this.#named(query)) throw new InputError(`there is no page ${quote(query.page)}`);
    const { previewer } = this.#editor.apply(query);
    // Its problems are asked for apart, since advice takes longer than drawing.
    const scene = previewer.sceneOf(this.#pageFor(query));
    return { type: FORMATS[scene.format].mediaType, bytes: await drawCard(scene, query.guides) };
  }

  /** Undefined once `signal` says that nobody is waiting. */
  async pages(query: Query, signal: AbortSignal): Promise<PagesAnswer | undefined> {
    const { previewer } = this.#editor.apply(query);
    const tiles: PagesAnswer["tiles"] = [];
    let pausedAt = performance.now();
    for (const [id, page] of this.#pagesFor(query)) {
      const preview = previewer.preview(page);
      tiles.push({ ...tileOf(preview), id, isDrawable: preview.scene !== undefined });
      if (performance.now() - pausedAt < SLICE_MS) continue;
      await setImmediate();
      if (signal.aborted) return undefined;
      pausedAt = performance.now();
    }
    return { tiles };
  }

  tune(query: Query): TuneAnswer {
    const ofSite = [...this.#pagesFor(query).values()];
    const pages = ofSite.length > 0 ? ofSite : [this.#pageFor(query)];
    const { previewer } = this.#editor.apply(query);
    return { changes: without(tune(previewer, pages).changes, previewer.flags.values) };
  }

  save(query: Query): SaveAnswer {
    const { site, flags } = this.#snapshot.previewer;
    const { previewer, changes } = this.#editor.apply(query);
    previewer.checkSettings();
    const outcome = saveSettings(site, changes);
    const flagged = Object.keys(flags.values);
    const keep = query.unset.some((key) => flagged.includes(key)) ? [...flagged, UNSET_KEY] : flagged;
    return "reason" in outcome ? outcome : { ...outcome, keep };
  }

  #pagesFor(query: Query): Map<string, Page> {
    const { previewer } = this.#editor.apply(query);
    return remember(this.#readings, listChoiceOf(previewer), () => byId(this.#snapshot.pagesUnder(previewer)));
  }

  /** A page is looked up among those already read; its id is never used as a path. */
  #named(query: Query): Page | undefined {
    const [pages, id] = [this.#pagesFor(query), query.page ?? ""];
    if (pages.has(id)) return pages.get(id);
    // A list that these settings give no card shares its home page's.
    const list = [...this.#readings.values()].find((reading) => reading.has(id))?.get(id);
    return list && [...pages.values()].find(({ kind, language }) => kind === "home" && language === list.language);
  }

  #pageFor(query: Query): Page {
    const { title, description } = query;
    const page = this.#named(query) ?? this.#opening;
    const sources = title === undefined ? page.sources : [...page.sources, { values: { title } }];
    if (description === undefined) return { ...page, sources };
    const fact: PageText["fact"] = (name, style) =>
      name === "description" ? description : page.text.fact(name, style);
    return { ...page, sources, text: { ...page.text, description, fact } };
  }
}

function byId(pages: Page[]): Map<string, Page> {
  return new Map(pages.map((page) => [idOf(page), page]));
}

function listChoiceOf(previewer: Previewer): string {
  const languages = previewer.site.languages.filter(({ isDisabled }) => !isDisabled);
  return languages.map((language) => previewer.prepareSite(language).settings["list.enabled"]).join();
}

/** The longest title shows the most of what a setting does, unless its page has settings of its own. */
function openingOf({ previewer, pages }: Snapshot): Page | undefined {
  return pages
    .filter(({ language }) => language === pages[0]?.language)
    .sort(
      (a, b) => Math.sign(a.sources.length) - Math.sign(b.sources.length) || b.text.title.length - a.text.title.length,
    )
    .find((page) => previewer.preview(page).scene);
}
