// Fills an outline by Hugo's method. Each edge adds the area to its right, signed by its direction, so a pixel's
// coverage is a running sum along its row. Where contours overlap the area counts twice, up to full coverage.

import type { Outline, Point } from "../font/outline.js";
import type { Size } from "../image/picture.js";

/** Hugo fills a glyph up to this many px a side in steps of 1/512 px, and a larger one in floating point. */
const FIXED_POINT_SIDE = 512;
const STEPS = { fixed: 512, floating: 2 ** 20 };

/** How much more each pixel is covered than the one to its left. All zero between calls. */
let changes = new Float32Array(0);

/** From 0 to 255 for each pixel of a box whose top left corner is `corner`. The box needs a spare pixel each side. */
export function coverageOf(outline: Outline, corner: Point, { width, height }: Size): Uint8Array {
  if (changes.length <= width * height) changes = new Float32Array(2 * width * height);
  const steps = Math.max(width - 2, height) <= FIXED_POINT_SIDE ? STEPS.fixed : STEPS.floating;
  for (const polygon of outline) {
    if (polygon.length < 3) continue;
    let from = polygon.at(-1) as Point;
    for (const to of polygon) {
      if (from.y < to.y) addEdge(from, to, 1, corner, width, steps);
      else if (from.y > to.y) addEdge(to, from, -1, corner, width, steps);
      from = to;
    }
  }

  const coverage = Buffer.allocUnsafe(width * height);
  for (let i = 0, sum = 0, covered = 0; i < coverage.length; i++) {
    const change = changes[i] as number;
    if (change !== 0) {
      sum += change;
      covered = Math.min(255, Math.abs(sum) * 256) | 0;
    }
    coverage[i] = covered;
  }
  changes.fill(0, 0, coverage.length + 1);
  return coverage;
}

/** Every row's step is truncated, so a long slanted edge ends short of its corner: by up to 0.6 px after 300 rows. */
function addEdge(top: Point, bottom: Point, sign: number, corner: Point, width: number, steps: number): void {
  const slope = (bottom.x - top.x) / (bottom.y - top.y);
  const end = truncated(bottom.y - corner.y, steps);
  let x = truncated(top.x - corner.x, steps);
  for (let y = truncated(top.y - corner.y, steps); y < end; ) {
    const row = Math.floor(y);
    const nextY = Math.min(row + 1, end);
    const nextX = x + truncated((nextY - y) * slope, steps);
    addPiece(row * width, Math.min(x, nextX), Math.max(x, nextX), sign * (nextY - y));
    x = nextX;
    y = nextY;
  }
}

/** The part of an edge within one row. Its height is shared among the pixels that it crosses. */
function addPiece(rowStart: number, left: number, right: number, height: number): void {
  let x = left;
  do {
    const column = Math.floor(x);
    const next = Math.min(column + 1, right);
    const share = right > left ? (height * (next - x)) / (right - left) : height;
    const uncovered = share * ((x + next) / 2 - column);
    const at = rowStart + column;
    changes[at] = (changes[at] as number) + share - uncovered;
    changes[at + 1] = (changes[at + 1] as number) + uncovered;
    x = next;
  } while (x < right);
}

function truncated(px: number, steps: number): number {
  return Math.trunc(px * steps) / steps;
}
