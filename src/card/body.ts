// Twin of og-card/body.html: the command and its output, in their places.

import type { Part } from "../drawing/drawing.js";
import { hexOf } from "../settings/colors.js";
import type { Settings } from "../settings/schema.js";
import { type Command, commandOf } from "./command.js";
import { placeCommand } from "./command-layers.js";
import type { Frame } from "./frame.js";
import { descentOf } from "./grid.js";
import { heightBelow, outputOf, outputSource, roomFor } from "./output.js";
import type { CardText } from "./text/drawable.js";
import { fill, type PageContext } from "./text/fill.js";
import type { Fonts } from "./text/fonts.js";
import type { Placed } from "./text/place.js";
import { place } from "./text/place.js";

export interface Body extends Placed {
  command: Command;
  /** Of the command's first line. */
  top: number;
}

export function bodyOf(context: PageContext, fonts: Fonts, outputFonts: Fonts, frame: Frame): Body {
  const s = context.settings;
  const filled = fill(s[outputSource(context)], context);

  // The command comes before its output. If none of that can be drawn, the command is fitted again, with its cursor.
  let command = commandOf(context, fonts, frame, filled.text !== "");
  const most = roomFor(heightOf(command), s, outputFonts.first, frame.bottom);
  const output = outputOf(filled, context, outputFonts, frame.right, Math.max(1, most));
  const drawable = output.refused.length > 0 ? [] : output.lines;
  if (filled.text !== "" && drawable.length === 0) command = commandOf(context, fonts, frame, false);
  const lines = drawable.slice(0, most);

  const { size, linespacing } = command.sizing.grid;
  const commandHeight = heightOf(command);
  const room = frame.bottom - s.y;
  const height = commandHeight + (heightBelow(lines.length, s, outputFonts.first) || descentOf(size) - linespacing);
  const top = s.y + (s.aligny === "center" ? Math.max(0, Math.floor((room - height) / 2)) : 0);
  const layers = [
    ...placeCommand(command, s, fonts, top),
    ...place(lines, {
      part: outputPart(s, output),
      fonts: outputFonts,
      size: s["output.size"],
      x: s.x,
      y: s["output.y"] ?? top + commandHeight + s["output.gap"],
      linespacing: s["output.linespacing"],
      color: hexOf(s, s["output.color"]),
    }),
  ];
  return { layers, cardTexts: [...command.cardTexts, output], command, top };
}

function heightOf({ lines, sizing }: Command): number {
  return lines.length * sizing.grid.pitch;
}

function outputPart(s: Settings, { source, values }: CardText): Part {
  return {
    name: "output",
    x: ["x"],
    y: s["output.y"] === undefined ? ["output.gap", "y"] : ["output.y"],
    size: ["output.size", "output.maxChars", "output.maxLines", "size"],
    budget: s["output.maxChars"] === 0 ? undefined : "output.maxChars",
    font: s["output.font"] ? "output.font" : "font",
    color: "output.color",
    source,
    field: [...values.keys()][0] ?? "title",
  };
}
