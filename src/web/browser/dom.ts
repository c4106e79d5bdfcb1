import type { Markup } from "../html.js";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as T;
}

const filled = new WeakMap<Element, string>();

/** Leaves the element alone if it holds this already, so that nothing is laid out, announced or unfocused in vain. */
export function fill(element: Element, { text }: Markup): void {
  if (filled.get(element) !== text) element.innerHTML = text;
  filled.set(element, text);
}
