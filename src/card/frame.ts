// Twin of the frame in og-card/plan.html: the room that the command and the output have.

import type { Rectangle } from "../drawing/drawing.js";
import type { Size } from "../image/picture.js";
import type { Settings } from "../settings/schema.js";
import { WRAP_MARGIN } from "./grid.js";

export interface Frame extends Size {
  /** The x and the y that they keep within. */
  right: number;
  bottom: number;
}

export function frameOf(s: Settings, { width, height }: Size, thumbnail: Rectangle | undefined): Frame {
  const bottom = height - s.bottom;
  let right = width - Math.max(s.right, WRAP_MARGIN);
  const isPane = thumbnail && thumbnail.x > s.x && thumbnail.y < bottom && thumbnail.y + thumbnail.height > s.y;
  if (isPane) right = Math.min(right, thumbnail.x - Math.trunc(s.right / 2));
  return { width, height, right, bottom };
}
