// Picks the edits that wire every head and copy the fewest lines of a theme.
//
// A head needs the card's tags once, and each rival tag needs dropping: where it is written, or at any call on
// the way there. Either must happen outside every partialCached, because both depend on the page.

import { type Calls, META, SWAP } from "../../site/templates/calls.js";
import { lackedBy } from "../../site/templates/lacking.js";
import type { Step } from "../../site/templates/outline.js";
import {
  type Head,
  isDropped,
  isPipedTo,
  passesPage,
  stepsTo,
  type Trace,
  type Visit,
} from "../../site/templates/trace.js";
import { cheapest, type Edit, type Need, type Obstacle, type Sightings } from "./search.js";

export function chooseEdits({ calls, heads }: Trace): Edit[] | Obstacle {
  const sightings: Sightings = new Map();
  for (const head of heads) {
    for (const visit of head.visits) sightings.set(visit.step, [...(sightings.get(visit.step) ?? []), { head, visit }]);
  }
  const rivals = [...sightings.values()].flat().filter(({ head, visit }) => isRival(calls, head, visit));
  const aboveRivals = new Set(rivals.flatMap(({ visit }) => stepsTo(visit)));

  const places = new Map<Step, Edit>();
  for (const [step, seen] of sightings) {
    const kind = placing(step, seen, aboveRivals.has(step));
    if (kind) places.set(step, { step, kind });
  }
  const headNeeds = heads.map((head): Need => {
    const step = (head.visits.findLast(({ step }) => step.kind === "open") ?? (head.visits[0] as Visit)).step;
    return {
      head,
      obstacle: { step, kind: "no-place" },
      options: head.visits.flatMap(({ step }) => places.get(step) ?? []),
    };
  });

  const canDrop = (step: Step): boolean =>
    step.isWhole &&
    step.kind !== "computed" &&
    canEdit(step) &&
    !sightings.get(step)?.some(({ visit }) => visit.isCached);
  const rivalNeeds = rivals.map(({ head, visit }): Need => {
    const steps = stepsTo(visit).filter((step) => canDrop(step) || places.get(step)?.kind === "keep");
    return {
      head,
      obstacle: { step: visit.step, kind: "rival" },
      options: steps.map((step) => ({ step, kind: "drop" })),
    };
  });

  const chosen = cheapest(calls, [...headNeeds, ...rivalNeeds], sightings);
  if (!Array.isArray(chosen)) return chosen;

  const spare = [...sightings.keys()].filter((step) => isWiring(step) && !chosen.some((edit) => edit.step === step));
  const stuck = spare.find((step) => !canEdit(step) || !step.isWhole);
  if (stuck) return { step: stuck, kind: "misplaced" };
  const edits = chosen.map((edit) => ({ ...edit, lacks: lacksAt(calls, edit, sightings) }));
  return [
    ...edits.filter(({ kind, lacks }) => kind !== "keep" || lacks.length > 0),
    ...spare.map((step): Edit => ({ step, kind: "remove" })),
  ];
}

/** The tags that every head with this edit in it lacks. They are not worth a copy of their own. */
function lacksAt(calls: Calls, { step, kind }: Edit, sightings: Sightings): string[] {
  const canAdd = kind === "keep" ? step.isWhole && step.template.access === "edit" : kind !== "drop";
  if (!canAdd || calls.hidesOpengraph) return [];
  const [first = [], ...others] = (sightings.get(step) ?? []).map(({ head }) => lackedBy(calls, head));
  return first.filter((name) => others.every((lacks) => lacks.includes(name)));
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
  return (isUnseen || calls.tagsOf(visit.step).length > 0) && !visit.isInBody && !isDropped(visit);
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
