import type { Command } from "commander";
import { count, InputError, inputError } from "../../errors.js";
import { statOf } from "../../files/read.js";
import type { Previewer } from "../../preview/previewer.js";
import { integer, parseValue } from "../../settings/values.js";
import { openSite } from "../../site/config/site.js";
import type { Page } from "../../site/content/page.js";
import { runFlagsOf } from "../../web/shared/run-flags.js";
import type { Editor } from "../../web/tuner/editor.js";
import { RecipeEditor } from "../../web/tuner/recipe-editor.js";
import { SettingsEditor } from "../../web/tuner/settings-editor.js";
import { addSettingFlags, settingsFromFlags } from "../card-flags.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { openRecipeOf, type RecipeFlags } from "../recipe-flags.js";
import { addPageFlags, PATHS_HELP, requireSite } from "../site-flags.js";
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
  const read = async (before?: Editor): Promise<Editor> => {
    // `git checkout` may have removed the working folder and made another of its name.
    if (statOf(folder)) process.chdir(folder);
    const editor = flags.recipe
      ? await readRecipe(paths, flags, warn, before as RecipeEditor)
      : readSettings(paths, flags, warn, before as SettingsEditor);
    if (write) requireSite(editor.site, "--write saves to a site's config, so run this inside one");
    pageCount = (await editor.apply(new URLSearchParams())).pages.length;
    return editor;
  };

  const onSaved = (file: string, action: string): void => print(oneLine(`${action} ${file}`));
  const { serve } = await import("../../web/tuner/server.js");
  const tuner = await serve({ port, write, read, warn, onSaved });
  if (port !== 0 && tuner.port !== port) tell(`Port ${port} is taken.`);
  print(`Tuning ${pageCount > 0 ? count(pageCount, "page") : "a typed title"} at ${tuner.url} (Ctrl-C stops)`);
}

type Warn = (message: string) => void;

function readSettings(paths: string[], flags: RecipeFlags, warn: Warn, before: SettingsEditor | undefined): Editor {
  const { values } = settingsFromFlags(flags);
  const site = openSite(flags, paths);
  for (const warning of site.warnings) warn(warning);
  const pagesUnder = (previewer: Previewer): Page[] => previewer.readPages(flags, paths, warn).pages;
  return new SettingsEditor({ site, flags: values, runFlags: runFlagsOf(site, flags), pagesUnder }, before);
}

async function readRecipe(
  paths: string[],
  flags: RecipeFlags,
  warn: Warn,
  before: RecipeEditor | undefined,
): Promise<Editor> {
  // The editor carries the knobs' values from one reading to the next, since an edit may give their ids to others.
  const ofSite = { ...flags, set: [], max: undefined, pad: undefined, size: undefined, padPx: undefined };
  const producer = openRecipeOf(paths, before ? ofSite : flags, warn);
  const pages = await producer.readPages(paths).then(({ pages }) => pages, inputError);
  // At the start, an error in a template is shown on the page until it is mended.
  if (pages instanceof InputError && (before || !pages.place)) {
    producer.close();
    throw pages;
  }
  const editor = new RecipeEditor(producer, pages, runFlagsOf(producer.site, flags), flags, before);
  if (editor.failure) warn(editor.failure.message);
  return editor;
}
