import { sceneOf } from "../card/scene.js";
import type { CardSettings } from "../card/schema.js";
import { mergeSettings, parseSource } from "../card/settings.js";
import { parseValue, text } from "../card/values.js";
import { Assets } from "../files/assets.js";
import { paintGuides } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import { encodePng } from "../paint/png.js";
import { toWrap, type Wrap } from "../wrap/wrap.js";

export interface CardOptions {
  title: string;
  /** Fills `{description}`: by default, the output. */
  description?: string;
  /** Fills `{site}` in the header. */
  site?: string;
  /** Fills `{section}` in the header. */
  section?: string;
  /** The path of a PNG, JPEG, WebP or GIF. */
  thumbnail?: string;
  /** As in `[params.ogCard]`, with file names relative to the working folder. */
  settings?: CardSettings;
  /** Also draw the cell grid, the indent and Hugo's wrap edge. */
  guides?: boolean;
}

export interface RenderedCard {
  png: Uint8Array;
  /** The command's lines, as drawn. */
  wrap: Wrap;
  /** The indent used. */
  padPx: number;
}

export async function renderCard(options: CardOptions): Promise<RenderedCard> {
  const sources = [parseSource(options.settings ?? {})];
  const settings = mergeSettings(sources);
  const assets = new Assets();
  const page = {
    title: parseValue(text, options.title, "the title"),
    description: parseValue(text, options.description ?? "", "the description"),
    section: options.section ?? "",
    siteTitle: options.site ?? "",
    siteDescription: "",
    isHome: false,
  };
  const thumbnail = options.thumbnail ? assets.thumbnail(options.thumbnail) : undefined;
  const scene = sceneOf(page, settings, { ...assets.materials(settings, sources), thumbnail });
  const raster = await paint(scene);
  if (options.guides) paintGuides(raster, scene);
  return { png: await encodePng(raster), wrap: toWrap(scene.card.command.lines), padPx: scene.card.grid.padPx };
}
