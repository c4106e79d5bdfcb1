// One page becomes several files: one for each output format, and one for each later page of its list.

import { perObject } from "../base/memo.js";
import { asText, lowerCase, type Table, tableAt, valueAt } from "../data/table.js";

/** How a language's config names those files. */
interface OutputNames {
  /** What a format puts before the page's path, such as "amp/". */
  folders: string[];
  baseNames: string[];
  pagerPath: string;
}

const outputNamesOf = perObject((config: Table): OutputNames => {
  const formats = Object.values(tableAt(config, "outputformats"));
  const all = (key: string): string[] =>
    formats.map((format) => lowerCase(asText(valueAt(format, key))).replace(/^\/|\/$/g, "")).filter(Boolean);
  return {
    folders: ["amp", ...all("path")].map((path) => `${path}/`),
    baseNames: ["index", ...all("basename")],
    pagerPath: lowerCase(asText(valueAt(config, "pagination", "path") ?? config.paginatepath) || "page"),
  };
});

/**
 * "posts" for posts/index.html, posts.html, posts/index.json, amp/posts/index.html and posts/page/2/index.html.
 * @param file from the folder of its home page.
 */
export function pagePathOf(file: string, config: Table): string {
  const { folders, baseNames, pagerPath } = outputNamesOf(config);
  const folder = folders.find((one) => lowerCase(file).startsWith(one)) ?? "";
  const segments = file
    .slice(folder.length)
    .replace(/\.[^./]+$/, "")
    .split("/");
  if (baseNames.includes(lowerCase(segments.at(-1) ?? ""))) segments.pop();
  const isPager = lowerCase(segments.at(-2) ?? "") === pagerPath && /^\d+$/.test(segments.at(-1) ?? "");
  return segments.slice(0, isPager ? -2 : undefined).join("/");
}
