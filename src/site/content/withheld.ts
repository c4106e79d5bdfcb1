// What a page keeps from its readers. Twin of layouts/partials/og-card/page/withheld.html.

import { isTruthy, type Value, valueAt } from "../../data/table.js";
import type { ParsedPage } from "./fields.js";
import type { Layout } from "./layout.js";
import type { Key } from "./prints.js";

/** "all" if a key locks the page, or a list above it; "body" if its layout never prints that. */
export type Withheld = "all" | "body" | undefined;

export function withheldOf(page: ParsedPage, ancestors: ParsedPage[], layout: Layout): Withheld {
  const values = (wanted: Key["effect"], pages: ParsedPage[] = [page]): (Value | undefined)[] =>
    layout.keys
      .filter(({ effect }) => effect === wanted)
      .flatMap(({ path }) => pages.map(({ fields }) => valueAt(fields.params, ...path)));
  const isLocked =
    (layout.prints === "underKey" && !values("opensIfTrue").includes(true)) ||
    values("locksIfFalse").includes(false) ||
    values("locks", [...ancestors, page]).some(isTruthy);
  if (isLocked) return "all";
  return layout.prints === "never" ? "body" : undefined;
}
