// Parses a template's actions, far enough to say what each one calls and where each variable was set.
// It evaluates nothing, and it refuses nothing: a template that does not parse is Hugo's to report.
//
//   {{ with $card := $base.Filter (images.Text .Title) }}
//
// has the keyword "with", and sets `$card` and the dot. Its pipeline is one command of two operands, `$base.Filter` and
// `(images.Text .Title)`. The first starts with the variable `$base`, and the second holds a pipeline of its own.

import { perObject } from "../../base/memo.js";
import type { TextRange } from "../../base/text-range.js";
import { type Action, actionsIn, STRING } from "./actions.js";
import type { Template } from "./layouts.js";

export interface Statement extends Action {
  /** "if", "else with", "return" and so on. Empty if it only prints or sets. */
  keyword: string;
  sets: Variable[];
  pipeline: Pipeline;
  /** Where the block ends that it opens or continues; else its own end. */
  blockEnd: number;
  /** The name of the `define` or `block` that it is in. */
  definedAs: string | undefined;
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

interface OpenBlock {
  /** Its opening, and each `else` so far. */
  arms: Statement[];
  /** What was in force before it. */
  variables: Map<string, Variable>;
  definedAs: string | undefined;
}

const KEYWORD = /^(?:else(?:\s+(?:if|with))?|if|with|range|end|break|continue|return|define|block|template)\b/;
const SETTING = /^\s*(\$[^\s,:=]*(?:\s*,\s*\$[^\s:=]*)?)\s*(:?=)/;
const TOKEN = new RegExp(`${STRING.source}|'(?:[^'\\\\]|\\\\.)+'|[(|]|\\)[.\\w]*|[^ \\t\\r\\n()|"'\`]+`, "g");

export const statementsOf: (template: Template) => Statement[] = perObject(({ text }: Template) => {
  const blocks: OpenBlock[] = [];
  let variables = new Map<string, Variable>();
  let definedAs: string | undefined;

  return actionsIn(text).map((action) => {
    const [written = ""] = KEYWORD.exec(action.code) ?? [];
    const keyword = written.replace(/\s+/, " ");
    const statement: Statement = { ...action, keyword, sets: [], pipeline: [], blockEnd: action.end, definedAs };
    if (/^(if|with|range|define|block)$/.test(keyword)) {
      blocks.push({ arms: [statement], variables, definedAs });
      variables = new Map(variables);
    } else if (keyword.startsWith("else")) {
      blocks.at(-1)?.arms.push(statement);
      variables.set(".", blocks.at(-1)?.variables.get(".") ?? { setBy: [] });
    } else if (keyword === "end") {
      const block = blocks.pop();
      for (const arm of block?.arms ?? []) arm.blockEnd = action.end;
      if (block) ({ variables, definedAs } = block);
    }

    const [setting = "", names, sign] = SETTING.exec(action.code.slice(written.length)) ?? [];
    statement.pipeline = pipelineOf(text, action, written.length + setting.length, variables);
    const declared = sign === ":=" ? (names?.split(/\s*,\s*/) ?? []) : [];
    const dot = /with|range/.test(keyword) ? ["."] : [];
    for (const name of [...declared, ...dot]) variables.set(name, { setBy: [] });
    statement.sets = [...(names?.split(/\s*,\s*/) ?? []), ...dot].flatMap((name) => variables.get(name) ?? []);
    for (const variable of statement.sets) variable.setBy.push(statement);

    if (keyword === "define" || keyword === "block") {
      definedAs = statement.pipeline[0]?.[0]?.text.slice(1, -1);
      variables = new Map();
    }
    return statement;
  });
});

/** @param from an offset in the action's code. */
function pipelineOf(
  text: string,
  { code, codeStart }: Action,
  from: number,
  variables: OpenBlock["variables"],
): Pipeline {
  const outer: { pipeline: Pipeline; start: number }[] = [];
  let pipeline: Pipeline = [[]];
  for (const { 0: token, index } of code.slice(from).matchAll(TOKEN)) {
    const start = codeStart + from + index;
    const end = start + token.length;
    const opening = token.startsWith(")") ? outer.pop() : undefined;
    if (token === "|") pipeline.push([]);
    else if (token === "(") {
      outer.push({ pipeline, start });
      pipeline = [[]];
    } else if (opening) {
      opening.pipeline.at(-1)?.push({ start: opening.start, end, text: text.slice(opening.start, end), pipeline });
      pipeline = opening.pipeline;
    } else {
      pipeline
        .at(-1)
        ?.push({ start, end, text: token, variable: variables.get(/^\.|^\$[^.]*/.exec(token)?.[0] ?? "") });
    }
  }
  return outer[0]?.pipeline ?? pipeline;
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
