// Which calls of images.Text draw the title, by the record of a page that Hugo has also run with another title.

import type { TitleCalls } from "./filters.js";
import type { RecordedPage } from "./overlay.js";
import type { PictureRecord, TextRecord } from "./partials.js";

/**
 * The title is the text that changes when only the title does. If several change, as a breadcrumb may, it is the largest.
 * @param areAll whether these are all of the site's pages. If not, one on which nothing changes proves nothing.
 */
export function titleCallsIn(pages: RecordedPage[], areAll: boolean): TitleCalls {
  const [seen, titles, smaller] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const page of pages) {
    const [texts = [], again = [], retitled = []] = [page, ...page.passes].map((one) => textsIn(one?.card));
    const drawnBy = (at: string, all: TextRecord[]): string =>
      all.flatMap((one) => (one.at === at ? one.text : [])).join("\n");
    // A text that differs from one pass to the next anyway, as the time does, says nothing.
    const steady = texts.filter(({ at }) => drawnBy(at, retitled) && drawnBy(at, texts) === drawnBy(at, again));
    const changed = steady.filter(({ at }) => drawnBy(at, texts) !== drawnBy(at, retitled));
    const sizeOf = (at: string): number =>
      Math.max(...changed.map((one) => (one.at === at && Number(one.options.size)) || 0));
    for (const { at } of changed) (changed.some((other) => sizeOf(other.at) > sizeOf(at)) ? smaller : titles).add(at);
    if (areAll || changed.length > 0) for (const { at } of steady) seen.add(at);
  }
  return new Map([...seen].map((at) => [at, titles.has(at) && !smaller.has(at)]));
}

function textsIn(picture: PictureRecord | null | undefined): TextRecord[] {
  if (!picture) return [];
  const own = picture.steps.flatMap((step) =>
    typeof step === "string" ? [] : "text" in step ? step : textsIn(step.picture),
  );
  return [...textsIn(picture.before), ...own];
}
