import type { CardSettings } from "../card/schema.js";
import { parseSource } from "../card/settings.js";
import type { Problem } from "../check/problem.js";
import type { Page } from "../site/page.js";
import { typedPage } from "../site/page.js";
import { noSite } from "../site/site.js";
import { toWrap, type Wrap } from "../wrap/wrap.js";
import { drawCard } from "./draw.js";
import { Previewer } from "./previewer.js";
import { SharedProblems } from "./report.js";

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
  /** The indent used, in cells and in px. */
  padChars: number;
  padPx: number;
  /** What `og-preview check` would say of this card. */
  problems: Problem[];
}

/**
 * Draws the card that Hugo would build for a page with this text and these settings. It reads no site.
 * @throws InputError for a bad setting or file.
 */
export async function renderCard(options: CardOptions): Promise<RenderedCard> {
  const { title, description = "", section = "", site: siteTitle = "", thumbnail, settings = {}, guides } = options;
  const previewer = new Previewer(noSite(), parseSource(settings));
  const page = typedPage(previewer.site.languages[0], { title, description, section, siteTitle }, thumbnail);
  return renderPage(previewer, page, guides);
}

export async function renderPage(previewer: Previewer, page: Page, guides?: boolean): Promise<RenderedCard> {
  const shared = new SharedProblems(previewer);
  const { scene, problems } = shared.add(previewer.previewOrThrow(page));
  return {
    png: await drawCard(scene, guides),
    wrap: toWrap(scene.card.command.lines),
    padPx: scene.card.grid.padPx,
    padChars: scene.settings.padChars,
    problems: [...shared.all, ...problems],
  };
}
