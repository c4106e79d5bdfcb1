// Edits the knobs of the author's own template. The recipe takes nothing from a request but numbers and colours.

import { remember } from "../../base/memo.js";
import { drawingsIn, textsOf } from "../../drawing/drawing.js";
import { attempt, formatPlace, InputError } from "../../errors.js";
import type { Preview } from "../../preview/producer.js";
import { filtersMovedBy, type Knobs } from "../../recipe/knobs.js";
import type { RecipeProducer } from "../../recipe/producer.js";
import type { KnobValues } from "../../recipe/values.js";
import { without } from "../../settings/settings.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { changedKnobs, tuneRecipe } from "../../tune/recipe.js";
import type { RunFlags } from "../shared/run-flags.js";
import { recipeCommandLine, typedFacts } from "./command-line.js";
import { type EditedSite, type Editor, heldByFlags, type Query } from "./editor.js";
import { carried, type Moves } from "./moves.js";
import type { KnobGroup, RecipeControls, SaveAnswer } from "./protocol.js";

export class RecipeEditor implements Editor {
  readonly isRecipe = true;
  readonly site: Site;
  readonly runFlags: RunFlags;
  readonly namedFiles: string[];
  readonly moves: Moves;
  readonly failure: InputError | undefined;
  readonly #saved: RecipeProducer;
  /** The flags' values that are not saved yet. */
  #flags: KnobValues;
  readonly #pages: Page[];
  /** The last typed title. Its picture and its problems are asked for apart, and Hugo is to run once for both. */
  readonly #typed = new Map<string, Page>();

  /** @param saved has the flags' values only at the first reading. */
  constructor(saved: RecipeProducer, pages: Page[] | InputError, runFlags: RunFlags, before?: RecipeEditor) {
    this.site = saved.site;
    this.runFlags = runFlags;
    this.namedFiles = saved.recipe.templates.flatMap(({ path }) => path ?? []);
    this.moves = before ? movesOf(before.#saved.knobs, saved.knobs) : [];
    this.#saved = saved;
    this.#flags = before ? Object.fromEntries(carried(Object.entries(before.#flags), this.moves)) : saved.edits;
    [this.#pages, this.failure] = pages instanceof InputError ? [[], pages] : [pages, undefined];
  }

  apply(values: URLSearchParams): EditedSite {
    const edits = Object.fromEntries(values);
    const wanted = { ...without(this.#flags, this.#saved.edits), ...edits };
    const producer = Object.keys(wanted).length > 0 ? this.#saved.edited(wanted) : this.#saved;
    const held = without(this.#flags, edits) as KnobValues;
    const atStart = { ...this.#saved.values, ...this.#flags };
    return {
      producer,
      pages: this.#pages,
      unchanged: Object.keys(edits).filter((id) => producer.values[id] === atStart[id]),
      retyped: (page, query) => this.#retyped(page, query),
      controls: (preview, { guides }) => this.#controls(producer, preview, guides),
      best: async (pages, signal) => {
        const { best } = await tuneRecipe(producer, pages, { held, signal });
        return { changes: best.producer.edits, leftAlone: heldByFlags(Object.keys(held)) };
      },
      save: async () => this.#save(producer),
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
      command: preview.scene ? recipeCommandLine(producer, this.runFlags, preview.page, guides) : "",
    };
  }

  #save(producer: RecipeProducer): SaveAnswer {
    const touched = attempt(() => producer.save());
    if (touched instanceof InputError) return { reason: touched.message, snippet: snippetOf(producer) };
    this.#flags = {};
    return { touched };
  }
}

function movesOf(before: Knobs, after: Knobs): Moves {
  const isKept = ({ id, value }: Knobs["all"][number]): boolean =>
    after.all.some((one) => one.id === id && one.value === value);
  return before.all.filter((knob) => !isKept(knob)).map(({ id }) => [id, null]);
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
    number: [0, 100],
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
