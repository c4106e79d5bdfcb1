// The looks and the schemes, each as a picture of the page that is shown.

import { html } from "../shared/html.js";
import { PRESET_KINDS, type SettingsControls } from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";
import type { Pictures } from "./pictures.js";
import type { State } from "./state.js";

/** Returns the function that shows an answer. */
export function startPresets(state: State, pictures: Pictures): (answer: SettingsControls) => void {
  const shows = PRESET_KINDS.map((kind) => {
    const list = byId(kind);
    const note = byId(`${kind}-masked`);
    let masked: string[] = [];
    list.addEventListener("input", ({ target }) => state.change({ [kind]: (target as HTMLInputElement).value }));
    note.querySelector("button")?.addEventListener("click", () => {
      state.unset(masked);
      list.querySelector<HTMLElement>(":checked")?.focus();
    });

    function queryFor(name: string): URLSearchParams {
      const query = state.query();
      query.delete("guides");
      query.set(kind, name);
      // A page with a wide cover would be the same in every look.
      if (kind === "look") query.set("wideLook", "");
      query.sort();
      return query;
    }

    return ({ presets, settings, mixed }: SettingsControls): void => {
      const before = [...list.children];
      const choices = presets[kind].names.map(
        (name) => html`<label class="preset">
  <input type="radio" name="${kind}" value="${name}"><span class="card"><img alt="" decoding="async"></span>${name}
</label>`,
      );
      const isNew = fill(list, html`${choices}`);
      if (isNew) for (const old of before) pictures.remove(old);
      for (const radio of list.querySelectorAll("input")) {
        if (isNew) pictures.add(radio.parentElement as Element, () => queryFor(radio.value));
        radio.checked = radio.value === (state.get(kind) ?? (mixed.includes(kind) ? "" : settings[kind])).toLowerCase();
      }

      masked = presets[kind].masked;
      note.hidden = masked.length === 0;
      fill(
        note.firstElementChild as Element,
        html`Your own ${masked.join(", ")} still ${masked.length > 1 ? "apply" : "applies"}.`,
      );
    };
  });
  return (answer) => {
    for (const show of shows) show(answer);
    fill(byId("look-note"), html`${answer.lookNote}`);
    byId("scheme-note").hidden = !answer.mixed.includes("scheme");
  };
}
