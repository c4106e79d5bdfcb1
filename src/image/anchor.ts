// Which part of a picture a crop keeps.

import type { Turn } from "./exif.js";

/** Hugo's names, row by row. Its `Smart` goes by a search of the pixels, which the preview could not repeat. */
export const ANCHORS = [
  "TopLeft",
  "Top",
  "TopRight",
  "Left",
  "Center",
  "Right",
  "BottomLeft",
  "Bottom",
  "BottomRight",
] as const;

/** True crops from the centre, and false not at all. */
export type Crop = boolean | (typeof ANCHORS)[number];

/** For each side of the picture as it is stored: the share of what a crop drops that lies before what it keeps. */
export function sharesBefore(crop: Crop, turn: Turn | undefined): { width: number; height: number } {
  const place = ANCHORS.indexOf(typeof crop === "string" ? crop : "Center");
  const [across, down] = [(place % 3) / 2, Math.floor(place / 3) / 2];
  const [x, y] = turn?.swaps ? [down, across] : [across, down];
  return { width: turn?.mirrorsX ? 1 - x : x, height: turn?.mirrorsY ? 1 - y : y };
}
