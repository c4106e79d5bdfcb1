// Picks the edits that wire every head and copy the fewest lines of a theme.
//
// A head needs the card's tags once, and each rival tag needs dropping: where it is written, or at any call on
// the way there. Either must happen outside every partialCached, because both depend on the page.

import { type Calls, META, SWAP, soundsLikeHead } from "../templates/calls.js";
import type { Template } from "../templates/layouts.js";
import type { Step } from "../templates/outline.js";
import { type Head, isDropped, isPipedTo, passesPage, type Trace, type Visit } from "../templates/trace.js";

export interface Edit {
  step: Step;
  /**
   * "add" calls meta.html, with the dot if that is the page; "swap" and "drop" use the partials of those names.
   * "keep" and "remove" are for a call of ours that is there already.
   */
  kind: "add" | "add-for-page" | "swap" | "drop" | "keep" | "remove";
}

/** Why there is no safe edit. */
export interface Obstacle {
  step: Step;
  kind: "no-place" | "rival" | "misplaced";
}

/** Any one of the options meets it. */
interface Need {
  obstacle: Obstacle;
  options: Edit[];
}

type Sightings = Map<Step, { head: Head; visit: Visit }[]>;

/** Needs to look at. The cheapest option is tried first, so what is found by then is sound, if not the very best. */
const MAX_WORK = 500_000;

export function chooseEdits({ calls, heads }: Trace): Edit[] | Obstacle {
  const sightings: Sightings = new Map();
  for (const head of heads) {
    for (const visit of head.visits) sightings.set(visit.step, [...(sightings.get(visit.step) ?? []), { head, visit }]);
  }
  const rivals = heads.flatMap((head) => head.visits.filter((visit) => isRival(calls, head, visit)));
  const aboveRivals = new Set(rivals.flatMap(stepsTo));

  const places = new Map<Step, Edit>();
  for (const [step, seen] of sightings) {
    const kind = placing(step, seen, aboveRivals.has(step));
    if (kind) places.set(step, { step, kind });
  }
  const headNeeds = heads.map((head): Need => {
    const step = (head.visits.findLast(({ step }) => step.kind === "open") ?? (head.visits[0] as Visit)).step;
    return { obstacle: { step, kind: "no-place" }, options: head.visits.flatMap(({ step }) => places.get(step) ?? []) };
  });

  const canDrop = (step: Step): boolean =>
    step.isWhole &&
    step.kind !== "computed" &&
    canEdit(step) &&
    !sightings.get(step)?.some(({ visit }) => visit.isCached);
  const rivalNeeds = rivals.map((visit): Need => {
    const steps = stepsTo(visit).filter((step) => canDrop(step) || places.get(step)?.kind === "keep");
    return { obstacle: { step: visit.step, kind: "rival" }, options: steps.map((step) => ({ step, kind: "drop" })) };
  });

  const chosen = cheapest(calls, [...headNeeds, ...rivalNeeds], sightings);
  if (!Array.isArray(chosen)) return chosen;

  const spare = [...sightings.keys()].filter((step) => isWiring(step) && !chosen.some((edit) => edit.step === step));
  const stuck = spare.find((step) => !canEdit(step) || !step.isWhole);
  if (stuck) return { step: stuck, kind: "misplaced" };
  return [...chosen.filter(({ kind }) => kind !== "keep"), ...spare.map((step): Edit => ({ step, kind: "remove" }))];
}

function stepsTo(visit: Visit): Step[] {
  return [...visit.through, visit].map(({ step }) => step);
}

function canEdit({ template }: Step): boolean {
  return template.access !== "none";
}

/** A call of meta.html, or a call whose output is swapped. */
function isWiring(step: Step): boolean {
  return step.call?.name === META || (step.isWhole && isPipedTo(SWAP, step));
}

function isAlways(head: Head, visit: Visit): boolean {
  return visit.branches.every((branch) => head.branches.includes(branch));
}

function isRival(calls: Calls, head: Head, visit: Visit): boolean {
  const { call, isWhole } = visit.step;
  const isUnseen = call !== undefined && calls.isUnseen(call) && isWhole && visit.isInHead && isAlways(head, visit);
  return (isUnseen || calls.tagsOf(visit.step).length > 0) && !isDropped(visit);
}

/** How the card's tags could be written at a step, if every head that reaches it would then get them once. */
function placing(step: Step, seen: { head: Head; visit: Visit }[], hasRivals: boolean): Edit["kind"] | undefined {
  const has = (head: Head, kind: Step["kind"]): boolean => head.visits.some(({ step }) => step.kind === kind);
  const isSound = ({ head, visit }: { head: Head; visit: Visit }): boolean =>
    !visit.isCached &&
    !isDropped(visit) &&
    (!has(head, "open") || (isAlways(head, visit) && (visit.isInHead || visit.closesHead)));
  if (!seen.every(isSound) || new Set(seen.map(({ head }) => head)).size < seen.length) return undefined;

  const visits = seen.map(({ visit }) => visit);
  if (step.call?.name === META) {
    const isChosenByAuthor = ![".", "$"].includes(step.call.argument);
    return !step.call.isCached && (isChosenByAuthor || visits.every(passesPage)) ? "keep" : undefined;
  }
  if (isWiring(step)) return "keep";
  if (!canEdit(step)) return undefined;
  if (step.call) return step.isWhole && (hasRivals || visits.every((visit) => visit.closesHead)) ? "swap" : undefined;

  // In a head that is never closed, the end of a partial may be anywhere on the page.
  const isPlace = step.kind === "close" || (step.kind === "end" && seen.every(({ head }) => has(head, "close")));
  if (!isPlace) return undefined;
  return visits.every(({ hasPage }) => hasPage) ? "add" : "add-for-page";
}

/** In lines of a theme that no longer follow its updates. */
function fileCost(calls: Calls, template: Template): number {
  if (template.access === "edit") return 1;
  if (calls.hooks.has(template)) return soundsLikeHead(template) ? 2 : 3;
  return 10 + (template.text.match(/^.*\S/gm)?.length ?? 0);
}

function cheapest(calls: Calls, needs: Need[], sightings: Sightings): Edit[] | Obstacle {
  const seen = ({ step }: Edit) => sightings.get(step) ?? [];
  const costs = new Map([...sightings.keys()].map(({ template }) => [template, 0]));
  for (const template of costs.keys()) costs.set(template, fileCost(calls, template));

  const extraCost = ({ step, kind }: Edit, chosen: Edit[]): number => {
    if (kind === "keep") return 0;
    const isPaid = chosen.some((edit) => edit.kind !== "keep" && edit.step.template === step.template);
    return 0.125 + (isPaid ? 0 : (costs.get(step.template) ?? 0));
  };
  // Two places in one head would double the tags, and a drop above a place would take them out again.
  const clashes = (option: Edit, edit: Edit): boolean => {
    if (edit.kind === "drop") return false;
    if (option.kind !== "drop") return seen(option).some(({ head }) => seen(edit).some((other) => other.head === head));
    return seen(edit).some(({ visit }) => stepsTo(visit).includes(option.step));
  };

  let best: { edits: Edit[]; cost: number } | undefined;
  let obstacle: Obstacle | undefined;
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
    if (options.length === 0) obstacle ??= need.obstacle;
    for (const { option, total } of options) {
      if ((best && total >= best.cost) || work > MAX_WORK) return;
      work += open.length + chosen.length;
      const unmet = open.filter(({ options }) => !options.some(({ step }) => step === option.step));
      search(unmet, [...chosen, option], total);
    }
  }

  search(needs, [], 0);
  return best?.edits ?? obstacle ?? (needs[0] as Need).obstacle;
}
