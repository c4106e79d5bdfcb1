// The `maxChars` for a recipe's title: the most cells that fit on a line, wherever the wrap breaks a title.

import { remember } from "../base/memo.js";
import { WRAP_MARGIN } from "../card/grid.js";
import type { Text } from "../drawing/drawing.js";
import type { Font } from "../font/font.js";
import type { Box } from "../geometry/box.js";
import { RIGHT_MARGIN, roomFor } from "../text/layout.js";
import { codePointWidth } from "../wrap/characters.js";
import { ORDINARY_TITLE } from "./samples.js";

/** The most cells that are chosen: two ordinary titles. */
const MOST_CELLS = 160;
/** Shorter lines would cut many words in two. */
const LEAST_CELLS = 12;

/** Where a wrapped title is drawn. */
export interface TitlePlace {
  first: Text;
  /** Of the picture that it is on. */
  width: number;
  padChars: number;
  padPx: number;
}

export class Budgets {
  readonly #texts: string[];
  readonly #widest = new Map<Font, number[]>();

  /** @param texts all that the site gives the wrap partial as a title. */
  constructor(texts: string[]) {
    this.#texts = [...new Set(texts), `${ORDINARY_TITLE} ${ORDINARY_TITLE}`];
  }

  /** The largest at which Hugo breaks no line again. */
  toEdge(place: TitlePlace): number {
    return this.#fitting(place, roomFor(place.first, place.width) - (WRAP_MARGIN - RIGHT_MARGIN));
  }

  /**
   * The largest at which a line of average letters leaves the title's margin on its other side too. A title that starts
   * far in has something beside it, and not a margin.
   */
  toMargin(place: TitlePlace): number {
    const { first, width } = place;
    const [left, right] = [first.x, width - first.x];
    const marginFor = (start: number): number => (start > width / 4 ? width / 20 : Math.min(start, width / 8));
    const room = {
      left: right - marginFor(left),
      center: 2 * (Math.min(left, right) - width / 20),
      right: left - marginFor(right),
    }[first.alignx ?? "left"];
    return Math.min(this.#fitting(place, room, "average"), this.toEdge(place));
  }

  /** The largest that stops short of these boxes. One that starts near the title's x is below it, not beside it. */
  toObstacles(place: TitlePlace, boxes: Box[]): number {
    const { x, size, alignx } = place.first;
    const rooms = boxes
      .map(({ left, right }) => (Math.max(left - x, x - right) - size / 4) * (alignx === "center" ? 2 : 1))
      .filter((room) => room > 0.4 * roomFor(place.first, place.width));
    return Math.min(this.#fitting(place, Math.min(...rooms)), this.toMargin(place));
  }

  #fitting(
    { first: { font, size }, padChars, padPx }: TitlePlace,
    room: number,
    letters: "widest" | "average" = "widest",
  ): number {
    const widest = remember(this.#widest, font, () => widestRuns(this.#texts, font));
    // The longest stretch has all kinds of letters in it.
    const average = (widest[MOST_CELLS] as number) / MOST_CELLS;
    const cellsIn = (px: number): number =>
      widest.findLastIndex((em, cells) => (letters === "widest" ? em : cells * average) * size <= px);
    return Math.max(padChars + LEAST_CELLS, Math.min(cellsIn(room), padChars + cellsIn(room - padPx)));
  }
}

/** For each number of cells, the widest stretch of these texts that has no more, in em. */
function widestRuns(texts: string[], font: Font): number[] {
  const widest: number[] = Array(MOST_CELLS + 1).fill(0);
  const known = new Map<string, { cells: number; em: number }>();
  const measured = (character: string): { cells: number; em: number } => ({
    cells: codePointWidth(character),
    em: font.advance(font.glyphIndex(character.codePointAt(0) as number)) / font.unitsPerEm,
  });
  for (const text of texts) {
    const characters = [...text].map((character) => remember(known, character, () => measured(character)));
    for (let start = 0; start < characters.length; start++) {
      let [cells, em] = [0, 0];
      for (const character of characters.slice(start, start + MOST_CELLS)) {
        cells += character.cells;
        em += character.em;
        if (cells <= MOST_CELLS && em > (widest[cells] as number)) widest[cells] = em;
      }
    }
  }
  return widest.map((_, cells) => Math.max(...widest.slice(0, cells + 1)));
}
