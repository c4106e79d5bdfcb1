// The inputs: each writes one key of the state, and shows the value in force.

import { hexOf } from "../../settings/colors.js";
import { slider } from "../shared/fragments.js";
import { html, type Markup } from "../shared/html.js";
import {
  BARE_COVER,
  type CardAnswer,
  CHOICE_KEYS,
  COVER_KEY,
  type KnobGroup,
  NO_COVER,
  type RecipeControls,
  type SettingsControls,
  WRAP_KEY,
} from "../tuner/protocol.js";
import { byId, fill } from "./dom.js";
import type { State } from "./state.js";

type Control = HTMLInputElement | HTMLSelectElement;

/** How far titles may shrink when that is first switched on, as a part of `size`. */
const FIRST_SHRINK = 5 / 8;

/** Returns the function that shows an answer's values, or the state's alone if there is no answer. */
export function startControls(state: State): (answer?: CardAnswer) => void {
  const input = byId<HTMLInputElement>;
  let last: CardAnswer | undefined;
  /** The same, unless it is a recipe's. */
  let ofSettings: SettingsControls | undefined;

  // The state comes first, so that a late answer never drags a control back.
  const inForce = (key: string): string =>
    state.get(key) ?? (ofSettings?.mixed.includes(key) ? "" : String(last?.settings[key as never] ?? ""));

  function set(key: string, control: Control): void {
    const { type, value } = control;
    if (last && "followers" in last) state.drop(last.followers[key] ?? []);
    // Titles that do not shrink go on so at another size. A slider that is only passing minSize leaves it.
    const isPassing = state.get("size") !== undefined && state.get("minSize") === undefined;
    const isFixed = key === "size" && inForce("minSize") === inForce("size") && !isPassing;
    if (isFixed) state.change({ size: value, minSize: value });
    else if (type === "checkbox") state.change({ [key]: String(control.checked) });
    // A colour input knows no transparency.
    else if (type === "color") state.change({ [key]: `${value}${digitsOf(key).slice(6)}` });
    else if (value === "" && CHOICE_KEYS.includes(key as never)) state.unset([key]);
    else state.change({ [key]: value });
  }

  /** Six, or eight with the transparency. */
  function digitsOf(key: string): string {
    const digits = (ofSettings ? hexOf(ofSettings.settings, inForce(key)) : inForce(key))
      .replace("#", "")
      .toLowerCase();
    return (digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits).padEnd(6, "0");
  }

  document.addEventListener("input", ({ target }) => {
    const control = target as Control;
    const key = ["title", "description", COVER_KEY].includes(control.id) ? control.id : control.dataset.key;
    // A number box is empty while "-" is being typed.
    if (!key || (control.type === "number" && control.value === "")) return;
    set(key, control);
    showControls();
  });

  const switches: Record<string, { isOn(): boolean; turn(on: boolean): void }> = {
    guides: {
      isOn: () => state.get("guides") !== undefined,
      turn: (on) => state.change({ guides: on ? 1 : undefined }),
    },
    follow: {
      isOn: () => inForce("padPx") === "",
      turn: (on) => (on ? state.unset(["padPx"]) : state.change({ padPx: input("padPx").value })),
    },
    auto: {
      isOn: () => inForce("maxChars") === "auto",
      turn: (on) => state.change({ maxChars: on ? "auto" : input("maxChars").value }),
    },
    fit: {
      isOn: () => inForce("minSize") !== "" && Number(inForce("minSize")) < Number(inForce("size")),
      turn(on) {
        const size = Number(inForce("size"));
        // A look's minSize cannot be taken away, only raised to the size.
        const fitsUnset = (ofSettings?.inheritedMinSize ?? size) < size;
        if (on === fitsUnset) state.unset(["minSize"]);
        else state.change({ minSize: on ? Math.ceil(size * FIRST_SHRINK) : size });
      },
    },
  };
  // A recipe's page has only the guides.
  const shownSwitches = Object.entries(switches).filter(([id]) => document.getElementById(id));
  for (const [id, { turn }] of shownSwitches) input(id).addEventListener("input", () => turn(input(id).checked));

  function showControls(): void {
    for (const control of document.querySelectorAll<Control>("[data-key]")) {
      const key = control.dataset.key as string;
      const value = inForce(key);
      const derived = ["", "auto"].includes(value)
        ? ofSettings?.derived[key as keyof SettingsControls["derived"]]
        : undefined;
      if (control.type === "range") control.parentElement?.classList.toggle("derived", derived !== undefined);
      if (control.type === "color") show(control, `#${digitsOf(key).slice(0, 6)}`);
      else show(control, String(derived ?? value));
    }
    for (const [id, { isOn }] of shownSwitches) input(id).checked = isOn();
  }

  return (answer = last) => {
    last = answer;
    if (answer && "knobs" in answer) showKnobs(answer);
    else ofSettings = answer;
    if (ofSettings) showChoices(ofSettings);
    showControls();
    show(input("title"), state.get("title") ?? answer?.title ?? "");
    show(input("description"), state.get("description") ?? answer?.description ?? "");
  };
}

/** A recipe's controls come with each answer, since an edit to the template may add knobs or take them away. */
function showKnobs({ knobs: groups, settings }: RecipeControls): void {
  byId("wrap-switch").hidden = !(WRAP_KEY in settings);
  const list = byId("knobs");
  // The markup has nothing in it that a knob changes, so a slider is not replaced while it is dragged.
  const fieldsets = groups.map(
    ({ name, knobs }) =>
      html`<fieldset><legend>${name}</legend><p class="hint moved"></p>${knobs.map(knobControl)}</fieldset>`,
  );
  fill(
    list,
    groups.length > 0
      ? html`${fieldsets}`
      : html`<fieldset><p class="hint">The template has no plain number or colour to tune.</p></fieldset>`,
  );
  for (const [i, hint] of list.querySelectorAll(".moved").entries()) fill(hint, html`${groups[i]?.text}`);
}

function knobControl({ id, place, range, code }: KnobGroup["knobs"][number]): Markup {
  const label = id.replace(/^.*\./, "");
  if (range)
    return html`${slider(id, range, `${id}, at ${place}`, label)}${code && html`<code class="hint">${code}</code>`}`;
  return html`<div class="slider"><label for="${id}" title="${id}, at ${place}">${label}</label>
<input id="${id}" data-key="${id}" type="color" aria-label="${id}"></div>`;
}

function showChoices({ presets, logos, covers }: SettingsControls): void {
  for (const [id, names] of Object.entries({ wideLook: presets.look.names, logo: logos }))
    fill(
      byId(id),
      html`<option value="">none</option>${names.map((name) => html`<option value="${name}">${name}</option>`)}`,
    );
  showCovers(covers);
}

function showCovers({ choices, chosen }: SettingsControls["covers"]): void {
  const select = byId<HTMLSelectElement>(COVER_KEY);
  const options = choices.map(
    ({ key, name }) => html`<option value="${key}">${key || "by its name"}: ${name}</option>`,
  );
  const hasNone = chosen === "" ? choices.every(({ key }) => key !== "") : choices.length === 0;
  const none = hasNone && html`<option value="">None on this page</option>`;
  const own = choices
    .filter(({ key }) => key)
    .map(({ key, name }) => html`<option value="${BARE_COVER}${key}">${key} alone: ${name}</option>`);
  const alone =
    own.length > 0 && html`<optgroup label="For covers that carry their own title: no card">${own}</optgroup>`;
  fill(select, html`${options}${none}<option value="${NO_COVER}">None on any page</option>${alone}`);
  select.value = chosen;
}

function show(control: Control, value: string): void {
  if (control instanceof HTMLSelectElement) {
    control.value = [...control.options].some((option) => option.value === value) ? value : "";
    return;
  }
  if (control.type === "checkbox") {
    control.checked = value === "true";
    return;
  }
  if (control.type === "number" && control === document.activeElement && control.value === "") return;
  // A slider grows to hold a value that was typed or configured. It does not shrink again under the author's hand.
  if (control.type === "range" && value !== "") {
    const { min, max } = control === document.activeElement ? control : control.dataset;
    control.min = String(Math.min(Number(min), Math.floor(Number(value))));
    control.max = String(Math.max(Number(max), Math.ceil(Number(value))));
  }
  if (control.value !== value) control.value = value;
}
