// The tuner's page: it asks the server again whenever the state changes. It draws nothing itself; every picture is
// the server's.

import type { CardAnswer, SiteAnswer } from "../tuner/protocol.js";
import { notify, startButtons } from "./buttons.js";
import { startControls } from "./controls.js";
import { byId } from "./dom.js";
import { startPages } from "./pages.js";
import { Pictures } from "./pictures.js";
import { startPresets } from "./presets.js";
import { askJson, latestOnly } from "./requests.js";
import { describe, showCard, showError } from "./stage.js";
import { State } from "./state.js";

/** All but the large card waits for a pause in the dragging or typing. */
const PAUSE_MS = 120;

/** How often to ask whether the site has changed. */
const POLL_MS = 300;

let shown: CardAnswer | undefined;
/** Why there is no answer. */
let failure: Error | undefined;
let pause = new AbortController();

const state = new State(() => {
  notify("");
  refresh();
});
const pictures = new Pictures();
const showControls = startControls(state);
let showPresets: ReturnType<typeof startPresets> | undefined;
const pages = startPages(state, pictures, (page) => {
  state.change({ page, title: undefined, description: undefined });
  scrollTo({ top: 0 });
  byId("title").focus({ preventScroll: true });
});

const refreshCard = latestOnly(async () => {
  const query = state.query();
  // One after the other, since the server has one thread and the picture is what the author is watching.
  const error = await showCard(query).catch((reason: Error) => reason);
  const answer = await askJson<CardAnswer>("/api/card", query).catch((reason: Error) => reason);
  // What a button said of the last failure is no longer true.
  if (failure && !(answer instanceof Error)) notify("");
  [shown, failure] = answer instanceof Error ? [undefined, answer] : [answer, undefined];
  if (shown && query.get("page") && query.get("page") !== shown.page) {
    state.change({ page: undefined });
    return notify("That page is gone, so this is another.");
  }
  showError(error ?? failure, shown?.tile.skipped);
  showControls(shown);
  if (!shown) return;
  describe(shown);
  if ("presets" in shown) {
    showPresets ??= startPresets(state, pictures);
    showPresets(shown);
  }
  pages.markCurrent(shown.page);
});

async function refresh(): Promise<void> {
  pause.abort();
  pause = new AbortController();
  const { signal } = pause;
  await refreshCard();
  await new Promise((passed) => setTimeout(passed, PAUSE_MS));
  if (signal.aborted) return;
  if (shown) pictures.drawDuring(signal);
  await pages.refresh(signal);
  if (shown && !signal.aborted) pictures.drawDuring(signal);
}

startButtons(state, async () => {
  await refreshCard();
  if (!shown) throw failure;
  return shown;
});

async function follow(): Promise<void> {
  // A server that is gone counts as a change too, so that the page says so, and recovers when it is back.
  const site = await askJson<SiteAnswer>("/api/site", new URLSearchParams()).catch(() => undefined);
  setTimeout(follow, POLL_MS);
  if (state.version === (site?.version ?? "")) return;
  Object.assign(state, { version: site?.version ?? "", saveToken: site?.saveToken });
  if (site) byId("save").hidden = !site.saveToken;
  refresh();
}

follow();
