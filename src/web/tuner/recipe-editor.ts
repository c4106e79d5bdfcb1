// Edits the knobs of the author's own template. The recipe takes nothing from a request but numbers and colours.

import { remember } from "../../base/memo.js";
import { drawingsIn, textsOf } from "../../drawing/drawing.js";
import { attempt, formatPlace, InputError } from "../../errors.js";
import type { Preview } from "../../preview/producer.js";
import { filtersMovedBy } from "../../recipe/knobs.js";
import type { RecipeProducer } from "../../recipe/producer.js";
import { without } from "../../settings/settings.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { changedKnobs, tuneRecipe } from "../../tune/recipe.js";
import { recipeCommandLine, typedFacts } from "./command-line.js";
import type { EditedSite, Editor, Query } from "./editor.js";
import type { KnobGroup, RecipeControls, SaveAnswer } from "./protocol.js";

export class RecipeEditor implements Editor {
  readonly isRecipe = true;
  readonly site: Site;
  readonly namedFiles: string[];
  readonly #saved: RecipeProducer;
  readonly #pages: Page[];
  readonly #config: string | undefined;
  /** The last typed title. Its picture and its problems are asked for apart, and Hugo is to run once for both. */
  readonly #typed = new Map<string, Page>();

  /** @param config the value of `--config`, which a copied command repeats. */
  constructor(saved: RecipeProducer, pages: Page[], config: string | undefined) {
    this.site = saved.site;
    this.namedFiles = saved.recipe.templates.flatMap(({ path }) => path ?? []);
    this.#saved = saved;
    this.#pages = pages;
    this.#config = config;
  }

  apply(values: URLSearchParams): EditedSite {
    const edits = Object.fromEntries(values);
    const producer = values.size > 0 ? this.#saved.edited(edits) : this.#saved;
    const held = without(this.#saved.edits, edits) as RecipeProducer["edits"];
    return {
      producer,
      pages: this.#pages,
      retyped: (page, query) => this.#retyped(page, query),
      controls: (preview, { guides }) => this.#controls(producer, preview, guides),
      best: async (pages, signal) => (await tuneRecipe(producer, pages, { held, signal })).best.producer.edits,
      save: () => this.#save(producer),
    };
  }

  close(): void {
    this.#saved.close();
  }

  /** Hugo reads a page from its file, so other words make a new page in the same section. */
  #retyped(page: Page, query: Query): Page {
    if (page.name !== "" && query.title === undefined && query.description === undefined) return page;
    const { title = page.text.title, description = page.text.description } = query;
    const typed = { ...typedFacts(page.text), title, description };
    const make = (): Page => this.#saved.typedPage(page.language, typed);
    return remember(this.#typed, JSON.stringify([page.language.code, typed]), make, 1);
  }

  #controls(producer: RecipeProducer, preview: Preview, guides: boolean): RecipeControls {
    return {
      title: preview.page.text.title,
      settings: producer.values,
      knobs: groupsOf(producer, preview),
      snippet: snippetOf(producer),
      command: preview.scene ? recipeCommandLine(producer, this.#config, preview.page, guides) : "",
    };
  }

  #save(producer: RecipeProducer): SaveAnswer {
    const touched = attempt(() => producer.save());
    if (touched instanceof InputError) return { reason: touched.message, snippet: snippetOf(producer) };
    return { touched, keep: Object.keys(this.#saved.edits) };
  }
}

function snippetOf(producer: RecipeProducer): RecipeControls["snippet"] {
  const text = changedKnobs(producer)
    .map((line) => `${line}\n`)
    .join("");
  return { where: text ? "Make these changes in the template:" : "Nothing differs from the template.", text };
}

/** Each knob is in one group: that of all the texts and overlays which it moves. */
function groupsOf({ knobs }: RecipeProducer, { scene }: Preview): KnobGroup[] {
  const texts = scene ? drawingsIn(scene).flatMap(textsOf) : [];
  const { width = 1200, height = 630 } = scene ?? {};
  const ranges = {
    x: [0, width],
    y: [0, height],
    size: [8, 160],
    linespacing: [-20, 60],
    maxChars: [1, 80],
    padChars: [0, 12],
  };
  const groups = new Map<string, KnobGroup>();
  for (const knob of knobs.all) {
    const names = filtersMovedBy(knob, knobs).map(({ name }) => name);
    const text = texts.filter(({ part }) => names.includes(part.source ?? "")).map((one) => one.text);
    const make = (): KnobGroup => ({ name: names.join(", "), text: text.join(" "), knobs: [] });
    const range = knob.key === "color" ? undefined : ranges[knob.key];
    remember(groups, names.join(), make).knobs.push({ id: knob.id, place: formatPlace(knob), range });
  }
  // The title's come first.
  const isOfTitle = ({ name }: KnobGroup): number => Number(/\b(title|rest)/.test(name));
  return [...groups.values()].sort((a, b) => isOfTitle(b) - isOfTitle(a));
}
