// All that `check` says of a site's pages.

import { eachInFlight } from "../base/in-flight.js";
import { picturesIn } from "../check/picture-rules.js";
import type { Problem } from "../check/problem.js";
import type { Scene } from "../drawing/scene.js";
import { countRows } from "../image/count-rows.js";
import type { Page } from "../site/content/page.js";
import { judgePixels, type Preview, type Producer } from "./producer.js";
import { SharedProblems } from "./report.js";

/** @param keep what to keep of each page's preview, since the scenes of a large site would fill the memory. */
export async function checkPages<S extends Scene, T>(
  producer: Producer<S>,
  pages: readonly Page[],
  keep: (preview: Preview<S>) => T,
): Promise<{ pages: T[]; problems: Problem[] }> {
  await producer.load(pages);
  const checked = await eachInFlight(pages, async (page) => {
    let preview = producer.preview(page);
    if (preview.scene && (await hasBrokenRows(preview.scene))) preview = producer.preview(page);
    preview = await judgePixels(preview);
    return { kept: keep(preview), shared: preview.shared };
  });
  const shared = new SharedProblems(producer);
  for (const one of checked) shared.add(one);
  return { pages: checked.map(({ kept }) => kept), problems: shared.all };
}

/** A preview has no time to inflate a large PNG. Later previews report what this finds. */
async function hasBrokenRows(scene: Scene): Promise<boolean> {
  const uncounted = picturesIn(scene).flatMap(({ picture }) => (picture.isUncounted ? picture : []));
  await Promise.all(uncounted.map(countRows));
  return uncounted.some(({ breaksBuild }) => breaksBuild);
}
