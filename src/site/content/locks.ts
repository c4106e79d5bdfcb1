// Which pages keep their body and pictures from readers. Twin of layouts/partials/og-card/page/is-locked.html.

import patterns from "../../../layouts/partials/og-card/page/patterns.json" with { type: "json" };
import { isTruthy } from "../../data/table.js";
import type { ParsedPage } from "./fields.js";

/** @param above the lists that the page is in, up to the home page. */
export function isLocked(page: ParsedPage, above: ParsedPage[]): boolean {
  return [page, ...above].some(({ fields }) => patterns.lockingKeys.some((key) => isTruthy(fields.params[key])));
}
