// The site's pages under the current settings. Only the tiles in view get a picture.

import { html } from "../html.js";
import { caption, searchText, summary } from "../parts.js";
import type { PagesAnswer } from "../protocol.js";
import { byId } from "./dom.js";
import { startGallery } from "./gallery.js";
import { get, getJson } from "./requests.js";
import type { State } from "./state.js";

interface TileView {
  id: string;
  element: HTMLLIElement;
  image: HTMLImageElement;
  captionHtml: string;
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
  const list = byId("tiles");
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
    element.innerHTML = html`<button class="card" type="button"><img alt=""></button><div></div>`.text;
    element.firstElementChild?.addEventListener("click", () => onChoose(id));
    const image = element.querySelector("img") as HTMLImageElement;
    const view = { id, element, image, captionHtml: "", isDrawable: true, drawnFor: "" };
    views.set(id, view);
    observer.observe(element);
    return view;
  }

  function show({ tiles, isMultilingual }: PagesAnswer): void {
    const elements = tiles.map((tile) => {
      const view = views.get(tile.id) ?? createView(tile.id);
      const { element } = view;
      const captionHtml = caption(tile, isMultilingual).text;
      if (captionHtml !== view.captionHtml) (element.lastElementChild as Element).innerHTML = captionHtml;
      Object.assign(view, { captionHtml, isDrawable: tile.isDrawable });
      element.dataset.search = searchText(tile);
      element.firstElementChild?.classList.toggle("absent", !tile.isDrawable);
      element.firstElementChild?.setAttribute("aria-label", `Show ${tile.title || tile.source} as the large card`);
      return element;
    });

    const ids = new Set(tiles.map(({ id }) => id));
    for (const view of [...views.values()].filter(({ id }) => !ids.has(id))) {
      observer.unobserve(view.element);
      inView.delete(view);
      views.delete(view.id);
    }
    const before = [...list.children];
    if (before.length !== elements.length || elements.some((element, i) => element !== before[i]))
      list.replaceChildren(...elements);

    const count = byId("count");
    byId("summary").textContent = count.textContent = summary(tiles);
    count.className =
      tiles[0]?.problems.find(({ severity }) => severity === "error")?.severity ??
      tiles[0]?.problems[0]?.severity ??
      "";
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
