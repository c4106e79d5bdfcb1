// The last part of a page's URL, as its author wrote it. Readers never see a file's name unless the URL has it.
// Twin of the last step of layouts/partials/og-card/page/name.html, which has the URL itself to look at.

import { posix } from "node:path";
import { asText, valueAt } from "../../data/table.js";
import { appliesTo, parseCascade } from "./cascade.js";
import type { ParsedPage } from "./fields.js";
import { nameOf, sectionOf } from "./tree.js";

const DATE_IN_NAME = /^\d{4}-\d\d-\d\d(.\d\d-\d\d-\d\d)?[ _-]*/;

/** "" if that part is made of something else, such as the title or the date. */
export function urlNameOf(page: ParsedPage): string {
  const { file, kind, fields, dates } = page;
  if (kind === "home" || file.path === "") return "";
  const url = asText(fields.values.url);
  const last = posix.basename((url || permalinkOf(page) || ":slugorfilename").replace(/(\/index)?\.html$/, ""));
  if (!last.startsWith(":")) return url && last;

  const name = nameOf(file);
  const slug = asText(fields.values.slug) || (dates.get("date")?.key === ":filename" && name.replace(DATE_IN_NAME, ""));
  if (slug && last.startsWith(":slug")) return posix.basename(slug);
  return /^:(slugor)?(filename|contentbasename)$/.test(last) ? name : "";
}

/** The config's pattern for the page's URL: from a list with targets, or a table by kind and section. */
export function permalinkOf({ file, kind, fields }: ParsedPage): string {
  const { permalinks } = file.language.config;
  if (Array.isArray(permalinks))
    return asText(
      parseCascade(permalinks, fields.placeOf).find((one) => appliesTo(one, fields.targeted))?.values.pattern,
    );
  const section = sectionOf(file) || "/";
  const forAnyKind = kind === "page" || kind === "term" ? valueAt(permalinks, section) : undefined;
  return asText(valueAt(permalinks, kind, section) ?? forAnyKind);
}
