// Fills a glyph's outline on the canvas, once for each position that it takes within a pixel.

import type { Path2D, SKRSContext2D } from "@napi-rs/canvas";
import { perObject } from "../base/memo.js";
import type { Glyph } from "../font/face.js";
import type { Point } from "../font/outline.js";
import { type Box, intersection } from "../geometry/box.js";
import type { Px64 } from "../geometry/fixed.js";
import type { Size } from "../image/picture.js";
import { glyphsOf, inkOf, type TextLayout } from "../text/layout.js";
import { canvasLibrary } from "./canvas.js";
import type { Mask } from "./raster.js";

/** Masks are forgotten past this much, so that memory stays flat however many glyphs and sizes pass. */
const CACHE_BYTES = 32 * 2 ** 20;

/** Hugo fills a glyph up to this many px a side in steps of 1/512 px, and a larger one in floating point. */
const FIXED_POINT_SIDE = 512;

/** A shorter edge drifts by under 1/32 px. */
const MIN_DRIFT_ROWS = 16;

/** The canvas snaps edges to quarters of a row; filling a glyph twice as tall halves that error. */
const STRETCH = 2;

/** Hugo places a glyph to 1/64 px. Rounding that to this many leaves an edge within 8/255, and a quarter of the fills. */
const GRAIN: Px64 = 4;

const emptyCache = (): ((glyph: Glyph) => Mask[]) => perObject(() => []);
let masksOf = emptyCache();
let cachedBytes = 0;
let context: SKRSContext2D | undefined;

/** Visits each glyph that shows in an image, with the pixel that its mask is placed from. */
export function eachMask(layout: TextLayout, size: Size, visit: (mask: Mask, x: number, y: number) => void): void {
  const image = { left: 0, top: 0, right: size.width, bottom: size.height };
  for (const line of layout.lines) {
    const { baseline } = line;
    for (const placed of glyphsOf(line)) {
      const { glyph } = placed;
      if (!glyph.ink || !intersection(inkOf(placed, baseline), image)) continue;
      const x = Math.round(placed.x / GRAIN) * GRAIN;
      const pixel = Math.floor(x / 64);
      visit(maskOf(glyph, glyph.ink, x - pixel * 64), pixel, baseline);
    }
  }
}

/** The mask of a glyph whose origin is `phase` to the right of a whole pixel, placed from that pixel. */
export function maskOf(glyph: Glyph, ink: Box, phase: Px64): Mask {
  let mask = masksOf(glyph)[phase];
  if (!mask) {
    if (cachedBytes > CACHE_BYTES) [masksOf, cachedBytes] = [emptyCache(), 0];
    mask = fill(glyph, ink, phase / 64);
    masksOf(glyph)[phase] = mask;
    cachedBytes += mask.coverage.length;
  }
  return mask;
}

function fill(glyph: Glyph, ink: Box, shift: number): Mask {
  // One spare pixel each side, for edges that drift.
  const left = Math.floor(ink.left + shift) - 1;
  const top = Math.floor(ink.top);
  const width = Math.ceil(ink.right + shift) + 1 - left;
  const height = Math.ceil(ink.bottom) - top;

  // Where contours overlap, Hugo counts the area twice. The even-odd fill lacks just that area, so the glyph is
  // filled by both rules, side by side, and Hugo's coverage is twice the one less the other.
  const pen = contextFor(2 * width, STRETCH * height);
  for (const [side, rule] of (["nonzero", "evenodd"] as const).entries()) {
    pen.setTransform(1, 0, 0, STRETCH, shift - left + side * width, -top * STRETCH);
    pen.fill(pathOf(glyph), rule);
  }

  const { data } = pen.getImageData(0, 0, 2 * width, STRETCH * height);
  return { left, top, width, height, coverage: coverageOf(data, width, height) };
}

/** Each pixel is the mean of the two rows that it was stretched to. */
function coverageOf(fills: Uint8ClampedArray, width: number, height: number): Uint8ClampedArray {
  const coverage = new Uint8ClampedArray(width * height);
  const [toEvenOdd, toLowerRow] = [width * 4, width * 8];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0, alpha = y * STRETCH * toLowerRow + 3; x < width; x++, i++, alpha += 4) {
      const nonZero = (fills[alpha] as number) + (fills[alpha + toLowerRow] as number);
      if (nonZero === 0) continue;
      const evenOdd = (fills[alpha + toEvenOdd] as number) + (fills[alpha + toEvenOdd + toLowerRow] as number);
      coverage[i] = (2 * nonZero - evenOdd) / STRETCH;
    }
  }
  return coverage;
}

const pathOf = perObject(({ outline, ink }: Glyph): Path2D => {
  const drifts = ink && Math.max(ink.right - ink.left, ink.bottom - ink.top) <= FIXED_POINT_SIDE;
  const path = new (canvasLibrary().Path2D)();
  for (const polygon of outline) {
    (drifts ? withDrift(polygon) : polygon).forEach(({ x, y }, i) => {
      if (i === 0) path.moveTo(x, y);
      else path.lineTo(x, y);
    });
    path.closePath();
  }
  return path;
});

/**
 * Hugo walks down each edge a row at a time and truncates every step to 1/512 px, so a long slanted edge ends
 * short of its corner: by up to 0.6 px after 300 rows. This moves each edge's lower end by the same amount.
 */
function withDrift(polygon: Point[]): Point[] {
  const drifted: Point[] = [];
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length] as Point;
    const rows = Math.abs(to.y - from.y);
    drifted.push(from);
    if (rows < MIN_DRIFT_ROWS) return;
    const step = (512 * (to.x - from.x)) / (to.y - from.y);
    const lower = to.y > from.y ? to : from;
    drifted.push({ x: lower.x + ((Math.trunc(step) - step) * rows) / 512, y: lower.y });
  });
  return drifted;
}

/** A clear canvas of at least this size. */
function contextFor(width: number, height: number): SKRSContext2D {
  if (!context || context.canvas.width < width || context.canvas.height < height) {
    const side = Math.max(width, height, 128);
    context = canvasLibrary().createCanvas(side, side).getContext("2d");
  }
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  return context;
}
