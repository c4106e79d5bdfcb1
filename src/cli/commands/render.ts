import type { Command } from "commander";
import { count } from "../../errors.js";
import { FORMATS } from "../../paint/encode.js";
import { typedDay } from "../../preview/options.js";
import { renderTyped } from "../../preview/typed-card.js";
import type { SiteOptions } from "../../site/config/site.js";
import { typedPage } from "../../site/content/page.js";
import { addSettingFlags } from "../card-flags.js";
import { addShowFlags, type ShowFlags, showImage } from "../graphics/show.js";
import { checkImageFlags, formatNamed, type ImageFlags, report, saveImage, textOrStdin } from "../image-io.js";
import { warnOfProblems } from "../problems.js";
import { addLanguageFlag, openForTitle } from "../site-flags.js";
import { printJson } from "../terminal.js";

interface RenderFlags extends ImageFlags, ShowFlags, SiteOptions {
  description?: string;
  section?: string;
  date?: string;
  tags?: string;
  thumbnail?: string;
  guides?: boolean;
}

const EXAMPLES = `
Inside a Hugo site, the card starts from the site's [params.ogCard].

Examples:
  og-preview "Setting up Linux on a new laptop" --max 24 --pad 2 --guides
  og-preview "Release notes" --description "What changed" --set output.color=#ffffff
  og-preview "Release notes" --look window --date 2025-03-14 --tags hugo,design -o card.jpg
  og-preview render check      (a title that is also a command's name)`;

export function addRender(program: Command): void {
  const command = program
    .command("render", { isDefault: true })
    .description("draw one card (the default command)")
    .argument("<title>", "the title, in quotes; - reads stdin")
    .option("-o, --output <file>", "the PNG or JPEG to write, by default og.png or og.jpg; - for stdout")
    .option("--description <text>", "the output, below the title")
    .option("--section <name>", "the section, in the header")
    .option("--date <day>", "fills {date}: 2025-03-14")
    .option("--tags <list>", "fills {tags}: linux,dns")
    .option("--thumbnail <file>", "the page's picture")
    .option("--guides", "draw the cell grid, the indent (blue), maxChars (yellow) and Hugo's wrap edge (red)")
    .option("--json", "print the result as JSON");
  addLanguageFlag(addSettingFlags(addShowFlags(command)))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(argument: string, flags: RenderFlags): Promise<void> {
  const { description, section, tags } = flags;
  checkImageFlags(flags);
  const date = typedDay(flags.date, "--date");
  const { previewer, language } = openForTitle(flags);
  const title = await textOrStdin(argument);
  const page = typedPage(language, { title, description, section, date, tags }, flags.thumbnail);
  const card = await renderTyped(previewer, page, flags.guides, formatNamed(flags.output));
  const { png, format, wrap, size, maxChars, padChars, padPx, problems } = card;
  const output = flags.output ?? `og${FORMATS[format].extension}`;
  saveImage(output, png);
  await showImage(flags, () => png);

  if (flags.json) return printJson({ image: output, wrap, size, maxChars, padPx, problems });
  const lines = [wrap.firstLine, ...wrap.rest.split("\n").map((line) => " ".repeat(padChars) + line)];
  const summary = `${count(wrap.lineCount, "line")}, padPx ${padPx}, size ${size}`;
  report(output, lines.slice(0, wrap.lineCount), summary);
  warnOfProblems(problems);
}
