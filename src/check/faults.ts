// The layout errors of a scene, as numbers. `tune` counts them; layout-rules.ts puts them into words.

import { remember } from "../base/memo.js";
import type { Part } from "../card/parts.js";
import type { CardScene } from "../card/scene.js";
import { type Box, intersection, union } from "../geometry/box.js";
import { boxOf, type Ink, sharedInk } from "./ink.js";

export type Side = keyof Box;

/** A part, with all that is drawn of it. */
export interface Inked {
  part: Part;
  inks: Ink[];
  box: Box;
}

export type Fault =
  | { rule: "rewrapped"; parts: [Inked]; line: string; excess: number }
  | { rule: "clipped"; parts: [Inked]; side: Side; excess: number }
  | { rule: "overlap"; parts: [Inked, Inked]; shared: Box };

/** The same for the same fault under other settings. */
export function identityOf(fault: Fault): string {
  return `${fault.rule}: ${fault.parts.map(({ part }) => part.name).join(", ")}${"side" in fault ? ` ${fault.side}` : ""}`;
}

export function faultsOf(scene: CardScene): Fault[] {
  const parts = inkedParts(scene);
  const image = { left: 0, top: 0, right: scene.width, bottom: scene.height };
  const faults = parts.flatMap((inked) => rewrapOf(inked) ?? []);

  for (const [i, inked] of parts.entries()) {
    const { left, top, right, bottom } = inked.box;
    const outside = { left: -left, top: -top, right: right - scene.width, bottom: bottom - scene.height };
    for (const side of ["left", "top", "right", "bottom"] as const) {
      if (outside[side] > 0) faults.push({ rule: "clipped", parts: [inked], side, excess: Math.ceil(outside[side]) });
    }
    for (const later of parts.slice(i + 1)) {
      const shared = collision(inked, later, image);
      if (shared) faults.push({ rule: "overlap", parts: [inked, later], shared });
    }
  }
  return faults;
}

/** Of a part that we wrapped, the line that Hugo breaks by the most. */
function rewrapOf(inked: Inked): Fault | undefined {
  const broken = inked.part.budget ? inked.inks.flatMap((ink) => ("lines" in ink ? ink.broken : [])) : [];
  if (broken.length === 0) return undefined;
  const worst = broken.reduce((a, b) => (b.excess > a.excess ? b : a));
  return { rule: "rewrapped", parts: [inked], line: worst.text, excess: worst.excess };
}

function collision(under: Inked, over: Inked, image: Box): Box | undefined {
  if (!intersection(under.box, over.box)) return undefined;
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

function holds(outer: Box, inner: Box): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

function inkedParts({ shapes, texts }: CardScene): Inked[] {
  const parts = new Map<Part, Inked>();
  function add(part: Part, ink: Ink): void {
    const box = boxOf(ink);
    if (!box || part.isGround) return;
    const inked = remember(parts, part, () => ({ part, inks: [], box }));
    inked.inks.push(ink);
    inked.box = union(inked.box, box);
  }
  for (const { part, x, y, width, height } of shapes)
    add(part, { left: x, top: y, right: x + width, bottom: y + height });
  for (const { part, layout } of texts) add(part, layout);
  return [...parts.values()];
}
