// Turns a glyph's curves into the straight segments that Hugo fills.

import type { Box } from "../geometry/box.js";

export interface Point {
  x: number;
  y: number;
}

/** A start point, then each segment's points: one for a line, two for a quadratic, three for a cubic. */
export interface Curves {
  start: Point;
  segments: Point[][];
}

/** Closed polygons in px, y downwards, filled by the non-zero rule. */
export type Outline = Point[][];

export function flatten({ start, segments }: Curves): Point[] {
  const polygon = [start];
  for (const segment of segments) {
    const controls = [polygon.at(-1) as Point, ...segment];
    const steps = stepCount(controls);
    for (let i = 1; i < steps; i++) polygon.push(pointOnCurve(controls, i / steps));
    polygon.push(segment.at(-1) as Point);
  }
  return polygon;
}

/** Hugo takes equal steps, more the further a control point lies from the chord: 4 px away gives 4 steps. */
function stepCount(controls: Point[]): number {
  const first = controls[0] as Point;
  const last = controls.at(-1) as Point;
  let bend = 0;
  for (const { x, y } of controls.slice(1, -1)) {
    bend = Math.max(bend, (first.x - 2 * x + last.x) ** 2 + (first.y - 2 * y + last.y) ** 2);
  }
  return bend < 0.333 ? 1 : 1 + Math.floor(Math.sqrt(Math.sqrt(3 * bend)));
}

function pointOnCurve(controls: Point[], t: number): Point {
  const u = 1 - t;
  const a = controls[0] as Point;
  const b = controls[1] as Point;
  const c = controls[2] as Point;
  const x = u * u * a.x + 2 * u * t * b.x + t * t * c.x;
  const y = u * u * a.y + 2 * u * t * b.y + t * t * c.y;
  if (controls.length === 3) return { x, y };
  // A cubic is a blend of the quadratics through its first three and its last three points.
  const later = pointOnCurve(controls.slice(1), t);
  return { x: u * x + t * later.x, y: u * y + t * later.y };
}

/** Undefined for an outline with no area, such as a space's. */
export function boundsOf(outline: Outline): Box | undefined {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const polygon of outline) {
    if (polygon.length < 3) continue;
    for (const { x, y } of polygon) {
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x);
      box.bottom = Math.max(box.bottom, y);
    }
  }
  return box.left < box.right && box.top < box.bottom ? box : undefined;
}
