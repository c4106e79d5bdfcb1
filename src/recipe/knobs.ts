// A recipe's knobs: the numbers and colours on the way to its card, which can be tried, tuned and saved. In
//
//   {{ $size := 64 }}{{ if gt (len .Title) 40 }}{{ $size = 48 }}{{ end }}
//   {{ images.Text .Title (dict "x" 80 "y" (add $top 20) "size" $size) }}
//
// they are title.x, title.size and title.size2, title.y for the 20, and title.number for the 40. A name says where a
// number goes. What it moves on a page is learnt by changing it.

import { createHash } from "node:crypto";
import { remember } from "../base/memo.js";
import type { Template } from "../site/templates/layouts.js";
import {
  invocationsIn,
  numberOf,
  type Operand,
  onlyOperand,
  operandsIn,
  type Pipeline,
  type Statement,
  stringOf,
} from "../site/templates/parse.js";
import type { Recipe } from "../site/templates/recipe.js";
import { placeOf } from "../site/templates/wiring.js";
import { type FilterCall, filterCallsOf, type TitleCalls, unique } from "./filters.js";
import { causesOf, choicesOf, termsOf } from "./flow.js";

export interface Knob {
  id: string;
  file: string;
  line: number;
  key: KnobKey;
  /** As the template has it. */
  value: number | string;
}

export type KnobKey = keyof typeof KEYS;
type KnobsByKey = Partial<Record<KnobKey, Knob[]>>;

export interface Filter extends FilterCall {
  /** Those that an option is, on one page or another. One knob may serve several filters, and several keys. */
  knobs: KnobsByKey;
  /** Those that are added up to make an option; and under "number", all else that the call is computed from. */
  terms: KnobsByKey;
}

/** A number or a colour, where it is written. */
export interface Literal {
  template: Template;
  operand: Operand;
  /** The call that it is an argument of, or its whole action: `gt (len .Title) 40`. */
  code: string;
  /** It stays the same while the template is edited around it, and changes if it might now mean another literal. */
  anchor: string;
}

export interface Knobs {
  all: Knob[];
  filters: Filter[];
  literals: Map<Knob, Literal>;
}

/** The kinds of knob, with the least and the most that a number may be. All but the last are options. */
export const KEYS = {
  x: [-10_000, 10_000],
  y: [-10_000, 10_000],
  size: [1, 1000],
  linespacing: [-1000, 1000],
  color: undefined,
  maxChars: [1, 1000],
  padChars: [0, 1000],
  number: [-1_000_000, 1_000_000],
} as const;

export const COLOR: RegExp = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

/** Hugo reads a string with a leading 0 as octal. */
const QUOTED_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

export function knobsOf(recipe: Recipe, titleCalls: TitleCalls = new Map()): Knobs {
  const written = literalsOf(recipe);
  const filters = filterCallsOf(recipe, titleCalls).map((call): Filter => ({ ...call, knobs: {}, terms: {} }));
  const knobs = new Map<Operand, Knob>();
  const ids = new Set<string>();

  /** The first name that a literal is given stays. */
  function knobsAt(operands: Operand[], group: string, key: KnobKey): Knob[] {
    return [...new Set(operands)].flatMap((operand) => {
      const template = written.get(operand)?.template;
      const value = key === "color" ? colorIn(operand) : numberIn(operand);
      if (!template || value === undefined) return [];
      const place = placeOf({ template, start: operand.start });
      if (!knobs.has(operand)) knobs.set(operand, { id: unique(`${group}.${key}`, ids), ...place, key, value });
      return knobs.get(operand) ?? [];
    });
  }

  function addOptions(filter: Filter, to: KnobsByKey, follow: (value: Pipeline) => Pipeline[]): void {
    for (const [key, value] of filter.options) {
      if (!isOption(key)) continue;
      const operands = follow(value).flatMap((one) => onlyOperand(one) ?? []);
      const found = knobsAt(operands, key.endsWith("Chars") ? "wrap" : filter.name, key);
      const added = found.filter((knob) => !filter.knobs[key]?.includes(knob));
      if (added.length > 0) to[key] = [...new Set([...(to[key] ?? []), ...added])];
    }
  }

  /** Quoted digits are a number only as an option, and so is a colour that has no "#". */
  function addOthers(operands: Operand[], group: string): Knob[] {
    const others = operands.filter((one) => (knobs.get(one)?.key ?? "number") === "number");
    const numbers = others.filter((one) => numberOf(one) !== undefined);
    const colors = others.filter((one) => stringOf(one)?.startsWith("#"));
    return [...knobsAt(numbers, group, "number"), ...knobsAt(colors, group, "color")];
  }

  for (const filter of filters) addOptions(filter, filter.knobs, choicesOf);
  for (const filter of filters) addOptions(filter, filter.terms, termsOf);
  for (const filter of filters)
    filter.terms.number = addOthers(filter.args.flatMap(causesOf).flatMap(operandsIn), filter.name);
  addOthers([...written.keys()], "card");

  const literals = new Map([...knobs].map(([operand, knob]) => [knob, written.get(operand) as Literal]));
  return { all: [...literals.keys()], filters, literals };
}

export function filtersMovedBy(knob: Knob, { filters }: Knobs): Filter[] {
  return filters.filter(({ knobs, terms }) => [...Object.values(knobs), ...Object.values(terms)].flat().includes(knob));
}

/** The knobs that an option is, and then those that are added up to make it. */
export function knobsFor({ knobs, terms }: Filter, key: KnobKey): Knob[] {
  return [...(knobs[key] ?? []), ...(terms[key] ?? [])];
}

function isOption(key: string): key is KnobKey {
  return Object.hasOwn(KEYS, key) && key !== "number";
}

function literalsOf({ needed }: Recipe): Map<Operand, Literal> {
  const all = [...needed].flatMap(([statement, template]) => literalsIn(statement, template));
  // Literals that nothing tells apart are counted, so that one more of them changes all their anchors.
  const alike = new Map<string, Literal[]>();
  for (const literal of all) remember(alike, literal.anchor, () => []).push(literal);
  return new Map(
    all.map((literal) => {
      const twins = alike.get(literal.anchor) ?? [];
      const hash = createHash("sha256").update(`${literal.anchor} ${twins.indexOf(literal)} of ${twins.length}`);
      return [literal.operand, { ...literal, anchor: hash.digest("hex").slice(0, 12) }];
    }),
  );
}

/** Each anchor is still in words: what the literal is for, what comes before it, and its value. */
function literalsIn({ pipeline, code, codeStart }: Statement, template: Template): Literal[] {
  const invocations = invocationsIn(pipeline);
  const lead = code.slice(0, (pipeline[0]?.[0]?.start ?? codeStart) - codeStart).trim();
  return invocations.flatMap(({ name, args, end }) => {
    // The 0 of `index $images 0` is no measure of anything.
    if (name.text === "index") return [];
    const operands = [name, ...args.flatMap((arg) => onlyOperand(arg) ?? []).filter(({ start }) => start > name.start)];
    const filter = invocations.findLast(
      (one) => one.name.text.startsWith("images.") && one.name.start <= name.start && end <= one.end,
    );
    const purpose = filter ? onlyOperand(filter.args[0])?.text : lead;
    const around = operands.length > 1 ? template.text.slice(name.start, end) : code;
    return operands.flatMap((operand, i) => {
      if ((numberIn(operand) ?? colorIn(operand)) === undefined) return [];
      const anchor = JSON.stringify([template.name, purpose, stringOf(operands[i - 1]) ?? i, operand.text]);
      // A template's text has one character a byte.
      return { template, operand, code: Buffer.from(around, "latin1").toString(), anchor };
    });
  });
}

function numberIn(operand: Operand): number | undefined {
  const text = stringOf(operand) ?? "";
  return QUOTED_NUMBER.test(text) ? Number(text) : numberOf(operand);
}

function colorIn(operand: Operand): string | undefined {
  return COLOR.exec(stringOf(operand) ?? "")?.[0];
}
