// The parser of Go templates. It says where things are: the blocks, what each action calls, and where each variable
// was set. It evaluates nothing, and a template that is not well formed is Hugo's to report.
//
//   {{ with $card := $base.Filter (images.Text .Title) }}
//
// has the keyword "with", opens a block, and sets `$card` and the dot. Its pipeline is one command of two operands,
// `$base.Filter` and `(images.Text .Title)`. The first starts with the variable `$base`, and the second holds a
// pipeline of its own.

import { perObject } from "../../base/memo.js";
import type { TextRange } from "../../base/text-range.js";
import { lineAt } from "../../data/syntax.js";
import { InputError } from "../../errors.js";
import { displayPath } from "../../files/read.js";
import { LIMITS } from "../../limits.js";
import { type Action, actionsIn, STRING } from "./actions.js";
import type { Template } from "./layouts.js";

export interface Statement extends Action {
  /** "if", "else with", "return" and so on. Empty if it only prints or sets. */
  keyword: string;
  /** Of the template that a `define`, `block` or `template` names. */
  name: string | undefined;
  sets: Variable[];
  pipeline: Pipeline;
  /** The arm that it is in: an `if`, an `else`, a `define` and so on. An `else` and an `end` are in their opening's. */
  parent: Statement | undefined;
  /** The block that it opens, continues or ends. */
  block: Block | undefined;
}

export interface Block {
  /** Its opening, and each `else`. */
  arms: Statement[];
  /** None if it is never closed. */
  end: Statement | undefined;
}

/** Commands, each a list of operands. */
export type Pipeline = Operand[][];

export interface Operand extends TextRange {
  text: string;
  /** What is in its parentheses. */
  pipeline?: Pipeline;
  /** The one that it starts with. Inside `with` and `range` the dot is a variable too. */
  variable?: Variable | undefined;
}

export interface Variable {
  setBy: Statement[];
}

/** A command, seen as a call. */
export interface Invocation {
  name: Operand;
  /** What is piped into it comes last. */
  args: Pipeline[];
  isPiped: boolean;
  end: number;
}

/** The variables that can be seen at some place, by their names. */
type Scope = Map<string, Variable>;

const KEYWORD =
  /^(?:(define|block|template)\s*["`]([^"`]*)["`]|(?:else(?:\s+(?:if|with))?|if|with|range|end|break|continue|return)\b)/;
const OPENS = /^(if|with|range|define|block)$/;
const SETTING = /^\s*(\$[^\s,:=]*(?:\s*,\s*\$[^\s:=]*)?)\s*(:?=)/;
const TOKEN = new RegExp(`${STRING.source}|'(?:[^'\\\\]|\\\\.)+'|[(|]|\\)[.\\w]*|[^ \\t\\r\\n()|"'\`]+`, "g");

/**
 * In the order written.
 * @throws InputError if it is nested too deeply.
 */
export const statementsOf: (template: Template) => Statement[] = perObject((template: Template) => {
  const open: { block: Block; outer: Scope }[] = [];
  let scope: Scope = new Map();

  return actionsIn(template.text).map((action) => {
    const [written = "", naming, name] = KEYWORD.exec(action.code) ?? [];
    const keyword = naming ?? written.replace(/\s+/, " ");
    const parent = open.at(-1)?.block.arms.at(-1);
    const statement: Statement = { ...action, keyword, name, sets: [], pipeline: [], parent, block: undefined };

    if (OPENS.test(keyword)) {
      statement.block = { arms: [statement], end: undefined };
      open.push({ block: statement.block, outer: scope });
      requireDepth(open.length, template, action.start);
      scope = new Map(scope);
    } else if (parent?.block && /^(else|end)/.test(keyword)) {
      statement.block = parent.block;
      statement.parent = parent.parent;
      if (keyword === "end") {
        parent.block.end = statement;
        scope = open.pop()?.outer ?? scope;
      } else {
        parent.block.arms.push(statement);
        scope.set(".", open.at(-1)?.outer.get(".") ?? { setBy: [] });
      }
    }

    const [setting = "", names, sign] = SETTING.exec(action.code.slice(written.length)) ?? [];
    statement.pipeline = pipelineOf(template, action, written.length + setting.length, scope);
    assign(statement, names?.split(/\s*,\s*/) ?? [], sign === ":=", scope);
    if (isDefinition(statement)) scope = new Map();
    return statement;
  });
});

function assign(statement: Statement, names: string[], areNew: boolean, scope: Scope): void {
  const dot = /with|range/.test(statement.keyword) ? ["."] : [];
  for (const name of [...(areNew ? names : []), ...dot]) scope.set(name, { setBy: [] });
  statement.sets = [...names, ...dot].flatMap((name) => scope.get(name) ?? []);
  for (const variable of statement.sets) variable.setBy.push(statement);
}

/** @param from an offset in the action's code. */
function pipelineOf(template: Template, { code, codeStart }: Action, from: number, scope: Scope): Pipeline {
  const outer: { pipeline: Pipeline; start: number }[] = [];
  let pipeline: Pipeline = [[]];
  for (const { 0: token, index } of code.slice(from).matchAll(TOKEN)) {
    const start = codeStart + from + index;
    const end = start + token.length;
    const opening = token.startsWith(")") ? outer.pop() : undefined;
    if (token === "|") pipeline.push([]);
    else if (token === "(") {
      outer.push({ pipeline, start });
      requireDepth(outer.length, template, start);
      pipeline = [[]];
    } else if (opening) {
      const text = template.text.slice(opening.start, end);
      opening.pipeline.at(-1)?.push({ start: opening.start, end, text, pipeline });
      pipeline = opening.pipeline;
    } else {
      const variable = scope.get(/^\.|^\$[^.]*/.exec(token)?.[0] ?? "");
      pipeline.at(-1)?.push({ start, end, text: token, variable });
    }
  }
  return outer[0]?.pipeline ?? pipeline;
}

function requireDepth(depth: number, { name, path = name, text }: Template, offset: number): void {
  if (depth <= LIMITS.templateNesting) return;
  const reason = `parentheses or blocks are nested more than ${LIMITS.templateNesting} levels deep here`;
  const place = { file: displayPath(path), line: lineAt(text, offset) };
  throw new InputError(`${reason}; move the inner ones to a variable or a partial`, place);
}

/** Whether it starts a template of its own. */
export function isDefinition({ keyword }: Statement): boolean {
  return keyword === "define" || keyword === "block";
}

/** This arm and those that it is in, the innermost first. */
export function armsFrom(arm: Statement | undefined): Statement[] {
  return arm ? [arm, ...armsFrom(arm.parent)] : [];
}

/** Where its block ends, if it has one. */
export function blockEnd({ block, end }: Statement): number {
  return block?.end?.end ?? end;
}

/** The operand that is all of a value, such as one argument. */
export function onlyOperand(value: Pipeline | undefined): Operand | undefined {
  return value?.length === 1 && value[0]?.length === 1 ? value[0][0] : undefined;
}

/** What is between a string's quotes, with its escapes as written. */
export function stringOf(operand: Operand | undefined): string | undefined {
  return operand && /^["`]/.test(operand.text) ? operand.text.slice(1, -1) : undefined;
}

/** A number in any of Go's forms: 60, +60, 60.0, 6e1, 0x3c, 0o74, 074, 0b11_1100 and 0x1.ep5 are all the same. */
export function numberOf({ text }: Operand): number | undefined {
  const [, sign, digits] = /^([+-]?)(\.?\d.*)$/.exec(text.replaceAll("_", "")) ?? [];
  if (digits === undefined) return undefined;
  const [, whole, fraction = "", exponent] = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)$/i.exec(digits) ?? [];
  const value = exponent
    ? Number(`0x${whole}${fraction}`) * 2 ** (Number(exponent) - 4 * fraction.length)
    : Number(digits.replace(/^0(?=\d+$)/, "0o"));
  if (!Number.isFinite(value)) return undefined;
  return sign === "-" ? 0 - value : value;
}

/** At any depth of parentheses. */
export function operandsIn(pipeline: Pipeline): Operand[] {
  return pipeline.flat().flatMap((operand) => [operand, ...operandsIn(operand.pipeline ?? [])]);
}

/** Every command at any depth of parentheses, the outer ones first. */
export function invocationsIn(pipeline: Pipeline): Invocation[] {
  return pipeline.flatMap((command, i) => {
    const own = lastInvocation(pipeline.slice(0, i + 1));
    const inner = command.flatMap((operand) => invocationsIn(operand.pipeline ?? []));
    return own ? [own, ...inner] : inner;
  });
}

/** The command that gives a pipeline's value. */
export function lastInvocation(pipeline: Pipeline): Invocation | undefined {
  const [name, ...operands] = pipeline.at(-1) ?? [];
  if (!name) return undefined;
  const isPiped = pipeline.length > 1;
  const args = [...operands.map((operand) => [[operand]]), ...(isPiped ? [pipeline.slice(0, -1)] : [])];
  return { name, args, isPiped, end: (operands.at(-1) ?? name).end };
}
