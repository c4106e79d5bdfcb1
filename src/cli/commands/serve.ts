import type { Command } from "commander";
import { count } from "../../errors.js";
import { statOf } from "../../files/read.js";
import { integer, parseValue } from "../../settings/values.js";
import type { Editor } from "../../web/tuner/editor.js";
import { SettingsEditor } from "../../web/tuner/settings-editor.js";
import { addSettingFlags } from "../card-flags.js";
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
    .option("--write", "add a Save button, which edits the site's config");
  addPageFlags(addSettingFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

async function run(paths: string[], flags: PageFlags & { port: string; write?: boolean }): Promise<void> {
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
  const read = (): Editor => {
    // `git checkout` may have removed the working folder and made another of its name.
    if (statOf(folder)) process.chdir(folder);
    const reading = readSitePages(paths, flags, warn);
    if (write) requireSite(reading.previewer.site, "--write saves to a site's config, so run this inside one");
    pageCount = reading.pages.length;
    return new SettingsEditor({
      ...reading,
      config: flags.config,
      pagesUnder: (other) => other.readPages(flags, paths, warn).pages,
    });
  };

  const onSaved = (file: string, action: string): void => print(oneLine(`${action} ${file}`));
  const { serve } = await import("../../web/tuner/server.js");
  const tuner = await serve({ port, write, read, warn, onSaved });
  if (port !== 0 && tuner.port !== port) tell(`Port ${port} is taken.`);
  print(`Tuning ${pageCount > 0 ? count(pageCount, "page") : "a typed title"} at ${tuner.url} (Ctrl-C stops)`);
}
