// Every setting: what it means (the types) and which values it takes (the table).
// The defaults are in layouts/partials/og-card/defaults.json, which Hugo reads too.

import { LIMITS } from "../limits.js";
import { color, file, integer, number, type Parser, singleLine, text } from "./values.js";

interface CommandSettings {
  /** Of the canvas, when there is no `base`. */
  width: number;
  /** Of the canvas, when there is no `base`. */
  height: number;
  /** Hex colour of the canvas, when there is no `base`. */
  background: string;
  /** An image to draw on, which gives the card its size. */
  base?: string;
  /** A TTF or OTF file. */
  font: string;
  /** The font's cell width in em. Templates cannot measure a font; `og-preview pad` prints it. */
  fontAdvance: number;
  /** The font's ascent in em; `og-preview pad` prints it. */
  fontAscent: number;
  /** The command's left edge. */
  x: number;
  /** The top of the command's first line. */
  y: number;
  /** The command's font size in px. */
  size: number;
  /** Px between the command's lines, on top of the font's ascent. */
  linespacing: number;
  /** Hex colour of the command. */
  color: string;
  /** The first line's budget in cells; 0 leaves the breaking to Hugo. */
  maxChars: number;
  /** The indent of the continuation lines, in cells. */
  padChars: number;
  /** The indent in px. Unset, it follows `padChars`. */
  padPx?: number;
  /** Ends every line of the command but the last. */
  continuation: string;
  /** Stands before the title; `""` for none. */
  prompt: string;
  /** Hex colour of the prompt. */
  promptColor: string;
  /** The command is cut off with "…" past this many lines; 0 for no limit. */
  maxLines: number;
  /** A text for the card, in place of the page's title. */
  title?: string;
}

interface Groups {
  /** The line above the command. */
  header: {
    /** `{site}`, `{section}`, `{title}` and `{description}` are replaced; `""` for none. */
    text: string;
    /** Unset, the command's. */
    x?: number;
    y: number;
    size: number;
    color: string;
    /** Unset, the command's. */
    font?: string;
  };
  /** The lines below the command. */
  output: {
    /** With the same placeholders as the header; `""` for none. */
    text: string;
    size: number;
    linespacing: number;
    /** Px below the command's last line. */
    gap: number;
    /** Pins the output instead of letting it follow the command. */
    y?: number;
    color: string;
    /** 0 leaves the breaking to Hugo. */
    maxChars: number;
    /** 0 for no limit. */
    maxLines: number;
  };
  /** The page's picture, hung from the top right corner. */
  thumbnail: {
    /** The front matter key that names it. */
    param: string;
    /** Of the box it is fitted to. */
    width: number;
    /** Of the box it is fitted to. */
    height: number;
    top: number;
    right: number;
    /** Pins its left edge instead of `right`. */
    x?: number;
  };
}

/** Settings as they are written in `[params.ogCard]`. Whatever is left out keeps its default. */
export type CardSettings = Partial<CommandSettings> & { [G in keyof Groups]?: Partial<Groups[G]> };

type Dotted<G extends keyof Groups> = { [K in keyof Groups[G] as `${G}.${K & string}`]: Groups[G][K] };

/** Checked and complete, with a group's keys dotted. */
export type Settings = CommandSettings & Dotted<"header"> & Dotted<"output"> & Dotted<"thumbnail">;
export type SettingKey = keyof Settings;

export const offset: Parser<number> = integer(-LIMITS.offset, LIMITS.offset);
export const fontSize: Parser<number> = number(1, LIMITS.fontSize);
export const side: Parser<number> = integer(1, LIMITS.canvasSide);
const cells = integer(0, LIMITS.cells);
const em = number(0.01, 10);

export const PARSERS: { [K in SettingKey]-?: Parser<NonNullable<Settings[K]>> } = {
  width: side,
  height: side,
  background: color,
  base: text,
  font: file,
  fontAdvance: em,
  fontAscent: em,
  x: offset,
  y: offset,
  size: fontSize,
  linespacing: offset,
  color,
  maxChars: cells,
  padChars: cells,
  padPx: offset,
  continuation: singleLine,
  prompt: text,
  promptColor: color,
  maxLines: cells,
  title: text,
  "header.text": text,
  "header.x": offset,
  "header.y": offset,
  "header.size": fontSize,
  "header.color": color,
  "header.font": text,
  "output.text": text,
  "output.size": fontSize,
  "output.linespacing": offset,
  "output.gap": offset,
  "output.y": offset,
  "output.color": color,
  "output.maxChars": cells,
  "output.maxLines": cells,
  "thumbnail.param": text,
  "thumbnail.width": side,
  "thumbnail.height": side,
  "thumbnail.top": offset,
  "thumbnail.right": offset,
  "thumbnail.x": offset,
};

export const SETTING_KEYS = Object.keys(PARSERS) as SettingKey[];

/** The settings whose value names a file. */
export const FILE_KEYS = ["font", "base", "header.font"] as const satisfies SettingKey[];
