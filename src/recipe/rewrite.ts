// A template as the overlay has it: its image operations go to the partials that record them, and what og:image does
// not need is switched off. No line is added or removed, so the lines in Hugo's errors are the author's.
//
//   $base.Filter (images.Text .Title)
//   partial "og-preview/filter.html" (slice "og.html@3" $base (partial "og-preview/text.html" (slice "og.html@17" .Title)))

import { insertion, type Splice } from "../base/text-range.js";
import type { Template } from "../site/templates/layouts.js";
import {
  blockEnd,
  type Invocation,
  invocationsIn,
  type Operand,
  operandsIn,
  type Statement,
  statementsOf,
} from "../site/templates/parse.js";
import type { Recipe } from "../site/templates/recipe.js";
import { callId, callsWrap } from "./filters.js";
import type { Knobs } from "./knobs.js";
import { isStandIn, partial, type RecordingPartial, STAND_IN_FIELDS } from "./partials.js";
import { loopOverPasses, type Passes, passEdits } from "./passes.js";
import { titleReadsIn } from "./title-reads.js";
import { type KnobValues, replaced, replacementsIn } from "./values.js";

const FUNCTIONS = new Map<string, RecordingPartial>([
  ["images.Text", "text"],
  ["images.Overlay", "overlay"],
  ["images.Filter", "filter-last"],
  ["resources.Copy", "copy"],
  ["resources.Fingerprint", "fingerprint"],
  ["fingerprint", "fingerprint"],
]);

/** Of a value, and not of a namespace as in `images.Process`. */
const METHOD = /^([$(].*|.*\.\w+|)\.(Filter|Process|Resize|Fit|Fill|Crop)$/s;
const NEEDS_A_REAL_PICTURE = /^(images\.Mask|reflect\.Is\w*Resource\w*)$/;
const RENDERS_CONTENT = /(^|\/)(_?shortcodes|_markup)\//;
const NO_LAYOUT = /(^|\/)(_?partials\/|_?shortcodes\/|_markup\/|alias\.)/i;

/** What a run changes in the templates. */
export interface Rewriting {
  knobs: Knobs;
  values: KnobValues;
  passes?: Passes | undefined;
}

/** Undefined if no run changes this template. */
export function rewritten(
  template: Template,
  recipe: Recipe,
  { knobs, values, passes }: Rewriting,
): Buffer | undefined {
  const statements = statementsOf(template);
  const needed = statements.filter((statement) => recipe.needed.has(statement));
  const ofPasses = Array.isArray(passes) ? passes.map((pass) => pass.values) : [];
  const edits = [
    ...replacementsIn(template, knobs, values, ofPasses),
    ...(passes ? needed.flatMap(({ pipeline }) => passEdits(pipeline, template)) : []),
    ...statements.flatMap((statement) => recordingEdits(statement, template, recipe)),
  ];
  // Hugo ignores the main text of a layout that starts with `define`, and runs a baseof.html for it.
  const hasBase = statements.find(({ code }) => code !== "")?.keyword === "define";
  if (NO_LAYOUT.test(template.name) || hasBase) {
    const isChanged = edits.length > 0 || needed.length > 0 || template.onDisk !== undefined;
    return isChanged ? replaced(template, edits) : undefined;
  }
  const text = `${replaced(template, edits).toString("latin1")}{{ ${partial("page")} . }}`;
  return Buffer.from(passes && needed.length > 0 ? text + loopOverPasses({ ...template, text }) : text, "latin1");
}

function recordingEdits(statement: Statement, template: Template, { unneeded }: Recipe): Splice[] {
  if (unneeded.has(statement)) return switchedOff(statement);
  // A pass rewrites these itself.
  const titles = titleReadsIn(statement.pipeline);
  const isOfTitle = ({ start }: Operand): boolean => titles.some((title) => title.start <= start && start < title.end);
  return [
    ...invocationsIn(statement.pipeline).flatMap((invocation) => recorded(invocation, template)),
    ...operandsIn(statement.pipeline)
      .filter((operand) => mayBeStandIn(operand) && !isOfTitle(operand))
      .flatMap(askedOfRealPicture),
  ];
}

/** The code stays, for Hugo to report if it does not parse. `and` stops at its first empty value. */
function switchedOff(statement: Statement): Splice[] {
  const { keyword, start, pipeline } = statement;
  if (keyword === "template" || keyword === "block") {
    return [insertion(start, "{{ if false }}"), insertion(blockEnd(statement), "{{ end }}")];
  }
  const [first, last] = [pipeline[0]?.[0], pipeline.at(-1)?.at(-1)];
  if (!first || !last) return [];
  return [insertion(first.start, keyword === "range" ? " and slice (" : ' and "" ('), insertion(last.end, ")")];
}

function recorded(invocation: Invocation, template: Template): Splice[] {
  const { name, args, isPiped, end } = invocation;
  const [, receiver = "", method] = METHOD.exec(name.text) ?? [];
  const sentTo = (target: RecordingPartial, action = ""): Splice[] => {
    const list = `slice "${callId(template, name.start)}" ${action}`;
    return [
      insertion(name.start, isPiped ? list : `${partial(target)} (${list}`),
      // A method's receiver stays where it is, since it may have calls of its own in parentheses.
      { start: name.start + receiver.length, end: name.end, text: method && !receiver ? "." : "" },
      insertion(end, isPiped ? ` | ${partial(target)}` : ")"),
    ];
  };

  if (args.length === 0) return [];
  if (method === "Filter") return sentTo("filter");
  if (method) {
    const action = method === "Process" ? "" : method.toLowerCase();
    return sentTo(RENDERS_CONTENT.test(template.name) ? "unprocessed" : "process", `"${action}" `);
  }
  if (NEEDS_A_REAL_PICTURE.test(name.text)) {
    if (isPiped) return [insertion(name.start, `${partial("real")} | `)];
    return [insertion(name.end, ` (${partial("real")}`), insertion(end, ")")];
  }
  const target = callsWrap(invocation) ? "wrap" : FUNCTIONS.get(name.text);
  return target ? sentTo(target) : [];
}

/** Whether it may come from a filter, by itself or through a partial or a Store. Only a picture has colours. */
function mayBeStandIn(operand: Operand): boolean {
  const sources = new Set([operand]);
  for (const { text, variable } of sources) {
    if (/Filter\b|\bpartial|\.Get\b|\.Colors$/.test(text)) return true;
    for (const { pipeline } of variable?.setBy ?? []) for (const one of operandsIn(pipeline)) sources.add(one);
  }
  return false;
}

/**
 * A dict gives nothing for a field that it lacks. So the real picture is asked for `$card.Content` and `$card.Colors`,
 * and Hugo itself refuses `$card.Widht`. Most values are no stand-ins, and a variable's is spared the partial.
 */
function askedOfRealPicture({ text, start }: Operand): Splice[] {
  const [, receiver = "", field] = /^(\$\w+|\(.*\)|)\.(\w+)[.\w]*$/s.exec(text) ?? [];
  if (!field || STAND_IN_FIELDS.test(field) || METHOD.test(text)) return [];
  const end = start + receiver.length;
  if (receiver.startsWith("(")) return [insertion(start, `(${partial("real")} `), insertion(end, ")")];
  const value = receiver || ".";
  const real = `(or (and (${isStandIn(value)}) (${partial("real")} ${value})) ${value})`;
  return [{ start, end, text: real }];
}
