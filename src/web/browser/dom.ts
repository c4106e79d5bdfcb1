import type { Markup } from "../shared/html.js";

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as T;
}

const filled = new WeakMap<Element, string>();

/**
 * Leaves the element alone if it holds this already, so that nothing is laid out, announced or unfocused in vain.
 * Returns whether it changed.
 */
export function fill(element: Element, { text }: Markup): boolean {
  if (filled.get(element) === text) return false;
  element.innerHTML = text;
  filled.set(element, text);
  return true;
}
