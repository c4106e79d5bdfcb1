// Draws many pages into a folder that mirrors the content tree.

import { join } from "node:path";
import { eachInFlight } from "../base/in-flight.js";
import { heaviness } from "../check/picture-rules.js";
import { problem } from "../check/problem.js";
import { InputError } from "../errors.js";
import { writeWhole } from "../files/write.js";
import { isOurImage } from "../paint/encode.js";
import { PictureCache } from "../paint/picture-cache.js";
import type { Page } from "../site/content/page.js";
import { drawCard } from "./draw.js";
import { checkOutput, nameIn } from "./output-names.js";
import { judgePixels, type Producer, unreadable } from "./producer.js";
import { type PageReport, reportOf, type SharedProblems } from "./report.js";

export interface DrawnPage extends PageReport {
  /** Within the output folder, with `/`; null for a page that is skipped or could not be drawn. */
  image: string | null;
}

const CACHE_FOLDER = ".og-preview-cache";

export interface Batch {
  producer: Producer;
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
  const { producer, shared, pages, names, folder, guides, onDrawn } = batch;
  await producer.load(pages);
  checkCards(batch);
  const cache = new PictureCache(join(folder, CACHE_FOLDER));
  let done = 0;

  async function drawPage(page: Page, name: string): Promise<DrawnPage> {
    const preview = shared.add(await judgePixels(producer.preview(page)));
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

  const drawn = await eachInFlight(pages, async (page, i) => {
    const one = await drawPage(page, names[i] as string);
    onDrawn(++done);
    return one;
  });
  cache.prune();
  return drawn;
}

/** Only a page's preview says which file it will write, so that is worked out ahead where a file is in the way. */
function checkCards({ producer, pages, names, folder }: Batch): void {
  for (const format of ["png", "jpeg"] as const) {
    const willWrite = (i: number): boolean => producer.preview(pages[i] as Page).scene?.format === format;
    checkOutput(
      folder,
      names.map((name) => nameIn(format, name)),
      isOurImage,
      willWrite,
    );
  }
}
