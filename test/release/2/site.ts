// The site whose cards and tags are recorded in this folder. Commit 8751334 wired it with `init --write`, and Hugo 0.169
// built it. The records are never made again: a later release has to match them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { FONTS, filesIn, md, page, ROOT } from "../../support/files.js";

const LONG = "Setting up Linux on a new Lenovo Chromebook Duet (bonus arm64 complications!)";
const POST = { description: "One pipeline builds, tests and publishes every template.", date: "2025-03-07" };

export const CARDS = {
  cursor: { title: "Ports" },
  long: { ...POST, title: LONG, tags: ["linux", "Home Lab"] },
  cover: { ...POST, title: "With a cover", cover: { image: "picture.jpg" } },
  markup: { title: "*Fast* <b>a_b</b> &amp; `Vec<T>`", summary: "See [the docs](https://example.org/)." },
  fallback: { title: "Hướng dẫn ❯ 🚀 /etc/NetworkManager/conf.d/dns.conf", description: "A → B ★" },
  japanese: { title: "自宅のサーバーでKubernetesとPrometheusを動かす", ogCard: { fallbackFonts: "jp.ttf" } },
  scheme: {
    ...POST,
    title: "On paper",
    ogCard: { scheme: "paper", promptColor: "accent", colors: { accent: "#b03" } },
  },
  fitted: {
    ...POST,
    title: LONG,
    ogCard: { size: 70, minSize: 30, aligny: "top", right: 300, bottom: 250, header: { alignx: "right", maxChars: 9 } },
  },
  layers: {
    ...POST,
    title: "Layers",
    author: "Ada",
    ogCard: {
      ...{ cursor: "_", format: "png", base: "base.png", background: "surface", output: { text: "" } },
      layers: {
        logo: { image: "base.png", x: 1164, y: 14, height: 48, alignx: "right" },
        edge: { fill: "#f008", y: 76, width: 20, height: 490 },
        status: { text: "{author} · {params.date}", background: "accent", color: "background", padding: 8 },
      },
    },
  },
  jpeg: { ...POST, title: "As a JPEG", thumbnail: "picture.jpg", ogCard: { look: "plain", format: "jpeg" } },
};

const fixture = (name) => readFileSync(join(ROOT, "test/fixtures", name));

/** As its author wrote it. */
export const UNWIRED = {
  "hugo.toml": `baseURL = "https://www.example.org/blog/"\ntitle = "Field Notes"\ntheme = "t"
[params]\ndescription = "Notes on small computers"\n`,
  "themes/t/layouts/_default/baseof.html":
    '<html><head>\n  {{ partial "head.html" . }}\n</head><body>{{ block "main" . }}{{ end }}</body></html>\n',
  "themes/t/layouts/_default/single.html": '{{ define "main" }}{{ .Title }}{{ end }}',
  "themes/t/layouts/_default/list.html": `{{ define "main" }}
{{ with partial "og-card/publish/image.html" . }}{{ .url }} {{ .width }}x{{ .height }} {{ .alt }}{{ end }}
{{ \`<meta name="twitter:card" content="summary"><b>kept</b>\` | safeHTML | partial "og-card/wire/drop.html" }}
{{ partial "helpers/terminal-wordwrap.html" (dict "text" "see kube-controller-manager 日本語です。" "maxChars" 14
  "continuation" " >" "padChars" 2 "breaks" "natural" "details" true) | jsonify | safeHTML }}{{ end }}`,
  "themes/t/layouts/partials/head.html": `${"<link>\n".repeat(9)}<meta property="og:image" content="a.png">
<meta property="og:title" content="t"><meta property="og:type" content="website"><meta property="og:url" content="u">`,
  "assets/jp.ttf": readFileSync(FONTS.japanese),
  "assets/base.png": fixture("palette.png"),
  "content/posts/_index.md": md("title: Posts"),
  "content/off.md": md("title: 'Off'\nogCard: false"),
  "content/own/index.md": md("title: Own\nimages: [share.png]"),
  "content/own/share.png": fixture("grey.png"),
  "content/remote.md": md("title: Remote\nimages: [https://cdn.example.org/a.png]"),
  ...Object.fromEntries(
    Object.entries(CARDS).flatMap(([name, frontMatter]) => [
      [`content/posts/${name}/index.md`, page(frontMatter)],
      [`content/posts/${name}/picture.jpg`, fixture("saturated.jpg")],
    ]),
  ),
};

export const recorded = (name) => readFileSync(join(import.meta.dirname, name));

/** With all that `init --write` added or changed: the partials of that commit too. The fonts are still the same. */
export const wired = () => ({
  ...UNWIRED,
  ...JSON.parse(String(gunzipSync(recorded("wired.json.gz")))),
  ...filesIn(join(ROOT, "fonts"), "assets/fonts/"),
});

/** Each recorded card: its name here, its file in public/, and in the folder of `batch`. */
export const PICTURES = [
  ["home.png", "og.png", "_index.png"],
  ["section.png", "posts/og.png", "posts/_index.png"],
  ...Object.keys(CARDS).map((name) => {
    const extension = ["cover", "jpeg"].includes(name) ? "jpg" : "png";
    return [`${name}.${extension}`, `posts/${name}/og.${extension}`, `posts/${name}/index.${extension}`];
  }),
];

/**
 * The built pages. A card's hash is left out, since it is of the bytes of one Hugo's encoder, and so is the one tag that
 * later releases have added.
 */
export function pagesIn(site) {
  const pages = Object.entries(filesIn(join(site, "public"))).filter(([name]) => name.endsWith(".html"));
  const asRecorded = (html) =>
    html.replace(/\?v=[0-9a-f]{8}/g, "?v=hash").replace(/<meta name="twitter:image:alt"[^>]*>\n/, "");
  return Object.fromEntries(pages.map(([name, html]) => [name, asRecorded(String(html))]));
}
