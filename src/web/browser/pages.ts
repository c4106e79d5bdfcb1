// The site's pages under the current settings. Only the tiles in view get a picture.

import { type Group, groupsOf } from "../groups.js";
import { html } from "../html.js";
import { caption, groupList, languageOptions, languagesOf, searchText, summary } from "../parts.js";
import type { PagesAnswer } from "../protocol.js";
import { byId, fill } from "./dom.js";
import { startGallery } from "./gallery.js";
import { get, getJson } from "./requests.js";
import type { State } from "./state.js";

interface TileView {
  id: string;
  element: HTMLLIElement;
  image: HTMLImageElement;
  isDrawable: boolean;
  /** The query that its picture was drawn for. */
  drawnFor: string;
}

/** The pages wait for a pause in the dragging, and leave the server to the large card. */
const PAUSE_MS = 120;

export interface Pages {
  refresh(): void;
  markCurrent(id: string): void;
}

export function startPages(state: State, onChoose: (id: string) => void): Pages {
  const list = byId("groups");
  const filter = startGallery();
  const views = new Map<string, TileView>();
  const inView = new Set<TileView>();
  let round = new AbortController();
  /** What the list shows; "" while it is behind the state. */
  let listedFor = "";
  let isDrawing = false;
  let current = "";

  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        const view = views.get((target as HTMLElement).dataset.id ?? "");
        if (view && isIntersecting) inView.add(view);
        else if (view) inView.delete(view);
      }
      drawInView();
    },
    { rootMargin: "200px" },
  );

  /** One at a time, so that a tile scrolled past is never asked for. */
  async function drawInView(): Promise<void> {
    if (isDrawing) return;
    isDrawing = true;
    const next = (): TileView | undefined => [...inView].find((view) => view.isDrawable && view.drawnFor !== listedFor);
    for (let view = next(); view && listedFor; view = next()) {
      const { signal } = round;
      const query = new URLSearchParams(listedFor);
      view.drawnFor = listedFor;
      query.set("page", view.id);
      try {
        const picture = await (await get("/card.png", query, signal)).blob();
        URL.revokeObjectURL(view.image.src);
        view.image.src = URL.createObjectURL(picture);
      } catch {
        // Dropped for newer settings; or broken, which the large card and the caption report.
        if (signal.aborted) view.drawnFor = "";
      }
    }
    isDrawing = false;
  }

  function createView(id: string): TileView {
    const element = document.createElement("li");
    element.className = "tile";
    element.dataset.id = id;
    element.innerHTML = html`<button class="card" type="button"><img alt=""><span></span></button><div></div>`.text;
    element.firstElementChild?.addEventListener("click", () => onChoose(id));
    const image = element.querySelector("img") as HTMLImageElement;
    const view = { id, element, image, isDrawable: true, drawnFor: "" };
    views.set(id, view);
    observer.observe(element);
    return view;
  }

  function elementFor(tile: PagesAnswer["tiles"][number], group: Group): HTMLElement {
    const view = views.get(tile.id) ?? createView(tile.id);
    const [card, below] = view.element.children as unknown as [HTMLElement, HTMLElement];
    view.isDrawable = tile.isDrawable;
    view.element.dataset.search = searchText(tile);
    card.classList.toggle("absent", !tile.isDrawable);
    card.setAttribute("aria-label", `Show ${tile.title || tile.source} as the large card`);
    fill(card.lastElementChild as Element, html`${!tile.isDrawable && (tile.title || "No card")}`);
    fill(below, caption(tile, group));
    return view.element;
  }

  function show({ tiles }: PagesAnswer): void {
    const groups = groupsOf(tiles);
    const focused = document.activeElement as HTMLElement | null;
    fill(
      list,
      groupList(groups, () => []),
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
    for (const view of [...views.values()].filter(({ id }) => !ids.has(id))) {
      observer.unobserve(view.element);
      inView.delete(view);
      views.delete(view.id);
    }

    const languages = languagesOf(tiles);
    fill(byId("language"), languageOptions(languages));
    byId("language").hidden = languages.length < 2;
    const count = byId("count");
    byId("summary").textContent = count.textContent = summary(tiles);
    count.className = groups[0]?.kind ?? "";
    byId("pages").hidden = count.hidden = tiles.length === 0;
    markCurrent(current);
    filter();
  }

  function markCurrent(id: string): void {
    views.get(current)?.element.firstElementChild?.removeAttribute("aria-current");
    views.get(id)?.element.firstElementChild?.setAttribute("aria-current", "true");
    current = id;
  }

  function refresh(): void {
    const query = state.settingsQuery();
    if (String(query) === listedFor) return;
    round.abort();
    round = new AbortController();
    listedFor = "";
    const { signal } = round;
    setTimeout(async () => {
      // Whatever is wrong with the settings, the large card says it.
      const answer = await getJson<PagesAnswer>("/api/pages", query, signal).catch(() => undefined);
      if (!answer || signal.aborted) return;
      listedFor = String(query);
      show(answer);
      drawInView();
    }, PAUSE_MS);
  }

  return { refresh, markCurrent };
}
