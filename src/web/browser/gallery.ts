// The search box and the switches above the groups of pages.

import { count, grouped } from "../../errors.js";
import { html } from "../shared/html.js";
import { searchWords } from "../shared/search.js";
import { byId, fill } from "./dom.js";
import { keep, keptBeforeReload } from "./kept.js";

/** Returns the filter, to be run again when the tiles change. */
export function startGallery(): () => void {
  const search = byId<HTMLInputElement>("search");
  const onlyProblems = byId<HTMLInputElement>("only-problems");
  const feedSize = byId<HTMLInputElement>("feed-size");
  const language = byId<HTMLSelectElement>("language");
  const list = byId("groups");

  search.value = keptBeforeReload("search") ?? "";
  for (const box of [onlyProblems, feedSize]) box.checked = keptBeforeReload(box.id) === "true";
  // The tuner writes the options anew whenever their counts change.
  let chosen = keptBeforeReload("language") ?? "";
  language.addEventListener("input", () => {
    chosen = language.value;
  });

  function filter(): void {
    language.selectedIndex = Math.max(
      0,
      [...language.options].findIndex(({ value }) => value === chosen),
    );
    fill(byId("summary"), html`${language.selectedOptions[0]?.dataset.summary}`);
    keep("language", chosen);
    keep("search", search.value);
    for (const box of [onlyProblems, feedSize]) keep(box.id, String(box.checked));

    const words = searchWords(search.value);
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
  addEventListener("pageshow", () => {
    chosen ||= language.value;
    filter();
  });
  return filter;
}
