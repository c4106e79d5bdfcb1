import { type Command, Option } from "commander";
import { count } from "../../errors.js";
import { HUGO_TEXT_DEFAULTS as HUGO, renderText, type TextOptions } from "../../preview/render-text.js";
import { CARD_FLAGS, type SettingFlag } from "../../settings/flags.js";
import { ALIGN_X, ALIGN_Y } from "../../text/layout.js";
import { toWrap } from "../../wrap/wrap.js";
import { addSettingFlags, settingsFromFlags } from "../card-flags.js";
import { addShowFlags, type ShowFlags, showImage } from "../graphics/show.js";
import { asNamed, checkImageFlags, type ImageFlags, NOT_NAMED, report, saveImage, textOrStdin } from "../image-io.js";
import { warnOfProblems } from "../problems.js";
import { printJson } from "../terminal.js";

type TextFlags = ImageFlags & ShowFlags & Pick<TextOptions, "alignx" | "aligny" | "guides">;

const FLAGS: SettingFlag[] = [
  { flag: "--size", argument: "px", key: "size", help: `the font size (default: ${HUGO.size})` },
  { flag: "--x", argument: "px", key: "x", help: `from the left edge (default: ${HUGO.x})` },
  { flag: "--y", argument: "px", key: "y", help: `from the top edge (default: ${HUGO.y})` },
  { flag: "--color", argument: "hex", key: "color", help: `the text's colour (default: ${HUGO.color})` },
  { flag: "--linespacing", argument: "px", key: "linespacing", help: `between lines (default: ${HUGO.linespacing})` },
  ...CARD_FLAGS.filter(({ key }) => key === "font" || key === "base"),
];

const EXAMPLES = `
Examples:
  og-preview text "Hello, Hugo" --size 64 --x 600 --y 315 --alignx center --aligny center
  og-preview text "On a strip" --size 40 --set width=600 --set height=80 -o strip.png`;

export function addText(program: Command): void {
  const command = program
    .command("text")
    .description("draw one bare images.Text filter")
    .argument("<text>", "the text; - reads stdin")
    .option("-o, --output <file>", "the PNG or JPEG to write, by default og.png; - for stdout")
    .addOption(new Option("--alignx <side>", "what x means").choices(ALIGN_X).default("left"))
    .addOption(new Option("--aligny <side>", "what y means").choices(ALIGN_Y).default("top"))
    .option("--guides", "draw the edge at which Hugo breaks lines")
    .option("--json", "print the result as JSON");
  addSettingFlags(addShowFlags(command), FLAGS).addHelpText("after", EXAMPLES).action(run);
}

async function run(argument: string, flags: TextFlags): Promise<void> {
  checkImageFlags(flags);
  const settings = settingsFromFlags(flags, FLAGS).values;
  const { png, lines, problems } = await renderText({ ...flags, text: await textOrStdin(argument), settings });
  const { output = "og.png" } = flags;
  saveImage(output, await asNamed(output, png), {
    inputs: [settings.base],
    whyKept: flags.output ? undefined : NOT_NAMED,
  });
  await showImage(flags, () => png);
  if (flags.json) return printJson({ image: output, lines, wrap: toWrap(lines), problems });
  report(output, lines, count(lines.length, "line"));
  warnOfProblems(problems);
}
