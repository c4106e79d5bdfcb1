// The tuner's answers, from one reading of the site. It knows nothing of HTTP.

import { setImmediate } from "node:timers/promises";
import { titleOf } from "../card/command.js";
import { gridOf } from "../card/grid.js";
import { InputError, quote } from "../errors.js";
import { snippetFor } from "../install/snippet.js";
import { drawCard } from "../preview/draw.js";
import type { Preview, Previewer } from "../preview/previewer.js";
import { SharedProblems } from "../preview/report.js";
import { without } from "../settings/settings.js";
import { type Page, typedPage } from "../site/content/page.js";
import { tune } from "../tune/tuning.js";
import { commandLine } from "./command-line.js";
import type { Tile } from "./groups.js";
import type { CardAnswer, PagesAnswer, TuneAnswer } from "./protocol.js";
import type { Query } from "./query.js";

export interface Snapshot {
  previewer: Previewer;
  pages: Page[];
}

const SAMPLE = {
  title: "Drag a slider and watch this title reflow, just as Hugo will draw it",
  description: "Type your own title and description below.",
};

/** Checking pages pauses this often, so that the large card never waits for it. */
const SLICE_MS = 4;

export class Answers {
  readonly #previewer: Previewer;
  readonly #pages: Map<string, Page>;
  readonly #opening: Page;

  constructor({ previewer, pages }: Snapshot) {
    this.#previewer = previewer;
    this.#pages = new Map(pages.map((page) => [idOf(page), page]));
    // The longest title shows the most of what a setting does.
    const main = pages.filter(({ language, error }) => language === pages[0]?.language && !error);
    const plain = main.filter(({ sources }) => sources.length === 0);
    const [longest] = (plain.length > 0 ? plain : main).sort((a, b) => b.text.title.length - a.text.title.length);
    this.#opening = longest ?? typedPage(previewer.site.languages[0], SAMPLE);
  }

  card(query: Query): CardAnswer {
    const previewer = this.#edited(query);
    const page = this.#pageFor(query, this.#opening);
    const shared = new SharedProblems(previewer);
    const preview = shared.add(previewer.preview(page));
    const { settings, materials } = previewer.prepareSite();
    const { scene } = preview;
    return {
      page: page.name === "" ? "" : idOf(page),
      tile: { ...tileOf(preview), title: scene?.card.title ?? titleOf(page.text, settings) },
      description: page.text.description,
      settings: { ...settings, padPx: gridOf(settings, materials.font).padPx },
      isPadPxInConfig: this.#previewer.prepareSite().settings.padPx !== undefined,
      overridden: Object.keys(previewer.ownValues(page)).filter((key) => key !== "title"),
      shared: shared.all,
      isDrawable: scene !== undefined,
      snippet: snippetFor(previewer.site, { ...previewer.flags.values, ...query.edits }),
      command: scene ? commandLine(previewer, page, query.guides) : "",
    };
  }

  picture(query: Query): Promise<Buffer> {
    const page = this.#pageFor(query, query.page ? undefined : this.#opening);
    return drawCard(this.#edited(query).previewOrThrow(page).scene, query.guides);
  }

  /** Undefined once `signal` says that nobody is waiting. */
  async pages(query: Query, signal: AbortSignal): Promise<PagesAnswer | undefined> {
    const previewer = this.#edited(query);
    const tiles: PagesAnswer["tiles"] = [];
    let pausedAt = performance.now();
    for (const [id, page] of this.#pages) {
      const preview = previewer.preview(page);
      tiles.push({ ...tileOf(preview), id, isDrawable: preview.scene !== undefined });
      if (performance.now() - pausedAt < SLICE_MS) continue;
      await setImmediate();
      if (signal.aborted) return undefined;
      pausedAt = performance.now();
    }
    return {
      tiles: tiles.sort((a, b) => b.lineCount - a.lineCount),
    };
  }

  tune(query: Query): TuneAnswer {
    const pages = this.#pages.size > 0 ? [...this.#pages.values()] : [this.#pageFor(query, this.#opening)];
    const { changes, isCurrentBest } = tune(this.#edited(query), pages);
    return { changes: without(changes, this.#previewer.flags.values), isCurrentBest };
  }

  /** @throws InputError if the edits leave no valid site-wide settings. */
  #edited({ edits }: Query): Previewer {
    const previewer = this.#previewer.edited(edits);
    previewer.prepareSite();
    return previewer;
  }

  /** A page is looked up among those already read; its id is never used as a path. */
  #pageFor({ page: id, title, description }: Query, fallback: Page | undefined): Page {
    const page = this.#pages.get(id ?? "") ?? fallback;
    if (!page) throw new InputError(`there is no page ${quote(id)}`);
    const sources = title === undefined ? page.sources : [...page.sources, { values: { title } }];
    return { ...page, sources, text: { ...page.text, description: description ?? page.text.description } };
  }
}

function idOf({ language, source }: Page): string {
  return `${language.code}:${source ?? ""}`;
}

function tileOf({ page, scene, problems }: Preview): Tile {
  const lineCount = scene?.card.command.lines.length ?? 0;
  return { source: page.source, lang: page.language.code, title: page.text.title, lineCount, problems };
}
