import type { CardSettings } from "../settings/schema.js";
import { parseSource } from "../settings/settings.js";
import { noSite } from "../site/config/site.js";
import { typedPage } from "../site/content/page.js";
import { renderPage } from "./draw.js";
import { checkOptions } from "./options.js";
import { Previewer } from "./previewer.js";
import type { RenderedCard } from "./rendered-card.js";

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

const KINDS = {
  title: "text",
  description: "text",
  site: "text",
  section: "text",
  thumbnail: "path",
  settings: "table",
} as const;

/**
 * Draws the card that Hugo would build for a page with this text and these settings. It reads no site.
 * @throws InputError for a bad setting or file.
 */
export async function renderCard(options: CardOptions): Promise<RenderedCard> {
  checkOptions("renderCard", options, KINDS);
  const { title, description = "", section = "", site: siteTitle = "", thumbnail, settings = {}, guides } = options;
  const previewer = new Previewer(noSite(), parseSource(settings));
  const page = typedPage(previewer.site.languages[0], { title, description, section, siteTitle }, thumbnail);
  return renderPage(previewer, page, guides);
}
