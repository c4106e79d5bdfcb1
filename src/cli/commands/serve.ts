import type { Command } from "commander";
import { count } from "../../errors.js";
import { statOf } from "../../files/read.js";
import type { Previewer } from "../../preview/previewer.js";
import { integer, parseValue } from "../../settings/values.js";
import type { Page } from "../../site/content/page.js";
import type { Editor } from "../../web/tuner/editor.js";
import { RecipeEditor } from "../../web/tuner/recipe-editor.js";
import { SettingsEditor } from "../../web/tuner/settings-editor.js";
import { addSettingFlags } from "../card-flags.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { openRecipeOf, type RecipeFlags } from "../recipe-flags.js";
import { addPageFlags, PATHS_HELP, type PageFlags, readSitePages, requireSite } from "../site-flags.js";
import { oneLine, print, tell, warnAll } from "../terminal.js";

const EXAMPLES = `
It listens on 127.0.0.1 only, and writes nothing without --write. With no site, it tunes a title that you type.

Examples:
  og-preview serve
  og-preview serve --write
  og-preview serve -D --port 8080`;

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("tune by eye in the browser, live")
    .argument("[paths...]", PATHS_HELP)
    .option("--port <number>", "the first port to try; 0 for any", "1414")
    .option("--write", "add a Save button, which edits the site's config, or its own template");
  addPageFlags(addSettingFlags(addRecipeFlag(command)))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(paths: string[], given: RecipeFlags & { port: string; write?: boolean }): Promise<void> {
  const flags = withRecipeChosen(paths, given);
  const port = parseValue(integer(0, 65535), flags.port, "--port");
  const { write = false } = flags;
  // The site is read again at every change; a warning is said once.
  const said = new Set<string>();
  const warn = (message: string): void => {
    if (!said.has(message)) warnAll([message]);
    said.add(message);
  };
  let pageCount = 0;
  const folder = process.cwd();
  const read = async (): Promise<Editor> => {
    // `git checkout` may have removed the working folder and made another of its name.
    if (statOf(folder)) process.chdir(folder);
    const editor = flags.recipe ? await readRecipe(paths, flags, warn) : readSettings(paths, flags, warn);
    if (write) requireSite(editor.site, "--write saves to a site's config, so run this inside one");
    pageCount = editor.apply(new URLSearchParams()).pages.length;
    return editor;
  };

  const onSaved = (file: string, action: string): void => print(oneLine(`${action} ${file}`));
  const { serve } = await import("../../web/tuner/server.js");
  const tuner = await serve({ port, write, read, warn, onSaved });
  if (port !== 0 && tuner.port !== port) tell(`Port ${port} is taken.`);
  print(`Tuning ${pageCount > 0 ? count(pageCount, "page") : "a typed title"} at ${tuner.url} (Ctrl-C stops)`);
}

function readSettings(paths: string[], flags: PageFlags, warn: (message: string) => void): Editor {
  const pagesUnder = (previewer: Previewer): Page[] => previewer.readPages(flags, paths, warn).pages;
  return new SettingsEditor({ ...readSitePages(paths, flags, warn), config: flags.config, pagesUnder });
}

async function readRecipe(paths: string[], flags: RecipeFlags, warn: (message: string) => void): Promise<Editor> {
  const producer = openRecipeOf(paths, flags, warn);
  try {
    return new RecipeEditor(producer, (await producer.readPages(paths)).pages, flags.config);
  } catch (error) {
    producer.close();
    throw error;
  }
}
