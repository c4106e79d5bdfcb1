// Other values for a recipe's knobs: reading them from flags and requests, and putting them in a template's text.

import { type Splice, spliced } from "../base/text-range.js";
import { InputError, quote } from "../errors.js";
import type { Template } from "../site/templates/layouts.js";
import type { Recipe } from "../site/templates/recipe.js";
import { COLOR, type Filter, KEYS, type Knob, type KnobKey, type Knobs, knobsFor, type Literal } from "./knobs.js";
import { PASS_NUMBER } from "./partials.js";

/** By the knobs' ids. */
export type KnobValues = Record<string, number | string>;

/** As the user typed them. */
export interface KnobFlags {
  /** Each is "ID=VALUE". */
  set?: string[] | undefined;
  max?: string | number | undefined;
  pad?: string | number | undefined;
  size?: string | number | undefined;
  padPx?: string | number | undefined;
}

/**
 * The only way from a user's text into a template. What it returns is a number or a hex colour, and so never code.
 * @throws InputError
 */
export function parseKnob(knobs: Knobs, id: string, value: unknown): number | string {
  const knob = knobs.all.find((one) => one.id === id);
  if (!knob) {
    const known = knobs.all.map((one) => `${one.id}=${one.value}`).join(", ");
    throw new InputError(`the recipe has no knob ${quote(id)}; ${known ? `its knobs are ${known}` : "it has none"}`);
  }
  const text = typeof value === "string" || typeof value === "number" ? String(value) : "";
  const range = KEYS[knob.key];
  if (!range) {
    if (COLOR.test(text)) return text;
    throw new InputError(`${id} must be a hex colour such as "#ffcc00", not ${quote(value)}`);
  }
  const [least, most] = range;
  const isWhole = knob.key !== "size" && knob.key !== "number";
  const [kind, form] = isWhole ? ["a whole number", /^-?\d+$/] : ["a number", /^-?\d+(\.\d+)?$/];
  if (form.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`${id} must be ${kind} from ${least} to ${most}, not ${quote(value)}`);
}

/**
 * The same values by their literals' anchors, which stay when the knobs are named anew.
 * @throws InputError
 */
export function byAnchors(knobs: Knobs, values: object): KnobValues {
  const anchors = new Map([...knobs.literals].map(([{ id }, { anchor }]) => [id, anchor]));
  return Object.fromEntries(
    Object.entries(values).map(([id, value]) => [anchors.get(id), parseKnob(knobs, id, value)]),
  );
}

/** @throws InputError */
export function valuesOfFlags(recipe: Recipe, knobs: Knobs, flags: KnobFlags): KnobValues {
  const values: KnobValues = {};
  for (const pair of flags.set ?? []) {
    const [, id, value] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    if (id === undefined) throw new InputError(`--set takes ID=VALUE, such as title.size=60, not ${quote(pair)}`);
    values[id] = parseKnob(knobs, id, value);
  }
  const set = (targets: Knob[], value: unknown): void => {
    for (const { id } of targets) values[id] = parseKnob(knobs, id, value);
  };
  if (flags.size !== undefined) set(requireTitleKnobs(recipe, knobs, "size", "--size"), flags.size);
  // The other flags then say what wrap to add.
  if (lacksWrap(knobs)) return values;
  if (flags.max !== undefined) set(requireTitleKnobs(recipe, knobs, "maxChars", "--max"), flags.max);
  if (flags.pad !== undefined) set(requireTitleKnobs(recipe, knobs, "padChars", "--pad"), flags.pad);
  if (flags.padPx !== undefined) {
    const [later, from] = indentKnobs(recipe, knobs);
    if (!/^\d+$/.test(`${flags.padPx}`))
      throw new InputError(`--pad-px must be a whole number, not ${quote(flags.padPx)}`);
    set([later], Number(from ? (values[from.id] ?? from.value) : 0) + Number(flags.padPx));
  }
  return values;
}

/** Whether it draws a title, and not through the wrap partial. */
export function lacksWrap(knobs: Knobs): boolean {
  const titles = titleFilters(knobs);
  return titles.length > 0 && !titles.some(({ isWrapped }) => isWrapped);
}

/** The texts that hold the title: one, or a wrap's first and later lines. */
export function titleFilters({ filters }: Knobs): Filter[] {
  return filters.filter(({ field }) => field === "title");
}

/** @param flag what needs them, for the message. */
function requireTitleKnobs(recipe: Recipe, knobs: Knobs, key: KnobKey, flag: string): Knob[] {
  const filters = titleFilters(knobs);
  const found = new Set(filters.flatMap((filter) => filter.knobs[key] ?? []));
  if (found.size > 0) return [...found];
  const isOfWrap = key === "maxChars" || key === "padChars";
  const title = requireTitle(recipe, filters, flag);
  const others = [...knobsFor(title, key), ...knobsFor(title, "number")].map(({ id, value }) => `${id}=${value}`);
  const where = isOfWrap ? "the wrap partial's options" : "the options of images.Text";
  const fix = `write "${key}" and a number in ${where}${others.length > 0 ? `, or --set one of ${others.join(", ")}` : ""}`;
  throw new InputError(`${flag} needs the title's ${key}, which is computed or left out here; ${fix}`, title.place);
}

/** The later lines' x and the first line's, or only the number that is added to the first line's. */
function indentKnobs(recipe: Recipe, knobs: Knobs): [later: Knob, from?: Knob] {
  const filters = titleFilters(knobs);
  const first = requireTitle(recipe, filters, "--pad-px");
  const later = filters.find(({ isLaterLines }) => isLaterLines);
  const [from, own] = [first.knobs.x?.[0], later?.knobs.x?.[0]];
  if (from && own && from !== own) return [own, from];
  const [ofFirst, terms = []] = [knobsFor(first, "x"), later?.terms.x];
  const added = terms.findLast((term) => !ofFirst.includes(term));
  if (added && ofFirst.every((knob) => terms.includes(knob))) return [added];
  const reason = `--pad-px needs a number of its own for the "x" of the wrap's rest`;
  throw new InputError(`${reason}; use --pad where that is computed`, first.place);
}

function requireTitle(recipe: Recipe, titles: Filter[], flag: string): Filter {
  const title = titles.find(({ isLaterLines }) => !isLaterLines);
  if (title) return title;
  const reason = `${flag} needs the text that holds the title, and no text changes with a page's title`;
  throw new InputError(`${reason}; use --set`, recipe.place);
}

/**
 * Puts these values in place of one template's numbers and colours, where they differ.
 * @param passes the values of each later pass, in place of those. A knob that they change becomes a list to pick from.
 * @throws InputError
 */
export function replacementsIn(
  template: Template,
  knobs: Knobs,
  values: KnobValues,
  passes: KnobValues[] = [],
): Splice[] {
  return [...knobs.literals].flatMap(([knob, literal]) => {
    if (literal.template !== template) return [];
    const { start, end, text: now } = literal.operand;
    const texts = [{}, ...passes].map((pass: KnobValues) => {
      const value = pass[knob.id] ?? values[knob.id] ?? knob.value;
      return value === knob.value ? now : codeFor(parseKnob(knobs, knob.id, value), knob, literal);
    });
    const text = new Set(texts).size > 1 ? `(index (slice ${texts.join(" ")}) ${PASS_NUMBER})` : (texts[0] as string);
    return text === now ? [] : { start, end, text };
  });
}

/** In the literal's quotes, if it has any. A 2.0 keeps its point, or `div` would drop the remainder. */
function codeFor(value: number | string, { key }: Knob, { operand: { text } }: Literal): string {
  const [mark = ""] = /^["`]/.exec(text) ?? [];
  const keepsPoint = key === "number" && Number.isInteger(value) && text.includes(".");
  return `${mark}${value}${keepsPoint ? ".0" : ""}${mark}`;
}

/** The template's new bytes. Two insertions at one place keep their order. */
export function replaced({ text }: Template, splices: Splice[]): Buffer {
  const inOrder = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return Buffer.from(spliced(text, inOrder), "latin1");
}
