// One title at each indent, side by side on the cell grid.

import type { Materials } from "../card/materials.js";
import type { PageText } from "../card/page-text.js";
import { sceneOf } from "../card/scene.js";
import { fixedPart, laidOut, type Text, textsOf } from "../drawing/drawing.js";
import { InputError } from "../errors.js";
import { faceOf } from "../font/face.js";
import { LIMITS } from "../limits.js";
import { type CellGrid, INDENT, paintBar, paintGrid } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import { encodePng } from "../paint/png.js";
import { hexOf } from "../settings/colors.js";
import type { Settings } from "../settings/schema.js";
import { hasRoom } from "../wrap/wrap.js";
import type { PadTable } from "./pad.js";

const COLUMNS = 3;
const MARGIN = 40;
const LABEL = { size: 34, height: 56 };

/** What leaves the command alone, at `size`, in a corner of a canvas with no edge to break at. */
const BARE = { x: 0, y: 0, width: 1e6, minSize: undefined, aligny: "top", cursor: "", "output.text": "" } as const;

export async function drawPadSheet(
  page: PageText,
  settings: Settings,
  materials: Materials,
  table: PadTable,
): Promise<Buffer> {
  const { cell, fontAdvance, fontAscent } = table;
  const { font } = materials;
  const panels = table.rows.map((row) => {
    const maxChars = Math.min(Number(settings.maxChars) || Infinity, row.maxChars);
    const tried = { ...settings, ...BARE, fontAdvance, fontAscent, padChars: row.padChars, padPx: row.padPx, maxChars };
    return {
      row,
      maxChars,
      scene: hasRoom(tried) ? sceneOf(page, tried, { ...materials, base: undefined }) : undefined,
    };
  });

  const pitch = Math.max(1, faceOf(font, settings.size).ascent + settings.linespacing);
  const rows = Math.max(1, ...panels.map(({ scene }) => scene?.command.lines.length ?? 0));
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
  for (const [i, { row, maxChars, scene }] of panels.entries()) {
    const x = MARGIN + (i % COLUMNS) * panelWidth;
    const y = MARGIN + Math.floor(i / COLUMNS) * panelHeight + LABEL.height;
    const text = `padChars ${row.padChars}, padPx ${row.padPx}${scene ? "" : ": no room"}`;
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
    const command = scene ? textsOf(scene).filter(({ part }) => part.budget === "maxChars") : [];
    for (const layer of [label, ...command]) {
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
