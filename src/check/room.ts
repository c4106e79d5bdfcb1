// How many cells fit on a line before Hugo breaks it.

import { promptOf } from "../card/command.js";
import { CELL_CHARACTER, gridOf } from "../card/grid.js";
import type { CardScene } from "../card/scene.js";
import { type Part, textsOf } from "../drawing/drawing.js";
import { faceOf } from "../font/face.js";
import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";
import { overrun, roomFor } from "../text/layout.js";
import { cellWidth } from "../wrap/characters.js";
import { isMonospace } from "./metrics.js";

/** The largest value of a part's budget at which Hugo breaks no line again. Only a monospace font has one for any text. */
export function safeBudget(scene: CardScene, part: Part): number | undefined {
  const { settings, materials, title, width } = scene;
  if (!isMonospace(materials.font)) return undefined;
  if (part.budget === "maxChars") return safeMaxChars(settings, materials.font, width, title.size);
  const text = textsOf(scene).find((one) => one.part === part);
  return text && safeCells(text.font, text.size, text.x, width);
}

export function safeMaxChars(settings: Settings, font: Font, width: number, size: number = settings.size): number {
  const { x, padChars } = settings;
  const { cell, padPx } = gridOf(settings, font, size);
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
