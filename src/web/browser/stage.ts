// The large card, the same card in a feed, and what is said of it.

import { count } from "../../errors.js";
import type { PageReport } from "../../preview/report.js";
import { caption, problemList } from "../shared/fragments.js";
import { html } from "../shared/html.js";
import type { CardAnswer } from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";
import { ask } from "./requests.js";

const large = byId<HTMLImageElement>("large");
const small = byId<HTMLImageElement>("small");

/**
 * The small image takes the card once it has loaded, and so holds the last good one for when a request fails.
 * @throws Error with the server's reason.
 */
export async function showCard(query: URLSearchParams): Promise<void> {
  const url = new URL(`/card.png?${query}`, location.href).href;
  if (url === small.src) return;
  const isLoaded = await new Promise((settle) => {
    large.onload = () => settle(true);
    large.onerror = () => settle(false);
    large.src = url;
  });
  if (isLoaded) {
    // Whatever comes next would compete with showing it.
    await large.decode().catch(() => undefined);
    small.src = url;
    return;
  }
  if (small.src) large.src = small.src;
  else large.removeAttribute("src");
  // An image does not say why it failed; asking again does.
  await ask("/card.png", query);
}

/** After an error the last good picture stays, dimmed. A page that is meant to have no card is no error. */
export function showError(error: Error | undefined, skipped: PageReport["skipped"]): void {
  const message = skipped ? `This page is skipped: ${skipped}` : error?.message;
  Object.assign(byId("error"), { textContent: message, hidden: !message, className: skipped ? "skipped" : "error" });
  document.body.classList.toggle("stale", !!message);
  document.body.classList.toggle("cardless", !!skipped);
}

export function describe(answer: CardAnswer): void {
  const { tile, ofSite, post, snippet } = answer;
  const overridden = "overridden" in answer ? answer.overridden : [];
  const isFine = ofSite.length + tile.problems.length === 0 && !tile.skipped;
  const about = caption({ ...tile, source: tile.path === "" ? "typed title" : tile.source, skipped: undefined });
  const own = overridden.length > 0 && html`<p>This page sets its own ${overridden.join(", ")}.</p>`;
  fill(byId("about"), html`${about}${problemList(ofSite)}${isFine && html`<p class="fine">No problems.</p>`}${own}`);

  const texts = {
    drawn: sizeInWords(answer, overridden),
    "feed-initial": [...post.site][0],
    "feed-site": post.site,
    "feed-host": post.host,
    "feed-title": post.title,
    snippet: snippet.text,
    "snippet-where": snippet.where,
  };
  for (const [id, text] of Object.entries(texts)) fill(byId(id), html`${text}`);
}

function sizeInWords({ tile: { size, wrap }, settings, fileName }: CardAnswer, overridden: string[]): string {
  if (!size) return fileName ? "This card has no title." : "This page has no card.";
  const hasShrunk = size < Number(settings.size) && !overridden.includes("size");
  return `This title ${hasShrunk ? "shrank to" : "is drawn at"} ${size} px${wrap ? `, on ${count(wrap.lineCount, "line")}` : ""}.`;
}
