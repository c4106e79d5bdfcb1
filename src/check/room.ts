// How many cells fit on a line before Hugo breaks it.

import { gridOf, promptOf } from "../card/layers.js";
import { faceOf } from "../font/face.js";
import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import { overrun, roomFor } from "../text/layout.js";
import { cellWidth } from "../wrap/characters.js";
import { CELL_CHARACTER } from "./metrics.js";

export function safeMaxChars(settings: Settings, font: Font, width: number): number {
  const { x, size, padChars } = settings;
  const { cell, padPx } = gridOf(settings);
  const promptCells = promptOf(settings) === "" ? 0 : cellWidth(promptOf(settings)) + 1;
  const first = promptCells + safeCells(font, size, x + Math.round(promptCells * cell), width);
  return Math.min(first, padChars + safeCells(font, size, x + padPx, width));
}

/** The most cells that Hugo keeps on a line from x, wherever its last word starts. */
export function safeCells(font: Font, size: number, x: number, width: number): number {
  const advance = Math.max(1, faceOf(font, size).glyph(CELL_CHARACTER).advance);
  const room = roomFor({ x }, width);
  const breaks = (cells: number): boolean => {
    // The last word is the whole line, or follows at least a letter and a space.
    for (let before = 0; before < cells; before = Math.max(2, before + 1)) {
      if (overrun(before * advance, (cells - before) * advance, room) > 0) return true;
    }
    return false;
  };
  let cells = Math.max(0, Math.floor((room * 64) / advance));
  while (cells > 0 && breaks(cells)) cells--;
  return cells;
}
