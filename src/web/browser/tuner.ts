// The tuner's page: the large card and the buttons. It draws nothing itself; every picture is the server's.

import { html } from "../html.js";
import { caption, problemList } from "../parts.js";
import type { CardAnswer, TuneAnswer } from "../protocol.js";
import { startControls } from "./controls.js";
import { byId } from "./dom.js";
import { startPages } from "./pages.js";
import { get, getJson, latestOnly } from "./requests.js";
import { State } from "./state.js";

const large = byId<HTMLImageElement>("large");
const small = byId<HTMLImageElement>("small");
let shown: CardAnswer | undefined;

const refreshCard = latestOnly(async () => {
  const query = state.query();
  const [picture, answer] = await Promise.allSettled([showCard(query), getJson<CardAnswer>("/api/card", query)]);
  showError(picture.status === "rejected" ? picture.reason : undefined);
  shown = answer.status === "fulfilled" ? answer.value : undefined;
  showControls(shown);
  if (shown) describe(shown);
});

/** The small image takes the card once it has loaded, and so holds the last good one for when a request fails. */
async function showCard(query: URLSearchParams): Promise<void> {
  const url = new URL(`/card.png?${query}`, location.href).href;
  if (url === small.src) return;
  const isLoaded = await new Promise((settle) => {
    large.onload = () => settle(true);
    large.onerror = () => settle(false);
    large.src = url;
  });
  if (isLoaded) {
    small.src = url;
    return;
  }
  if (small.src) large.src = small.src;
  else large.removeAttribute("src");
  // An image does not say why it failed; asking again does.
  await get("/card.png", query);
}

const state = new State(refresh);
const showControls = startControls(state);
const pages = startPages(state, (page) => {
  state.change({ page, title: undefined, description: undefined });
  scrollTo({ top: 0 });
  byId("title").focus({ preventScroll: true });
});

function refresh(): void {
  notify("");
  refreshCard();
  pages.refresh();
}

function describe({ page, tile, overridden, shared, snippet }: CardAnswer): void {
  const isFine = shared.length + tile.problems.length === 0;
  const about = caption(page === "" ? { ...tile, source: "typed title" } : tile);
  const own = overridden.length > 0 && html`<p class="muted">This page sets its own ${overridden.join(", ")}.</p>`;
  byId("about").innerHTML =
    html`${about}${problemList(shared)}${isFine && html`<p class="fine">No problems.</p>`}${own}`.text;
  byId("snippet").textContent = snippet.text;
  byId("snippet-file").textContent = `${snippet.replaces ? "In place of ogCard in" : "For"} ${snippet.file}:`;
  pages.markCurrent(page);
}

/** The last good picture stays, dimmed. */
function showError(error: Error | undefined): void {
  byId("error").textContent = error?.message ?? "";
  byId("error").hidden = !error;
  document.body.classList.toggle("stale", !!error);
}

function notify(text: string): void {
  byId("notice").textContent = text;
}

/** `action` returns what to tell the author. */
function onClick(id: string, action: () => Promise<string>): void {
  byId(id).addEventListener("click", () => action().then(notify, (error: Error) => notify(error.message)));
}

/** The answer for the state as it is now, not as it was a moment ago. */
async function settled(): Promise<CardAnswer> {
  await refreshCard();
  if (!shown) throw new Error("Mend the error first.");
  return shown;
}

onClick("tune", async () => {
  notify("Searching…");
  // From the site's own values, since the search only ever makes the size smaller.
  const query = state.query();
  for (const key of ["size", "maxChars", "padChars", "padPx"]) query.delete(key);
  const { changes, isCurrentBest } = await getJson<TuneAnswer>("/api/tune", query);
  state.change({ padPx: undefined, ...(changes as Record<string, string | number>) });
  const { size, maxChars, padChars } = (await settled()).settings;
  return `${isCurrentBest ? "The site's settings are the best" : "Applied"}: size ${size}, maxChars ${maxChars}, padChars ${padChars}.`;
});

onClick("reset", async () => {
  state.reset();
  return "Back to the starting settings.";
});

onClick("copy-config", async () => {
  const { snippet } = await settled();
  await navigator.clipboard.writeText(snippet.text);
  return `Copied the settings for ${snippet.file}.`;
});

onClick("copy-command", async () => {
  const { command } = await settled();
  if (!command) throw new Error("This page has no card.");
  await navigator.clipboard.writeText(command);
  return "Copied the command.";
});

onClick("download", async () => {
  if (!(await settled()).isDrawable) throw new Error("This page has no card.");
  Object.assign(document.createElement("a"), { href: large.src, download: "og.png" }).click();
  return "Saved as og.png.";
});

// The first event comes at once, and then one for each change on disk.
new EventSource("/events").addEventListener("message", ({ data }) => {
  state.version = data;
  refresh();
});
