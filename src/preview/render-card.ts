import type { Problem } from "../check/problem.js";
import { newTable } from "../data/table.js";
import type { CardSettings } from "../settings/schema.js";
import { parseSource } from "../settings/settings.js";
import { parseValue, text } from "../settings/values.js";
import { type Language, readLanguages } from "../site/config/languages.js";
import { noSite } from "../site/config/site.js";
import { typedPage } from "../site/content/page.js";
import { toWrap, type Wrap } from "../wrap/wrap.js";
import { drawTyped } from "./draw.js";
import { checkOptions, typedDay } from "./options.js";
import { Previewer } from "./previewer.js";

export interface CardOptions {
  title: string;
  /** Fills `{description}`: by default, the output. */
  description?: string;
  /** Fills `{site}` in the header. */
  site?: string;
  /** Fills `{section}` in the header. */
  section?: string;
  /** Fills `{date}`: "2025-03-14", or a `Date`, whose day in UTC is taken. */
  date?: string | Date;
  /** Fills `{tags}`. */
  tags?: readonly string[];
  /** Fills `{host}`: "example.org". */
  host?: string;
  /** Without `host`, fills `{host}` as a site's baseURL does. */
  baseURL?: string;
  /** The path of a PNG, JPEG, WebP or GIF. */
  thumbnail?: string;
  /** As in `[params.ogCard]`, with file names relative to the working folder. */
  settings?: CardSettings;
  /** Also draw the cell grid, the indent and Hugo's wrap edge. */
  guides?: boolean;
}

export interface RenderedCard {
  png: Uint8Array;
  /** Of the bytes in `png`, which are a JPEG if the setting `format` makes them one. */
  format: "png" | "jpeg";
  /** What the command is drawn at. */
  size: number;
  maxChars: number;
  /** The command's lines, as drawn. */
  wrap: Wrap;
  /** The indent used, in cells and in px. */
  padChars: number;
  padPx: number;
  /** What `og-preview check` would say of this card. */
  problems: Problem[];
}

const KINDS = {
  title: "text",
  description: "text",
  site: "text",
  section: "text",
  tags: "list",
  host: "text",
  baseURL: "text",
  thumbnail: "path",
  settings: "table",
} as const;

/**
 * Draws the card that Hugo would build for a page with this text and these settings. It reads no site.
 * @throws InputError for a bad setting or file.
 */
export async function renderCard(options: CardOptions): Promise<RenderedCard> {
  checkOptions("renderCard", options, KINDS);
  const { title, description, section, tags, thumbnail, guides } = options;
  const previewer = new Previewer(noSite(), parseSource(options.settings ?? {}));
  const siteTitle = parseValue(text, options.site ?? "", "site");
  const [language] = readLanguages(newTable({ baseurl: options.baseURL ?? "" }), []) as [Language];
  const host = options.host ?? language.host;
  const typed = { title, description, section, siteTitle, date: typedDay(options.date, "date"), tags, host };
  const preview = previewer.previewOrThrow(typedPage(previewer.site.languages[0], typed, thumbnail));
  const { size, wrap } = preview.scene.title;
  const { lines, maxChars, padChars, padPx } = wrap;
  const drawn = await drawTyped(previewer, preview, guides);
  return { ...drawn, wrap: toWrap(lines), size, maxChars, padChars, padPx };
}
