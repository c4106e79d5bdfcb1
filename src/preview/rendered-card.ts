// A public type, kept apart so that the library's declarations need none of Node's.

import type { Problem } from "../check/problem.js";
import type { Wrap } from "../wrap/wrap.js";

export interface RenderedCard {
  png: Uint8Array;
  /** Of the bytes in `png`, which are a JPEG if the setting `format` makes them one. */
  format: "png" | "jpeg";
  /** What the command is drawn at. */
  size: number;
  maxChars: number;
  /** The command's lines, as drawn. */
  wrap: Wrap;
  /** The indent used, in cells and in px. */
  padChars: number;
  padPx: number;
  /** What `og-preview check` would say of this card. */
  problems: Problem[];
}
