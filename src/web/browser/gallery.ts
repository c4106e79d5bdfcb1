// The search box and the switches above the groups of pages.

import { count, grouped } from "../../errors.js";
import { byId } from "./dom.js";

/** Returns the filter, to be run again when the tiles change. */
export function startGallery(): () => void {
  const search = byId<HTMLInputElement>("search");
  const onlyProblems = byId<HTMLInputElement>("only-problems");
  const feedSize = byId<HTMLInputElement>("feed-size");
  const language = byId<HTMLSelectElement>("language");
  const list = byId("groups");

  function filter(): void {
    const words = search.value.toLowerCase().split(/\s+/);
    const groups = [...list.querySelectorAll<HTMLElement>(".group")];
    for (const group of groups) {
      const { kind = "", lang } = group.dataset;
      const isWanted =
        (!onlyProblems.checked || ["error", "warning"].includes(kind)) && ["", lang].includes(language.value);
      const tiles = [...group.querySelectorAll<HTMLElement>(".tile")];
      for (const tile of tiles) tile.hidden = !isWanted || !words.every((word) => tile.dataset.search?.includes(word));
      const shown = tiles.filter(({ hidden }) => !hidden).length;
      group.hidden = shown === 0;
      const total = group.querySelector("h3 .total") as Element;
      total.textContent = `${shown < tiles.length ? `${grouped(shown)} of ` : ""}${count(tiles.length, "page")}`;
    }
    byId("no-match").hidden = groups.some(({ hidden }) => !hidden);
    list.classList.toggle("filtered", search.value !== "" || language.value !== "" || onlyProblems.checked);
    list.classList.toggle("feed", feedSize.checked);
  }

  for (const control of [search, language, onlyProblems, feedSize]) control.addEventListener("input", filter);
  // Going back to the page restores the controls without an input event.
  addEventListener("pageshow", filter);
  return filter;
}
