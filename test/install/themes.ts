// Small themes, one for each way of writing a head and its image tags. `changes` is what wiring should touch.

import { randomThemes } from "./random-themes.js";

const filler = (lines) => '<link rel="preload" href="/x">\n'.repeat(lines);
const baseof = (head, lines = 0) =>
  `<!DOCTYPE html>\n<html>\n<head>\n  ${head}\n</head>\n<body>{{ block "main" . }}{{ end }}\n${"<hr>\n".repeat(lines)}</body>\n</html>\n`;
const TITLE = '<title>{{ .Title }}</title><meta property="og:title" content="{{ .Title }}">';
const IMAGE = '<meta property="og:image" content="{{ "theirs.png" | absURL }}">';
const SMALL = '<meta name="twitter:card" content="summary">';
const EMBEDDED = '{{ template "_internal/opengraph.html" . }}\n{{- template "_internal/twitter_cards.html" . -}}';

/** Each has a `baseof.html`, or else a `single.html`; other names are partials. */
export const THEMES = {
  hook: {
    files: { "baseof.html": baseof(`${TITLE}{{ partial "yours.html" . }}`), "yours.html": "{{/* Yours. */}}" },
    changes: ["yours.html"],
  },
  "hook-if-it-exists": {
    files: {
      "baseof.html": baseof('{{ if templates.Exists "partials/@more.html" }}{{ partial "more.html" .Site }}{{ end }}'),
    },
    changes: ["more.html"],
  },
  "no-hook": { files: { "baseof.html": baseof(TITLE) }, changes: ["baseof.html"] },
  "hooks-that-will-not-do": {
    files: {
      "baseof.html": baseof(`{{ partialCached "a.html" . }}{{ partialCached "b.html" .Site }}
        {{ if .IsHome }}{{ partial "c.html" . }}{{ end }}<title>{{ partial "d.html" . }}</title>
        <!-- {{ partial "e.html" . }} --><meta name="x" content="{{ partial "f.html" . }}">
        {{ partial "g.html" . }}{{ partial "g.html" . }}{{ $h := partial "h.html" . }}
        {{ if templates.Exists "partials/@icons.html" }}{{ partial "icons.html" . }}{{ else }}<link rel="icon">{{ end }}`),
      ...Object.fromEntries([..."abcdefgh"].map((name) => [`${name}.html`, ""])),
    },
    changes: ["baseof.html"],
  },
  embedded: { files: { "baseof.html": baseof(EMBEDDED) }, changes: ["baseof.html"] },
  "embedded-in-a-long-head": {
    files: { "baseof.html": baseof('{{- partial "head.html" . -}}'), "head.html": filler(40) + EMBEDDED },
    changes: ["baseof.html"],
  },
  "own-copies": {
    files: {
      "baseof.html": baseof('{{ partial "social" . }}', 60),
      "social.html": '{{ partial "og.html" . }}\n{{ partials.Include "x.html" (dict "page" .) | safeHTML }}',
      "og.html": `${TITLE}${filler(20)}{{ range seq 2 }}${IMAGE}{{ end }}`,
      "x.html": `${SMALL}<meta name="twitter:title" content="{{ .page.Title }}">`,
    },
    changes: ["social.html"],
  },
  inline: {
    files: {
      "baseof.html": baseof(`${TITLE}{{ with .Title }}<meta
        content='{{ if . }}{{ . }}{{ else }}>{{ end }}' property='og:image' />{{ else }}${IMAGE}{{ end }}
        <meta property=og:image:width content=5><META NAME="twitter:card" CONTENT="summary"><!-- ${IMAGE} -->
        {{ printf \`<meta name="twitter:image" content="%s">\` "t.png" | safeHTML }}`),
    },
    changes: ["baseof.html"],
  },
  computed: {
    files: {
      "baseof.html": baseof('{{ partial (printf "tags/%s.html" "all") . }}', 60),
      "tags/all.html": `{{ range $k, $v := dict "image" "a.png" "image:alt" "a > b" "title" "og:image" }}
        <meta content="{{ $v }}" property="og:{{ $k }}">{{ end }}`,
    },
    changes: ["baseof.html"],
  },
  "cached-whole-head": {
    files: {
      "baseof.html": `<html>{{ partialCached "head.html" . }}<body>{{ block "main" . }}{{ end }}${filler(60)}</body></html>`,
      "head.html": `<head>${IMAGE}${SMALL}{{ partial "custom.html" . }}</head>`,
      "custom.html": "",
    },
    changes: ["baseof.html"],
  },
  "tags-on-some-pages": {
    files: {
      "baseof.html": baseof('{{ if .IsPage }}{{ partial "og.html" . }}{{ end }}{{ partial "custom.html" . }}', 60),
      "og.html": IMAGE + TITLE,
      "custom.html": "",
    },
    changes: ["custom.html", "og.html"],
  },
  "tags-in-a-block": {
    files: {
      "baseof.html": baseof('{{ block "head" . }}{{ partial "custom.html" . }}{{ end }}'),
      "single.html": `\ufeff{{ define "head" }}\r\n${IMAGE}\r\n{{ end }}\r\n{{ define "main" }}Café{{ end }}\r\n`,
      "custom.html": "",
    },
    changes: ["baseof.html", "single.html"],
  },
  "tags-in-the-body": {
    files: {
      "baseof.html": baseof(`${TITLE}${IMAGE}`),
      "single.html": '{{ define "main" }}{{ partial "link.html" . }}{{ end }}',
      "link.html": IMAGE,
    },
    changes: ["baseof.html"],
  },
  "no-baseof": {
    files: {
      "single.html": `{{ partial "top.html" . }}${filler(30)}</body></html>`,
      "top.html": `<!doctype html>{{ if .IsHome }}<head class="a">{{ else }}<head>{{ end }}${SMALL}</head><body>`,
    },
    changes: ["top.html"],
  },
  "no-head-tags": { files: { "single.html": `<!doctype html>${TITLE}<body>Hi` }, changes: ["single.html"] },
};

/** For what only the newest Hugo does. */
export const NEWEST_THEMES = {
  "returns-early": {
    files: {
      "baseof.html": baseof('{{ partial "head.html" . }}', 60),
      "head.html": '<link>{{ if eq .Title "B" }}{{ return }}{{ end }}{{ partial "og.html" . }}',
      "og.html": filler(20) + IMAGE,
    },
    changes: ["baseof.html"],
  },
  "returns-before-the-head-ends": {
    files: {
      "baseof.html": `<html>{{ partial "head.html" . }}<body>{{ block "main" . }}{{ end }}${filler(60)}</body></html>`,
      "head.html": '<head>{{ if eq .Title "B" }}{{ return }}{{ end }}</head>',
    },
    changes: ["baseof.html"],
  },
  "named-by-language": {
    files: {
      "baseof.html": baseof('{{ partial (printf "seo.%s.html" .Language.Lang) . }}'),
      "seo.html": filler(20) + IMAGE,
    },
    changes: ["baseof.html"],
  },
  "named-with-a-language": {
    files: { "baseof.html": baseof('{{ partial "seo.en.html" . }}'), "seo.html": filler(20) + IMAGE },
    changes: ["baseof.html"],
  },
  "one-for-a-language": {
    files: { "baseof.html": baseof('{{ partial "seo.html" . }}'), "seo.html": "", "seo.en.html": filler(20) + IMAGE },
    changes: ["baseof.html"],
  },
};

export const ALL_THEMES = { ...THEMES, ...NEWEST_THEMES, ...randomThemes(Number(process.env.FUZZ_RUNS ?? 8)) };

const isLayout = (name) => ["baseof.html", "single.html"].includes(name);

/** Where a theme's file is below layouts/. Each theme is a section, so that one site holds them all. */
export const placeOf = (theme, name) => (isLayout(name) ? `${theme}/${name}` : `partials/${theme}/${name}`);

export function filesOf(theme) {
  const files = { "single.html": '{{ define "main" }}Text{{ end }}', ...ALL_THEMES[theme].files };
  const local = (text) =>
    text
      .replace(/((?:partial(?:Cached|s\.Include)?|\(printf) ")(?!og-card)/g, `$1${theme}/`)
      .replaceAll("@", `${theme}/`);
  return Object.entries(files).map(([name, text]) => [`themes/t/layouts/${placeOf(theme, name)}`, local(text)]);
}
