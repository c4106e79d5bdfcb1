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

import { remember } from "../../base/memo.js";
import { InputError } from "../../errors.js";
import { type Calls, META, SWAP } from "../../site/templates/calls.js";
import { lackedBy } from "../../site/templates/lacking.js";
import type { TemplateStep } from "../../site/templates/outline.js";
import { isDropped, isPipedTo, passesPage, stepsTo, type Trace, type Visit } from "../../site/templates/trace.js";
import { placeOf } from "../../site/templates/wiring.js";
import { cheapest, type Edit, type Need, type VisitsByStep } from "./search.js";

const NO_PLACE = "this head has no place that runs once for every page and can be edited or copied";
const COMPETING = "this may write an image tag of its own, and no edit here or in what calls it would safely stop that";
const MISPLACED = "this call would double the card's tags or give a page the wrong ones, and cannot be safely removed";

/** @throws InputError if there is no safe edit. */
export function chooseEdits({ calls, heads }: Trace): Edit[] {
  const visitsByStep: VisitsByStep = new Map();
  for (const visit of heads.flatMap(({ visits }) => visits)) remember(visitsByStep, visit.step, () => []).push(visit);
  const competing = [...visitsByStep.values()].flat().filter((visit) => isCompeting(calls, visit));
  const aboveCompeting = new Set(competing.flatMap(stepsTo));

  const places = new Map<TemplateStep, Edit>();
  for (const [step, visits] of visitsByStep) {
    const kind = placing(step, visits, aboveCompeting.has(step));
    if (kind) places.set(step, { step, kind });
  }
  const headNeeds = heads.map((head): Need => {
    const step = (head.visits.findLast(({ step }) => step.kind === "open") ?? (head.visits[0] as Visit)).step;
    const options = head.visits.flatMap(({ step }) => places.get(step) ?? []);
    return { head, options, obstacle: () => new InputError(NO_PLACE, placeOf(step)) };
  });

  const canDrop = (step: TemplateStep): boolean =>
    step.isWhole &&
    step.kind !== "computed" &&
    canEdit(step) &&
    !visitsByStep.get(step)?.some(({ isCached }) => isCached);
  const dropNeeds = competing.map((visit): Need => {
    const steps = stepsTo(visit).filter((step) => canDrop(step) || places.get(step)?.kind === "keep");
    const options = steps.map((step): Edit => ({ step, kind: "drop" }));
    return { head: visit.head, options, obstacle: () => new InputError(COMPETING, placeOf(visit.step)) };
  });

  const chosen = cheapest(calls, [...headNeeds, ...dropNeeds], visitsByStep);
  const spare = [...visitsByStep.keys()].filter((step) => isWiring(step) && !chosen.some((edit) => edit.step === step));
  const stuck = spare.find((step) => !canEdit(step) || !step.isWhole);
  if (stuck) throw new InputError(MISPLACED, placeOf(stuck));
  const edits = chosen.map((edit) => ({ ...edit, lacks: lacksAt(calls, edit, visitsByStep) }));
  return [
    ...edits.filter(({ kind, lacks }) => kind !== "keep" || lacks.length > 0),
    ...spare.map((step): Edit => ({ step, kind: "remove" })),
  ];
}

/** The tags that every head with this edit in it lacks. No theme's file is copied only to add them. */
function lacksAt(calls: Calls, { step, kind }: Edit, visitsByStep: VisitsByStep): string[] {
  const canAdd = kind === "keep" ? step.isWhole && step.template.access === "edit" : kind !== "drop";
  if (!canAdd) return [];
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

/** Whether it runs whenever its head is written. */
function isAlways({ head, branches }: Visit): boolean {
  return branches.every((branch) => head.branches.includes(branch));
}

function isCompeting(calls: Calls, visit: Visit): boolean {
  const { call, isWhole } = visit.step;
  const isUnseen = call !== undefined && calls.isUnseen(call) && isWhole && visit.isInHead && isAlways(visit);
  return (isUnseen || calls.tagsOf(visit.step).length > 0) && !visit.isInBody && !isDropped(visit);
}

/** How the card's tags could be written at a step, if every head that reaches it would then get them once. */
function placing(step: TemplateStep, visits: Visit[], leadsToCompeting: boolean): Edit["kind"] | undefined {
  const headHas = ({ head }: Visit, kind: TemplateStep["kind"]): boolean =>
    head.visits.some(({ step }) => step.kind === kind);
  const isSound = (visit: Visit): boolean =>
    !visit.isCached &&
    !isDropped(visit) &&
    (!headHas(visit, "open") || (isAlways(visit) && (visit.isInHead || visit.closesHead)));
  if (!visits.every(isSound) || new Set(visits.map(({ head }) => head)).size < visits.length) return undefined;

  if (step.call?.name === META) {
    const isChosenByAuthor = ![".", "$"].includes(step.call.argument);
    return !step.call.isCached && (isChosenByAuthor || visits.every(passesPage)) ? "keep" : undefined;
  }
  if (isWiring(step)) return "keep";
  if (!canEdit(step)) return undefined;
  if (step.call)
    return step.isWhole && (leadsToCompeting || visits.every((visit) => visit.closesHead)) ? "swap" : undefined;

  // In a head that is never closed, the end of a partial may be anywhere on the page.
  const isPlace = step.kind === "close" || (step.kind === "end" && visits.every((visit) => headHas(visit, "close")));
  if (!isPlace) return undefined;
  return visits.every(({ hasPage }) => hasPage) ? "add" : "add-for-page";
}
