// The table that `pad` prints.

import { gridOf } from "../card/grid.js";
import { type Metrics, metricsOf } from "../check/metrics.js";
import { safeMaxChars } from "../check/room.js";
import type { Font } from "../font/font.js";
import type { Settings } from "../settings/schema.js";

export interface PadRow {
  padChars: number;
  exactPx: number;
  padPx: number;
  /** The largest with which Hugo breaks no line again. */
  maxChars: number;
}

export interface PadTable extends Metrics {
  /** In px. */
  cell: number;
  rows: PadRow[];
}

/** The offsets are for the font's own metrics, whatever the settings say of them. */
export function padTable(settings: Settings, font: Font, width: number, padCounts: number[]): PadTable {
  const metrics = metricsOf(font);
  const { cell } = gridOf({ ...settings, ...metrics }, font);
  const rows = padCounts.map((padChars) => {
    const tried = { ...settings, ...metrics, padChars, padPx: undefined };
    return {
      padChars,
      exactPx: padChars * cell,
      padPx: gridOf(tried, font).padPx,
      maxChars: safeMaxChars(tried, font, width),
    };
  });
  return { cell, ...metrics, rows };
}
