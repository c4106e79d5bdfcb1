// Picks the edits that wire every head and copy the fewest lines of a theme. Take this theme:
//
//   baseof.html   <head>{{ partial "head.html" . }}</head>          40 lines
//   head.html     … {{ partial "social.html" . }} …                 90 lines
//   social.html   <meta property="og:image" content="logo.png">      5 lines
//
// It has two needs. The head needs the card's tags once, and the theme's og:image, which would compete with them, needs
// dropping: where it is written, or at either call on the way there. A swap at one of those calls meets both needs, and
// the one in baseof.html copies fewer lines, so the result is one edit: { step: the call of head.html, kind: "swap" }.
//
// No edit may be inside a partialCached, because what it writes depends on the page.

import { type Calls, META, SWAP } from "../../site/templates/calls.js";
import { lackedBy } from "../../site/templates/lacking.js";
import type { TemplateStep } from "../../site/templates/outline.js";
import {
  type Head,
  isDropped,
  isPipedTo,
  passesPage,
  stepsTo,
  type Trace,
  type Visit,
} from "../../site/templates/trace.js";
import { cheapest, type Edit, type Need, type Obstacle, type VisitsByStep } from "./search.js";

export function chooseEdits({ calls, heads }: Trace): Edit[] | Obstacle {
  const visitsByStep: VisitsByStep = new Map();
  for (const head of heads) {
    for (const visit of head.visits)
      visitsByStep.set(visit.step, [...(visitsByStep.get(visit.step) ?? []), { head, visit }]);
  }
  const competing = [...visitsByStep.values()].flat().filter(({ head, visit }) => isCompeting(calls, head, visit));
  const aboveCompeting = new Set(competing.flatMap(({ visit }) => stepsTo(visit)));

  const places = new Map<TemplateStep, Edit>();
  for (const [step, seen] of visitsByStep) {
    const kind = placing(step, seen, aboveCompeting.has(step));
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

  const canDrop = (step: TemplateStep): boolean =>
    step.isWhole &&
    step.kind !== "computed" &&
    canEdit(step) &&
    !visitsByStep.get(step)?.some(({ visit }) => visit.isCached);
  const dropNeeds = competing.map(({ head, visit }): Need => {
    const steps = stepsTo(visit).filter((step) => canDrop(step) || places.get(step)?.kind === "keep");
    return {
      head,
      obstacle: { step: visit.step, kind: "competing" },
      options: steps.map((step) => ({ step, kind: "drop" })),
    };
  });

  const chosen = cheapest(calls, [...headNeeds, ...dropNeeds], visitsByStep);
  if (!Array.isArray(chosen)) return chosen;

  const spare = [...visitsByStep.keys()].filter((step) => isWiring(step) && !chosen.some((edit) => edit.step === step));
  const stuck = spare.find((step) => !canEdit(step) || !step.isWhole);
  if (stuck) return { step: stuck, kind: "misplaced" };
  const edits = chosen.map((edit) => ({ ...edit, lacks: lacksAt(calls, edit, visitsByStep) }));
  return [
    ...edits.filter(({ kind, lacks }) => kind !== "keep" || lacks.length > 0),
    ...spare.map((step): Edit => ({ step, kind: "remove" })),
  ];
}

/** The tags that every head with this edit in it lacks. They are not worth a copy of their own. */
function lacksAt(calls: Calls, { step, kind }: Edit, visitsByStep: VisitsByStep): string[] {
  const canAdd = kind === "keep" ? step.isWhole && step.template.access === "edit" : kind !== "drop";
  if (!canAdd || calls.hidesOpengraph) return [];
  const [first = [], ...others] = (visitsByStep.get(step) ?? []).map(({ head }) => lackedBy(calls, head));
  return first.filter((name) => others.every((lacks) => lacks.includes(name)));
}

function canEdit({ template }: TemplateStep): boolean {
  return template.access !== "none";
}

/** A call of meta.html, or a call whose output is swapped. */
function isWiring(step: TemplateStep): boolean {
  return step.call?.name === META || (step.isWhole && isPipedTo(SWAP, step));
}

function isAlways(head: Head, visit: Visit): boolean {
  return visit.branches.every((branch) => head.branches.includes(branch));
}

function isCompeting(calls: Calls, head: Head, visit: Visit): boolean {
  const { call, isWhole } = visit.step;
  const isUnseen = call !== undefined && calls.isUnseen(call) && isWhole && visit.isInHead && isAlways(head, visit);
  return (isUnseen || calls.tagsOf(visit.step).length > 0) && !visit.isInBody && !isDropped(visit);
}

/** How the card's tags could be written at a step, if every head that reaches it would then get them once. */
function placing(
  step: TemplateStep,
  seen: { head: Head; visit: Visit }[],
  leadsToCompeting: boolean,
): Edit["kind"] | undefined {
  const has = (head: Head, kind: TemplateStep["kind"]): boolean => head.visits.some(({ step }) => step.kind === kind);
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
  if (step.call)
    return step.isWhole && (leadsToCompeting || visits.every((visit) => visit.closesHead)) ? "swap" : undefined;

  // In a head that is never closed, the end of a partial may be anywhere on the page.
  const isPlace = step.kind === "close" || (step.kind === "end" && seen.every(({ head }) => has(head, "close")));
  if (!isPlace) return undefined;
  return visits.every(({ hasPage }) => hasPage) ? "add" : "add-for-page";
}
