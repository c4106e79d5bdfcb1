// What a card is made of. Each layer belongs to a part, and the part knows which settings govern it, so that the
// rules and the advice never ask for a layer by name.

import type { Font } from "../font/font.js";
import type { SettingKey, Settings } from "../settings/schema.js";
import type { Shape } from "./drawing.js";
import type { Filled } from "./text/fill.js";

export interface Part {
  /** As in a message: "header", "layer logo". */
  name: string;
  /** The settings that move it, across and down; the likeliest first. */
  x: SettingKey[];
  y: SettingKey[];
  /** The settings that make it smaller when they are lowered. */
  size: SettingKey[];
  /** The values of those settings where they are unset or "auto". */
  inForce?: Partial<Settings>;
  /** Set when we break its lines, so that Hugo should not. */
  budget?: SettingKey | undefined;
  font?: SettingKey;
  color?: SettingKey;
  /** The setting that has its text or its file. */
  source?: SettingKey;
  /** What of the page it shows: a placeholder's name, or "thumbnail". None if it is the same throughout a section. */
  field?: string | undefined;
  /** Others are meant to lie on it, and it may run off the card. */
  isGround?: boolean;
  /** It may lie wholly on another part, or another wholly on it. */
  isStacked?: boolean;
}

/** One `images.Text` filter. */
export interface TextLayer {
  part: Part;
  text: string;
  font: Font;
  size: number;
  x: number;
  y: number;
  linespacing: number;
  color: string;
}

export type ShapeLayer = Shape & { part: Part };
export type Layer = TextLayer | ShapeLayer;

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
