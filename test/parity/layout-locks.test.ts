// A layout that prints the body only under keys of its own. The built page is the judge of what a card may say.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
import { CARD_FILES, folderWith, page } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";

const MEMBERS = { members: true };
const THEME = {
  "partials/article.html": "<article>{{ .Content }}</article>",
  "partials/locked.html": "{{ if .page.Params.members }}Locked{{ else }}{{ .page.Content }}{{ end }}",
  "partials/toc.html": '{{ $headings := findRE "<h2" .Content }}{{ range $headings }}{{ . }}{{ end }}',
  "partials/icon.html": '{{ with resources.Get "lock.svg" }}{{ .Content }}{{ end }}',
  "partials/tree.html": '{{ range .Sections }}{{ partial "tree.html" . }}{{ end }}',
  "partials/teaser.html": "{{ if .Params.members }}Locked{{ else }}{{ .Content }}{{ end }}",
  "_default/view.html": "{{ .Content }}",
  "_default/single.html": "{{ .Content }}",
  "_default/teaser.html": "Locked",
};

/** A section's single.html, if it has one, and its pages' front matter. A page has a summary if it shows its body. */
const LAYOUTS = [
  ["{{ if .Params.members }}Locked{{ else }}{{ .Content }}{{ end }}", {}, MEMBERS, { members: false }, { toc: true }],
  ["{{- if not .Params.Members -}}\n{{ .Content | safeHTML }}{{- end -}}", {}, MEMBERS, { params: { members: "x" } }],
  ["{{ if .Params.members }}{{ .Content }}{{ end }}", {}, MEMBERS, { members: false }],
  ["{{ with .Params.tier }}For {{ . }}{{ else }}{{ .Content }}{{ end }}", {}, { tier: 2 }],
  ['{{ if ne (.Param "access.level") "paid" }}{{ $.Content }}{{ end }}', {}, { access: { level: "paid" } }],
  ['{{ if index .Params "members-only" }}{{ else }}{{ .Content }}{{ end }}', {}, { "members-only": true }],
  ["{{ if .Params.a }}A{{ else if .Params.b }}B{{ else }}{{ .Content }}{{ end }}", {}, { a: 1 }, { b: 1 }],
  ["{{ if and .Params.members (not hugo.IsServer) }}{{ else }}{{ .Content }}{{ end }}", {}, MEMBERS],
  ["{{ if not (or .Params.a .Params.b) }}{{ .Content }}{{ end }}", {}, { a: 1 }, { b: 1 }],
  ["{{ if ne .Params.show false }}{{ .Content }}{{ end }}", {}, { show: true }, { show: false }],
  ["{{ if .Params.show | default true }}{{ .Content }}{{ end }}", {}, { show: true }, { show: false }],
  ["{{ $c := .Content }}{{ $p := .Params }}{{ $l := $p.members }}{{ if not $l }}{{ $c }}{{ end }}", {}, MEMBERS],
  ["{{ $l := 0 }}{{ if .Params.members }}{{ $l = 1 }}{{ end }}{{ if not $l }}{{ .Content }}{{ end }}", {}, MEMBERS],
  ["{{ with .Content }}{{ if not $.Params.members }}{{ . }}{{ end }}{{ end }}", {}, MEMBERS],
  ['{{ if .Params.members }}{{ partial "icon.html" . }}{{ else }}{{ partial "article" . }}{{ end }}', {}, MEMBERS],
  [
    '{{ partial "toc.html" . }}{{ partial "tree.html" site.Home }}{{ partial "locked.html" (dict "page" .) }}',
    {},
    MEMBERS,
  ],
  ['{{ if not .Params.members }}{{ .Render "view" }}{{ end }}', {}, MEMBERS],
  ['{{ define "main" }}{{ .Content }}{{ end }}', {}, { paid: true }],
  [undefined, {}, MEMBERS, { layout: "teaser" }],
  ["Nothing", {}],
  ["{{ if .Params.wide }}<div>{{ .Content }}</div>{{ else }}{{ .Content }}{{ end }}", {}, { wide: true }],
  ['{{ if .Params.toc }}{{ partial "toc.html" . }}{{ end }}{{ .Content }}', {}, { toc: true }],
  ["{{ if not site.Params.members }}{{ .Content }}{{ end }}", MEMBERS],
  ["{{/* if .Params.members */}}{{ .Content }}{{/* end */}}", MEMBERS],
  ['{{ range slice }}{{ partial "teaser.html" . }}{{ end }}{{ .Content }}', MEMBERS],
];

const PAGES = LAYOUTS.flatMap(([layout, ...pages], i) =>
  pages.map((fields, j) => ({ layout, fields, path: `s${i}/p${j}` })),
);

withHugo(["newest", "0.131"], "a layout's own lock", (hugo) => {
  test("keeps the body off the card, and no other body", () => {
    const site = folderWith({
      ...CARD_FILES,
      "hugo.json": JSON.stringify({ ...ONLY_PAGES, theme: "t" }),
      "assets/lock.svg": "<svg/>",
      ...Object.fromEntries([
        ...Object.entries(THEME).map(([name, text]) => [`themes/t/layouts/${name}`, text]),
        ...LAYOUTS.flatMap(([layout], i) => (layout ? [[`layouts/s${i}/single.html`, layout]] : [])),
        ...PAGES.map(({ path, fields }) => [`content/${path}.md`, `${page(fields)}The body.`]),
      ]),
      "layouts/_default/baseof.html": '<p>{{ if not .Params.paid }}{{ block "main" . }}{{ end }}{{ end }}',
      "layouts/index.html": `{{ range site.RegularPages }}{{ .Path }} {{ partial "og-card/page/summary.html" (dict "page" .) }}\n{{ end }}`,
    });
    hugo.build(site);
    const built = (path) =>
      existsSync(join(site, "public", path)) ? readFileSync(join(site, "public", path), "utf8") : "";
    const { pages } = readPages(openSite({ site }), {}, [], () => {});

    const all = (has) => PAGES.map(({ layout, fields, path }) => [layout, fields, has(path)]);
    const shown = all((path) => built(`${path}/index.html`).includes("The body."));
    expect(all((path) => built("index.html").includes(`/${path} The body.`))).toEqual(shown);
    expect(all((path) => pages.find((one) => one.path === `/${path}`).text.fact("summary") !== "")).toEqual(shown);
    expect(shown.filter(([, , isShown]) => !isShown)).toHaveLength(24);
  });
});
