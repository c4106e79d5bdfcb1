import { join } from "node:path";
import type { Command } from "commander";
import { count, InputError } from "../../errors.js";
import { writeWhole } from "../../files/write.js";
import { checkOutput, drawAll, imageNames } from "../../preview/batch.js";
import { SharedProblems } from "../../preview/report.js";
import { contactSheet, isOurSheet, SHEET_NAME } from "../../web/sheet.js";
import { addSettingFlags } from "../card-flags.js";
import { warnOfProblems } from "../problems.js";
import { startProgress } from "../progress.js";
import { addPageFlags, openPages, PATHS_HELP, type PageFlags } from "../site-flags.js";
import { print, printJson } from "../terminal.js";

interface BatchFlags extends PageFlags {
  output: string;
  guides?: boolean;
  json?: boolean;
}

const SIGNAL_STATUS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

const EXAMPLES = `
Examples:
  og-preview batch
  og-preview batch content/posts -D --size 56 --max 32 -o cards`;

export function addBatch(program: Command): void {
  const command = program
    .command("batch")
    .description("draw every page's card, and a contact sheet")
    .argument("[paths...]", PATHS_HELP)
    .option("-o, --output <dir>", "the folder to write", "og-preview")
    .option("--guides", "draw the cell grid, the indent and Hugo's wrap edge")
    .option("--json", "print the result as JSON");
  addPageFlags(addSettingFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

async function run(paths: string[], flags: BatchFlags): Promise<void> {
  const { output: folder, guides } = flags;
  if (folder === "" || folder === "-") throw new InputError("-o needs the name of a folder");
  const { previewer, pages, leftOut } = openPages(paths, flags);
  const { languages } = previewer.site;
  const names = imageNames(pages, languages.length > 1);
  checkOutput(folder, [SHEET_NAME], isOurSheet);
  checkOutput(folder, names);

  // With a handler, a signal waits for the file that is being written.
  const progress = startProgress(pages.length);
  for (const [signal, status] of Object.entries(SIGNAL_STATUS)) {
    process.once(signal, () => {
      progress.clear();
      process.exit(status);
    });
  }

  const shared = new SharedProblems(previewer);
  const batch = { previewer, shared, pages, names, folder, guides, onDrawn: progress.update };
  const drawn = await drawAll(batch).finally(progress.clear);
  const sheet = join(folder, SHEET_NAME);
  writeWhole(sheet, contactSheet(languages[0].title, drawn, shared.all));

  const failed = drawn.filter(({ image }) => image === null).length;
  if (failed > 0) process.exitCode = 1;
  const problems = [...shared.all, ...drawn.flatMap((page) => page.problems)];
  warnOfProblems(problems);
  if (flags.json) {
    const opened = drawn.map((page) => ({ ...page, image: page.image && join(folder, page.image) }));
    return printJson({ pages: opened, problems: shared.all, sheet });
  }
  const summary = [
    `${count(drawn.length - failed, "card")} drawn (${problems.length > 0 ? count(problems.length, "problem") : "no problems"})`,
    failed > 0 && `${count(failed, "page")} unreadable`,
    leftOut > 0 && `${count(leftOut, "unpublished page")} left out (see -D, -F and -E)`,
    `open ${sheet}`,
  ];
  print(summary.filter(Boolean).join("; "));
}
