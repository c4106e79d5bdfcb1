// What the steps that make a card hand on to one another.

import type { Fill, Overlay, TextFilter } from "../drawing/drawing.js";
import type { SettingKey } from "../settings/schema.js";
import type { Filled } from "./text/fill.js";

export type Layer = Fill | Overlay | TextFilter;

/** What became of one text on its way to the card. */
export interface Wording extends Pick<Filled, "values" | "unknown"> {
  /** The setting that has its template. The title has none. */
  source: SettingKey | undefined;
  /** As it is drawn, or would have been. */
  lines: string[];
  /** The letters for which it is left out. */
  refused: string[];
  dropped: string[];
}

/** Some of a card. */
export interface Piece {
  layers: Layer[];
  wordings: Wording[];
}
