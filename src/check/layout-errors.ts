// Where a drawing is clipped, overlaps itself, or has lines that Hugo breaks again, as numbers.
// `tune` counts them; drawing-rules.ts puts them into words.

import { remember } from "../base/memo.js";
import { boxAround, type Drawing, drawingsIn, type Part } from "../drawing/drawing.js";
import { type Box, intersection, union } from "../geometry/box.js";
import type { Line } from "../text/layout.js";
import { boxOf, type Ink, sharedInk } from "./ink.js";

export type Side = keyof Box;

/** A part, with all that is drawn of it. */
export interface Inked {
  part: Part;
  inks: Ink[];
  box: Box;
}

export type LayoutError =
  | { rule: "rewrapped"; parts: [Inked]; line: string; excess: number }
  | { rule: "clipped"; parts: [Inked]; side: Side; excess: number }
  | { rule: "overlap"; parts: [Inked, Inked]; shared: Box };

/** The same for the same error under other values. */
export function identityOf(error: LayoutError): string {
  return `${error.rule}: ${error.parts.map(({ part }) => part.name).join(", ")}${"side" in error ? ` ${error.side}` : ""}`;
}

export function layoutErrorsOf(drawing: Drawing): LayoutError[] {
  return drawingsIn(drawing).flatMap(errorsWithin);
}

function errorsWithin(drawing: Drawing): LayoutError[] {
  const parts = inkedParts(drawing);
  const image = { left: 0, top: 0, right: drawing.width, bottom: drawing.height };
  const errors = parts.flatMap((inked) => rewrapOf(inked) ?? []);

  for (const [i, inked] of parts.entries()) {
    const { left, top, right, bottom } = inked.box;
    const outside = { left: -left, top: -top, right: right - drawing.width, bottom: bottom - drawing.height };
    for (const side of ["left", "top", "right", "bottom"] as const) {
      if (outside[side] > 0) errors.push({ rule: "clipped", parts: [inked], side, excess: Math.ceil(outside[side]) });
    }
    for (const later of parts.slice(i + 1)) {
      const shared = collision(inked, later, image);
      if (shared) errors.push({ rule: "overlap", parts: [inked, later], shared });
    }
  }
  return errors;
}

/** Of a part that we wrapped, the line that Hugo breaks by the most. */
function rewrapOf(inked: Inked): LayoutError | undefined {
  const broken = inked.part.budget ? inked.inks.flatMap((ink) => ("lines" in ink ? ink.broken : [])) : [];
  if (broken.length === 0) return undefined;
  const worst = broken.reduce((a, b) => (b.excess > a.excess ? b : a));
  return { rule: "rewrapped", parts: [inked], line: worst.text, excess: worst.excess };
}

function collision(under: Inked, over: Inked, image: Box): Box | undefined {
  if (!intersection(under.box, over.box) || goesOnBelow(under, over)) return undefined;
  if ((under.part.isStacked || over.part.isStacked) && holds(under.box, over.box)) return undefined;
  let all: Box | undefined;
  for (const a of under.inks) {
    for (const b of over.inks) {
      const shared = sharedInk(a, b, image);
      if (shared) all = union(all, shared);
    }
  }
  return all;
}

/**
 * Whether one part is the next lines of the other's wrap, at least a line lower. A tail may then touch the line below,
 * as it may within one text.
 */
function goesOnBelow(under: Inked, over: Inked): boolean {
  if (!under.part.budget || under.part.budget !== over.part.budget) return false;
  const linesOf = ({ inks }: Inked): Line[] => inks.flatMap((ink) => ("lines" in ink ? ink.lines : []));
  const [last, next] = [linesOf(under).at(-1), linesOf(over)[0]];
  return !!last && !!next && next.baseline - last.baseline >= last.face.ascent;
}

function holds(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

function inkedParts({ operations }: Drawing): Inked[] {
  const parts = new Map<Part, Inked>();
  function add(part: Part, ink: Ink): void {
    const box = boxOf(ink);
    if (!box || part.isGround) return;
    const inked = remember(parts, part, () => ({ part, inks: [], box }));
    inked.inks.push(ink);
    inked.box = union(inked.box, box);
  }
  for (const operation of operations)
    add(operation.part, "layout" in operation ? operation.layout : boxAround(operation));
  return [...parts.values()];
}
