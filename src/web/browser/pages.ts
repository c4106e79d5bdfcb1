// The site's pages under the current settings.

import { remember } from "../../base/memo.js";
import { isError, worstFirst } from "../../check/problem.js";
import { caption, groupList, languageOptions, nameOf, searchText, summary } from "../shared/fragments.js";
import { groupsOf, languagesOf, type TileGroup } from "../shared/groups.js";
import { html } from "../shared/html.js";
import type { PagesAnswer } from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";
import { startGallery } from "./gallery.js";
import type { Pictures } from "./pictures.js";
import { askJson } from "./requests.js";
import type { State } from "./state.js";

export interface Pages {
  refresh(signal: AbortSignal): Promise<void>;
  markCurrent(id: string): void;
}

export function startPages(state: State, pictures: Pictures, onChoose: (id: string) => void): Pages {
  const list = byId("groups");
  const filter = startGallery();
  const byPage = new Map<string, HTMLElement>();
  /** The query that the list shows. */
  let listedFor = "";
  let current = "";

  function createTile(id: string): HTMLElement {
    const element = document.createElement("li");
    element.className = "tile";
    element.dataset.id = id;
    element.innerHTML = html`<button class="card" type="button"><img alt=""><span></span></button><div></div>`.text;
    element.firstElementChild?.addEventListener("click", () => onChoose(id));
    pictures.add(element, () => {
      const query = state.settingsQuery();
      if (element.querySelector(".absent") || String(query) !== listedFor) return undefined;
      query.set("page", id);
      return query;
    });
    return element;
  }

  function elementFor(tile: PagesAnswer["tiles"][number], group: TileGroup): HTMLElement {
    const element = remember(byPage, tile.id, () => createTile(tile.id));
    const [card, below] = element.children as unknown as [HTMLElement, HTMLElement];
    element.dataset.search = searchText(tile);
    card.classList.toggle("absent", !tile.isDrawable);
    card.setAttribute("aria-label", `Show ${tile.title || nameOf(tile)} as the large card`);
    fill(card.lastElementChild as Element, html`${!tile.isDrawable && (tile.title || "Not drawn")}`);
    fill(below, caption(tile, group));
    return element;
  }

  function show({ tiles, ofSite }: PagesAnswer): void {
    // The pages with the most lines are the first to show what a setting does.
    const groups = groupsOf(tiles, ofSite);
    for (const group of groups)
      group.tiles.sort((a, b) => worstFirst(a, b) || (b.wrap?.lineCount ?? 0) - (a.wrap?.lineCount ?? 0));
    const focused = document.activeElement as HTMLElement | null;
    fill(
      list,
      groupList(groups, ofSite, () => []),
    );
    for (const [i, holder] of list.querySelectorAll(".tiles").entries()) {
      const group = groups[i] as (typeof groups)[number];
      const elements = group.tiles.map((tile) => elementFor(tile, group));
      const before = [...holder.children];
      if (before.length !== elements.length || elements.some((element, at) => element !== before[at]))
        holder.replaceChildren(...elements);
    }
    // Moving a tile takes the focus from it.
    if (list.contains(focused)) focused?.focus({ preventScroll: true });

    const ids = new Set(tiles.map(({ id }) => id));
    for (const [id, element] of [...byPage].filter(([id]) => !ids.has(id))) {
      pictures.remove(element);
      byPage.delete(id);
    }

    fill(byId("language"), languageOptions(tiles, ofSite));
    byId("language").hidden = languagesOf(tiles).length < 2;
    const count = byId("count");
    const problems = [...ofSite, ...tiles.flatMap((tile) => tile.problems)];
    count.textContent = summary(tiles, ofSite);
    count.className = problems.some(isError) ? "error" : problems.length > 0 ? "warning" : "fine";
    byId("pages").hidden = count.hidden = tiles.length === 0;
    markCurrent(current);
    filter();
  }

  function markCurrent(id: string): void {
    byPage.get(current)?.firstElementChild?.removeAttribute("aria-current");
    byPage.get(id)?.firstElementChild?.setAttribute("aria-current", "true");
    current = id;
  }

  async function refresh(signal: AbortSignal): Promise<void> {
    const query = state.settingsQuery();
    if (String(query) === listedFor) return;
    // The large card says what is wrong with the settings.
    const answer = await askJson<PagesAnswer>("/api/pages", query, { signal }).catch(() => undefined);
    if (signal.aborted) return;
    if (!answer) {
      listedFor = "";
      return void Object.assign(byId("count"), { textContent: "The pages cannot be checked", className: "error" });
    }
    listedFor = String(query);
    show(answer);
  }

  return { refresh, markCurrent };
}
