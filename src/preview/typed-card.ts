// One card for a typed title, with what the CLI and the library say about it.

import { published } from "../check/problem.js";
import type { ImageFormat } from "../paint/encode.js";
import type { Page } from "../site/content/page.js";
import { toWrap } from "../wrap/wrap.js";
import { drawCard } from "./draw.js";
import type { Previewer } from "./previewer.js";
import { judgePixels } from "./producer.js";
import type { RenderedCard } from "./rendered-card.js";
import { SharedProblems } from "./report.js";

/**
 * @param asked a format to use in place of the card's own.
 * @throws InputError for anything that keeps the card from being drawn.
 */
export async function renderTyped(
  previewer: Previewer,
  page: Page,
  guides?: boolean,
  asked?: ImageFormat,
): Promise<RenderedCard> {
  const shared = new SharedProblems(previewer);
  const { scene, problems } = shared.add(await judgePixels(previewer.previewOrThrow(page)));
  const { lines, maxChars, padChars, padPx } = scene.title.wrap;
  const format = asked ?? scene.format;
  return {
    png: await drawCard(scene, guides, format),
    format,
    wrap: toWrap(lines),
    size: scene.title.size,
    maxChars,
    padChars,
    padPx,
    problems: [...shared.all, ...problems].map(published),
  };
}
