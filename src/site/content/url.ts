// Where Hugo publishes a page, as far as that can be told for sure. It serves to find two pages at one URL, so it
// leaves out what Hugo does alike to both, such as dropping the characters that a URL cannot have.

import { posix } from "node:path";
import { asBoolean, asText, isTable } from "../../data/table.js";
import type { Site } from "../config/site.js";
import type { ParsedPage } from "./fields.js";
import { nameOf, normalised, parentOf, sectionOf } from "./tree.js";
import { permalinkOf } from "./url-name.js";

/**
 * "/posts/a/", after the host if each language has its own. Undefined where only Hugo can tell.
 * @param above the lists that it is in.
 */
export function urlOf(site: Site, page: ParsedPage, above: ParsedPage[]): string | undefined {
  const { language } = page.file;
  const written = asText(page.fields.values.url);
  // Only newer Hugos put a section's slug in the URLs of its pages.
  const path = written || (above.some(({ fields }) => fields.values.slug) ? undefined : usualPath(page));
  // A page with outputs of its own may have no HTML.
  if (path === undefined || path.includes(":") || page.fields.values.outputs) return undefined;
  // Hugo puts a list's own url in lower case, as it does any path that it makes up.
  if (page.kind !== "page" && path !== normalised(path)) return undefined;

  const isInSubdir = language !== site.languages[0] || asBoolean(language.config.defaultcontentlanguageinsubdir);
  const folder = isInSubdir && !site.isMultihost && !written.startsWith("/") ? language.code : "";
  const end = isUgly(page) || /\.\w+$/.test(written) ? "" : "/";
  const host = site.isMultihost ? asText(language.config.baseurl).replace(/\/$/, "") : "";
  return host + posix.join("/", folder, path, end);
}

function usualPath(page: ParsedPage): string | undefined {
  const { file, kind, fields, dates } = page;
  const { disablepathtolower } = file.language.config;
  const pattern = permalinkOf(page);
  if (asBoolean(disablepathtolower) || dates.get("date")?.key === ":filename") return undefined;
  if (kind !== "page") return isUgly(page) || pattern || fields.values.slug ? undefined : `${file.key}/`;

  const [name, slug, title] = [nameOf(file), asText(fields.values.slug), asText(fields.values.title)];
  const end = isUgly(page) ? ".html" : "";
  if (!pattern) return normalised(`${parentOf(file.key)}/${slug || name}`.replace(/\/$/, "")) + end;

  const [year, month, day] = dates.get("date")?.day.split("-") ?? [];
  const tokens: Record<string, string | undefined> = {
    ...{ year, month, day, title, slug: slug || title, section: sectionOf(file) },
    ...{ filename: name, contentbasename: name, slugorfilename: slug || name, slugorcontentbasename: slug || name },
  };
  // An unknown token stays as it is.
  const path = pattern.replace(/:(\w+)/g, (token, key) => tokens[key] || token);
  return normalised(path.replace(/\/$/, "")) + end;
}

function isUgly({ file }: ParsedPage): boolean {
  const { uglyurls } = file.language.config;
  return asBoolean(isTable(uglyurls) ? uglyurls[sectionOf(file)] : uglyurls);
}
