// A recipe's controls. They come with each answer, since an edit to the template may add knobs or take them away.

import { slider } from "../shared/fragments.js";
import { html, type Markup } from "../shared/html.js";
import type { KnobGroup } from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";

export function showKnobs(groups: KnobGroup[]): void {
  const list = byId("knobs");
  // The markup has nothing in it that a knob changes, so a slider is not replaced while it is dragged.
  const fieldsets = groups.map(
    ({ name, knobs }) =>
      html`<fieldset><legend>${name}</legend><p class="hint moved"></p>${knobs.map(control)}</fieldset>`,
  );
  fill(
    list,
    groups.length > 0
      ? html`${fieldsets}`
      : html`<fieldset><p class="hint">The template has no plain number or colour to tune.</p></fieldset>`,
  );
  for (const [i, hint] of list.querySelectorAll(".moved").entries()) fill(hint, html`${groups[i]?.text}`);
}

function control({ id, place, range }: KnobGroup["knobs"][number]): Markup {
  const label = id.replace(/^.*\./, "");
  if (range) return slider(id, range, `${id}, at ${place}`, label);
  return html`<div class="slider"><label for="${id}" title="${id}, at ${place}">${label}</label>
<input id="${id}" data-key="${id}" type="color" aria-label="${id}"></div>`;
}
