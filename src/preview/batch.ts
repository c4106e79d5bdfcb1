// Draws many pages into a folder that mirrors the content tree.

import { join } from "node:path";
import { problem } from "../check/problem.js";
import { InputError } from "../errors.js";
import { writeWhole } from "../files/write.js";
import { isOurImage } from "../paint/encode.js";
import { PictureCache } from "../paint/picture-cache.js";
import type { Page } from "../site/content/page.js";
import { drawCard } from "./draw.js";
import { checkOutput, nameIn } from "./output-names.js";
import { type Previewer, unreadable } from "./previewer.js";
import { type PageReport, reportOf, type SharedProblems } from "./report.js";
import { heaviness } from "./weight.js";

export interface DrawnPage extends PageReport {
  /** Within the output folder, with `/`; null for a page that is skipped or could not be drawn. */
  image: string | null;
}

/** While one card is painted, other threads decode pictures and encode cards. */
const IN_FLIGHT = 4;

const CACHE_FOLDER = ".og-preview-cache";

export interface Batch {
  previewer: Previewer;
  shared: SharedProblems;
  pages: Page[];
  /** From `imageNames`. */
  names: string[];
  folder: string;
  guides?: boolean | undefined;
  onDrawn(done: number): void;
}

/** @throws InputError when a file cannot be written; a page that cannot be drawn is only reported. */
export async function drawAll(batch: Batch): Promise<DrawnPage[]> {
  const { previewer, shared, pages, names, folder, guides, onDrawn } = batch;
  checkCards(batch);
  const cache = new PictureCache(join(folder, CACHE_FOLDER));
  const drawn: DrawnPage[] = [];
  let done = 0;

  async function drawPage(page: Page, name: string): Promise<DrawnPage> {
    const preview = shared.add(previewer.preview(page));
    const report = reportOf(preview);
    const { scene } = preview;
    if (!scene) return { ...report, image: null };
    let card: Buffer;
    try {
      card = await drawCard(scene, guides, scene.format, cache);
    } catch (error) {
      if (error instanceof InputError) return { ...reportOf(unreadable(page, error)), image: null };
      throw error;
    }
    const image = nameIn(scene.format, name);
    writeWhole(join(folder, image), card);
    const heavy = heaviness(card);
    if (heavy) report.problems.push(problem("heavy-image", heavy.message, page.placeOf("")));
    return Object.assign(report, { image });
  }

  // The workers share one generator, and the first to fail closes it for the others.
  const queue = (function* () {
    yield* pages.entries();
  })();
  async function work(): Promise<void> {
    for (const [i, page] of queue) {
      drawn[i] = await drawPage(page, names[i] as string);
      onDrawn(++done);
    }
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  cache.prune();
  return drawn;
}

/** Only a page's preview says which file it will write, so that is worked out ahead where a file is in the way. */
function checkCards({ previewer, pages, names, folder }: Batch): void {
  for (const format of ["png", "jpeg"] as const) {
    const willWrite = (i: number): boolean => previewer.preview(pages[i] as Page).scene?.format === format;
    checkOutput(
      folder,
      names.map((name) => nameIn(format, name)),
      isOurImage,
      willWrite,
    );
  }
}
