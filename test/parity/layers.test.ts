// The partials' layers against their twins', as numbers: quick enough for hundreds of random pages.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { faceOf } from "../../src/font/face.js";
import { previewsOf } from "../support/cards.js";
import { CARD_FILES, FONTS, folderWith, page } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { texts, wrapCases } from "../support/wrap-cases.js";

const TEMPLATE = `{{ $s := partial "og-card/settings.html" . }}
  {{ $drawn := newScratch }}{{ partial "og-card/layers.html" (dict "page" . "settings" $s "drawn" $drawn) }}
  {{ range slice "shared" "layers" }}{{ range $drawn.Get . }}{{ if .text }}{{ $drawn.Add "texts" (slice .) }}{{ end }}{{ end }}{{ end }}
  {{ or ($drawn.Get "texts") slice | jsonify | safeHTML }}`;

const WORDS = [
  ..."a to - | — the server kernel Kubernetes kube-controller-manager /etc/conf.d/dns.conf Hướng máy 1️⃣ Wi‑Fi".split(
    " ",
  ),
  ..."🚀 ❤️ 👩‍💻 👍🏽 🇫🇷 ❯ ✓ ⿰ 日本語の サーバー。 Daten\u00adschutz e\u0301 a\u00a0? שלום 한국어 \n".split(" "),
  ..."*em* **bold** _it_ a_b_c `a*b*` <b>b</b> Vec<T> &amp; &notit; &#x41; R&D [link](a_(b)) ![alt](x) a[0][1] {x}".split(
    " ",
  ),
];
const prose = (maxLength) =>
  fc
    .array(fc.oneof({ weight: 4, arbitrary: fc.stringMatching(/^[a-z]{1,9}$/) }, fc.constantFrom(...WORDS)), {
      maxLength,
      size: "max",
    })
    .map((words) => words.join(" "));
const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const some = (model) => fc.record(model, { requiredKeys: [] });

const released = fc
  .tuple(
    wrapCases,
    texts,
    fc.record({
      prompt: fc.constantFrom("$", "", " me@host  ~\n$ ", "あ>", "a-very-long-prompt-that-is-cut"),
      maxLines: between(0, 4),
      size: fc.constantFrom(64, 37.3, 50.5),
      fontAdvance: fc.constantFrom(0.6, 0.602051, 0.5),
      output: fc.record({ maxChars: between(0, 20), maxLines: between(0, 3) }),
    }),
  )
  .map(([{ text, ...budget }, description, rest]) => ({ title: text, description, ogCard: { ...budget, ...rest } }));

const fitted = fc.record({
  title: prose(24),
  description: prose(30),
  tags: fc.array(fc.constantFrom("linux", "home lab", "a-rather-long-tag", "日本語", "🚀"), { maxLength: 6 }),
  date: fc.constantFrom("2026-03-07", null),
  ogCard: some({
    look: fc.constantFrom("window", "terminal", "banner", "poster", "plain"),
    scheme: fc.constantFrom("paper", "nord"),
    font: fc.constantFrom("roboto.ttf", "fonts/FiraMono-Medium.ttf"),
    fallbackFonts: fc.constantFrom("jp.ttf", ["jp.ttf", "roboto.ttf"]),
    ...{ size: fc.constantFrom(96, 70.5), minSize: between(20, 99), maxChars: fc.constantFrom("auto", 0, 20, 40) },
    ...{ padPx: between(0, 200), maxLines: between(0, 5), bottom: between(0, 400), right: between(0, 300) },
    ...{
      aligny: fc.constantFrom("top", "center"),
      balance: fc.constantFrom(true, true, true, false),
      cursor: fc.constantFrom("_", "🚀", "ש"),
      markup: fc.constant("strip"),
    },
    prompt: fc.constantFrom("❯", "", "{section}@{host} $", "🇫🇷 $"),
    output: some({ y: between(300, 500), maxChars: fc.constantFrom(0, "auto"), maxLines: between(0, 4) }),
    header: some({ text: fc.constantFrom("{tags} | {date}, {title}", "{nope|site} 🚀"), maxChars: between(0, 30) }),
    layers: some({
      mark: fc.record({
        ...{ text: fc.constantFrom("{site}", "🚀 {folder}"), x: fc.constantFrom(400, 900), y: fc.constantFrom(0, 570) },
        ...{ gap: fc.constantFrom(null, 0, 30), maxChars: fc.constantFrom(0, "auto") },
      }),
      note: fc.record({
        text: fc.constantFrom("{description|title}", "{params.tags} · {date} · {author}"),
        ...{ x: between(0, 1200), alignx: fc.constantFrom("left", "center", "right"), height: between(1, 99) },
        ...{
          maxChars: fc.constantFrom(0, 25, "auto"),
          maxLines: between(0, 2),
          background: fc.constantFrom("", "accent"),
        },
      }),
    }),
  }),
});

withHugo(["newest", "0.131"], "the layers", (hugo) => {
  test.each([
    ["the released settings", released, 200],
    ["looks, fitting, fallback and markup", fitted, 300],
  ])("are their twins' for random pages with %s", (_, arbitrary, numRuns) => {
    const pages = fc.sample(arbitrary, { seed: 3, numRuns });
    const site = folderWith({
      ...CARD_FILES,
      "hugo.json": JSON.stringify({ title: "Site", baseURL: "https://example.dev/", ...ONLY_PAGES }),
      "layouts/_default/single.html": TEMPLATE,
      "assets/jp.ttf": readFileSync(FONTS.japanese),
      "assets/roboto.ttf": readFileSync(FONTS.roboto),
      ...Object.fromEntries(pages.map((frontMatter, i) => [`content/posts/${i}.md`, page(frontMatter)])),
    });
    hugo.build(site);

    const { bySource } = previewsOf(site);
    for (const [i, frontMatter] of pages.entries()) {
      const { scene, problems } = bySource[`content/posts/${i}.md`];
      const ours = scene ? textsOf(scene) : [];
      // Line by line, since Hugo draws a command's lines as one layer where they start at one x.
      const placed = ({ text, font, x, y, size, linespacing, color }) => {
        const name = basename(font.file ?? font);
        const opened = ours.find((one) => basename(one.font.file) === name)?.font;
        const pitch = opened ? faceOf(opened, size).ascent + linespacing : Number.NaN;
        return text.split("\n").map((line, n) => [line, name, x, y + n * pitch, size, linespacing, color]);
      };
      const hugos = JSON.parse(readFileSync(join(site, `public/posts/${i}/index.html`), "utf8"));
      expect(scene ? ours.flatMap(placed) : problems, JSON.stringify(frontMatter)).toEqual(hugos.flatMap(placed));
    }
  });
});
