// A recipe's knobs: the numbers and colours in its templates that can be tried, tuned and saved. In
//
//   {{ $left := 80 }}
//   {{ images.Text .Title (dict "x" $left "y" (add $top 20) "size" 64) }}
//
// 80 is the knob "title.x" and 64 is "title.size". The y is computed, so it has no knob.

import type { Place } from "../errors.js";
import { partialName, type Template } from "../site/templates/layouts.js";
import {
  type Invocation,
  invocationsIn,
  lastInvocation,
  type Operand,
  operandsIn,
  type Pipeline,
  type Variable,
} from "../site/templates/parse.js";
import { type Recipe, WRAP_PARTIAL } from "../site/templates/recipe.js";
import { placeOf } from "../site/templates/wiring.js";

export interface Knob {
  id: string;
  file: string;
  line: number;
  key: KnobKey;
  /** As the template has it. */
  value: number | string;
}

export type KnobKey = keyof typeof KEYS;

/** One call of `images.Text` or `images.Overlay`. However often it runs, its knobs move all that it draws. */
export interface Filter {
  /** As in its knobs' ids: "title", "rest" for a wrap's later lines, "text2", "overlay". */
  name: string;
  place: Place;
  template: Template;
  /** Of the call in its template. */
  offset: number;
  /** What of the page it seems to show: "title", "description", "thumbnail" and so on. */
  field: string | undefined;
  /** Whether it draws the `rest` of a wrap, without its `firstLine`. */
  isLaterLines: boolean;
  /** Whether its text comes from the wrap partial. */
  isWrapped: boolean;
  /** Its own, and its wrap's. One knob may serve several filters, and several keys. */
  knobs: Partial<Record<KnobKey, Knob[]>>;
  /** The options that have no knob because their variable is set more than once, with that variable's name. */
  reassigned: Partial<Record<KnobKey, string>>;
}

export interface Knobs {
  all: Knob[];
  filters: Filter[];
  /** Where each knob's number or colour is written. */
  literals: Map<Knob, { template: Template; start: number; end: number }>;
}

/** The options that have knobs, with the least and the most that a number may be. */
export const KEYS = {
  x: [-10_000, 10_000],
  y: [-10_000, 10_000],
  size: [1, 1000],
  linespacing: [-1000, 1000],
  color: undefined,
  maxChars: [1, 1000],
  padChars: [0, 1000],
} as const;

/** Go reads a number with a leading 0 as octal. */
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;
export const COLOR: RegExp = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

const TEXT_KEYS: KnobKey[] = ["x", "y", "size", "linespacing", "color"];
const FIELDS = ["title", "description", "summary", "date", "tags", "author", "section"];
/** The part of a name that says "title" and does not mean the page's: `.Params.subtitle`, `.Parent.Title`. */
const OTHER_TITLE = /sub_?title|(?<=(parent|section)\.)(link)?title/g;

type DictEntry = [key: string, value: Pipeline];

export function knobsOf({ needed }: Recipe): Knobs {
  const filters: Filter[] = [];
  const literals: Knobs["literals"] = new Map();
  const byOperand = new Map<Operand, Knob>();
  const ids = new Set<string>();

  function addKnob(filter: Filter, group: string, key: KnobKey, value: Pipeline): void {
    const [operand, ...others] = resolved(value).flat();
    if (operand && wholeVariable(resolved(value))?.setBy[1]) filter.reassigned[key] = operand.text;
    const text = operand?.text.replace(/^["`](.*)["`]$/, "$1") ?? "";
    const isColor = key === "color" && text !== operand?.text && COLOR.test(text);
    if (!operand || others.length > 0 || !(key === "color" ? isColor : NUMBER.test(text))) return;
    let knob = byOperand.get(operand);
    if (!knob) {
      const { template } = filter;
      const start = operand.start + operand.text.indexOf(text);
      knob = {
        id: unique(`${group}.${key}`, ids),
        ...placeOf({ template, start }),
        key,
        value: isColor ? text : Number(text),
      };
      byOperand.set(operand, knob);
      literals.set(knob, { template, start, end: start + text.length });
    }
    filter.knobs[key] = [...new Set([...(filter.knobs[key] ?? []), knob])];
  }

  const names = new Set<string>();
  for (const [{ pipeline }, template] of needed) {
    for (const { name: callee, args } of invocationsIn(pipeline)) {
      const isText = callee.text === "images.Text";
      if (!isText && callee.text !== "images.Overlay") continue;
      const [content = [], second = [], third = []] = args;
      const sources = sourcesOf(content);
      // Of `(partial "x" .).rest` this keeps ".rest"; what is in the parentheses has words of its own.
      const words = sources
        .flatMap(operandsIn)
        .flatMap(({ text, pipeline }) => (pipeline ? text.split(")").slice(-1) : text));
      const wrap = isText ? sources.flatMap(invocationsIn).find(callsWrap) : undefined;
      const draws = (lines: string): boolean => words.some((word) => word.endsWith(`.${lines}`));
      const isLaterLines = wrap !== undefined && draws("rest") && !draws("firstLine");
      const ofPicture = words.some((word) => /\.Resources\b/.test(word)) ? "thumbnail" : undefined;
      const field = isText ? fieldOf(words) : ofPicture;
      const name = unique(isLaterLines ? "rest" : (field ?? (isText ? "text" : "overlay")), names);
      const filter: Filter = {
        name,
        place: placeOf({ template, start: callee.start }),
        template,
        offset: callee.start,
        field,
        isLaterLines,
        isWrapped: wrap !== undefined,
        knobs: {},
        reassigned: {},
      };
      filters.push(filter);

      const options: DictEntry[] = isText ? optionsOf(second) : Object.entries({ x: second, y: third });
      for (const [key, value] of options) {
        // Hugo reads the options of images.Text in any letter case.
        const known = TEXT_KEYS.find((one) => one === key.toLowerCase());
        if (known) addKnob(filter, name, known, value);
      }
      for (const [key, value] of optionsOf(wrap?.args[1] ?? [])) {
        if (key === "maxChars" || key === "padChars") addKnob(filter, "wrap", key, value);
      }
    }
  }
  return { all: [...literals.keys()], filters, literals };
}

export function filtersMovedBy(knob: Knob, { filters }: Knobs): Filter[] {
  return filters.filter(({ knobs }) => Object.values(knobs).flat().includes(knob));
}

export function callsWrap({ name, args }: Invocation): boolean {
  const called = args[0]?.[0]?.[0]?.text.slice(1, -1);
  return /^(partial|partials\.Include)$/.test(name.text) && partialName(`partials/${called}`) === WRAP_PARTIAL;
}

function unique(name: string, taken: Set<string>): string {
  let free = name;
  for (let n = 2; taken.has(free); n++) free = `${name}${n}`;
  taken.add(free);
  return free;
}

/** Looks through parentheses, and through variables that are set once. */
function resolved(value: Pipeline): Pipeline {
  const [operand, ...others] = value.flat();
  if (!operand || others.length > 0) return value;
  if (operand.pipeline && operand.text.endsWith(")")) return resolved(operand.pipeline);
  const [only, ...again] = wholeVariable(value)?.setBy ?? [];
  return only && again.length === 0 && only.keyword !== "range" ? resolved(only.pipeline) : value;
}

/** The variable, if the value is that and not a field of it. */
function wholeVariable(value: Pipeline): Variable | undefined {
  const [operand, ...others] = value.flat();
  return operand && others.length === 0 && /^(\.|\$[^.]*)$/.test(operand.text) ? operand.variable : undefined;
}

/** The entries of a `dict`, or of a `merge` of them. Those of a variable are all that it is ever set to. */
function optionsOf(value: Pipeline, seen: Variable[] = []): DictEntry[] {
  const variable = wholeVariable(resolved(value));
  if (variable && seen.includes(variable)) return [];
  if (variable) return variable.setBy.flatMap(({ pipeline }) => optionsOf(pipeline, [...seen, variable]));

  const { name, args = [] } = lastInvocation(resolved(value)) ?? {};
  if (name?.text === "merge" || name?.text === "collections.Merge") {
    const entries = args.map((arg) => optionsOf(arg, seen));
    const isReplaced = (key: string, i: number): boolean =>
      entries.slice(i + 1).some((later) => later.some(([other]) => other.toLowerCase() === key.toLowerCase()));
    return entries.flatMap((options, i) => options.filter(([key]) => !isReplaced(key, i)));
  }
  if (name?.text !== "dict" && name?.text !== "collections.Dictionary") return [];
  return args.flatMap((key, i): DictEntry[] =>
    i % 2 ? [] : [[key[0]?.[0]?.text.slice(1, -1) ?? "", args[i + 1] ?? []]],
  );
}

/** A value, and all that its variables are ever set to. */
function sourcesOf(value: Pipeline): Pipeline[] {
  const sources = new Set([value]);
  for (const source of sources) {
    for (const { variable } of operandsIn(source))
      for (const { pipeline } of variable?.setBy ?? []) sources.add(pipeline);
  }
  return [...sources];
}

/** It goes by the names that a text is made from: `.Title`, `$title` and "title.html" all say "title". */
function fieldOf(words: string[]): string | undefined {
  const names = words
    .filter((word) => !/site/i.test(word) && !/^["`].*\s/s.test(word))
    .map((word) => word.toLowerCase().replace(OTHER_TITLE, ""));
  return FIELDS.find((field) => names.some((name) => name.includes(field)));
}
