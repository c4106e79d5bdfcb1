import type { Command } from "commander";
import { renderCard } from "../preview/render-card.js";
import { addSettingFlags, settingsFromFlags } from "./card-flags.js";
import { checkImageFlags, type ImageFlags, report, saveImage, textOrStdin } from "./image-io.js";
import { printJson } from "./terminal.js";

interface RenderFlags extends ImageFlags {
  description?: string;
  section?: string;
  thumbnail?: string;
  guides?: boolean;
}

export function addRender(program: Command): void {
  const command = program
    .command("render", { isDefault: true })
    .description("draw one card (the default command)")
    .argument("<title>", "the title, in quotes; - reads stdin")
    .option("-o, --output <file>", "the PNG to write; - for stdout", "og.png")
    .option("--description <text>", "the output, below the title")
    .option("--section <name>", "the section, in the header")
    .option("--thumbnail <file>", "a picture for the top right corner")
    .option("--guides", "draw the cell grid, the indent and Hugo's wrap edge")
    .option("--json", "print the result as JSON");
  addSettingFlags(command).action(run);
}

async function run(argument: string, flags: RenderFlags): Promise<void> {
  checkImageFlags(flags);
  const settings = settingsFromFlags(flags).values;
  const { png, wrap, padPx } = await renderCard({ ...flags, title: await textOrStdin(argument), settings });
  saveImage(flags.output, png);
  if (flags.json) printJson({ image: flags.output, wrap, padPx, problems: [] });
  else
    report(
      flags.output,
      `${wrap.firstLine}\n${wrap.rest.replace(/^/gm, " ".repeat(settings.padChars ?? 4))}\n\npadPx ${padPx}`,
    );
}
