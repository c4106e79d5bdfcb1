// The flags that change a setting, the same in every command that has them.

import { type Command, Option } from "commander";
import { PARSERS, type SettingKey } from "../card/schema.js";
import { parseSource, type Source } from "../card/settings.js";
import { type Parser, parseValue } from "../card/values.js";
import { InputError, quote } from "../errors.js";

export interface SettingFlag {
  flag: string;
  argument: string;
  key: SettingKey;
  help: string;
}

export const CARD_FLAGS: SettingFlag[] = [
  { flag: "--max", argument: "chars", key: "maxChars", help: "the first line's budget; 0 leaves the breaking to Hugo" },
  { flag: "--pad", argument: "chars", key: "padChars", help: "the indent of continuation lines, in characters" },
  { flag: "--pad-px", argument: "px", key: "padPx", help: "the indent in pixels; by default it follows --pad" },
  { flag: "--continuation", argument: "text", key: "continuation", help: "ends every line but the last" },
  { flag: "--prompt", argument: "text", key: "prompt", help: 'stands before the title; "" for none' },
  { flag: "--size", argument: "px", key: "size", help: "the font size" },
  { flag: "--font", argument: "file", key: "font", help: "a TTF or OTF file" },
  { flag: "--base", argument: "file", key: "base", help: "an image to draw on: PNG, JPEG, WebP or GIF" },
];

export function addSettingFlags(command: Command, flags: SettingFlag[] = CARD_FLAGS): Command {
  command.optionsGroup("Settings:");
  for (const { flag, argument, help } of flags) command.option(`${flag} <${argument}>`, help);
  const collect = (pair: string, pairs: string[] = []): string[] => [...pairs, pair];
  command.option("--set <key=value>", "any setting, such as output.color=#ffffff; repeatable", collect);
  return command.optionsGroup("Options:");
}

/** A named flag wins over a `--set` of the same setting. */
export function settingsFromFlags(options: object, flags: SettingFlag[] = CARD_FLAGS): Source {
  const given = options as Record<string, unknown> & { set?: string[] };
  const values: Record<string, unknown> = {};
  for (const pair of given.set ?? []) {
    const at = pair.indexOf("=");
    if (at < 1) throw new InputError(`--set takes key=value, such as header.size=30, not ${quote(pair)}`);
    Object.assign(values, parseSource({ [pair.slice(0, at).trim()]: pair.slice(at + 1) }).values);
  }
  for (const { flag, key } of flags) {
    const value = given[new Option(flag).attributeName()];
    if (value !== undefined) values[key] = parseValue(PARSERS[key] as Parser<string | number>, value, flag);
  }
  return { values };
}
