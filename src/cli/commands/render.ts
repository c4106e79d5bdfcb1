import type { Command } from "commander";
import { count } from "../../errors.js";
import { renderPage } from "../../preview/draw.js";
import type { SiteOptions } from "../../site/config/site.js";
import { typedPage } from "../../site/content/page.js";
import { addSettingFlags } from "../card-flags.js";
import { checkImageFlags, type ImageFlags, report, saveImage, textOrStdin } from "../image-io.js";
import { warnOfProblems } from "../problems.js";
import { addLanguageFlag, openForTitle } from "../site-flags.js";
import { printJson } from "../terminal.js";

interface RenderFlags extends ImageFlags, SiteOptions {
  description?: string;
  section?: string;
  thumbnail?: string;
  guides?: boolean;
}

const EXAMPLES = `
Inside a Hugo site, the card starts from the site's [params.ogCard].

Examples:
  og-preview "Setting up Linux on a new laptop" --max 24 --pad 2 --guides
  og-preview "Release notes" --description "What changed" --set output.color=#ffffff
  og-preview render check      (a title that is also a command's name)`;

export function addRender(program: Command): void {
  const command = program
    .command("render", { isDefault: true })
    .description("draw one card (the default command)")
    .argument("<title>", "the title, in quotes; - reads stdin")
    .option("-o, --output <file>", "the PNG to write; - for stdout", "og.png")
    .option("--description <text>", "the output, below the title")
    .option("--section <name>", "the section, in the header")
    .option("--thumbnail <file>", "a picture for the top right corner")
    .option("--guides", "draw the cell grid, the indent (blue), maxChars (yellow) and Hugo's wrap edge (red)")
    .option("--json", "print the result as JSON");
  addLanguageFlag(addSettingFlags(command)).addHelpText("after", EXAMPLES).action(run);
}

async function run(argument: string, flags: RenderFlags): Promise<void> {
  const { output, description = "", section = "" } = flags;
  checkImageFlags(flags);
  const { previewer, language } = openForTitle(flags);
  const page = typedPage(language, { title: await textOrStdin(argument), description, section }, flags.thumbnail);
  const { png, wrap, padChars, padPx, problems } = await renderPage(previewer, page, flags.guides);
  saveImage(output, png);

  if (flags.json) return printJson({ image: output, wrap, padPx, problems });
  const lines = [wrap.firstLine, ...wrap.rest.split("\n").map((line) => " ".repeat(padChars) + line)];
  const summary = `${count(wrap.lineCount, "line")}, padPx ${padPx}`;
  report(output, lines.slice(0, wrap.lineCount), summary);
  warnOfProblems(problems);
}
