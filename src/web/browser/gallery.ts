// The search box and the two switches above a list of pages.

import { byId } from "./dom.js";

/** Returns the filter, to be run again when the tiles change. */
export function startGallery(): () => void {
  const search = byId<HTMLInputElement>("search");
  const onlyProblems = byId<HTMLInputElement>("only-problems");
  const feedSize = byId<HTMLInputElement>("feed-size");
  const list = byId("tiles");

  function filter(): void {
    const words = search.value.toLowerCase().split(/\s+/);
    let shown = 0;
    for (const tile of list.children as HTMLCollectionOf<HTMLElement>) {
      const isWanted = !onlyProblems.checked || tile.querySelector(".problems li") !== null;
      tile.hidden = !isWanted || !words.every((word) => tile.dataset.search?.includes(word));
      if (!tile.hidden) shown++;
    }
    byId("no-match").hidden = shown > 0;
    list.classList.toggle("feed", feedSize.checked);
  }

  for (const control of [search, onlyProblems, feedSize]) control.addEventListener("input", filter);
  // Going back to the page restores the controls without an input event.
  addEventListener("pageshow", filter);
  return filter;
}
