// What `pad` gives: a table of each indent's offset, and a sheet of one title at each of them.

import { gridOf } from "../card/grid.js";
import { canvasOf } from "../card/scene.js";
import { type Metrics, metricsOf } from "../check/metrics.js";
import { safeMaxChars } from "../check/room.js";
import { drawingsIn, fixedPart, laidOut, type Text, textsOf } from "../drawing/drawing.js";
import type { Scene } from "../drawing/scene.js";
import { InputError } from "../errors.js";
import type { Font } from "../font/font.js";
import { LIMITS } from "../limits.js";
import { type CellGrid, INDENT, paintBar, paintGrid } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import { encodePng } from "../paint/png.js";
import type { Previewer } from "../preview/previewer.js";
import { hexOf } from "../settings/colors.js";
import type { Settings } from "../settings/schema.js";
import { DEFAULTS } from "../settings/settings.js";
import type { Page } from "../site/content/page.js";
import { hasRoom, terminalWordwrap } from "../wrap/wrap.js";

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
  /** From one line to the next, in px: the font's ascent and `linespacing`. */
  pitch: number;
  rows: PadRow[];
}

/** The offsets are for the font's own metrics, whatever the settings say of them. */
export function padTable(settings: Settings, font: Font, width: number, padCounts: number[]): PadTable {
  const metrics = metricsOf(font);
  const { cell, pitch } = gridOf({ ...settings, ...metrics }, font);
  const rows = padCounts.map((padChars) => {
    const tried = { ...settings, ...metrics, padChars, padPx: undefined };
    return {
      padChars,
      exactPx: padChars * cell,
      padPx: gridOf(tried, font).padPx,
      maxChars: safeMaxChars(tried, font, width),
    };
  });
  return { cell, pitch, ...metrics, rows };
}

const COLUMNS = 3;
const MARGIN = 40;
const LABEL = { size: 34, height: 56 };

/** What leaves the command alone, at `size`, in the corner of the card. */
const BARE = { x: 0, y: 0, right: 0, minSize: undefined, aligny: "top", cursor: "", "output.text": "" } as const;

/** A title as one kind of card draws it. */
export interface PadTitle {
  /** Its size, x, linespacing and wrap, and the sheet's colours. */
  settings: Settings;
  font: Font;
  /** Of the picture that it is on. */
  width: number;
  /** The pictures of its card. */
  inputs?: (string | undefined)[];
  /** Its texts, from the corner. Undefined if the budget has no room. */
  linesAt(budget: Omit<PadRow, "exactPx">): { texts: Text[]; lineCount: number } | undefined;
}

export function ourPadTitle(previewer: Previewer, page: Page): PadTitle {
  const { settings, materials } = previewer.prepareSite(page.language);
  const linesAt: PadTitle["linesAt"] = (budget) => {
    const scene = previewer.trialsOf(page)({ ...BARE, ...metricsOf(materials.font), ...budget });
    const texts = scene ? textsOf(scene).filter(({ part }) => part.budget === "maxChars") : [];
    return scene && { texts, lineCount: scene.command.lines.length };
  };
  return {
    settings,
    font: materials.font,
    width: canvasOf(settings, materials).width,
    inputs: [materials.base?.file, materials.logo?.file],
    linesAt,
  };
}

/** @param first the text of the scene that holds the title, or its first line. */
export function recipePadTitle(scene: Scene, first: Text, continuation: string = DEFAULTS.continuation): PadTitle {
  const { font, size, x, linespacing } = first;
  const { text = "", wrap } = scene.title ?? {};
  const { maxChars = "auto", padChars = DEFAULTS.padChars } = wrap ?? {};
  const linesAt: PadTitle["linesAt"] = ({ padPx, ...budget }) => {
    if (!hasRoom({ ...budget, continuation })) return undefined;
    const { firstLine, rest, lineCount } = terminalWordwrap({ text, ...budget, continuation, breaks: "natural" });
    const style = { ...first, color: hexOf(DEFAULTS, DEFAULTS.color), y: 0, alignx: "left", aligny: "top" } as const;
    const texts = [
      { ...style, text: firstLine, x: 0 },
      { ...style, text: `\n${rest}`, x: padPx },
    ];
    return { texts, lineCount };
  };
  const { width } = drawingsIn(scene).find(({ operations }) => operations.includes(first)) ?? scene;
  return {
    settings: { ...DEFAULTS, prompt: "", size, x, linespacing, maxChars, padChars, minSize: undefined },
    font,
    width,
    linesAt,
  };
}

export async function drawPadSheet({ settings, font, linesAt }: PadTitle, table: PadTable): Promise<Buffer> {
  const { cell, pitch } = table;
  const panels = table.rows.map((row) => {
    const maxChars = Math.min(Number(settings.maxChars) || Infinity, row.maxChars);
    const { padChars, padPx } = row;
    return { row, maxChars, lines: linesAt({ padChars, padPx, maxChars }) };
  });

  const rows = Math.max(1, ...panels.map(({ lines }) => lines?.lineCount ?? 0));
  const panelWidth = Math.max(700, Math.ceil(Math.max(...panels.map(({ maxChars }) => maxChars)) * cell)) + MARGIN;
  const panelHeight = LABEL.height + rows * pitch + MARGIN;
  const width = MARGIN + Math.min(COLUMNS, panels.length) * panelWidth;
  const height = MARGIN + Math.ceil(panels.length / COLUMNS) * panelHeight;
  if (width * height > LIMITS.imagePixels) {
    throw new InputError(
      `the sheet would be ${width}×${height} px; use a shorter --title, or a smaller --size or --to`,
    );
  }

  const texts: Text[] = [];
  const grids: (CellGrid & { padPx: number })[] = [];
  for (const [i, { row, maxChars, lines }] of panels.entries()) {
    const x = MARGIN + (i % COLUMNS) * panelWidth;
    const y = MARGIN + Math.floor(i / COLUMNS) * panelHeight + LABEL.height;
    const text = `padChars ${row.padChars}, padPx ${row.padPx}${lines ? "" : ": no room"}`;
    const label = {
      part: fixedPart("label"),
      text,
      size: LABEL.size,
      x: 0,
      y: -LABEL.height,
      linespacing: 0,
      font,
      color: hexOf(settings, settings["header.color"]),
    };
    for (const layer of [label, ...(lines?.texts ?? [])]) {
      texts.push(laidOut({ ...layer, x: x + layer.x, y: y + layer.y, layout: undefined }, Infinity));
    }
    grids.push({ x, y, cell, pitch, columns: maxChars, rows, padPx: row.padPx });
  }

  const raster = await paint({ width, height, background: hexOf(settings, settings.background), operations: texts });
  for (const grid of grids) {
    paintGrid(raster, grid);
    paintBar(raster, grid.x + grid.padPx - 1, grid.y, 2, rows * pitch, INDENT);
  }
  return encodePng(raster);
}
