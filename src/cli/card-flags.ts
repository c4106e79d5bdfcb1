// The flags that change a setting, the same in every command that has them.

import { type Command, Option } from "commander";
import { InputError, quote } from "../errors.js";
import { CARD_FLAGS, type SettingFlag } from "../settings/flags.js";
import { parserOf } from "../settings/schema.js";
import { parseSource, type Source } from "../settings/settings.js";
import { parseValue } from "../settings/values.js";

export function addSettingFlags(command: Command, flags: SettingFlag[] = CARD_FLAGS): Command {
  command.optionsGroup("Settings:");
  const collect = (item: string, items: string[] = []): string[] => [...items, item];
  for (const { flag, argument, help, isList } of flags) {
    const option = new Option(`${flag} <${argument}>`, help);
    command.addOption(isList ? option.argParser(collect) : option);
  }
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
    if (value !== undefined) values[key] = parseValue(parserOf(key), value, flag);
  }
  return { values: values as Source["values"] };
}
