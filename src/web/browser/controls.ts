// The inputs: each writes one key of the state, and shows the value in force.

import type { CardAnswer } from "../protocol.js";
import { byId } from "./dom.js";
import type { State } from "./state.js";

/** Returns the function that shows an answer's values, or the state's alone if there is no answer. */
export function startControls(state: State): (answer?: CardAnswer) => void {
  const inputs = [...document.querySelectorAll<HTMLInputElement>("[data-key]")];
  const texts = { title: byId<HTMLInputElement>("title"), description: byId<HTMLInputElement>("description") };
  const follow = byId<HTMLInputElement>("follow");
  const guides = byId<HTMLInputElement>("guides");
  let last: CardAnswer | undefined;

  for (const input of inputs) {
    input.addEventListener("input", () => {
      // A number box is empty while "-" is being typed.
      if (input.type === "number" && input.value === "") return;
      for (const twin of inputs) if (twin !== input && twin.dataset.key === input.dataset.key) show(twin, input.value);
      if (input.dataset.key === "padPx") follow.checked = false;
      state.change({ [input.dataset.key as string]: input.value });
    });
  }
  for (const [key, input] of Object.entries(texts))
    input.addEventListener("input", () => state.change({ [key]: input.value }));
  guides.addEventListener("input", () => state.change({ guides: guides.checked ? 1 : undefined }));
  // An empty padPx unsets one that the site's config has.
  follow.addEventListener("input", () => {
    const unset = last?.isPadPxInConfig ? "" : undefined;
    state.change({ padPx: follow.checked ? unset : byId<HTMLInputElement>("padPx").value });
  });

  // The state comes first, so that a late answer never drags a control back.
  return (answer = last) => {
    last = answer;
    const settings: Record<string, unknown> = { ...answer?.settings };
    for (const input of inputs) {
      const key = input.dataset.key as string;
      const own = key === "padPx" ? state.get(key) || undefined : state.get(key);
      const isBeingTyped = input.type === "number" && input === document.activeElement && input.value === "";
      if (!isBeingTyped) show(input, own ?? String(settings[key] ?? ""));
    }
    show(texts.title, state.get("title") ?? answer?.tile.title ?? "");
    show(texts.description, state.get("description") ?? answer?.description ?? "");
    follow.checked = state.get("padPx") === undefined ? !answer?.isPadPxInConfig : state.get("padPx") === "";
    guides.checked = state.get("guides") !== undefined;
  };
}

function show(input: HTMLInputElement, value: string): void {
  // A slider grows to hold a value that was typed or configured.
  if (input.type === "range" && value !== "") {
    if (Number(value) < Number(input.min)) input.min = String(Math.floor(Number(value)));
    if (Number(value) > Number(input.max)) input.max = String(Math.ceil(Number(value)));
  }
  const shown = input.type === "color" ? sixDigits(value) : value;
  if (input.value !== shown) input.value = shown;
}

/** A colour input takes only #rrggbb. */
function sixDigits(color: string): string {
  const digits = color.replace("#", "").toLowerCase();
  return `#${(digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits).padEnd(6, "0").slice(0, 6)}`;
}
