// Which values each setting takes. The defaults are in layouts/partials/og-card/defaults.json, which Hugo reads too.

import { LIMITS } from "../limits.js";
import { ALIGN_X } from "../text/layout.js";
import { dateLayout } from "./date-format.js";
import { globs } from "./globs.js";
import type { FixedSettings, LayerSettings, SettingKey, Settings } from "./types.js";
import {
  boolean,
  color,
  file,
  hexColor,
  integer,
  names,
  number,
  oneOf,
  orWord,
  type Parser,
  type SettingValue,
  singleLine,
  text,
} from "./values.js";

export type { CardSettings, SettingKey, Settings } from "./types.js";

type Parsers<T> = { [K in keyof T]-?: Parser<NonNullable<T[K]>> };

const offset = integer(-LIMITS.offset, LIMITS.offset);
export const fontSize: Parser<number> = number(1, LIMITS.fontSize);
const side = integer(1, LIMITS.canvasSide);
const cells = integer(0, LIMITS.cells);
const em = number(0.01, 10);

export const PARSERS: Parsers<FixedSettings> = {
  enabled: boolean,
  ownImage: names,
  cacheBust: boolean,
  format: oneOf(["png", "jpeg", "auto"]),
  look: text,
  scheme: text,
  width: side,
  height: side,
  background: color,
  base: text,
  crop: boolean,
  font: file,
  fallbackFonts: names,
  fontAdvance: em,
  fontAscent: em,
  x: offset,
  y: offset,
  right: offset,
  bottom: offset,
  aligny: oneOf(["top", "center"]),
  size: fontSize,
  minSize: fontSize,
  balance: boolean,
  linespacing: offset,
  color,
  maxChars: orWord(cells, "auto"),
  padChars: cells,
  padPx: offset,
  continuation: singleLine,
  prompt: text,
  promptColor: color,
  cursor: singleLine,
  maxLines: cells,
  markup: oneOf(["keep", "strip"]),
  dateFormat: dateLayout,
  title: text,
  "header.text": text,
  "header.x": offset,
  "header.y": offset,
  "header.size": fontSize,
  "header.color": color,
  "header.font": text,
  "header.alignx": oneOf(ALIGN_X),
  "header.maxChars": cells,
  "output.text": text,
  "output.size": fontSize,
  "output.linespacing": offset,
  "output.gap": offset,
  "output.y": offset,
  "output.color": color,
  "output.maxChars": orWord(cells, "auto"),
  "output.maxLines": cells,
  "home.title": text,
  "home.output": text,
  "list.enabled": boolean,
  "list.title": text,
  "thumbnail.param": names,
  "thumbnail.match": globs,
  "thumbnail.width": side,
  "thumbnail.height": side,
  "thumbnail.top": offset,
  "thumbnail.right": offset,
  "thumbnail.x": offset,
  "thumbnail.crop": orWord(boolean, "auto"),
  "thumbnail.background": orWord(color, ""),
  "colors.background": hexColor,
  "colors.surface": hexColor,
  "colors.foreground": hexColor,
  "colors.muted": hexColor,
  "colors.prompt": hexColor,
  "colors.accent": hexColor,
};

export const LAYER_PARSERS: Parsers<LayerSettings> = {
  fill: orWord(color, ""),
  image: text,
  text,
  x: offset,
  y: offset,
  width: side,
  height: side,
  alignx: oneOf(ALIGN_X),
  size: fontSize,
  linespacing: offset,
  color,
  font: text,
  maxChars: cells,
  maxLines: cells,
  background: orWord(color, ""),
  padding: integer(0, LIMITS.offset),
};

/** Less those of `layers`, whose names are the author's. */
export const SETTING_KEYS = Object.keys(PARSERS) as (keyof FixedSettings)[];

/** The keys that some values have, in the order of the docs. */
export function keysOf(values: Partial<Settings>): SettingKey[] {
  const ofLayers = Object.keys(values).filter((key): key is `layers.${string}` => key.startsWith("layers."));
  return [...SETTING_KEYS.filter((key) => key in values), ...ofLayers];
}

export function parserOf(key: SettingKey): Parser<SettingValue> {
  return PARSERS[key as keyof FixedSettings] ?? LAYER_PARSERS[key.split(".")[2] as keyof LayerSettings];
}

/** Whether a setting names files, or the front matter keys that do. */
export function isFileKey(key: string): boolean {
  return /^(font|base|fallbackFonts|ownImage|header\.font|thumbnail\.(param|match)|layers\..*\.(font|image))$/.test(
    key,
  );
}
