// Previews each of a site's pages, for the commands that report on them all.

import { eachInFlight } from "../base/in-flight.js";
import { picturesIn } from "../check/picture-rules.js";
import type { Problem } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import { countRows } from "../image/count-rows.js";
import type { Page } from "../site/content/page.js";
import { judgePixels, type Preview, type Producer } from "./producer.js";
import { SharedProblems } from "./report.js";
import { sameUrlProblems } from "./same-url.js";

/**
 * Returns what `keep` made of each preview, since the scenes of a large site would fill the memory, and the problems
 * that belong to no page.
 * @param pages the producer has loaded them.
 */
export async function previewPages<S extends Scene, T>(
  producer: Producer<S>,
  pages: readonly Page[],
  keep: (preview: Preview<S>, index: number) => T | Promise<T>,
  previewOf: (page: Page) => Preview<S> | Promise<Preview<S>> = (page) => producer.preview(page),
): Promise<{ pages: T[]; problems: Problem[] }> {
  const atSameUrl = sameUrlProblems(producer, pages);
  const results = await eachInFlight(pages, async (page, index) => {
    const preview = await judgePixels(await previewOf(page));
    const clash = atSameUrl.get(page);
    if (clash) preview.problems.push(clash);
    return { kept: await keep(preview, index), shared: preview.shared };
  });
  const shared = new SharedProblems(producer);
  for (const result of results) shared.add(result);
  return { pages: results.map(({ kept }) => kept), problems: shared.all };
}

/** The same, with the rows of each large PNG counted first, since only that shows whether Hugo can decode it. */
export async function checkPages<S extends Scene, T>(
  producer: Producer<S>,
  pages: readonly Page[],
  keep: (preview: Preview<S>) => T | Promise<T>,
): Promise<{ pages: T[]; problems: Problem[] }> {
  await producer.load(pages);
  return previewPages(producer, pages, keep, async (page) => {
    const preview = producer.preview(page);
    const pictures = preview.scene ? picturesIn(preview.scene) : [];
    const uncounted = pictures.flatMap(({ picture }) => (picture.isUncounted ? picture : []));
    await Promise.all(uncounted.map(countRows));
    // A picture remembers its fault, which a new preview then reports.
    return uncounted.some(({ breaksBuild }) => breaksBuild) ? producer.preview(page) : preview;
  });
}
