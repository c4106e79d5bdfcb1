// The buttons, and what each tells the author afterwards.

import { html, type Markup } from "../shared/html.js";
import { type CardAnswer, type SaveAnswer, TOKEN_HEADER, type TuneAnswer } from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";
import { askJson } from "./requests.js";
import type { State } from "./state.js";

export function notify(outcome: Markup | string): void {
  fill(byId("outcome"), typeof outcome === "string" ? html`${outcome && html`<p>${outcome}</p>`}` : outcome);
}

function onClick(id: string, action: () => Promise<Markup | string>): void {
  const fail = ({ message }: Error): void => notify(html`<p class="error">${message}</p>`);
  byId(id).addEventListener("click", () => action().then(notify, fail));
}

/** @param settled gives the answer for the state as it is now, not as it was a moment ago. */
export function startButtons(state: State, settled: () => Promise<CardAnswer>): void {
  onClick("tune", async () => {
    notify("Searching…");
    const { settings } = await settled();
    const { changes } = await askJson<TuneAnswer>("/api/tune", state.query());
    const news = Object.entries(changes).filter(([key, value]) => value !== settings[key as never]);
    if (news.length === 0) return "Already the best, of this size and the smaller ones.";
    state.change(Object.fromEntries(news));
    return `Applied: ${news.map(([key, value]) => `${key} ${value}`).join(", ")}.`;
  });

  onClick("reset", async () => {
    state.reset();
    return "Back to the starting settings.";
  });

  onClick("save", async () => {
    const sent = state.settingsQuery();
    const headers = { [TOKEN_HEADER]: state.saveToken ?? "" };
    // Under the page's own policy, some browsers send "null" as the Origin, which the server refuses.
    const options = { method: "POST", headers, referrerPolicy: "strict-origin" } as const;
    const answer = await askJson<SaveAnswer>("/api/save", sent, options);
    if ("reason" in answer) {
      const { reason, snippet } = answer;
      return html`<p class="error">Not saved: ${reason}</p><p>${snippet.where}</p><pre><code>${snippet.text}</code></pre>`;
    }
    // The site holds these now, and an edit to it should show.
    const saved = [...sent].filter(([key, value]) => state.get(key) === value && !answer.keep.includes(key));
    state.change(Object.fromEntries(saved.map(([key]) => [key, undefined])));
    const touched = answer.touched.map(({ file, action }) => `${action} ${file}`).join(", ");
    return touched ? `Saved: ${touched}.` : "Nothing to save: the site has these values already.";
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
