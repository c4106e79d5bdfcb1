// Reduces one template to the steps that matter to wiring: its calls, its image tags, and where its head opens and
// closes. Each step has the conditions that it runs under.

import type { TextRange } from "../../base/text-range.js";
import { type Action, actionsIn, commandsOf, STRING } from "./actions.js";
import { attributesOf, type HtmlTag, tagsIn } from "./html.js";
import type { Template } from "./layouts.js";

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
  action?: Action | undefined;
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
const WHOLE_NAME = new RegExp(`^(?:${IMAGE_TAG.source})$`, "i");
const COMPUTED_NAME = new RegExp(`^(?:og:|twitter:)?(?:image:?)?${HOLE}`, "i");

/** What wiring puts after a bar. */
export const WIRE_COMMAND = /^(partial\s+"og-card\/wire\/\w+(\.html)?"|slice(\s+"og:\w+")+)$/;

export const OPENS = /^(if|with|range|define|block)\b/;
const PARTIAL = /(?<![\w.$])(partial(?:Cached)?|partials\.Include(?:Cached)?)\s+/g;
const NAMED = /^(template|block|define)\s*["`]([^"`]*)["`]\s*(.*)$/s;

export function outlineOf(template: Template): Outline {
  const actions = actionsIn(template.text);
  const markup = markupOf(template.text, actions);
  const tags = [...tagsIn(markup)].map((tag): TemplateTag => ({ start: tag.start, end: tag.end, ...meaningOf(tag) }));
  const main: Body = { name: undefined, template, steps: [] };
  const defined: Body[] = [];
  const outer: { body: Body; branches: Branch[] }[] = [];
  let here = { body: main, branches: [] as Branch[] };
  let around: TemplateTag | undefined;
  // The newest Hugo leaves at a `return`, so all that follows one runs only if that was not reached.
  const pastReturn = new Map<Body, Branch[]>();

  const add = (step: BareStep): void => {
    here.body.steps.push({ ...step, template, branches: [...here.branches, ...(pastReturn.get(here.body) ?? [])] });
  };

  for (const item of [...tags, ...actions].sort((a, b) => a.start - b.start)) {
    if ("kind" in item) {
      around = item;
      const { kind, start, end, tag } = item;
      if (kind === "other" || kind === "comment") continue;
      add({ kind, start, end, tag, isWhole: isBalanced(actions.filter((a) => a.start > start && a.start < end)) });
      continue;
    }

    const within = around && item.start < around.end ? around.kind : undefined;
    if (within !== "comment") for (const step of stepsOf(item, within === undefined)) add(step);

    const [, keyword, name] = NAMED.exec(item.code) ?? [];
    if (OPENS.test(item.code)) outer.push(here);
    if (name !== undefined && keyword !== "template") {
      here = { body: { name: definedName(name), template, steps: [] }, branches: [] };
      defined.push(here.body);
    } else if (OPENS.test(item.code)) {
      here = { ...here, branches: [...here.branches, { code: item.code }] };
    } else if (/^else\b/.test(item.code)) {
      const last = here.branches.at(-1);
      if (last) last.hasElse = true;
      const code = `else ${last?.code} ${item.code}`;
      here = { ...here, branches: [...here.branches.slice(0, -1), { code }] };
    } else if (item.code === "end") {
      here = outer.pop() ?? here;
    } else if (/^return\b/.test(item.code)) {
      pastReturn.set(here.body, [...(pastReturn.get(here.body) ?? []), { code: "return" }]);
    }
  }

  // What a partial that returns a value writes is thrown away.
  const writes = pastReturn.size === 0;
  const end = template.text.length;
  if (writes && outer.length === 0) add({ kind: "end", start: end, end, isWhole: true });
  return { main, defined, isEmpty: markup.replace(/<!--.*?-->/gs, "").trim() === "" };
}

/** The text at the same offsets, with holes for actions and spaces for template comments. */
function markupOf(text: string, actions: Action[]): string {
  let markup = "";
  for (const { start, end, code } of actions) {
    markup += text.slice(markup.length, start) + (code ? HOLE : " ").repeat(end - start);
  }
  return markup + text.slice(markup.length);
}

function meaningOf(html: HtmlTag): Pick<TemplateTag, "kind" | "tag"> {
  if (html.name === "!--") return { kind: "comment" };
  if (["!doctype", "html", "head"].includes(html.name)) return { kind: "open" };
  if (["/head", "body"].includes(html.name)) return { kind: "close" };
  if (html.name !== "meta") return { kind: "other" };

  // An action may touch the attribute's name, as in `{{ end }}property="og:image"`.
  const names = attributesOf(html).flatMap(([key, value]) => (/\b(property|name)$/.test(key) ? value : []));
  const tag = names.find((name) => WHOLE_NAME.test(name));
  if (tag) return { kind: "image", tag: tag.toLowerCase() };
  return { kind: names.some((name) => COMPUTED_NAME.test(name)) ? "computed" : "other" };
}

function stepsOf(action: Action, isAmongTags: boolean): BareStep[] {
  const { code, start, end } = action;
  const steps: BareStep[] = [];
  const [first, ...rest] = commandsOf(code).map(({ text }) => text);
  const writesHtml = isAmongTags && !/^(if|with|range|else|return)\b|^\$\w*\s*:?=/.test(code);
  const plain = code.replace(STRING, (string) => "_".repeat(string.length));

  for (const { 0: head, 1: name = "", index } of plain.matchAll(PARTIAL)) {
    const from = index + head.length;
    const call = partialCall(code.slice(from, index === 0 ? first?.length : undefined), name.endsWith("Cached"));
    const keepsHtml = rest.every((text) => /^safe\.?HTML$/.test(text) || WIRE_COMMAND.test(text));
    steps.push({ kind: "call", start, end, action, call, isWhole: writesHtml && index === 0 && keepsHtml });
  }

  const [, keyword, name, argument = ""] = NAMED.exec(code) ?? [];
  if (name !== undefined && keyword !== "define") {
    const call = { name: definedName(name), isComputed: false, isCached: false, argument };
    steps.push({ kind: "call", start, end, action, call, isWhole: isAmongTags && name.startsWith("_internal/") });
  }

  const printed = code.match(STRING)?.find((string) => /<meta\b/i.test(string) && IMAGE_TAG.test(string));
  const tag = printed && IMAGE_TAG.exec(printed)?.[0].toLowerCase();
  if (tag) steps.push({ kind: "image", start, end, action, tag, isWhole: writesHtml && /safe\.?HTML/.test(plain) });
  return steps;
}

/** @param words what follows `partial` */
function partialCall(words: string, isCached: boolean): Call {
  const [, name, argument = ""] = /^["`]([^"`]*)["`]\s*([^\s)]*)/.exec(words) ?? [];
  const known = name ?? /^\(\s*(?:printf?|add|path\.Join)\s+["`]([^"`%]*)/.exec(words)?.[1] ?? "";
  const bare = known.toLowerCase().replace(/^\.?\/|^partials\/|\.html?$/g, "");
  return { name: `partial:${bare}`, isComputed: name === undefined, isCached, argument };
}

/** A `define` whose name starts with "partials/" makes a partial. */
function definedName(name: string): string {
  const partial = /^_?partials\/(.*?)(\.html)?$/.exec(name)?.[1];
  return partial === undefined ? `template:${name}` : `partial:${partial.toLowerCase()}`;
}

/** Whether an `if` can go around these actions without splitting a block or hiding a variable. */
function isBalanced(actions: Action[]): boolean {
  let depth = 0;
  for (const { code } of actions) {
    if (depth === 0 && /^(else|end)\b|^\$\w*\s*:?=/.test(code)) return false;
    if (OPENS.test(code)) depth++;
    else if (code === "end") depth--;
  }
  return depth === 0;
}
