// Which of the tags that Open Graph requires beside the picture a head never writes. In doubt it counts one as written,
// since `verify` finds a tag that is missing, and nothing finds one that is doubled.

import { actionsIn } from "./actions.js";
import { type Calls, testedFile } from "./calls.js";
import type { Template } from "./layouts.js";
import type { TemplateStep } from "./outline.js";
import type { Head } from "./trace.js";

const REQUIRED = ["og:title", "og:type", "og:url"];

/** `property="og:{{ $key }}"`, `property="{{ $key }}"` or `printf "og:%s"`. */
const COMPUTED = /property\s*=\s*["']?(og:)?\{\{|["`]og:?(%[sv])?["`]/;

export function lackedBy(calls: Calls, { root, visits }: Head): string[] {
  const pastHead = new Set(visits.map(({ step }) => step));
  for (const { step, isInBody } of visits) if (!isInBody) pastHead.delete(step);

  const bodies = new Set([root]);
  const steps: TemplateStep[] = [];
  for (const body of bodies) {
    const inHead = body.steps.filter((step) => !pastHead.has(step));
    steps.push(...inHead);
    for (const { call } of inHead) for (const target of call ? calls.targets(call) : []) bodies.add(target);
  }
  const isOutOfSight = (step: TemplateStep): boolean => {
    const { call, branches } = step;
    if (!call || calls.targets(call).length > 0) return false;
    const isHugosOpengraph = calls.tagsOf(step).includes("og:image");
    return isHugosOpengraph || (calls.isUnseen(call) && !branches.some(({ code }) => testedFile(code, call)));
  };
  if (steps.some(isOutOfSight)) return [];

  const text = [...new Set([...bodies].map(({ template }) => template))].map(withoutComments).join("\n");
  return COMPUTED.test(text) ? [] : REQUIRED.filter((name) => !text.includes(name));
}

function withoutComments({ text }: Template): string {
  const comments = actionsIn(text).filter(({ code }) => code === "");
  const live = comments.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), text);
  return live.replace(/<!--.*?-->/gs, "");
}
