// Where a drawing is clipped, overlaps itself, or has lines that Hugo breaks again, as numbers.
// `tune` counts them; drawing-rules.ts puts them into words.

import { remember } from "../base/memo.js";
import { boxAround, type Drawing, drawingsIn, type Part } from "../drawing/drawing.js";
import { type Box, intersection, union } from "../geometry/box.js";
import type { Line } from "../text/layout.js";
import { boxOf, type Ink, sharedInk } from "./ink.js";

/** A part, with all that is drawn of it. */
export interface Inked {
  part: Part;
  inks: Ink[];
  /** Of its texts. */
  lines: Line[];
  box: Box;
}

export type LayoutError =
  | { rule: "rewrapped"; parts: [Inked]; line: string; excess: number }
  | { rule: "clipped"; parts: [Inked]; side: keyof Box; excess: number }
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
 * Whether the two are one wrapped text, and `over` goes on a line or more below `under`. The tail of a "g" may then
 * touch the next line, as it may within one text.
 */
function goesOnBelow(under: Inked, over: Inked): boolean {
  if (!over.part.isLaterLines || under.part.budget !== over.part.budget) return false;
  const [last, next] = [under.lines.at(-1), over.lines[0]];
  return !!last && !!next && next.baseline - last.baseline >= last.face.ascent;
}

function holds(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

function inkedParts({ operations }: Drawing): Inked[] {
  const parts = new Map<Part, Inked>();
  for (const operation of operations) {
    const { part } = operation;
    const ink = "layout" in operation ? operation.layout : boxAround(operation);
    const box = boxOf(ink);
    if (!box || part.isGround) continue;
    const inked = remember(parts, part, () => ({ part, inks: [], lines: [], box }));
    inked.inks.push(ink);
    if ("lines" in ink) inked.lines.push(...ink.lines);
    inked.box = union(inked.box, box);
  }
  return [...parts.values()];
}
