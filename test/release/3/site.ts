// The site whose cards and tags are recorded in this folder. Commit 2b0b43f wired it with `init --write`, and Hugo 0.169
// built it. The records are never made again: a later release has to match them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { filesIn, md, page, ROOT } from "../../support/files.js";

const LONG = "Setting up Linux on a new Lenovo Chromebook Duet (bonus arm64 complications!)";
const POST = { description: "One pipeline builds, tests and publishes every template.", tags: ["linux", "Home Lab"] };
const PROSE = "# Heading\n\nThe resolver ran for a year. See [the notes](https://example.org/) for *why* it stopped.\n";

/** In the look `terminal`, which `init` chose, unless they name another. */
const CARDS = {
  short: { title: "Ports" },
  long: { ...POST, title: LONG, author: "Ada" },
  balanced: { title: "Why the house asked me to stop - a year of DNS", ogCard: { dateFormat: "2 Jan 2006" } },
  smallest: { ...POST, title: `${LONG} and ${LONG} and ${LONG}` },
  fallback: { title: "Hướng dẫn ❯ 🚀 /etc/NetworkManager/conf.d/dns.conf", description: "A → B ★" },
  summary: { title: "A summary from the body", ogCard: { scheme: "paper" } },
  photo: { ...POST, title: "With a cover", cover: { image: "picture.jpg" } },
  matched: { title: "A cover that is found by its name" },
  window: { ...POST, title: LONG, ogCard: { look: "window", scheme: "nord" } },
  plain: { ...POST, title: LONG, ogCard: { look: "plain" } },
};

const fixture = (name) => readFileSync(join(ROOT, "test/fixtures", name));

/** As its author wrote it. */
export const UNWIRED = {
  "hugo.toml": `baseURL = "https://www.example.org/blog/"\ntitle = "Field Notes"\ntheme = "t"
[params]\ndescription = "Notes on small computers"\n`,
  "themes/t/layouts/_default/baseof.html":
    '<html><head>\n  {{ partial "head.html" . }}\n</head><body>{{ block "main" . }}{{ end }}</body></html>\n',
  "themes/t/layouts/_default/single.html": '{{ define "main" }}{{ (partial "og-card/image.html" .).Width }}{{ end }}',
  "themes/t/layouts/_default/list.html": `{{ define "main" }}
{{ with partial "og-card/publish/image.html" . }}{{ .url }} {{ .width }}x{{ .height }} {{ .alt }}{{ end }}{{ end }}`,
  "themes/t/layouts/partials/head.html":
    '<meta property="og:image" content="a.png">\n<meta property="og:title" content="t">\n',
  "content/posts/_index.md": md("title: Posts"),
  "content/posts/photo/picture.jpg": fixture("saturated.jpg"),
  "content/posts/matched/cover.png": fixture("palette.png"),
  "content/own/index.md": md("title: Own\ndate: 2020-01-01\nimages: [share.png]"),
  "content/own/share.png": fixture("grey.png"),
  "content/ugly.md": md("title: Ugly\ndate: 2020-01-02\nurl: /ugly.html"),
  ...Object.fromEntries(
    Object.entries(CARDS).map(([name, frontMatter], i) => [
      `content/posts/${name}/index.md`,
      page({ date: `2025-03-${20 - i}`, ...frontMatter }) + (name === "summary" ? PROSE : ""),
    ]),
  ),
};

export const recorded = (name) => readFileSync(join(import.meta.dirname, name));

/** With all that `init --write` added or changed: the partials of that commit too. The fonts are still the same. */
export const wired = () => ({ ...UNWIRED, ...filesOfInit(recorded("wired.json.gz")) });

export function filesOfInit(record) {
  const { fonts, files } = JSON.parse(String(gunzipSync(record)));
  const shipped = filesIn(join(ROOT, "fonts"));
  return { ...files, ...Object.fromEntries(fonts.map((name) => [name, shipped[name.split("/").at(-1)]])) };
}

/** Each recorded card: its name here, its file in public/, and in the folder of `batch`. */
export const PICTURES = [
  ["home.png", "og.png", "_index.png"],
  ["section.png", "posts/og.png", "posts/_index.png"],
  ["taxonomy.png", "tags/og.png", "tags/_index.png"],
  ["term.png", "tags/home-lab/og.png", "tags/home-lab/_index.png"],
  ...Object.keys(CARDS).map((name) => {
    const extension = ["photo", "matched"].includes(name) ? "jpg" : "png";
    return [`${name}.${extension}`, `posts/${name}/og.${extension}`, `posts/${name}/index.${extension}`];
  }),
];
