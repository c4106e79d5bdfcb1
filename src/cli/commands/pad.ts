import type { Command } from "commander";
import { isMonospace } from "../../check/metrics.js";
import { InputError } from "../../errors.js";
import { inputsOf } from "../../preview/inputs.js";
import { titleText } from "../../recipe/scenes.js";
import { integer, parseValue } from "../../settings/values.js";
import { typedPage } from "../../site/content/page.js";
import { range, USUAL_PADS } from "../../tune/choices.js";
import { drawPadSheet, ourPadTitle, type PadTitle, padTable, recipePadTitle } from "../../tune/pad.js";
import { addSettingFlags } from "../card-flags.js";
import { addShowFlags, type ShowFlags, showImage } from "../graphics/show.js";
import { asNamed, checkImageFlags, saveImage } from "../image-io.js";
import { addRecipeFlag, withRecipeChosen } from "../recipe-choice.js";
import { openTyped, type RecipeFlags } from "../recipe-flags.js";
import { addLanguageFlag, openForTitle } from "../site-flags.js";
import { columns, print, printJson, tell, warnAll } from "../terminal.js";

interface PadFlags extends ShowFlags, RecipeFlags {
  lang?: string;
  output?: string;
  title: string;
  to: string;
  json?: boolean;
}

const MOST_PADS = 64;

const EXAMPLES = `
Examples:
  og-preview pad --size 48
  og-preview pad -o offsets.png --title "A title of my own that takes two lines"`;

export function addPad(program: Command): void {
  const command = program
    .command("pad")
    .description("print each indent's pixel offset and largest safe maxChars, the line pitch and the font's metrics")
    .option("-o, --output <file>", "save a picture of the offsets side by side; - for stdout")
    .option("--title <text>", "the title to draw", "Lining up the continuation lines of a long title")
    .option("--to <chars>", "the largest padChars to list", String(USUAL_PADS.at(-1)))
    .option("--json", "print the result as JSON");
  addLanguageFlag(addSettingFlags(addShowFlags(addRecipeFlag(command))))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(given: PadFlags): Promise<void> {
  const flags = withRecipeChosen([], given);
  const { output, json } = flags;
  if (output !== undefined) checkImageFlags({ output, json });
  const last = parseValue(integer(0, MOST_PADS), flags.to, "--to");
  const title = flags.recipe ? await titleOfRecipe(flags) : ourTitle(flags);
  const { settings, font, width } = title;

  const table = padTable(settings, font, width, [...new Set([...range(0, last), settings.padChars])]);
  const draw = (): Promise<Uint8Array> => drawPadSheet(title, table);
  let sheet: Uint8Array | undefined;
  if (output !== undefined) {
    sheet = await draw();
    saveImage(output, await asNamed(output, sheet), { inputs: title.inputs });
  }
  await showImage(flags, () => sheet ?? draw());
  if (!isMonospace(font)) {
    warnAll([
      `${font.file} is proportional, so a cell (the width of "0") and maxChars are only an estimate; \`og-preview check\` measures the real titles`,
    ]);
  }
  if (json) return printJson({ ...table, monospace: isMonospace(font) });

  const rows = table.rows.map(({ padChars, exactPx, padPx, maxChars }) => [
    ...[padChars, exactPx, padPx, maxChars].map(String),
    padChars === settings.padChars ? "(current)" : "",
  ]);
  const lines = [
    `At size ${settings.size}, from x ${settings.x} on a card ${width} px wide, a cell is ${table.cell} px.`,
    `With linespacing ${settings.linespacing}, the line pitch is ${table.pitch} px: add it to the first line's y for the later lines.`,
    ...(settings.minSize === undefined
      ? []
      : [`Titles shrink to as little as ${settings.minSize}, and the indent scales with them.`]),
    "",
    ...columns([["padChars", "exact px", "padPx", "safe maxChars", ""], ...rows]),
    "",
    `fontAdvance = ${table.fontAdvance}`,
    `fontAscent = ${table.fontAscent}`,
  ];
  (output === "-" ? tell : print)(lines.join("\n"));
}

function ourTitle(flags: PadFlags): PadTitle {
  const { previewer, language } = openForTitle(flags);
  return ourPadTitle(previewer, typedPage(language, { title: flags.title }));
}

async function titleOfRecipe(flags: PadFlags): Promise<PadTitle> {
  const { producer, page } = await openTyped({ title: flags.title }, { ...flags, continuation: undefined });
  const scene = producer.sceneOf(page);
  const first = titleText(scene);
  if (!first) throw new InputError("pad needs the title, which this template does not draw", producer.recipe.place);
  return { ...recipePadTitle(scene, first, flags.continuation), inputs: inputsOf(scene, producer.site) };
}
