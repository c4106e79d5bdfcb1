// Whether two parts of a card share ink. Boxes rule most pairs out; the glyphs' outlines decide the rest, so a
// full stop under the bar of a T is no collision.

import type { Outline } from "../font/outline.js";
import { type Box, intersection, union } from "../geometry/box.js";
import { glyphsOf, inkOf, type TextLayout } from "../text/layout.js";

/** An outline whose origin is at x, y. */
interface Shape {
  box: Box;
  outline: Outline;
  x: number;
  y: number;
}

/** Text, or the rectangle of a picture. */
export type Ink = TextLayout | Box;

/** Outlines are compared along this many horizontal lines a px. */
const SCANS_PER_PX = 4;

/** More would only refine a size in a message, and lines piled on each other collide in every pair. */
const COLLISIONS_MEASURED = 200;

export function boxOf(ink: Ink): Box | undefined {
  return "lines" in ink ? ink.ink : ink;
}

/** The box around the ink that both have within an area; undefined if there is none. */
export function sharedInk(a: Ink, b: Ink, within: Box): Box | undefined {
  const area = intersection(intersection(boxOf(a), boxOf(b)), within);
  if (!area) return undefined;
  const others = shapesIn(b, area);
  let shared: Box | undefined;
  let collisions = 0;
  for (const shape of shapesIn(a, area)) {
    for (const other of others) {
      const both = intersection(intersection(shape.box, other.box), area);
      const found = both && scan(shape, other, both);
      if (!found) continue;
      shared = union(shared, found);
      if (++collisions === COLLISIONS_MEASURED) return shared;
    }
  }
  return shared;
}

function shapesIn(ink: Ink, area: Box): Shape[] {
  if (!("lines" in ink)) {
    const { left, top, right, bottom } = ink;
    const corners = [
      { x: left, y: top },
      { x: right, y: top },
      { x: right, y: bottom },
      { x: left, y: bottom },
    ];
    return [{ box: ink, outline: [corners], x: 0, y: 0 }];
  }
  return ink.lines.flatMap((line) =>
    glyphsOf(line).flatMap((placed) => {
      const { baseline } = line;
      // The box drawn for a missing character is a fault of its own, and goes when that is mended.
      const box = placed.glyph.index !== 0 && inkOf(placed, baseline);
      return box && intersection(box, area)
        ? [{ box, outline: placed.glyph.outline, x: placed.x / 64, y: baseline }]
        : [];
    }),
  );
}

function scan(a: Shape, b: Shape, area: Box): Box | undefined {
  const count = Math.ceil((area.bottom - area.top) * SCANS_PER_PX);
  const step = (area.bottom - area.top) / count;
  const sharedAt = (i: number): Box | undefined => {
    const top = area.top + i * step;
    const others = spansAt(b, top + step / 2);
    let shared: Box | undefined;
    for (const [from, to] of spansAt(a, top + step / 2)) {
      for (const [otherFrom, otherTo] of others) {
        const [left, right] = [Math.max(from, otherFrom, area.left), Math.min(to, otherTo, area.right)];
        if (left < right) shared = union(shared, { left, top, right, bottom: top + step });
      }
    }
    return shared;
  };

  // The first shared line from above and the first from below give the height.
  for (let first = 0; first < count; first++) {
    const highest = sharedAt(first);
    for (let last = count - 1; highest && last >= first; last--) {
      const lowest = sharedAt(last);
      if (lowest) return union(highest, lowest);
    }
  }
  return undefined;
}

/** The stretches of a horizontal line that lie inside a shape. */
function spansAt({ outline, x, y }: Shape, lineY: number): [from: number, to: number][] {
  const height = lineY - y;
  const crossings: { x: number; turn: number }[] = [];
  for (const polygon of outline) {
    let from = polygon.at(-1);
    for (const to of polygon) {
      if (from && from.y <= height !== to.y <= height) {
        const share = (height - from.y) / (to.y - from.y);
        crossings.push({ x: x + from.x + share * (to.x - from.x), turn: Math.sign(to.y - from.y) });
      }
      from = to;
    }
  }

  const spans: [number, number][] = [];
  let winding = 0;
  let start = 0;
  for (const crossing of crossings.sort((a, b) => a.x - b.x)) {
    if (winding === 0) start = crossing.x;
    winding += crossing.turn;
    if (winding === 0) spans.push([start, crossing.x]);
  }
  return spans;
}
