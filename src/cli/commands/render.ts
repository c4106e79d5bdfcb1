import type { Command } from "commander";
import type { Scene } from "../../drawing/scene.js";
import { count } from "../../errors.js";
import { FORMATS } from "../../paint/encode.js";
import { drawTyped } from "../../preview/draw.js";
import { inputsOf } from "../../preview/inputs.js";
import { typedDay } from "../../preview/options.js";
import type { Preview } from "../../preview/producer.js";
import { reportOf } from "../../preview/report.js";
import type { Site } from "../../site/config/site.js";
import { typedPage } from "../../site/content/page.js";
import { addSettingFlags } from "../card-flags.js";
import { addShowFlags, type ShowFlags, showImage } from "../graphics/show.js";
import {
  checkImageFlags,
  formatNamed,
  type ImageFlags,
  NOT_NAMED,
  report,
  saveImage,
  textOrStdin,
} from "../image-io.js";
import { readAs } from "../output-folder.js";
import { warnOfProblems } from "../problems.js";
import { waitFor } from "../progress.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { type Cards, openTyped, type RecipeFlags, TRYING_VALUES } from "../recipe-flags.js";
import { addLanguageFlag, openForTitle } from "../site-flags.js";
import { printJson } from "../terminal.js";

interface RenderFlags extends ImageFlags, ShowFlags, RecipeFlags {
  lang?: string;
  description?: string;
  section?: string;
  date?: string;
  tags?: string;
  pages?: string;
  thumbnail?: string;
  guides?: boolean;
}

const EXAMPLES = `
Inside a Hugo site, the card is the site's: from its own images.Text template, or its [params.ogCard].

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
    .option("--pages <rows>", "fills {pages}: one row a line")
    .option("--thumbnail <file>", "the page's picture")
    .option("--guides", "draw the cell grid, the indent (blue), maxChars (yellow) and Hugo's wrap edge (red)")
    .option("--json", "print the result as JSON");
  addLanguageFlag(addSettingFlags(addShowFlags(addRecipeFlag(command))))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(argument: string, given: RenderFlags): Promise<void> {
  const flags = withRecipeChosen([], given);
  checkImageFlags(flags);
  const { producer, preview, knobs } = await previewTyped(argument, flags);
  const { png, format, problems } = await drawTyped(producer, preview, flags.guides, formatNamed(flags.output));
  const output = flags.output ?? `og${FORMATS[format].extension}`;
  const inputs = [flags.thumbnail, ...inputsOf(preview.scene, producer.site)];
  saveImage(output, png, { inputs, whyKept: whyKept(flags, producer.site) });
  await showImage(flags, () => png);

  const { wrap, size, maxChars } = reportOf(preview);
  const { lines = [], padChars = 0, padPx = null } = preview.scene.title?.wrap ?? {};
  if (flags.json) return printJson({ knobs, image: output, wrap, size, maxChars, padPx, problems });
  const summary = [wrap && `${count(wrap.lineCount, "line")}, padPx ${padPx}`, size && `size ${size}`];
  const indented = lines.map((line, i) => " ".repeat(i === 0 ? 0 : padChars) + line);
  report(output, indented, summary.filter(Boolean).join(", ") || "drawn");
  warnOfProblems(problems);
}

/** A recipe may also use a picture in a way that only Hugo sees, as a mask or a page's cover. */
function whyKept({ output, recipe }: RenderFlags, site: Site): string | undefined {
  if (output === undefined) return NOT_NAMED;
  const isResource = recipe && ["assets", "content"].includes(readAs(site, output) ?? "");
  return isResource ? "the template may draw this picture, and it would be lost" : undefined;
}

async function previewTyped(
  argument: string,
  flags: RenderFlags,
): Promise<Pick<Cards, "producer" | "knobs"> & { preview: Preview & { scene: Scene } }> {
  const { description, section, tags, pages } = flags;
  const typed = { description, section, date: typedDay(flags.date, "--date"), tags, pages };
  if (!flags.recipe) {
    const { previewer, language } = openForTitle(flags);
    const page = typedPage(language, { title: await textOrStdin(argument), ...typed }, flags.thumbnail);
    return { producer: previewer, preview: previewer.previewOrThrow(page) };
  }
  const { producer, page } = await openTyped({ title: await textOrStdin(argument), ...typed }, flags);
  const scene = producer.sceneOf(page);
  await waitFor(TRYING_VALUES, producer.advise([page]));
  return { producer, preview: { ...producer.preview(page), scene }, knobs: producer.knobs.all };
}
