// Twin of og-card/body.html: the command and its output, in their places.

import type { Part } from "../drawing/drawing.js";
import { hexOf } from "../settings/colors.js";
import type { Settings } from "../settings/schema.js";
import { type Command, commandOf } from "./command.js";
import { placeCommand } from "./command-layers.js";
import type { Frame } from "./frame.js";
import { descentOf } from "./grid.js";
import { heightBelow, outputOf } from "./output.js";
import type { CardText } from "./text/drawable.js";
import type { PageContext } from "./text/fill.js";
import type { Fonts } from "./text/fonts.js";
import type { Placed } from "./text/place.js";
import { place } from "./text/place.js";

export interface Body extends Placed {
  command: Command;
  /** Of the command's first line. */
  top: number;
}

export function bodyOf(context: PageContext, fonts: Fonts, frame: Frame): Body {
  const s = context.settings;
  const linesOf = ({ lines, refused }: CardText): string[] => (refused.length > 0 ? [] : lines);
  let output = outputOf(context, fonts, frame, s["output.maxLines"]);
  const command = commandOf(context, fonts, frame, linesOf(output).length > 0);
  const { size, pitch, linespacing } = command.sizing.grid;
  const commandHeight = command.lines.length * pitch;

  // A title that fits itself comes before its output.
  let count = linesOf(output).length;
  const room = frame.bottom - s.y;
  while (s.minSize !== undefined && count > 0 && heightBelow(count, s, fonts.first) > Math.max(0, room - commandHeight))
    count--;
  if (count > 0 && count < linesOf(output).length) output = outputOf(context, fonts, frame, count);
  const lines = linesOf(output).slice(0, count);

  const height = commandHeight + (heightBelow(lines.length, s, fonts.first) || descentOf(size) - linespacing);
  const top = s.y + (s.aligny === "center" ? Math.max(0, Math.floor((room - height) / 2)) : 0);
  const layers = [
    ...placeCommand(command, s, fonts, top),
    ...place(lines, {
      part: outputPart(s, output),
      fonts,
      size: s["output.size"],
      x: s.x,
      y: s["output.y"] ?? top + commandHeight + s["output.gap"],
      linespacing: s["output.linespacing"],
      color: hexOf(s, s["output.color"]),
    }),
  ];
  return { layers, cardTexts: [...command.cardTexts, output], command, top };
}

function outputPart(s: Settings, { source, values }: CardText): Part {
  return {
    name: "output",
    x: ["x"],
    y: s["output.y"] === undefined ? ["output.gap", "y"] : ["output.y"],
    size: ["output.size", "output.maxChars", "output.maxLines", "size"],
    budget: s["output.maxChars"] === 0 ? undefined : "output.maxChars",
    font: "font",
    color: "output.color",
    source,
    field: [...values.keys()][0] ?? "title",
  };
}
