// Puts the commands together, and turns every failure into one message and an exit status.

import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { packageFile } from "../base/package-file.js";
import { InputError, ToolError } from "../errors.js";
import { workingFolder } from "../files/read.js";
import { commandFirst } from "./arguments.js";
import { addBatch } from "./commands/batch.js";
import { addCheck } from "./commands/check.js";
import { addInit } from "./commands/init.js";
import { addPad } from "./commands/pad.js";
import { addRender } from "./commands/render.js";
import { addServe } from "./commands/serve.js";
import { addText } from "./commands/text.js";
import { addTune } from "./commands/tune.js";
import { addVerify } from "./commands/verify.js";
import { oneLine, red, tell } from "./terminal.js";

const WRONG_USAGE = 2;

const EXAMPLES = `
Examples:
  og-preview "Setting up Linux on a new laptop" --max 28 -o out.png
  og-preview "Setting up Linux on a new laptop" --look window --scheme nord

In a Hugo site:
  og-preview init --write  install the partials and the fonts, and wire the theme
  og-preview verify        build with Hugo, and judge the tags and the pictures
  og-preview batch         every page's card, and a contact sheet
  og-preview check         what is wrong, and what mends it
  og-preview tune          the settings that suit the site's titles
  og-preview serve         choose by eye in the browser
  og-preview init --remove take it all out again

If the site draws its cards with an images.Text template of its own, the commands use that:
  og-preview tune --wrap --write   add the wrap to it, with the best numbers

Each command has its own --help.`;

export async function main(argv: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", onStreamError);
  // By then everything is written. Ending there skips freeing a heap that the system is about to take back.
  process.once("beforeExit", () => process.exit());
  await runCommand(argv.slice(2));
}

export async function runCommand(args: string[]): Promise<void> {
  const program = new Command("og-preview")
    .description("Preview, check and tune the Open Graph cards that Hugo will build.")
    .version(JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version)
    .enablePositionalOptions()
    .configureOutput({ outputError })
    .addHelpText("after", EXAMPLES)
    .hook("preAction", requireWorkingFolder)
    .exitOverride();
  for (const add of [addRender, addText, addPad, addInit, addBatch, addCheck, addVerify, addTune, addServe])
    add(program);

  try {
    if (args.length === 0) program.help({ error: true });
    await program.parseAsync(commandFirst(program, args), { from: "user" });
  } catch (error) {
    if (error instanceof InputError) tell(`${red("error")}: ${oneLine(error.message)}`);
    else if (!(error instanceof CommanderError)) throw error;
    if (error instanceof ToolError) for (const line of error.lines) tell(`  ${line}`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_USAGE;
  }
}

function requireWorkingFolder(): void {
  if (!workingFolder()) throw new InputError("the working folder no longer exists; cd to one that does");
}

function outputError(message: string): void {
  tell(message.replace(/^error/, red).trimEnd());
  if (/too many arguments for '(render|text)'/.test(message))
    tell("Put a text of several words in quotes, or see --help for the commands.");
}

/** A reader that has had enough, as `head` has, is no failure: the work and its exit status stand. */
function onStreamError(error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") return;
  tell(`error: cannot write the output: ${error.message}`);
  process.exit(WRONG_USAGE);
}
