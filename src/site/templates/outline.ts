// Reduces one template to the steps that matter to wiring: its calls, its image tags, and where its head opens and
// closes. Each step has the conditions that it runs under.

import { perObject } from "../../base/memo.js";
import type { TextRange } from "../../base/text-range.js";
import { type HtmlTag, tagsIn } from "./html.js";
import type { Template } from "./layouts.js";
import {
  armsFrom,
  type Invocation,
  invocationsIn,
  isDefinition,
  type Operand,
  onlyOperand,
  operandsIn,
  type Statement,
  statementsOf,
  stringOf,
} from "./parse.js";

/** One arm of an `if`, `with` or `range`. Two steps are in the same arm if they hold the same object. */
export interface Branch {
  /** Such as `if .IsHome`, or `else` and then what it is the else of. */
  code: string;
  hasElse?: boolean;
}

export interface Call {
  /** "partial:head/meta" or "template:main". Of a name that is computed, the part that is known. */
  name: string;
  isComputed: boolean;
  isCached: boolean;
  /** As written: "." or ".Site". */
  argument: string;
}

export interface TemplateStep extends TextRange {
  /** "end" is the end of a file; "image" writes an image tag, and "computed" may. */
  kind: "open" | "close" | "image" | "computed" | "call" | "end";
  template: Template;
  branches: Branch[];
  /** The action that it is, or is in. */
  action?: Statement | undefined;
  call?: Call;
  /** Of an image tag: "og:image:width". */
  tag?: string | undefined;
  /** Whether it can be guarded or piped: a tag with no half of an `if` in it, or an action that writes HTML among tags. */
  isWhole: boolean;
}

type BareStep = Omit<TemplateStep, "template" | "branches">;

/** A file's main text, or one `define` or `block` in it. */
export interface Body {
  /** As in `Call`; undefined for the main text. */
  name: string | undefined;
  template: Template;
  steps: TemplateStep[];
}

export interface Outline {
  main: Body;
  defined: Body[];
  /** Nothing but comments and spaces: a hook that waits to be filled. */
  isEmpty: boolean;
}

/** A tag of the HTML around the actions. */
interface TemplateTag extends TextRange {
  /** What is in a "comment" never reaches the page. Inside an "other" (a tag, a script, a title), no tag can be written. */
  kind: "open" | "close" | "image" | "computed" | "comment" | "other";
  tag?: string;
}

/** Twin of og-card/wire/pattern.html, which finds the same image tags in what a template has written. */
export const IMAGE_TAG = /twitter:card|(?:og|twitter):image(?::\w+)?/i;

/** Stands for an action while the HTML is read. */
const HOLE = "\x01";
const HOLE_AFTER_NAME = new RegExp(`(</?[a-z][\\w:-]*)${HOLE}`, "gi");
const WHOLE_NAME = new RegExp(`^(?:${IMAGE_TAG.source})$`, "i");
const COMPUTED_NAME = new RegExp(`^(?:og:|twitter:)?(?:image:?)?${HOLE}`, "i");

const WIRE_COMMAND = /^(partial "og-card\/wire\/\w+(\.html)?"|slice( "og:\w+")+)$/;
const ASSIGNS = /^\$\w*\s*:?=/;
const PARTIAL = /^(partial|partials\.Include)(Cached)?$/;

/** @throws InputError */
export function outlineOf(template: Template): Outline {
  const statements = statementsOf(template);
  const markup = markupOf(template.text, statements);
  const tags = tagsIn(markup).map((tag): TemplateTag => ({ start: tag.start, end: tag.end, ...meaningOf(tag) }));
  const steps = [
    ...tags.flatMap((tag) => stepsOfTag(tag, statements)),
    ...statements.flatMap((statement) => stepsOfAction(statement).flatMap((step) => amongTags(step, tags))),
  ].sort((a, b) => a.start - b.start);

  // What a partial that returns a value writes is thrown away.
  const returns = statements.filter(({ keyword }) => keyword === "return");
  const end = template.text.length;
  if (returns.length === 0 && !armAt(end, statements)) steps.push({ kind: "end", start: end, end, isWhole: true });

  const main: Body = { name: undefined, template, steps: [] };
  const defined = new Map<Statement | undefined, Body>(
    statements.filter(isDefinition).map((one) => [one, { name: definedName(one.name ?? ""), template, steps: [] }]),
  );
  for (const step of steps) {
    const arms = armsFrom(armAt(step.start, statements));
    const definition = arms.find(isDefinition);
    const conditions = arms.slice(0, definition && arms.indexOf(definition)).reverse();
    // The newest Hugo leaves at a `return`, so all that follows one runs only if that was not reached.
    const passed = returns.filter((one) => one.end <= step.start && definitionOf(one) === definition);
    (defined.get(definition) ?? main).steps.push({
      ...step,
      template,
      branches: [...conditions, ...passed].map(branchOf),
    });
  }
  return { main, defined: [...defined.values()], isEmpty: markup.replace(/<!--.*?-->/gs, "").trim() === "" };
}

/** The `define` or `block` that it is in. */
export function definitionOf({ parent }: Statement): Statement | undefined {
  return armsFrom(parent).find(isDefinition);
}

/** The innermost arm that is open at this offset. */
function armAt(offset: number, statements: Statement[]): Statement | undefined {
  const last = statements.findLast(({ end }) => end <= offset);
  return last?.block && last.keyword !== "end" ? last : last?.parent;
}

const branchOf = perObject((arm: Statement): Branch => {
  if (!arm.block) return { code: arm.keyword };
  const { arms } = arm.block;
  const codes = arms.slice(0, arms.indexOf(arm) + 1).map(({ code }) => code);
  return { code: "else ".repeat(codes.length - 1) + codes.join(" "), hasElse: arm !== arms.at(-1) };
});

/** The text at the same offsets, with holes for actions and spaces for template comments. */
function markupOf(text: string, actions: Statement[]): string {
  let markup = "";
  for (const { start, end, code } of actions) {
    markup += text.slice(markup.length, start) + (code ? HOLE : " ").repeat(end - start);
  }
  // A tag's name ends where an action starts, as in `<html{{ with $lang }} lang=…`.
  return (markup + text.slice(markup.length)).replace(HOLE_AFTER_NAME, "$1 ");
}

function meaningOf(html: HtmlTag): Pick<TemplateTag, "kind" | "tag"> {
  if (html.name === "!--") return { kind: "comment" };
  if (["!doctype", "html", "head"].includes(html.name)) return { kind: "open" };
  if (["/head", "body"].includes(html.name)) return { kind: "close" };
  if (html.name !== "meta") return { kind: "other" };

  // An action may touch the attribute's name, as in `{{ end }}property="og:image"`.
  const names = html.attributes.flatMap(([key, value]) => (/\b(property|name)$/.test(key) ? value : []));
  const tag = names.find((name) => WHOLE_NAME.test(name));
  if (tag) return { kind: "image", tag: tag.toLowerCase() };
  return { kind: names.some((name) => COMPUTED_NAME.test(name)) ? "computed" : "other" };
}

function stepsOfTag({ kind, start, end, tag }: TemplateTag, statements: Statement[]): BareStep[] {
  if (kind === "other" || kind === "comment") return [];
  const isInside = (one: Statement | undefined): boolean => one !== undefined && one.start > start && one.start < end;
  // An `if` around the tag must not split a block, nor hide a variable.
  const canBeGuarded = ({ block, parent, code }: Statement): boolean =>
    block ? isInside(block.arms[0]) && isInside(block.end) : isInside(parent) || !ASSIGNS.test(code);
  return [{ kind, start, end, tag, isWhole: statements.filter(isInside).every(canBeGuarded) }];
}

/** As if it stood between tags. */
function stepsOfAction(action: Statement): BareStep[] {
  const { keyword, name, pipeline, start, end } = action;
  const writesHtml = keyword === "" && !ASSIGNS.test(action.code);
  const keepsHtml = pipeline.slice(1).every((command) => isSafeHtml(command[0]) || isWireCommand(command));
  const steps = invocationsIn(pipeline)
    .filter((invocation) => PARTIAL.test(invocation.name.text))
    .sort((a, b) => a.name.start - b.name.start)
    .map((invocation): BareStep => {
      const isWhole = writesHtml && invocation.name === pipeline[0]?.[0] && keepsHtml;
      return { kind: "call", start, end, action, call: partialCall(invocation), isWhole };
    });

  if (name !== undefined && keyword !== "define") {
    const argument = onlyOperand(pipeline)?.text ?? "";
    const call = { name: definedName(name), isComputed: false, isCached: false, argument };
    steps.push({ kind: "call", start, end, action, call, isWhole: name.startsWith("_internal/") });
  }

  const operands = operandsIn(pipeline);
  const printed = operands.map(stringOf).find((text = "") => /<meta\b/i.test(text) && IMAGE_TAG.test(text));
  const tag = printed && IMAGE_TAG.exec(printed)?.[0].toLowerCase();
  if (tag) steps.push({ kind: "image", start, end, action, tag, isWhole: writesHtml && operands.some(isSafeHtml) });
  return steps;
}

/** An action writes nothing in a comment, and no tag inside another. */
function amongTags(step: BareStep, tags: TemplateTag[]): BareStep[] {
  const around = tags.find(({ start, end }) => start <= step.start && step.start < end);
  return around?.kind === "comment" ? [] : [{ ...step, isWhole: step.isWhole && !around }];
}

function isSafeHtml(operand: Operand | undefined): boolean {
  return /^safe\.?HTML$/.test(operand?.text ?? "");
}

/** Whether it is one that wiring puts after a bar. */
export function isWireCommand(command: Operand[]): boolean {
  return WIRE_COMMAND.test(command.map(({ text }) => text).join(" "));
}

function partialCall({ name: callee, args: [first, second] }: Invocation): Call {
  const name = stringOf(onlyOperand(first));
  // Of `(printf "head/%s.html" $name)`, "head/" is known.
  const [maker, format] = onlyOperand(first)?.pipeline?.[0] ?? [];
  const known = /^(printf?|add|path\.Join)$/.test(maker?.text ?? "") ? stringOf(format)?.split("%")[0] : "";
  const bare = (name ?? known ?? "").toLowerCase().replace(/^\.?\/|^partials\/|\.html?$/g, "");
  const argument = name === undefined ? "" : (onlyOperand(second)?.text ?? "");
  return {
    name: `partial:${bare}`,
    isComputed: name === undefined,
    isCached: callee.text.endsWith("Cached"),
    argument,
  };
}

/** A `define` whose name starts with "partials/" makes a partial. */
function definedName(name: string): string {
  const partial = /^_?partials\/(.*?)(\.html)?$/.exec(name)?.[1];
  return partial === undefined ? `template:${name}` : `partial:${partial.toLowerCase()}`;
}
