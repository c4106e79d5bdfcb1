// One page's card: its drawing, and what the commands say of it. Our settings make scenes, and so does an author's own
// template.

import type { Box } from "../geometry/box.js";
import type { Picture } from "../image/picture.js";
import type { WrapOptions } from "../wrap/wrap.js";
import type { Drawing } from "./drawing.js";

export interface Scene extends Drawing {
  format: "png" | "jpeg";
  /** The values that its parts name, by their keys. */
  values: object;
  /** None if a recipe does not draw the title. */
  title?: DrawnTitle | undefined;
  /** Set when only Hugo can draw it exactly. The operations then serve the rules alone. */
  drawnByHugo?: (() => Promise<Picture>) | undefined;
}

export interface DrawnTitle {
  /** As written, even if it is cut off or left out. */
  text: string;
  size: number;
  /** None if a recipe does not call the wrap partial. */
  wrap?: WrappedTitle | undefined;
}

/** The lines that the wrap made of a title, and the grid of cells that they stand on. */
export interface WrappedTitle {
  lines: string[];
  /** 0 if Hugo is left to break the lines. */
  maxChars: number;
  /** The indent of the later lines, in cells and in px. */
  padChars: number;
  padPx: number;
  /** Of the first line. */
  x: number;
  y: number;
  /** A cell's width, and the step from one line to the next, in px. */
  cell: number;
  pitch: number;
  /** The room that the title was fitted into or centred in, if it was. */
  frame?: Box | undefined;
  /** What a recipe gave the wrap partial, besides those numbers. */
  source?: Required<Pick<WrapOptions, "continuation" | "breaks">> & { text: string };
}
