import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { cli } from "./cli.js";
import { filesIn, write } from "./files.js";
import { expectSamePicture } from "./pictures.js";

const TEMPLATE = `{{ partial "og-card/meta.html" . }}
{{- if or .File .IsHome }}<i>PAGE {{ dict "lang" .Language.Lang "title" .Title "file" (and .File .File.Filename) | jsonify | base64Encode }}</i>{{ end }}`;

/** Templates that write the card's tags, and say which page each is. */
export const LAYOUTS = { "layouts/_default/single.html": TEMPLATE, "layouts/_default/list.html": TEMPLATE };

/** The pages in public/ that have a card of their own, by "lang source". */
export function builtPages(site) {
  const pages = new Map();
  for (const [name, bytes] of Object.entries(filesIn(join(site, "public")))) {
    const html = bytes.toString();
    const mark = name.endsWith(".html") && /PAGE (\S+)<\/i>/.exec(html)?.[1];
    if (!mark) continue;
    const { lang, title, file } = JSON.parse(Buffer.from(mark.replaceAll("&#43;", "+"), "base64").toString());
    const source = file ? file.slice(site.length + 1).replaceAll("\\", "/") : null;
    pages.set(`${lang} ${source}`, { title, html, url: /og:image" content="(.*?)"/.exec(html)[1] });
  }
  return pages;
}

/** After `init`, Hugo and `batch` must give the same pages, the same titles and the same picture for each. */
export async function expectSameSite(hugo, site, flags = [], fileOf = (url) => decodeURIComponent(url.pathname)) {
  write(site, LAYOUTS);
  expect(cli(site, ["init"]).status).toBe(0);
  hugo.build(site, ...flags);
  const built = builtPages(site);
  const { json, status, stderr } = cli(site, ["batch", "--json", ...flags]);
  expect(status, stderr).toBe(0);

  const ours = Object.fromEntries(json.pages.map(({ lang, source, title }) => [`${lang} ${source}`, title]));
  expect(ours).toEqual(Object.fromEntries([...built].map(([id, { title }]) => [id, title])));
  expect(new Set([...built.values()].map(({ url }) => url)).size).toBe(built.size);
  for (const { lang, source, image } of json.pages) {
    const hugos = readFileSync(
      join(site, "public", fileOf(new URL(built.get(`${lang} ${source}`).url, "http://localhost"))),
    );
    const exact = !source || !/thumbnail|cover/i.test(readFileSync(join(site, source), "utf8"));
    await expectSamePicture(hugos, readFileSync(join(site, image)), {
      exact,
      name: `${hugo.release} ${lang} ${source}`,
    });
  }
  return { pages: json.pages, built, stderr };
}
