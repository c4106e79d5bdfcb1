// Draws many pages into a folder that mirrors the content tree.

import { join } from "node:path";
import { heaviness, picturesIn, whyHeavy } from "../check/picture-rules.js";
import { type Problem, problem } from "../check/problem.js";
import { InputError, inputError } from "../errors.js";
import { writeWhole } from "../files/write.js";
import { isOurImage } from "../paint/encode.js";
import { PictureCache } from "../paint/picture-cache.js";
import type { Page } from "../site/content/page.js";
import { previewPages } from "./check.js";
import { drawCard } from "./draw.js";
import { inputsOf, refuseToReplace } from "./inputs.js";
import { checkOutput, imageNames, nameIn } from "./output-names.js";
import { type Preview, type Producer, unreadable } from "./producer.js";
import { type PageReport, reportOf } from "./report.js";

export interface DrawnPage extends PageReport {
  /** Within the output folder, with `/`; null for a page that is skipped or could not be drawn. */
  image: string | null;
}

interface HeavyCard {
  page: Page;
  report: PageReport;
  format: string;
  bytes: number;
}

const CACHE_FOLDER = ".og-preview-cache";
/** Hugo takes far longer to draw a card than we do. */
const MOST_WEIGHED = 12;

/** @throws InputError when a file cannot be written; a page that cannot be drawn is only reported. */
export async function drawAll(
  producer: Producer,
  pages: Page[],
  {
    folder,
    guides,
    onDrawn,
  }: { folder: string; guides: boolean | undefined; onDrawn(preview: Preview, index: number): void },
): Promise<{ pages: DrawnPage[]; problems: Problem[] }> {
  const names = imageNames(pages, producer.site.languages.length > 1);
  for (const format of ["png", "jpeg"] as const) {
    // Only a page's preview says which of its two names it takes, so that is asked only where a file is in the way.
    const willWrite = (i: number): boolean => producer.preview(pages[i] as Page).scene?.format === format;
    const files = names.map((name) => nameIn(format, name));
    checkOutput(folder, files, isOurImage, willWrite);
  }
  const cache = new PictureCache(join(folder, CACHE_FOLDER));
  const heavy: HeavyCard[] = [];

  async function drawPage(preview: Preview, index: number, isRetry = false): Promise<DrawnPage> {
    const { page, scene } = preview;
    const report = reportOf(preview);
    if (!scene) return { ...report, image: null };
    const card = await drawCard(scene, guides, scene.format, cache).catch(inputError);
    if (card instanceof InputError) {
      const broken = picturesIn(scene).find(({ picture }) => picture.file === card.place?.file);
      if (!broken || isRetry) return { ...reportOf(unreadable(page, card)), image: null };
      // Some damage shows only in decoding. The picture remembers it, and a new preview goes without such a cover.
      broken.picture.breaksBuild = card.reason;
      return drawPage(producer.preview(page), index, true);
    }
    const image = nameIn(scene.format, names[index] as string);
    refuseToReplace(join(folder, image), inputsOf(scene, producer.site));
    writeWhole(join(folder, image), card);
    if (whyHeavy(card.length)) heavy.push({ page, report, format: scene.format, bytes: card.length });
    return Object.assign(report, { image });
  }

  const drawn = await previewPages(producer, pages, (preview, index) =>
    drawPage(preview, index).finally(() => onDrawn(preview, index)),
  );
  cache.prune();
  await reportHeavy(producer, heavy);
  return drawn;
}

/** Hugo's PNG may be a fifth lighter than ours. So it draws the heaviest, and the rest are taken to shrink as those do. */
async function reportHeavy(producer: Producer, cards: HeavyCard[]): Promise<void> {
  const heaviest = cards.sort((a, b) => b.bytes - a.bytes).slice(0, MOST_WEIGHED);
  const weights = (cards.length > 0 && (await producer.weigh?.(heaviest.map(({ page }) => page)))) || [];
  const share = Math.min(1, ...heaviest.map(({ bytes }, i) => (weights[i] ?? bytes) / bytes));
  for (const [i, { page, report, format, bytes }] of cards.entries()) {
    const heavy = heaviness(weights[i] ?? bytes * share, format, producer.isRecipe);
    if (heavy) report.problems.push(problem("heavy-image", heavy.message, page.placeOf("")));
  }
}
