// Finds the cheapest set of edits that meets every need.

import { remember } from "../../base/memo.js";
import type { InputError } from "../../errors.js";
import { type Calls, soundsLikeHead } from "../../site/templates/calls.js";
import type { Template } from "../../site/templates/layouts.js";
import type { TemplateStep } from "../../site/templates/outline.js";
import { type Head, stepsTo, type Visit } from "../../site/templates/trace.js";

export interface Edit {
  step: TemplateStep;
  /**
   * "add" calls meta.html, with the dot if that is the page; "swap" and "drop" use the partials of those names.
   * "keep" and "remove" are for a call of ours that is there already.
   */
  kind: "add" | "add-for-page" | "swap" | "drop" | "keep" | "remove";
  /** Where the card's tags are written: the other tags to write with them, because the head has none. */
  lacks?: string[];
}

/** A head's need of the card's tags, or of dropping one that competes. Any one of the options meets it. */
export interface Need {
  head: Head;
  options: Edit[];
  /** What to tell the author if no option can be taken. */
  obstacle: () => InputError;
}

/** Each way in which a step is reached: one partial may be called from several heads. */
export type VisitsByStep = Map<TemplateStep, Visit[]>;

/** The search stops after looking at this many needs. It tries cheap options first, so its best by then will do. */
const MAX_WORK = 500_000;

/** @throws InputError if a need cannot be met. */
export function cheapest(calls: Calls, needs: Need[], visitsByStep: VisitsByStep): Edit[] {
  return groupsOf(needs).flatMap((group) => searchGroup(calls, group, visitsByStep));
}

/** Needs that share no head and no file have no bearing on each other, and are far quicker to meet apart. */
function groupsOf(needs: Need[]): Need[][] {
  const keysOf = ({ head, options }: Need): object[] => [head, ...options.map(({ step }) => step.template)];
  let groups: Set<object>[] = [];
  for (const keys of needs.map(keysOf)) {
    const joined = groups.filter((group) => keys.some((key) => group.has(key)));
    const whole = new Set([...keys, ...joined.flatMap((group) => [...group])]);
    groups = [...groups.filter((group) => !joined.includes(group)), whole];
  }
  return groups.map((group) => needs.filter(({ head }) => group.has(head)));
}

/** What editing a file costs. A copy of a theme's costs its lines, since they no longer follow the theme's updates. */
function fileCost(calls: Calls, template: Template): number {
  if (template.access === "edit") return 1;
  if (calls.hooks.has(template)) return soundsLikeHead(template) ? 2 : 3;
  return 10 + (template.text.match(/^.*\S/gm)?.length ?? 0);
}

function searchGroup(calls: Calls, needs: Need[], visitsByStep: VisitsByStep): Edit[] {
  const seen = ({ step }: Edit) => visitsByStep.get(step) ?? [];
  const costs = new Map<Template, number>();

  const extraCost = ({ step, kind }: Edit, chosen: Edit[]): number => {
    if (kind === "keep") return 0;
    const isPaid = chosen.some((edit) => edit.kind !== "keep" && edit.step.template === step.template);
    return 0.125 + (isPaid ? 0 : remember(costs, step.template, () => fileCost(calls, step.template)));
  };
  // Two places in one head would double the tags, and a drop above a place would take them out again.
  const clashes = (option: Edit, edit: Edit): boolean => {
    if (edit.kind === "drop") return false;
    if (option.kind !== "drop") return seen(option).some(({ head }) => seen(edit).some((other) => other.head === head));
    return seen(edit).some((visit) => stepsTo(visit).includes(option.step));
  };

  let best: { edits: Edit[]; cost: number } | undefined;
  let stuck: Need | undefined;
  let work = 0;

  function search(open: Need[], chosen: Edit[], cost: number): void {
    const [need] = open;
    if (!need) {
      best = { edits: chosen, cost };
      return;
    }
    const options = need.options
      .filter((option) => !chosen.some((edit) => clashes(option, edit)))
      .map((option) => ({ option, total: cost + extraCost(option, chosen) }))
      .sort((a, b) => a.total - b.total);
    if (options.length === 0) stuck ??= need;
    for (const { option, total } of options) {
      if ((best && total >= best.cost) || work > MAX_WORK) return;
      work += open.length + chosen.length;
      const unmet = open.filter(({ options }) => !options.some(({ step }) => step === option.step));
      search(unmet, [...chosen, option], total);
    }
  }

  search(needs, [], 0);
  if (!best) throw (stuck ?? (needs[0] as Need)).obstacle();
  return best.edits;
}
