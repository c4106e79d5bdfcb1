// Other values for a recipe's knobs: reading them from flags and requests, and putting them in a template's text.

import { type Splice, spliced } from "../base/text-range.js";
import { formatPlace, InputError, quote, ToolError } from "../errors.js";
import type { Template } from "../site/templates/layouts.js";
import type { Recipe } from "../site/templates/recipe.js";
import { COLOR, type Filter, KEYS, type Knob, type KnobKey, type Knobs } from "./knobs.js";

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

/** As in docs/recipes.md. */
const ADD_THE_WRAP = [
  `{{ $style := dict "font" $font "color" "#f2efe9" "size" 60 "linespacing" 20 }}`,
  `{{ $wrap := partial "helpers/terminal-wordwrap.html" (dict "text" .Title "maxChars" 26 "continuation" " \\\\" "padChars" 4 "breaks" "natural") }}`,
  `{{ $card = $card.Filter (images.Text $wrap.firstLine (merge $style (dict "x" 144 "y" 160))) }}`,
  `{{ $card = $card.Filter (images.Text $wrap.rest (merge $style (dict "x" 200 "y" 240))) }}`,
];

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
  const [kind, form] = knob.key === "size" ? ["a number", /^\d+(\.\d+)?$/] : ["a whole number", /^-?\d+$/];
  if (form.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`${id} must be ${kind} from ${least} to ${most}, not ${quote(value)}`);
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
  if (flags.max !== undefined) set(requireTitleKnobs(recipe, knobs, "maxChars", "--max"), flags.max);
  if (flags.pad !== undefined) set(requireTitleKnobs(recipe, knobs, "padChars", "--pad"), flags.pad);
  if (flags.size !== undefined) set(requireTitleKnobs(recipe, knobs, "size", "--size"), flags.size);
  if (flags.padPx !== undefined) {
    const [first, later] = indentKnobs(recipe, knobs);
    if (!/^\d+$/.test(`${flags.padPx}`))
      throw new InputError(`--pad-px must be a whole number, not ${quote(flags.padPx)}`);
    set([later], Number(values[first.id] ?? first.value) + Number(flags.padPx));
  }
  return values;
}

/** The texts that hold the title: one, or a wrap's first and later lines. */
export function titleFilters({ filters }: Knobs): Filter[] {
  return filters.filter(({ field }) => field === "title");
}

/**
 * @param user what needs them, for the message: "--max", "tune".
 * @throws InputError if there is none.
 */
export function requireTitleKnobs(recipe: Recipe, knobs: Knobs, key: KnobKey, user: string): Knob[] {
  const filters = titleFilters(knobs);
  const found = new Set(filters.flatMap((filter) => filter.knobs[key] ?? []));
  if (found.size > 0) return [...found];
  const isOfWrap = key === "maxChars" || key === "padChars";
  const { place, reassigned } = requireTitle(recipe, filters, isOfWrap, user);
  if (reassigned[key]) {
    const reason = `${user} needs the title's ${key}, but ${reassigned[key]} is set more than once`;
    throw new InputError(`${reason}, so no one number decides it; set it only once`, place);
  }
  const where = isOfWrap ? "the wrap partial's options" : "the options of images.Text";
  const reason = `${user} needs the title's ${key}, which is computed or left out here`;
  throw new InputError(`${reason}; write "${key}" and a number in ${where}, or a variable that is set once`, place);
}

/** The x of the title's first line, and that of its later lines. */
function indentKnobs(recipe: Recipe, knobs: Knobs): [Knob, Knob] {
  const filters = titleFilters(knobs);
  const { place } = requireTitle(recipe, filters, true, "--pad-px");
  const [first, later] = [false, true].map(
    (is) => filters.find(({ isLaterLines }) => isLaterLines === is)?.knobs.x?.[0],
  );
  if (first && later && first !== later) return [first, later];
  throw new InputError(`--pad-px needs a number of its own for the "x" of the wrap's firstLine and of its rest`, place);
}

function requireTitle(recipe: Recipe, [title]: Filter[], needsWrap: boolean, user: string): Filter {
  if (!title) {
    throw new InputError(
      `${user} needs the text that holds the title, and none is made from .Title; use --set`,
      recipe.place,
    );
  }
  if (!needsWrap || title.isWrapped) return title;
  const reason = `${user} needs the wrap partial, which this title does not go through`;
  const fix =
    "copy the partial as docs/recipes.md says, and draw the title with lines like these, in your own font and colour";
  throw new ToolError(`${formatPlace(title.place)}: ${reason}; ${fix}`, ADD_THE_WRAP);
}

/**
 * Puts these values in place of one template's numbers and colours, where they differ.
 * @throws InputError
 */
export function replacementsIn(template: Template, knobs: Knobs, values: KnobValues): Splice[] {
  const checked = new Map(Object.entries(values).map(([id, value]) => [id, parseKnob(knobs, id, value)]));
  return [...knobs.literals].flatMap(([knob, literal]) => {
    const value = checked.get(knob.id) ?? knob.value;
    return literal.template === template && value !== knob.value ? { ...literal, text: String(value) } : [];
  });
}

/** The template's new bytes. Two insertions at one place keep their order. */
export function replaced({ text }: Template, splices: Splice[]): Buffer {
  const inOrder = splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return Buffer.from(spliced(text, inOrder), "latin1");
}
