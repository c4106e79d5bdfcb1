import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
import { filesIn, ROOT, write } from "./files.js";

const template = (names, keys, globs, markup) => `{{ if or .File .IsHome }}
{{- $facts := dict "title" .Title "name" (partial "og-card/page/name.html" .) "picture" false }}
{{- range $name := split "${names.join(" ")}" " " }}
  {{- $facts = merge $facts (dict $name (partial "og-card/page/fact.html" (dict "page" $ "name" $name "settings" (dict "markup" "${markup}")) | string)) }}
{{- end }}
{{- with partial "og-card/page/picture.html" (dict "page" . "keys" (split "${keys.join(" ")}" " ") "globs" (findRE "[^ ]+" "${globs.join(" ")}")) }}
  {{- $facts = merge $facts (dict "picture" (md5 .Content)) }}
{{- end }}
{{- printf "FACTS %x" (slice .Language.Lang (and .File .File.Filename) $facts | jsonify) }}{{ end }}`;

/**
 * What the page partials and their twins say of each page, by "lang source". No card is drawn, so it is quick.
 * A picture is the MD5 of its file.
 */
export function factsOfBoth(
  hugo,
  root,
  { names = ["site"], keys = ["thumbnail"], globs = [], config = undefined, markup = "keep" } = {},
) {
  const layout = template(names, keys, globs, markup);
  write(root, filesIn(join(ROOT, "layouts"), "layouts/"));
  write(root, { "layouts/_default/single.html": layout, "layouts/_default/list.html": layout });
  const log = hugo.build(root, "--cleanDestinationDir", ...(config ? ["--config", config] : []));

  const hugos = {};
  for (const [name, bytes] of Object.entries(filesIn(join(root, "public")))) {
    const mark = name.endsWith(".html") && /FACTS (\w+)/.exec(bytes.toString())?.[1];
    if (!mark) continue;
    const [lang, file, facts] = JSON.parse(Buffer.from(mark, "hex").toString());
    hugos[`${lang} ${typeof file === "string" ? file.slice(root.length + 1).replaceAll("\\", "/") : null}`] = facts;
  }

  const site = openSite({ site: root, config });
  const warnings = [...site.warnings];
  const { pages } = readPages(site, {}, [], (warning) => warnings.push(warning));
  const ours = Object.fromEntries(pages.map((page) => [idOf(page), factsOf(page, names, keys, globs, markup)]));
  return { hugos, ours, pages: Object.fromEntries(pages.map((page) => [idOf(page), page])), warnings, log };
}

const idOf = ({ language, source }) => `${language.code} ${source}`;

const md5 = (bytes) => createHash("md5").update(bytes).digest("hex");

function factsOf({ text, thumbnail }, names, keys, globs, markup) {
  const { path } = thumbnail(keys, globs);
  return {
    title: text.title,
    name: text.name,
    picture: path ? md5(readFileSync(path)) : false,
    ...Object.fromEntries(names.map((name) => [name, text.fact(name, { markup, dateFormat: "2006-01-02" }) ?? ""])),
  };
}
