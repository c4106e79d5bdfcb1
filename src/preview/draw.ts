import { Budget } from "../base/budget.js";
import type { CardScene } from "../card/scene.js";
import { encode, type ImageFormat } from "../paint/encode.js";
import { paintGuides } from "../paint/guides.js";
import { paint } from "../paint/paint.js";
import type { PictureCache } from "../paint/picture-cache.js";
import type { Page } from "../site/content/page.js";
import { toWrap } from "../wrap/wrap.js";
import type { Previewer } from "./previewer.js";
import type { RenderedCard } from "./rendered-card.js";
import { SharedProblems } from "./report.js";

/** Room for four cards of the usual size. While one is painted, other threads encode the rest. */
const pixelsInFlight = new Budget(4 * 1200 * 630);

/**
 * The one way from a card's scene to its file, for the CLI, the library and the tuner. However many cards are asked for
 * at once, only a few hold pixels; the rest wait in order.
 */
export function drawCard(
  scene: CardScene,
  guides: boolean = false,
  format: ImageFormat = scene.format,
  cache?: PictureCache,
): Promise<Buffer> {
  return pixelsInFlight.spend(scene.width * scene.height, async () => {
    const raster = await paint(scene, cache?.scaled.bind(cache));
    if (guides) paintGuides(raster, scene);
    return encode(raster, format);
  });
}

/** @throws InputError for anything that keeps the card from being drawn. */
export async function renderPage(
  previewer: Previewer,
  page: Page,
  guides?: boolean,
  format?: ImageFormat,
): Promise<RenderedCard> {
  const shared = new SharedProblems(previewer);
  const { scene, problems } = shared.add(previewer.previewOrThrow(page));
  return {
    png: await drawCard(scene, guides, format),
    wrap: toWrap(scene.card.command.lines),
    padPx: scene.card.grid.padPx,
    padChars: scene.settings.padChars,
    problems: [...shared.all, ...problems],
  };
}
