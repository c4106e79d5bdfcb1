// Any word that is not a command is a title, so a slip on the command line would draw a card and exit 0. This reads
// the line before the parser does, and tells a command from a title.

import type { Command, Option } from "commander";
import { InputError, quote } from "../errors.js";
import { oneLine, tell } from "./terminal.js";

const TAKE_A_TEXT = ["render", "text"];
const WORDS_FOR_LEAVING = ["uninstall", "remove"];

interface Words {
  /** The index of each word that is no flag and no flag's value, up to any `--`. */
  operands: number[];
  /** What starts with a dash, and is not a flag as the help spells it. */
  strays: string[];
}

/** The arguments, with the command's name moved before any flags. */
export function commandFirst(program: Command, args: string[]): string[] {
  const names = program.commands.map((command) => command.name());
  const options = [program, ...program.commands].flatMap((command) => command.createHelp().visibleOptions(command));
  const { operands, strays } = sortWords(args, options);
  const at = operands[0] ?? -1;
  const word = args[at] ?? "";
  const isCommand = names.includes(word);

  const lacksText = operands.length === (isCommand ? 1 : 0) && !args.includes("--");
  // The parser would take "-Very nice" for -V and more.
  const stray = lacksText ? strays[0] : strays.find((arg) => arg.startsWith("-V"));
  if (stray !== undefined && (!isCommand || TAKE_A_TEXT.includes(word))) {
    throw new InputError(
      `unknown option ${quote(stray)}; a text that starts with a dash goes last, after -- (in PowerShell, '--')`,
    );
  }
  if (isCommand) return [word, ...args.toSpliced(at, 1)];

  const meant = WORDS_FOR_LEAVING.includes(word.toLowerCase())
    ? "init --remove"
    : names.find((name) => name === word.toLowerCase() || isOneSlipFrom(word, name));
  if (meant) tell(oneLine(`${quote(word)} is taken as a title; did you mean \`og-preview ${meant}\`?`));
  return args;
}

function sortWords(args: string[], options: readonly Option[]): Words {
  const find = (flag: string | undefined): Option | undefined =>
    options.find(({ short, long }) => flag === short || flag === long);
  const words: Words = { operands: [], strays: [] };
  for (let i = 0; i < args.length && args[i] !== "--"; i++) {
    const arg = args[i] as string;
    if (!arg.startsWith("-") || /^-(\d*\.?\d+)?$/.test(arg)) words.operands.push(i);
    else if (find(arg)?.required) i++;
    else if (!find(arg.replace(/^(--[^=]+)=.*/s, "$1"))) {
      words.strays.push(arg);
      // In -De, the first letter that takes a value is the last, so the value is the next word.
      const valued = [...arg.slice(1)].findIndex((letter) => find(`-${letter}`)?.required);
      if (/^-[A-Za-z]+$/.test(arg) && valued === arg.length - 2) i++;
    }
  }
  return words;
}

/** One letter more, less or other, or two swapped. */
function isOneSlipFrom(word: string, name: string): boolean {
  let same = 0;
  while (same < name.length && word[same] === name[same]) same++;
  const [a, b] = [word.slice(same), name.slice(same)];
  const swapped = `${a[1]}${a[0]}${a.slice(2)}`;
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || swapped === b;
}
