// Twin of og-card/command/place.html: the command's lines as layers.

import { perObject } from "../base/memo.js";
import type { Part, TextFilter } from "../drawing/drawing.js";
import { hexOf } from "../settings/colors.js";
import type { SettingKey, Settings } from "../settings/schema.js";
import { cellWidth } from "../wrap/characters.js";
import type { Command } from "./command.js";
import { ascentOf } from "./grid.js";
import type { Sizing } from "./sizings.js";
import type { Fonts } from "./text/fonts.js";
import { place, runsOf, type TextStyle } from "./text/place.js";

/** The prompt, the rest of the first line, the continuation lines and the cursor. */
export function placeCommand(command: Command, s: Settings, fonts: Fonts, top: number): TextFilter[] {
  const { lines, signs, sizing } = command;
  const { cursor } = signs;
  const { size, cell, ascent, pitch, linespacing, padPx } = sizing.grid;
  const parts = partsAt(s)(sizing);
  const [color, promptColor] = [hexOf(s, s.color), hexOf(s, s.promptColor)];
  const at = (part: Part, x: number, y: number, color: string): TextStyle => ({
    part,
    fonts,
    size,
    x,
    y,
    linespacing,
    color,
  });

  // With maxChars 0 Hugo may break any line, so they all stay in one layer.
  const [first = "", ...rest] = sizing.maxChars === 0 ? [lines.join("\n")] : lines;
  const prompt = first.startsWith(signs.prompt) ? signs.prompt : first;
  const afterPrompt = first.slice(prompt.length);
  const titleX = s.x + Math.round((cellWidth(prompt) + (afterPrompt.startsWith(" ") ? 1 : 0)) * cell);
  const title = afterPrompt.replace(/^ /, "");
  const layers = [
    ...place([prompt], at(parts.prompt, s.x, top, promptColor)),
    ...place([title], at(parts.first, titleX, top, color)),
    ...place(rest, at(parts.rest, s.x + padPx, top + pitch, color)),
  ];

  const last = rest.at(-1);
  const end = (last === undefined ? cellWidth(first) : sizing.padChars + cellWidth(last)) + cellWidth(cursor);
  if (cursor === "" || sizing.maxChars === 0 || lines.length === 0 || end >= sizing.cells) return layers;
  const x =
    (last === undefined ? titleX : s.x + padPx) + runsOf(last ?? title, fonts, size).width + Math.round(cell / 4);
  // A block is half as tall again as its line, so the cursor is drawn smaller, and lifted to stand level with the text.
  const small = size * 0.7;
  const y = top + rest.length * pitch + ascent - Math.round(size / 8) - ascentOf(fonts.first, small);
  return [...layers, ...place([cursor], { ...at(parts.cursor, x, y, promptColor), size: small })];
}

const partsAt = perObject((s: Settings) => perObject((sizing: Sizing) => commandParts(s, sizing)));

function commandParts(s: Settings, { maxChars, grid }: Sizing): Record<"prompt" | "first" | "rest" | "cursor", Part> {
  const size: SettingKey[] = ["size", "maxChars", "maxLines"];
  const inForce = { maxChars, size: grid.size, padPx: grid.padPx };
  const budget = maxChars > 0 ? "maxChars" : undefined;
  const first: Part = {
    name: "first line",
    x: ["x"],
    y: ["y"],
    size,
    inForce,
    budget,
    font: "font",
    color: "color",
    field: "title",
  };
  const isStill = s.minSize === undefined && s.aligny === "top";
  return {
    prompt: {
      ...first,
      name: "prompt",
      size: ["size"],
      color: "promptColor",
      source: "prompt",
      field: isStill ? undefined : "title",
    },
    first,
    rest: { ...first, name: "continuation lines", x: ["x", "padPx"], y: ["linespacing", "y"] },
    cursor: { ...first, name: "cursor", color: "promptColor", source: "cursor" },
  };
}
