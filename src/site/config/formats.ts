// Which files are content, and which output formats are web pages.

import { asBoolean, asText, asTexts, type Table, tableAt, valueAt } from "../../data/table.js";

const CONTENT_SUFFIXES = new Map([
  ["text/asciidoc", ["ad", "adoc", "asciidoc"]],
  ["text/html", ["htm", "html"]],
  ["text/markdown", ["markdown", "md", "mdown"]],
  ["text/org", ["org"]],
  ["text/pandoc", ["pandoc", "pdc"]],
  ["text/rst", ["rst"]],
]);

/** The extensions of content files, in lower case, under the site's `contentTypes` and `mediaTypes`. */
export function contentSuffixes(config: Table): Set<string> {
  const named = Object.keys(tableAt(config, "contenttypes")).filter((type) => type !== "_merge");
  const types = named.length > 0 ? named : [...CONTENT_SUFFIXES.keys()];
  const suffixes = types.flatMap((type) =>
    asTexts(valueAt(config, "mediatypes", type, "suffixes") ?? CONTENT_SUFFIXES.get(type)),
  );
  return new Set(suffixes.map((suffix) => suffix.toLowerCase()));
}

/** Whether an output format, such as "amp" or "json", is HTML. */
export function isHtmlFormat(config: Table, name: string): boolean {
  const format = tableAt(config, "outputformats", name.toLowerCase());
  return /^(html|amp)$/i.test(name) || asBoolean(format.ishtml) || asText(format.mediatype) === "text/html";
}
