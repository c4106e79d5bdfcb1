// A public type, kept apart so that the library's declarations need none of Node's.

import type { Problem } from "../check/problem.js";
import type { Wrap } from "../wrap/wrap.js";

export interface RenderedCard {
  png: Uint8Array;
  /** The command's lines, as drawn. */
  wrap: Wrap;
  /** The indent used, in cells and in px. */
  padChars: number;
  padPx: number;
  /** What `og-preview check` would say of this card. */
  problems: Problem[];
}
