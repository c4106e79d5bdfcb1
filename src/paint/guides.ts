// Draws the lines that help to tune a card: the cell grid, the indent, the frame that a title fits into, and the edge
// at which Hugo breaks lines.

import type { Scene, WrappedTitle } from "../drawing/scene.js";
import { RIGHT_MARGIN } from "../text/layout.js";
import { type Color, paintFill, type Raster } from "./raster.js";

const GRID: Color = [130, 140, 160, 70];
export const INDENT: Color = [80, 200, 255, 255];
const BUDGET: Color = [240, 190, 80, 255];
const FRAME: Color = [110, 220, 140, 255];
const WRAP_EDGE: Color = [255, 90, 110, 255];

export interface CellGrid {
  x: number;
  y: number;
  cell: number;
  pitch: number;
  columns: number;
  rows: number;
}

export function paintGuides(raster: Raster, { title }: Scene): void {
  if (title?.wrap) paintWrapGuides(raster, title.wrap);
  paintWrapEdge(raster);
}

function paintWrapGuides(raster: Raster, { lines, maxChars, padPx, x, y, cell, pitch, frame }: WrappedTitle): void {
  const rows = Math.max(1, lines.length);
  const columns = maxChars || Math.floor((raster.width - RIGHT_MARGIN - x) / cell);
  if (frame) {
    const { left, top, right, bottom } = frame;
    for (const edge of [top, bottom]) paintBar(raster, left, edge - 1, right - left, 2, FRAME);
    for (const edge of [left, right]) paintBar(raster, edge - 1, top, 2, bottom - top, FRAME);
  }
  paintGrid(raster, { x, y, cell, pitch, columns, rows });
  if (maxChars > 0) {
    paintBar(raster, x + padPx - 1, y, 2, rows * pitch, INDENT);
    paintBar(raster, x + Math.round(maxChars * cell) - 1, y, 2, rows * pitch, BUDGET);
  }
}

export function paintWrapEdge(raster: Raster): void {
  paintBar(raster, raster.width - RIGHT_MARGIN - 1, 0, 2, raster.height, WRAP_EDGE);
}

export function paintGrid(raster: Raster, { x, y, cell, pitch, columns, rows }: CellGrid): void {
  for (let column = 0; column <= columns; column++) {
    paintBar(raster, x + Math.round(column * cell), y, 1, rows * pitch, GRID);
  }
  for (let row = 0; row <= rows; row++) paintBar(raster, x, y + row * pitch, Math.round(columns * cell), 1, GRID);
}

export function paintBar(raster: Raster, x: number, y: number, width: number, height: number, color: Color): void {
  paintFill(raster, { x, y, width, height }, color);
}
