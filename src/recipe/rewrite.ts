// A template as the overlay has it: its image operations go to the partials that record them, and what og:image does
// not need is switched off. No line is added or removed, so the lines in Hugo's errors are the author's.
//
//   $base.Filter (images.Text .Title)
//   partial "og-preview/filter.html" (slice "og.html@3" $base (partial "og-preview/text.html" (slice "og.html@17" .Title)))

import type { Recipe } from "../site/recipe/find.js";
import { callsWrap } from "../site/recipe/knobs.js";
import { type Invocation, invocationsIn, type Statement, statementsOf } from "../site/recipe/statements.js";
import type { Replacement } from "../site/recipe/values.js";
import { partialName, type Template } from "../site/templates/layouts.js";
import { FOLDER, type RecordingPartial } from "./partials.js";

const FUNCTIONS = new Map<string, RecordingPartial>([
  ["images.Text", "text"],
  ["images.Overlay", "overlay"],
  ["images.Filter", "filter-last"],
  ["resources.Copy", "copy"],
  ["resources.Fingerprint", "fingerprint"],
  ["fingerprint", "fingerprint"],
]);

/** Of a value, and not of a namespace as in `images.Process`. */
const METHOD = /^(?:([$(].*|.*\.\w+)|)\.(Filter|Process|Resize|Fit|Fill|Crop|Colors)$/s;
const NEEDS_A_REAL_PICTURE = /^(images\.Mask|reflect\.Is\w*Resource\w*)$/;
const RENDERS_CONTENT = /(^|\/)(_?shortcodes|_markup)\//;

/** How a record says which call made it. */
export function callId({ name }: Template, offset: number): string {
  return `${encodeURIComponent(name)}@${offset}`;
}

export function recordingEdits(template: Template, { unneeded }: Recipe): Replacement[] {
  const statements = statementsOf(template);
  const edits = statements.flatMap((statement) =>
    unneeded.has(statement)
      ? switchedOff(statement)
      : invocationsIn(statement.pipeline).flatMap((invocation) => recorded(invocation, template)),
  );
  const isLayout = partialName(template.name) === undefined && !RENDERS_CONTENT.test(template.name);
  // Hugo ignores the main text of a layout that starts with `define`, and runs a baseof.html for it.
  const hasBase = statements.find(({ code }) => code !== "")?.keyword === "define";
  const mark = insertion(template.text.length, `{{ ${partial("page")} . }}`);
  return isLayout && !hasBase ? [...edits, mark] : edits;
}

/** The code stays, for Hugo to report if it does not parse. `and` stops at its first empty value. */
function switchedOff({ keyword, start, blockEnd, pipeline }: Statement): Replacement[] {
  if (keyword === "template" || keyword === "block") {
    return [insertion(start, "{{ if false }}"), insertion(blockEnd, "{{ end }}")];
  }
  const [first, last] = [pipeline[0]?.[0], pipeline.at(-1)?.at(-1)];
  if (!first || !last || keyword === "define") return [];
  return [insertion(first.start, keyword === "range" ? " and slice (" : ' and "" ('), insertion(last.end, ")")];
}

function recorded(invocation: Invocation, template: Template): Replacement[] {
  const { name, args, isPiped, end } = invocation;
  const [, written, method] = METHOD.exec(name.text) ?? [];
  const receiver = written ?? ".";
  // Only the method's name goes, since the receiver may have calls of its own in parentheses.
  const callee = { start: method ? name.start + (written?.length ?? 0) : name.start, end: name.end };
  const kept = method && written === undefined ? receiver : "";

  const sentTo = (target: RecordingPartial, action = ""): Replacement[] => {
    const list = `slice "${callId(template, name.start)}" ${action}`;
    return [
      insertion(name.start, isPiped ? list : `${partial(target)} (${list}`),
      { ...callee, text: kept },
      insertion(end, isPiped ? ` | ${partial(target)}` : ")"),
    ];
  };

  if (method === "Colors")
    return [insertion(name.start, `(${partial("real")} `), { ...callee, text: `${kept}).Colors` }];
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

function partial(name: RecordingPartial): string {
  return `partial "${FOLDER}/${name}.html"`;
}

function insertion(at: number, text: string): Replacement {
  return { start: at, end: at, text };
}
