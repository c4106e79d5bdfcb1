// The edit that sends a title through the wrap partial, written in the template's own style. With shorter names,
//
//   {{ $card = $card.Filter (images.Text .Title (dict "size" 64 "x" 40)) }}
//
// becomes
//
//   {{ $style := dict "size" 64 "x" 40 }}
//   {{ $pad := 4 }}
//   {{ $wrap := partial "helpers/terminal-wordwrap.html" (dict "text" .Title "maxChars" 28 "padChars" $pad) }}
//   {{ $indent := mul $pad $style.size 0.6 | math.Round }}
//   {{ $rest := merge $style (dict "x" (add $style.x $indent)) }}
//   {{ $card = $card.Filter (images.Text $wrap.firstLine $style) (images.Text (print "\n" $wrap.rest) $rest) }}
//
// An empty line takes a full pitch, so the later lines need no y of their own. Their options are merged before the
// first images.Text runs, since that changes the dict which it is given.

import { insertion, type Splice, type TextRange } from "../base/text-range.js";
import { metricsOf } from "../check/metrics.js";
import type { Text } from "../drawing/drawing.js";
import { InputError } from "../errors.js";
import { lineBreakOf } from "../install/wire/edit.js";
import type { Template } from "../site/templates/layouts.js";
import {
  armsFrom,
  type Invocation,
  invocationsIn,
  isDefinition,
  type Operand,
  onlyOperand,
  operandsIn,
  type Pipeline,
  type Statement,
  statementsOf,
  stringOf,
} from "../site/templates/parse.js";
import { WRAP_PARTIAL } from "../site/templates/recipe.js";
import { placeOf } from "../site/templates/wiring.js";
import { callsWrap, type FilterCall, unique } from "./filters.js";
import { choicesOf, entriesOf, sourcesOf } from "./flow.js";
import { TEXT_DEFAULTS } from "./scenes.js";

export interface WrapChoice {
  maxChars: number;
  padChars: number;
  /** The indent, if it is not to follow `padChars`. */
  padPx?: number | undefined;
  continuation: string;
}

/** An `images.Text` that draws the title. */
export interface TitleCall {
  offset: number;
  /** What it drew on one page. */
  text: Text;
}

const TAKES_FILTERS = /(\.Filter|^(slice|append|collections\.(Slice|Append)))$/;

/** @throws InputError */
export function wrapEdits(template: Template, calls: TitleCall[], choice: WrapChoice): Splice[] {
  const edits: CallEdit[] = [];
  for (const call of calls.toSorted((a, b) => a.offset - b.offset))
    edits.push(new CallEdit(template, call, choice, edits));
  return edits.flatMap(({ splices }) => splices);
}

/**
 * Gives the wraps that these calls draw another continuation.
 * @throws InputError
 */
export function continuationEdits(template: Template, titles: FilterCall[], continuation: string): Splice[] {
  const wraps = titles.flatMap(({ args }) =>
    sourcesOf(args[0] ?? [])
      .flatMap(invocationsIn)
      .filter(callsWrap),
  );
  const splices = wraps.map(({ name, args }): Splice => {
    const entries = new Map(entriesOf(args[1] ?? []));
    const [written, budget] = [entries.get("continuation"), entries.get("maxChars")];
    if (written) return { ...rangeOf(written), text: quoted(continuation) };
    if (budget) return insertion(rangeOf(budget).end, ` "continuation" ${quoted(continuation)}`);
    const reason = "--continuation needs the wrap partial's options in a dict of this template";
    throw new InputError(reason, placeOf({ template, start: name.start }));
  });
  return [...new Map(splices.map((splice) => [splice.start, splice])).values()];
}

/** As Go reads a string, and one character a byte, as a template is held. Whatever the text, it stays a string. */
function quoted(text: string): string {
  return Buffer.from(JSON.stringify(Buffer.from(text).toString())).toString("latin1");
}

class CallEdit {
  readonly splices: Splice[];
  readonly #template: Template;
  readonly #statement: Statement;
  readonly #call: Invocation;
  /** The call, with what is piped into it. */
  readonly #range: TextRange;
  readonly #drawn: Text;
  readonly #choice: WrapChoice;
  /** Those whose variables can be seen from here: a shadow shares its wrap with the text on it. */
  readonly #outer: CallEdit[];
  /** The code of the actions that go before the statement. */
  readonly #before: string[] = [];
  readonly #names = new Map<string, string>();

  constructor(template: Template, { offset, text }: TitleCall, choice: WrapChoice, earlier: CallEdit[]) {
    this.#template = template;
    this.#drawn = text;
    this.#choice = choice;
    this.#statement = statementsOf(template).find(({ end }) => end > offset) as Statement;
    this.#call = invocationsIn(this.#statement.pipeline).find(({ name }) => name.start === offset) as Invocation;
    const { isPiped, args, end } = this.#call;
    this.#range = { start: (isPiped && args.at(-1)?.[0]?.[0]?.start) || offset, end };
    if (this.#statement.keyword.startsWith("else")) {
      const reason = "the wrap cannot go before an `else`; move this images.Text to an action of its own";
      throw new InputError(reason, placeOf({ template, start: offset }));
    }
    const arms = armsFrom(this.#statement.parent);
    const scopes = arms.some(isDefinition) ? arms : [...arms, undefined];
    this.#outer = earlier.filter((edit) => scopes.includes(edit.#statement.parent));

    const replacements = text.alignx === "left" ? this.#twoTexts() : this.#oneText();
    this.splices = [actionsBefore(template, this.#statement, this.#before), ...replacements];
  }

  #oneText(): Splice[] {
    const [text = []] = this.#call.args;
    const wrap = this.#wrap(undefined);
    return [{ ...rangeOf(text), text: `(trim (print ${wrap}.firstLine "\\n" ${wrap}.rest) "\\n")` }];
  }

  #twoTexts(): Splice[] {
    const { padChars, padPx } = this.#choice;
    const options = this.#call.args[1];
    const written = options ? this.#source(options) : "(dict)";
    const style = /^\$[\w.]+$/.test(written) ? written : this.#declare("style", written.replace(/^\((.*)\)$/s, "$1"));
    const pad = this.#shared("padChars") ?? this.#declare("padChars", String(padChars));
    const wrap = this.#wrap(pad);

    const cell = Number(metricsOf(this.#drawn.font).fontAdvance.toFixed(4));
    if (padPx === undefined)
      this.#before.push(`/* Indent the later lines. A cell of this font is ${cell} of its size. */`);
    const cells = `mul ${pad} ${this.#option(style, "size")} ${cell} | math.Round`;
    const indent = this.#declare("indent", padPx === undefined ? cells : String(padPx));
    const rest = this.#declare("restStyle", `merge ${style} (dict "x" (add ${this.#option(style, "x")} ${indent}))`);

    // Hugo aligns each text by its own height, so the first needs as many lines as the second.
    const blankLines = `(strings.Repeat (len (findRE ".+" ${wrap}.rest)) "\\n")`;
    const first = this.#drawn.aligny === "top" ? `${wrap}.firstLine` : `(print ${wrap}.firstLine ${blankLines})`;
    return this.#inPlace(`images.Text ${first} ${style}`, `images.Text (print "\\n" ${wrap}.rest) ${rest}`);
  }

  /** The variable that holds the wrap. Its options are laid out as the author's are: on one line, or one to a line. */
  #wrap(pad: string | undefined): string {
    const [text = [], options] = this.#call.args;
    const [, gap = " ", tail = ""] = /^\(dict(\s+).*?(\s*)\)$/s.exec(options ? this.#source(options) : "") ?? [];
    const entries = [
      `"text" ${this.#source(text)}`,
      `"maxChars" ${this.#choice.maxChars}`,
      ...(pad ? [`"padChars" ${pad}`] : []),
      `"continuation" ${quoted(this.#choice.continuation)}`,
      `"breaks" "natural"`,
    ];
    const call = `partial "${WRAP_PARTIAL}.html" (${["dict", ...entries].join(gap)}${tail})`;
    return this.#shared("wrap") ?? this.#declare("wrap", call);
  }

  /** Reads one of the options, which the author may have left out, put in quotes or spelt with capitals. */
  #option(style: string, key: "x" | "size"): string {
    const [spelt, value = []] = entriesOf(this.#call.args[1] ?? []).find(([one]) => one.toLowerCase() === key) ?? [];
    if (!spelt && this.#drawn[key] === TEXT_DEFAULTS[key]) return String(TEXT_DEFAULTS[key]);
    const isQuoted = choicesOf(value).some((choice) => stringOf(onlyOperand(choice)) !== undefined);
    return isQuoted ? `(float ${style}.${spelt})` : `${style}.${spelt ?? key}`;
  }

  /** Two arguments where there was one, or two variables. Anywhere else they are a slice, which Filter takes too. */
  #inPlace(first: string, later: string): Splice[] {
    const { text } = this.#template;
    const { start, end } = this.#range;
    const isCall = (pipeline: Pipeline = []): boolean =>
      rangeOf(pipeline).start === start && rangeOf(pipeline).end === end;
    const pipelines = statementsOf(this.#template).map(({ pipeline }) => pipeline);
    const listed = pipelines.flatMap(listedFilters);
    const beside = ({ start, end }: Operand, other: string): Splice =>
      insertion(end, text.slice(text.slice(0, start).trimEnd().length, start) + other);

    const argument = listed.find(({ pipeline }) => isCall(pipeline));
    if (argument) {
      const twin = text.slice(argument.start, start) + later + text.slice(end, argument.end);
      return [{ start, end, text: first }, beside(argument, twin)];
    }
    const { sets, pipeline, keyword } = this.#statement;
    const uses = pipelines.flatMap(operandsIn).filter(({ variable }) => variable && variable === sets[0]);
    if (!keyword && isCall(pipeline) && sets[0]?.setBy.length === 1 && uses.every((use) => listed.includes(use))) {
      const name = this.#declare("restText", later);
      return [{ start, end, text: first }, ...uses.map((use) => beside(use, name))];
    }
    return [{ start, end, text: `slice (${first}) (${later})` }];
  }

  #declare(word: string, value: string): string {
    const declared = this.#outer.flatMap((edit) => edit.#names.get(word) ?? []);
    const name = unique(`$${word}`, new Set([...declared, ...(this.#template.text.match(/\$\w+/g) ?? [])]));
    this.#names.set(word, name);
    this.#before.push(`${name} := ${value}`);
    return name;
  }

  #shared(word: string): string | undefined {
    return this.#outer.map((edit) => edit.#names.get(word)).find(Boolean);
  }

  /** A value as written, in parentheses if it needs them. */
  #source(value: Pipeline): string {
    const { start, end } = rangeOf(value);
    return onlyOperand(value)?.text ?? `(${this.#template.text.slice(start, end)})`;
  }
}

function rangeOf(value: Pipeline): TextRange {
  return { start: value[0]?.[0]?.start ?? 0, end: value.at(-1)?.at(-1)?.end ?? 0 };
}

/** The arguments of the calls that take any number of filters. */
function listedFilters(pipeline: Pipeline): Operand[] {
  const commands = [...pipeline, ...operandsIn(pipeline).flatMap((operand) => operand.pipeline ?? [])];
  return commands.flatMap(([name, ...args]) => (TAKES_FILTERS.test(name?.text ?? "") ? args : []));
}

/** New actions with the statement's indentation, line end and trim marks. They print no space where there was none. */
function actionsBefore(template: Template, statement: Statement, codes: string[]): Splice {
  const { text } = template;
  const lineStart = text.lastIndexOf("\n", statement.start) + 1;
  const [margin = "", indent = ""] = /^(?:\xef\xbb\xbf)?([ \t]*)/.exec(text.slice(lineStart, statement.start)) ?? [];
  const isFirst = !statementsOf(template).some(({ end }) => end > lineStart && end <= statement.start);
  const at = isFirst ? lineStart + margin.length : statement.start;
  const gap = isFirst ? lineBreakOf(text) + indent : "";

  const trimsLeft = at === statement.start && text.startsWith("{{-", at);
  const previous = text.slice(0, at).trimEnd();
  const followsSpace = previous.length < at && !previous.endsWith("-}}");
  const trimsRight = text.endsWith("-}}", statement.end) || (isFirst && !trimsLeft && !followsSpace);
  const actions = codes.map((code) => {
    const space = code.startsWith("/*") ? "" : " ";
    const closing = trimsRight ? `${/\s$/.test(code) ? "" : " "}-}}` : `${/\s$/.test(code) ? "" : space}}}`;
    return `${trimsLeft ? "{{- " : `{{${space}`}${code}${closing}${gap}`;
  });
  return insertion(at, actions.join(""));
}
