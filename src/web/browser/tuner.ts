// The tuner's page: it asks the server again whenever the state changes. It draws nothing itself; every picture is
// the server's.

import { carriedQuery } from "../tuner/moves.js";
import { type CardAnswer, type SiteAnswer, VERSION_KEY } from "../tuner/protocol.js";
import { forgetFailure, isSaving, notify, startButtons, stopSearch } from "./buttons.js";
import { startControls } from "./controls.js";
import { byId } from "./dom.js";
import { startPages } from "./pages.js";
import { Pictures } from "./pictures.js";
import { startPresets } from "./presets.js";
import { askJson, latestOnly, Refusal } from "./requests.js";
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
/** Whether the author has changed a control since the page was opened or a file changed. */
let hasActed = false;
let isServerUp = true;

const state = new State(() => {
  hasActed = true;
  stopSearch();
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
  const answer = await askCard(query);
  // A value that the author has just set stays under its error, to be set again. Any other may have no control left.
  const refused = answer instanceof Refusal && !hasActed && (await keyRefused(query, answer));
  if (refused && !hasActed) {
    state.drop([refused]);
    notify(`Your ${refused} is dropped: ${answer.message}`);
    return void refreshCard();
  }
  // What a button said of the last failure is no longer true.
  if (failure && !(answer instanceof Error)) forgetFailure();
  [shown, failure] = answer instanceof Error ? [undefined, answer] : [answer, undefined];
  if (shown && query.get("page") && query.get("page") !== shown.page) {
    state.change({ page: undefined });
    return notify("That page is gone, so this is another.");
  }
  showError(error ?? failure, shown?.tile.skipped);
  showControls(shown);
  if (!shown) return;
  if (String(query) === String(state.query())) state.drop(shown.unchanged);
  describe(shown);
  if ("presets" in shown) {
    showPresets ??= startPresets(state, pictures);
    showPresets(shown);
  }
  pages.markCurrent(shown.page);
});

function askCard(query: URLSearchParams): Promise<CardAnswer | Error> {
  return askJson<CardAnswer>("/api/card", query).catch((reason: Error) => reason);
}

/** The key without which the server no longer gives this refusal. */
async function keyRefused(query: URLSearchParams, { message }: Refusal): Promise<string | undefined> {
  const isRefused = async (one: URLSearchParams): Promise<boolean> =>
    ((await askCard(one)) as Error).message === message;
  for (const key of state.unsaved.toReversed()) {
    if (await isRefused(carriedQuery(query, [[key, null]]))) continue;
    // It may have been a file that changed meanwhile.
    return (await isRefused(query)) && query.get(VERSION_KEY) === state.version ? key : undefined;
  }
  return undefined;
}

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

async function settled(): Promise<CardAnswer> {
  await refreshCard();
  if (!shown) throw failure;
  return shown;
}

const follow = latestOnly(async () => {
  const since = new URLSearchParams({ [VERSION_KEY]: state.version });
  const site = await askJson<SiteAnswer>("/api/site", since).catch(() => undefined);
  // A server that is gone counts as a change too, so that the page says so, and recovers when it is back.
  if (isServerUp === !!site && (!site || site.version === state.version)) return;
  isServerUp = !!site;
  if (site) {
    if (stopSearch()) notify("A file changed, so the search is stopped.");
    for (const moves of site.moves) {
      const ended = state.unsaved.filter((key) => moves.some(([from, to]) => from === key && to === null));
      // The page may hear of its own save before that is answered.
      if (ended.length > 0 && !isSaving) notify(`An edit on disk takes the place of your ${ended.join(", ")}.`);
      state.carry(moves);
    }
    Object.assign(state, { version: site.version, saveToken: site.saveToken });
    byId("save").hidden = !site.saveToken;
    hasActed = false;
  }
  refresh();
});

async function poll(): Promise<void> {
  await follow();
  setTimeout(poll, POLL_MS);
}

startButtons(state, settled, follow);
poll();
