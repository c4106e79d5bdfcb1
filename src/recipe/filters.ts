// A recipe's calls of `images.Text` and `images.Overlay`: where each is written, its options, and its name.

import type { Place } from "../errors.js";
import { partialName, type Template } from "../site/templates/layouts.js";
import {
  type Invocation,
  invocationsIn,
  type Operand,
  onlyOperand,
  operandsIn,
  type Pipeline,
  stringOf,
} from "../site/templates/parse.js";
import { type Recipe, WRAP_PARTIAL } from "../site/templates/recipe.js";
import { placeOf } from "../site/templates/wiring.js";
import { type DictEntry, entriesOf, sourcesOf } from "./flow.js";
import { titleReadsIn } from "./title-reads.js";

/** One call. However often it runs, its knobs move all that it draws. */
export interface FilterCall {
  /** As in its knobs' ids: "title", "rest" for a wrap's later lines, "text2", "overlay". */
  name: string;
  place: Place;
  template: Template;
  /** Of the call in its template. */
  offset: number;
  /** What of the page it shows. The record says which is "title"; "date", "thumbnail" and the rest go by names. */
  field: string | undefined;
  /** Whether it draws the `rest` of a wrap, without its `firstLine`. */
  isLaterLines: boolean;
  /** Whether its text comes from the wrap partial. */
  isWrapped: boolean;
  args: Pipeline[];
  /** Its own, with their keys in lower case, and then its wrap's. */
  options: DictEntry[];
}

/** Whether a call draws the title, by its `callId`. It lacks those that the record says nothing of. */
export type TitleCalls = Map<string, boolean>;

/** A call, as the parser alone knows it. */
interface Written extends Omit<FilterCall, "name" | "field"> {
  isText: boolean;
  sources: Pipeline[];
  /** The call of the wrap partial. */
  wrap: Operand | undefined;
}

const FIELDS = ["description", "summary", "date", "tags", "author", "section"];
/** How a template most often names the page that it draws. */
const THE_PAGE = /^(\.|\$\w*|page|[$\w]*\.Page)$/;

/** How a record says which call made it. */
export function callId({ name }: Template, offset: number): string {
  return `${encodeURIComponent(name)}@${offset}`;
}

export function filterCallsOf({ needed }: Recipe, recorded: TitleCalls): FilterCall[] {
  const calls = [...needed].flatMap(([{ pipeline }, template]) =>
    invocationsIn(pipeline)
      .filter(({ name }) => name.text === "images.Text" || name.text === "images.Overlay")
      .map((invocation) => written(invocation, template)),
  );
  const titles = titlesAmong(calls, recorded);
  const names = new Set<string>();
  return calls.map((call) => {
    const field = titles.includes(call) ? "title" : fieldOf(call);
    const name = unique(call.isLaterLines ? "rest" : (field ?? (call.isText ? "text" : "overlay")), names);
    return { ...call, name, field };
  });
}

export function callsWrap({ name, args }: Invocation): boolean {
  const called = stringOf(onlyOperand(args[0]));
  return /^(partial|partials\.Include)$/.test(name.text) && partialName(`partials/${called}`) === WRAP_PARTIAL;
}

/** The name, or that name with the first number from 2 that makes it new. */
export function unique(name: string, taken: Set<string>): string {
  let free = name;
  for (let n = 2; taken.has(free); n++) free = `${name}${n}`;
  taken.add(free);
  return free;
}

function written({ name, args }: Invocation, template: Template): Written {
  const isText = name.text === "images.Text";
  const [content = [], second = [], third = []] = args;
  const sources = sourcesOf(content);
  const wrap = isText ? sources.flatMap(invocationsIn).find(callsWrap) : undefined;
  const draws = (lines: string): boolean => sources.flatMap(operandsIn).some(({ text }) => text.endsWith(`.${lines}`));
  // Hugo reads the options of images.Text in any letter case.
  const own = isText
    ? entriesOf(second).map(([key, value]): DictEntry => [key.toLowerCase(), value])
    : Object.entries({ x: second, y: third });
  const ofWrap = entriesOf(wrap?.args[1] ?? []).filter(([key]) => key === "maxChars" || key === "padChars");
  return {
    place: placeOf({ template, start: name.start }),
    template,
    offset: name.start,
    isLaterLines: wrap !== undefined && draws("rest") && !draws("firstLine"),
    isWrapped: wrap !== undefined,
    args,
    options: [...own, ...ofWrap],
    isText,
    sources,
    wrap: wrap?.name,
  };
}

/**
 * The record decides for the calls that it shows. Another, in a branch that no page took, draws the title if it is
 * made from the page's title, or is given the same text as a call that does. Later lines go with their first.
 */
function titlesAmong(calls: Written[], recorded: TitleCalls): Written[] {
  const verdict = ({ template, offset }: Written): boolean | undefined => recorded.get(callId(template, offset));
  const textOf = ({ template, args }: Written): string => `${template.name} ${args[0]?.flat().map(({ text }) => text)}`;
  const known = calls.filter(verdict).map(textOf);
  const isLikely = (call: Written): boolean =>
    known.includes(textOf(call)) || call.sources.flatMap(titleReadsIn).some(({ page }) => THE_PAGE.test(page));

  const firsts = calls.filter((call) => call.isText && !call.isLaterLines && (verdict(call) ?? isLikely(call)));
  return [...firsts, ...calls.filter((call) => call.isLaterLines && firsts.some(({ wrap }) => wrap === call.wrap))];
}

/** By the names that it is made from: `.Date`, `$date` and "date.html" all say "date". */
function fieldOf({ isText, sources }: Written): string | undefined {
  // Of `(partial "x" .).Date` this keeps ".Date"; what is in the parentheses has words of its own.
  const words = sources
    .flatMap(operandsIn)
    .flatMap(({ text, pipeline }) => (pipeline ? text.split(")").slice(-1) : text));
  if (!isText) return words.some((word) => /\.Resources\b/.test(word)) ? "thumbnail" : undefined;
  const names = words.filter((word) => !/site/i.test(word) && !/^["`].*\s/s.test(word));
  return FIELDS.find((field) => names.some((name) => name.toLowerCase().includes(field)));
}
