// Twin of the frame in og-card/plan.html: the room that the command and the output have.

import type { Rectangle } from "../drawing/drawing.js";
import type { Font } from "../font/font.js";
import type { Size } from "../image/picture.js";
import type { Settings } from "../settings/schema.js";
import { WRAP_MARGIN } from "./grid.js";
import { heightBelow } from "./output.js";

export interface Frame extends Size {
  /** The x and the y that they keep within. */
  right: number;
  bottom: number;
  /** The px that a title which fits itself leaves for the output: two lines, however many it may take. */
  reserved: number;
}

export function frameOf(
  s: Settings,
  { width, height }: Size,
  thumbnail: Rectangle | undefined,
  outputFont: Font,
): Frame {
  const bottom = height - s.bottom;
  let right = width - Math.max(s.right, WRAP_MARGIN);
  const isPane = thumbnail && thumbnail.x > s.x && thumbnail.y < bottom && thumbnail.y + thumbnail.height > s.y;
  if (isPane) right = Math.min(right, thumbnail.x - Math.trunc(s.right / 2));
  const reserved = s["output.text"] ? heightBelow(Math.min(2, s["output.maxLines"] || 2), s, outputFont) : 0;
  return { width, height, right, bottom, reserved };
}
