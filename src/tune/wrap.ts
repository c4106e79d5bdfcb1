// A recipe as it would be with the wrap: its templates are edited in memory, and opened as another recipe. That one is
// previewed, tuned and saved as any other.

import { join } from "node:path";
import type { Splice } from "../base/text-range.js";
import { cellOf } from "../card/grid.js";
import { drawingsIn, type Text } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { formatPlace, InputError, inputError } from "../errors.js";
import { pathFrom } from "../files/read.js";
import { layoutsFolder, partialsFolder } from "../install/partials.js";
import type { Filter } from "../recipe/knobs.js";
import type { RecipeProducer } from "../recipe/producer.js";
import { sceneIn, titleText, titleTexts } from "../recipe/scenes.js";
import { type KnobFlags, lacksWrap, replaced, titleFilters } from "../recipe/values.js";
import { continuationEdits, type WrapChoice, wrapEdits } from "../recipe/wrap-edit.js";
import { DEFAULTS } from "../settings/settings.js";
import { integer, parseValue, singleLine } from "../settings/values.js";
import type { Page } from "../site/content/page.js";
import { readShipped } from "../site/installed/copies.js";
import { findPartial, type Template } from "../site/templates/layouts.js";
import { WRAP_PARTIAL } from "../site/templates/recipe.js";
import { describeNoRoom, hasRoom } from "../wrap/wrap.js";
import { Budgets } from "./budget.js";
import { wrappingKnobs } from "./effects.js";
import { ordinarySamples } from "./samples.js";
import { scenesUnder } from "./trial.js";

/** As the user typed them. What is left out is as in our own card, and `max` is what fits. */
export interface WrapFlags extends Pick<KnobFlags, "max" | "pad" | "padPx"> {
  wrap?: boolean | undefined;
  continuation?: string | undefined;
}

export function asksForWrap({ wrap, max, pad, padPx, continuation }: WrapFlags): boolean {
  return wrap === true || (max ?? pad ?? padPx ?? continuation) !== undefined;
}

/**
 * The recipe with the edit that the flags ask for, or the same one if there is none. Close both.
 * @param pages loaded.
 * @throws InputError where no safe edit exists.
 */
export async function withWrapFlags(
  producer: RecipeProducer,
  pages: Page[],
  flags: WrapFlags,
): Promise<RecipeProducer> {
  const titled = pages.filter((page) => sceneIn(producer, page)?.title);
  const isAdded = lacksWrap(producer.knobs) && asksForWrap(flags);
  if (titled.length === 0 || (!isAdded && flags.continuation === undefined)) return producer;
  const edited = isAdded ? await withWrap(producer, titled, flags) : withContinuation(producer, flags.continuation);

  // Its knobs have their ids once a record has shown each text that draws the title.
  const samples = new Map(titled.map((page) => [titleText(producer.sceneOf(page))?.part.source, page]));
  await edited.load([...samples.values()]).catch((error: unknown) => {
    edited.close();
    throw error;
  });
  return edited;
}

async function withWrap(producer: RecipeProducer, pages: Page[], flags: WrapFlags): Promise<RecipeProducer> {
  // Only a long title shows every branch, and whether the template breaks it. Hugo may fail on one that no page has.
  const long = await scenesUnder(producer, ordinarySamples(producer, pages), [{}], undefined).catch(inputError);
  const longScenes = long instanceof InputError ? [] : long.flat().flatMap((scene) => (scene?.title ? scene : []));
  const scenes = [...pages.map((page) => producer.sceneOf(page)), ...longScenes];
  const broken = scenes.find(isBrokenByTemplate);
  if (broken) throw await ownWrapError(producer, pages, broken);

  const choice = choiceFor(scenes, flags);
  const texts = new Map(scenes.flatMap(titleTexts).map((text) => [text.ownPart?.source, text]));
  const templates = editedTemplates(producer, (template, titles) => {
    const calls = titles.flatMap(({ name, offset }) => {
      const text = texts.get(name);
      return text ? { offset, text } : [];
    });
    return wrapEdits(template, calls, choice);
  });
  // What was given is held, as in a template that had the wrap. A centred title has no indent to hold.
  const isIndented = [...texts.values()].some(({ alignx }) => alignx === "left");
  const held = { max: flags.max, pad: undefined, padPx: isIndented ? flags.padPx : undefined };
  return producer.withTemplates([...templates, ...wrapPartialFor(producer)], held);
}

function withContinuation(producer: RecipeProducer, continuation: unknown): RecipeProducer {
  const checked = parseValue(singleLine, continuation, "--continuation");
  const edit = (template: Template, titles: Filter[]): Splice[] => continuationEdits(template, titles, checked);
  return producer.withTemplates(editedTemplates(producer, edit));
}

/** Into several texts, or with newlines that the title itself does not have. A shadow is the same text again. */
function isBrokenByTemplate(scene: Scene): boolean {
  const [text = "", another] = new Set(titleTexts(scene).flatMap(({ text }) => text.trim() || []));
  return another !== undefined || (text.includes("\n") && !scene.title?.text.includes("\n"));
}

async function ownWrapError(producer: RecipeProducer, pages: Page[], scene: Scene): Promise<InputError> {
  const knobs = (await wrappingKnobs(producer, pages)).map(
    (knob) => `${knob.id} = ${knob.value} (${formatPlace(knob)})`,
  );
  const cure = knobs.length > 0 ? `its own wrap has ${knobs.join(", ")}, which --set tries` : "change its own code";
  const { place } =
    producer.knobs.filters.find(({ name }) => name === titleText(scene)?.part.source) ?? producer.recipe;
  return new InputError(
    `the wrap cannot be added, since this template breaks the title into lines itself; ${cure}`,
    place,
  );
}

function choiceFor(scenes: Scene[], wanted: WrapFlags): WrapChoice {
  const padChars = parseValue(integer(0, 1000), wanted.pad ?? DEFAULTS.padChars, "--pad");
  const padPx = wanted.padPx === undefined ? undefined : parseValue(integer(0, 10_000), wanted.padPx, "--pad-px");
  const continuation = parseValue(singleLine, wanted.continuation ?? DEFAULTS.continuation, "--continuation");
  const maxChars = parseValue(integer(1, 1000), wanted.max ?? fittingChars(scenes, padChars, padPx), "--max");
  const budget = { maxChars, padChars, continuation };
  if (!hasRoom(budget, "natural")) throw new InputError(describeNoRoom(budget, "natural"));
  return { ...budget, padPx };
}

/** What keeps the title's margin where it is largest. */
function fittingChars(scenes: Scene[], padChars: number, padPx: number | undefined): number {
  const firsts = scenes.flatMap((scene) => titleText(scene) ?? []);
  const first = firsts.reduce((a: Text, b) => (b.size > a.size ? b : a));
  const { width = 0 } = scenes.flatMap(drawingsIn).find(({ operations }) => operations.includes(first)) ?? {};
  const indent =
    first.alignx === "left"
      ? { padChars, padPx: padPx ?? Math.round(padChars * cellOf(first.font, first.size)) }
      : { padChars: 0, padPx: 0 };
  return new Budgets(firsts.map(({ text }) => text)).toMargin({ first, width, ...indent });
}

/** Ours, as a file that is not written yet, unless Hugo finds one. */
function wrapPartialFor({ site }: RecipeProducer): Template[] {
  const name = `${WRAP_PARTIAL}.html`;
  if (findPartial(site.mounts, name)) return [];
  const path = join(partialsFolder(site, undefined), name);
  const text = readShipped(`layouts/partials/${name}`).toString("latin1");
  return [{ name: pathFrom(layoutsFolder(site), path), path, text, access: "edit", onDisk: null }];
}

function editedTemplates(
  { recipe, knobs }: RecipeProducer,
  editsOf: (template: Template, titles: Filter[]) => Splice[],
): Template[] {
  return recipe.templates.map((template) => {
    const titles = titleFilters(knobs).filter((title) => title.template === template);
    const text = replaced(template, editsOf(template, titles)).toString("latin1");
    return text === template.text ? template : { ...template, text, onDisk: template.text };
  });
}
