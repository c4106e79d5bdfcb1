// Whether Hugo would render a page: drafts, dates and build options.

import { asBoolean, asText, asTexts, type Table, tableAt, valueAt } from "../../data/table.js";
import type { PageDates } from "./page-dates.js";

export interface BuildFlags {
  buildDrafts?: boolean | undefined;
  buildFuture?: boolean | undefined;
  buildExpired?: boolean | undefined;
  /** For when Hugo itself builds the site: the newest stops at a value that is no date, and 0.131 passes over it. */
  leavesDatesToHugo?: boolean | undefined;
}

/** 0001-01-01, which Hugo takes for no date. */
export const GO_ZERO_TIME = -62_135_596_800_000;

export function isDraft({ draft, published }: Table): boolean {
  return draft === undefined ? published === false : asBoolean(draft);
}

/** Why Hugo does not build a page at all, in words; undefined if it does. */
export function whyNotBuilt(values: Table, dates: PageDates, config: Table, flags: BuildFlags): string | undefined {
  if (isDraft(values) && !flags.buildDrafts && !asBoolean(config.builddrafts)) return "it is a draft; add -D";

  const now = Date.now();
  const isFuture = (dates.get("publishdate")?.moment ?? now) > now;
  if (isFuture && !flags.buildFuture && !asBoolean(config.buildfuture)) return "its date is in the future; add -F";
  const expiry = dates.get("expirydate")?.moment ?? now;
  const hasExpired = expiry < now && expiry !== GO_ZERO_TIME;
  return hasExpired && !flags.buildExpired && !asBoolean(config.buildexpired) ? "it has expired; add -E" : undefined;
}

/** A build option, with its older spellings as "never". */
export function buildOption({ headless, build, _build }: Table, name: "list" | "render" | "publishresources"): string {
  const option = asText(valueAt(_build ?? build, name));
  return asBoolean(headless) || option === "false" || option === "0" ? "never" : option;
}

/** Why Hugo writes no HTML for a page that it builds. */
export function whyNotRendered(values: Table, kind: string, config: Table): string | undefined {
  if (["never", "link"].includes(buildOption(values, "render"))) return "Hugo never renders it";

  const lists = [values.outputs, valueAt(config, "outputs", kind)].map(asTexts);
  const formats = lists.find((list) => list.length > 0) ?? ["html"];
  return formats.some((format) => isHtmlFormat(config, format)) ? undefined : "none of its outputs is HTML";
}

/** Whether an output format, such as "amp" or "json", is HTML. */
function isHtmlFormat(config: Table, name: string): boolean {
  const format = tableAt(config, "outputformats", name.toLowerCase());
  return /^(html|amp)$/i.test(name) || asBoolean(format.ishtml) || asText(format.mediatype) === "text/html";
}
