// The layout errors of a scene, as numbers. `tune` counts them; advice.ts puts them into words.

import type { LayerName } from "../card/layers.js";
import type { CardScene, CardText } from "../card/scene.js";
import type { Box } from "../geometry/box.js";
import { boxOf, type Ink, sharedInk } from "./ink.js";

export type PartName = LayerName | "thumbnail";
type Side = keyof Box;

export interface Part {
  name: PartName;
  ink: Ink;
  box: Box;
}

export type Fault =
  | { rule: "rewrapped"; parts: [CardText]; line: string; excess: number }
  | { rule: "clipped"; parts: [Part]; side: Side; excess: number }
  | { rule: "overlap"; parts: [Part, Part]; shared: Box };

/** The same for the same fault under other settings. */
export function identityOf({ rule, parts }: Fault): string {
  return `${rule}: ${parts.map((part) => part.name).join(", ")}`;
}

export function faultsOf(scene: CardScene): Fault[] {
  const parts = partsOf(scene);
  const image = { left: 0, top: 0, right: scene.width, bottom: scene.height };
  const faults = rewrapsOf(scene);

  for (const [i, part] of parts.entries()) {
    const { left, top, right, bottom } = part.box;
    const outside = { left: -left, top: -top, right: right - scene.width, bottom: bottom - scene.height };
    for (const side of ["left", "top", "right", "bottom"] as const) {
      if (outside[side] > 0) faults.push({ rule: "clipped", parts: [part], side, excess: Math.ceil(outside[side]) });
    }
    for (const later of parts.slice(i + 1)) {
      const shared = sharedInk(part.ink, later.ink, image);
      if (shared) faults.push({ rule: "overlap", parts: [part, later], shared });
    }
  }
  return faults;
}

/** For each layer that we wrapped, the line that Hugo breaks by the most. */
export function rewrapsOf({ texts, settings }: CardScene): Fault[] {
  const faults: Fault[] = [];
  for (const text of texts) {
    const { name, layout } = text;
    const isOurs = name !== "header" && settings[name === "output" ? "output.maxChars" : "maxChars"] > 0;
    if (!isOurs || layout.broken.length === 0) continue;
    const worst = layout.broken.reduce((a, b) => (b.excess > a.excess ? b : a));
    faults.push({ rule: "rewrapped", parts: [text], line: worst.text, excess: worst.excess });
  }
  return faults;
}

function partsOf({ shapes: [thumbnail], texts }: CardScene): Part[] {
  const parts: Part[] = [];
  const add = (name: PartName, ink: Ink): void => {
    const box = boxOf(ink);
    if (box) parts.push({ name, ink, box });
  };
  if (thumbnail) {
    const { x, y, width, height } = thumbnail;
    add("thumbnail", { left: x, top: y, right: x + width, bottom: y + height });
  }
  for (const { name, layout } of texts) add(name, layout);
  return parts;
}
