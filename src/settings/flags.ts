// The settings that have a command-line flag of their own. Any other is reached with --set.

import { LOOKS, SCHEMES } from "./presets.js";
import type { SettingKey } from "./schema.js";

export interface SettingFlag {
  flag: string;
  argument: string;
  key: SettingKey;
  help: string;
  /** Each use of the flag adds an item. */
  isList?: boolean;
}

export const CARD_FLAGS: SettingFlag[] = [
  { flag: "--look", argument: "name", key: "look", help: `the card's layout: ${LOOKS.join(", ")}` },
  { flag: "--scheme", argument: "name", key: "scheme", help: `its colours: ${SCHEMES.join(", ")}` },
  {
    flag: "--max",
    argument: "chars",
    key: "maxChars",
    help: "the first line's budget; auto is what fits, and 0 leaves the breaking to Hugo",
  },
  { flag: "--pad", argument: "chars", key: "padChars", help: "the indent of continuation lines, in characters" },
  { flag: "--pad-px", argument: "px", key: "padPx", help: "the indent in pixels; by default it follows --pad" },
  { flag: "--continuation", argument: "text", key: "continuation", help: "ends every line but the last" },
  { flag: "--prompt", argument: "text", key: "prompt", help: 'stands before the title; "" for none' },
  { flag: "--size", argument: "px", key: "size", help: "the font size" },
  { flag: "--font", argument: "file", key: "font", help: "a TTF or OTF file" },
  {
    flag: "--fallback-font",
    argument: "file",
    key: "fallbackFonts",
    help: "for the characters that the font lacks; repeatable",
    isList: true,
  },
  { flag: "--base", argument: "file", key: "base", help: "an image to draw on: PNG, JPEG, WebP or GIF" },
];
