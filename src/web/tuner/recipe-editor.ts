// Edits the knobs of the author's own template. The recipe takes nothing from a request but numbers and colours.

import { perObject, remember } from "../../base/memo.js";
import type { Scene } from "../../drawing/scene.js";
import { InputError, inputError } from "../../errors.js";
import { describeEdits } from "../../recipe/describe.js";
import type { Knobs } from "../../recipe/knobs.js";
import type { RecipeProducer } from "../../recipe/producer.js";
import { type KnobValues, lacksWrap } from "../../recipe/values.js";
import { without } from "../../settings/settings.js";
import type { Site } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { followersOf } from "../../tune/followers.js";
import { tuneRecipe } from "../../tune/recipe.js";
import { asksForWrap, type WrapFlags, withWrapFlags } from "../../tune/wrap.js";
import { proveWrap } from "../../tune/wrap-proof.js";
import type { RunFlags } from "../shared/run-flags.js";
import { recipeCommandLine, typedFacts } from "./command-line.js";
import { type EditedSite, type Editor, heldByFlags, type Query } from "./editor.js";
import { knobGroups } from "./knob-groups.js";
import { carried } from "./moves.js";
import { type Moves, type RecipeControls, type SaveAnswer, WRAP_KEY } from "./protocol.js";

/** The knobs that come with the wrap. */
const OF_WRAP = /^(wrap|rest\d*)\./;

export class RecipeEditor implements Editor {
  readonly isRecipe = true;
  readonly site: Site;
  readonly runFlags: RunFlags;
  readonly namedFiles: string[];
  readonly moves: Moves;
  readonly failure: InputError | undefined;
  readonly #saved: RecipeProducer;
  /** The same with the wrap, once that has been asked for. */
  #wrapped: Promise<RecipeProducer> | undefined;
  /** The flags' values that are not saved yet. */
  #flags: KnobValues;
  #wrapFlags: WrapFlags;
  readonly #pages: Page[];
  /** The last typed title. Its picture and its problems are asked for apart, and Hugo is to run once for both. */
  readonly #typed = new Map<string, Page>();
  readonly #followersOf = perObject((start: RecipeProducer) => followersOf(start, this.#pages));

  /** @param saved has the flags' values only at the first reading. */
  constructor(
    saved: RecipeProducer,
    pages: Page[] | InputError,
    runFlags: RunFlags,
    wrapFlags: WrapFlags,
    before?: RecipeEditor,
  ) {
    this.site = saved.site;
    this.runFlags = runFlags;
    this.namedFiles = saved.recipe.templates.flatMap(({ path }) => path ?? []);
    this.moves = before && !before.failure ? movesOf(before.#saved.knobs, saved.knobs) : [];
    this.#saved = saved;
    this.#flags = before ? Object.fromEntries(carried(Object.entries(before.#flags), this.moves)) : saved.edits;
    this.#wrapFlags = before ? before.#wrapFlags : wrapFlags;
    [this.#pages, this.failure] = pages instanceof InputError ? [[], pages] : [pages, undefined];
  }

  async apply(values: URLSearchParams): Promise<EditedSite> {
    const { [WRAP_KEY]: wrap, ...given } = Object.fromEntries(values);
    const canWrap = lacksWrap(this.#saved.knobs);
    const startsOn = !canWrap || asksForWrap(this.#wrapFlags);
    const isOn = canWrap && wrap !== undefined ? wrap === "true" : startsOn;
    const start = isOn ? await this.#withWrap() : this.#saved;
    const edits = isOn ? given : withoutWrap(given);

    const followers = this.#followersOf(start);
    const flags = { ...start.edits, ...this.#flags };
    const atStart = { ...start.values, ...flags };
    const chosen = { ...without(this.#flags, start.edits), ...edits };
    const { values: inForce } = start.edited(chosen);
    const moved = Object.keys(edits).filter((id) => inForce[id] !== atStart[id]);
    const followed = without(await followers.valuesUnder(inForce, moved), flags);
    const wanted = { ...followed, ...chosen };
    const producer = Object.keys(wanted).length > 0 ? start.edited(wanted) : start;
    const isUnchanged = (id: string): boolean => !(id in edits) || (!moved.includes(id) && !(id in followed));
    const held = without(flags, edits) as KnobValues;
    return {
      producer,
      pages: this.#pages,
      unchanged: [...values.keys()].filter((key) => (key === WRAP_KEY ? isOn === startsOn : isUnchanged(key))),
      retyped: (page, query) => this.#retyped(page, query),
      controls: ({ page, scene }, query) => ({
        title: page.text.title,
        settings: { ...producer.values, ...(canWrap && { [WRAP_KEY]: isOn }) },
        knobs: knobGroups(producer.knobs, scene),
        followers: followers.byLeader,
        snippet: snippetOf(producer),
        command: scene ? this.#command(producer, page, scene, query) : "",
      }),
      best: async (pages, signal) => {
        const { best } = await tuneRecipe(producer, pages, { held, signal });
        return { changes: best.producer.edits, leftAlone: heldByFlags(Object.keys(held)) };
      },
      save: () =>
        this.#save(producer)
          .catch(inputError)
          .then((answer) =>
            answer instanceof InputError ? { reason: answer.message, snippet: snippetOf(producer) } : answer,
          ),
    };
  }

  close(): void {
    this.#saved.close();
    this.#wrapped?.then((wrapped) => wrapped.close(), inputError);
  }

  #withWrap(): Promise<RecipeProducer> {
    this.#wrapped ??= withWrapFlags(this.#saved, this.#pages, { ...this.#wrapFlags, wrap: true });
    return this.#wrapped;
  }

  #addsWrap({ knobs }: RecipeProducer): boolean {
    return lacksWrap(this.#saved.knobs) && !lacksWrap(knobs);
  }

  #retyped(page: Page, { title, description }: Query): Page {
    const isSample = page.name === "";
    if (!isSample && (title ?? description) === undefined) return page;
    const make = (): Page =>
      isSample
        ? this.#saved.typedPage(page.language, {
            ...typedFacts(page.text),
            title: title ?? page.text.title,
            ...(description !== undefined && { description }),
          })
        : this.#saved.retyped(page, { title, description });
    return remember(this.#typed, JSON.stringify([page.language.code, page.path, title, description]), make, 1);
  }

  #command(producer: RecipeProducer, page: Page, { title }: Scene, query: Query): string {
    const wrap = this.#addsWrap(producer) ? title?.wrap : undefined;
    const hasOwnIndent = Object.keys(producer.edits).some((id) => id.startsWith("rest"));
    const ofWrap = {
      "--max": wrap && String(wrap.maxChars),
      "--pad": wrap && String(wrap.padChars),
      "--pad-px": wrap && hasOwnIndent ? String(wrap.padPx) : undefined,
      "--continuation": lacksWrap(producer.knobs) ? undefined : this.#wrapFlags.continuation,
    };
    const edits = this.#addsWrap(producer) ? withoutWrap(producer.edits) : producer.edits;
    return recipeCommandLine(this.site, this.runFlags, edits, ofWrap, page, query);
  }

  async #save(producer: RecipeProducer): Promise<SaveAnswer> {
    if (this.#addsWrap(producer))
      await proveWrap(this.#saved.edited(withoutWrap(producer.edits)), producer, this.#pages);
    const touched = producer.save();
    [this.#flags, this.#wrapFlags] = [{}, {}];
    return { touched };
  }
}

function withoutWrap(values: KnobValues): KnobValues {
  return Object.fromEntries(Object.entries(values).filter(([id]) => !OF_WRAP.test(id)));
}

/** A value belongs to its literal, whatever that is called now. */
function movesOf(before: Knobs, after: Knobs): Moves {
  const ids = new Map([...after.literals].map(([{ id }, { anchor }]) => [anchor, id]));
  const moves: Moves = [...before.literals].map(([{ id }, { anchor }]) => [id, ids.get(anchor) ?? null]);
  return moves.filter(([from, to]) => from !== to);
}

function snippetOf(producer: RecipeProducer): RecipeControls["snippet"] {
  const text = describeEdits(producer)
    .map((line) => `${line}\n`)
    .join("");
  return { where: text ? "Make these changes in the template:" : "Nothing differs from the template.", text };
}
