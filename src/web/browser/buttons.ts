// The buttons, and what each tells the author afterwards.

import { html, type Markup } from "../shared/html.js";
import { type CardAnswer, type SaveAnswer, TOKEN_HEADER, type TuneAnswer } from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";
import { askJson } from "./requests.js";
import type { State } from "./state.js";

export function notify(outcome: Markup | string): void {
  fill(byId("outcome"), typeof outcome === "string" ? html`${outcome && html`<p>${outcome}</p>`}` : outcome);
}

export function forgetFailure(): void {
  if (byId("outcome").querySelector(".error")) notify("");
}

let search: AbortController | undefined;
export let isSaving = false;

/** Any later action ends the search. Returns whether there was one. */
export function stopSearch(): boolean {
  const running = search;
  search = undefined;
  running?.abort();
  return running !== undefined;
}

/** @param action gives what to tell the author, if anything. */
function onClick(id: string, action: (stoppedSearch: boolean) => Promise<Markup | string | undefined>): void {
  const fail = ({ message }: Error): Markup => html`<p class="error">${message}</p>`;
  byId(id).addEventListener("click", async ({ detail }) => {
    // The second click of a double click is no new wish.
    if (detail > 1 || isSaving) return;
    const outcome = await action(stopSearch()).catch(fail);
    if (outcome !== undefined) notify(outcome);
  });
}

/**
 * @param settled gives the answer for the state as it is now, not as it was a moment ago.
 * @param follow catches up with the files.
 */
export function startButtons(state: State, settled: () => Promise<CardAnswer>, follow: () => Promise<void>): void {
  async function applyBest(signal: AbortSignal): Promise<string> {
    const { settings, page } = await settled();
    const { changes, leftAlone } = await askJson<TuneAnswer>("/api/tune", state.query(), { signal });
    signal.throwIfAborted();
    const news = Object.entries(changes).filter(([key, value]) => value !== settings[key as never]);
    search = undefined;
    state.change(Object.fromEntries(news));
    const isTyped = page !== "" && state.get("title") !== undefined;
    const notes = [...leftAlone, ...(isTyped ? ["The typed title plays no part: only the site's pages do."] : [])];
    const applied = news.map(([key, value]) => `${key} ${value}`).join(", ");
    const same = notes.length > 0 ? "Nothing is changed." : "Already the best, of this size and the smaller ones.";
    return [applied ? `Applied: ${applied}.` : same, ...notes].join(" ");
  }

  onClick("tune", async () => {
    search = new AbortController();
    const { signal } = search;
    notify("Searching…");
    return applyBest(signal).catch((error) => {
      if (signal.aborted) return undefined;
      search = undefined;
      throw error;
    });
  });

  onClick("reset", async () => {
    state.reset();
    return "Back to the starting settings.";
  });

  async function save(stoppedSearch: boolean): Promise<Markup | string> {
    const headers = { [TOKEN_HEADER]: state.saveToken ?? "" };
    // Under the page's own policy, some browsers send "null" as the Origin, which the server refuses.
    const options = { method: "POST", headers, referrerPolicy: "strict-origin" } as const;
    const answer = await askJson<SaveAnswer>("/api/save", state.settingsQuery(), options);
    if ("touched" in answer) state.drop(state.unsaved);
    await follow();
    if ("reason" in answer) {
      const { reason, snippet } = answer;
      return html`<p class="error">Not saved: ${reason}</p><p>${snippet.where}</p><pre><code>${snippet.text}</code></pre>`;
    }
    const touched = answer.touched.map(({ file, action }) => `${action} ${file}`).join(", ");
    if (touched) return `Saved: ${touched}.`;
    return stoppedSearch
      ? "The search is stopped, and no file is changed."
      : "Nothing to save: the site has these values already.";
  }

  onClick("save", (stoppedSearch) => {
    // What is saved is what is shown, so the controls rest meanwhile.
    isSaving = byId("fields").inert = true;
    notify("Saving…");
    return save(stoppedSearch).finally(() => {
      isSaving = byId("fields").inert = false;
    });
  });

  onClick("copy-config", async () => {
    const { snippet } = await settled();
    await navigator.clipboard.writeText(snippet.text);
    return `Copied the settings. ${snippet.where.replace(/:$/, ".")}`;
  });

  onClick("copy-command", async () => {
    const { command } = await settled();
    if (!command) throw new Error("This page has no card.");
    await navigator.clipboard.writeText(command);
    return "Copied the command.";
  });

  onClick("download", async () => {
    const { fileName } = await settled();
    if (!fileName) throw new Error("This page has no card.");
    Object.assign(document.createElement("a"), { href: `/card.png?${state.query()}`, download: fileName }).click();
    return `Downloaded ${fileName}.`;
  });
}
