// The size and the lines that a title gets, and what a line of placeholders gives up when it is too long.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { previewsOf } from "../support/cards.js";
import { CARD_FILES, FONTS, folderWith, page } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture } from "../support/pictures.js";

const LONG =
  "What I learned from running my own DNS resolver for a year, and why the whole house voted to keep it until the spring";
const titled = (title, ogCard = {}) => ({ title, ogCard: { look: "terminal", ...ogCard } });
const tagged = (...tags) => ({
  ...{ title: "A", date: "2026-03-07", tags },
  ogCard: { header: { text: "{tags} · {date}", maxChars: 35 } },
});

const filed = (maxChars) => ({ title: "A", ogCard: { header: { text: "~/{folder}", maxChars } } });
const sited = (maxChars) => ({ title: "A", ogCard: { header: { text: "{site}: ~", maxChars } } });
const FOLDERS = ["docs", "docs/testing", "docs/testing/fuzzing", "docs/testing/fuzzing/rust"];

/** Each page, and the size and the lines of its command. */
const COMMANDS = {
  colon: [
    titled("Sauvegardes à la maison : le guide complet"),
    88,
    ["$ Sauvegardes à \\", "la maison : le \\", "guide complet"],
  ],
  quotes: [
    titled("Ce que veut dire « auto-hébergement » en pratique"),
    75,
    ["$ Ce que veut dire \\", "« auto-hébergement » \\", "en pratique"],
  ],
  "long-word": [
    titled("Aux administrateurs : lisez ceci", { look: "window" }),
    85,
    ["$ Aux \\", "administrateurs : \\", "lisez ceci"],
  ],
  katakana: [
    titled("新しいパソコンを自宅で組む", { fallbackFonts: "jp.ttf" }),
    88,
    ["$ 新しいパソコンを \\", "自宅で組む"],
  ],
  phrases: [
    titled("Acme Cloud 東京リージョンを開始しました", { fallbackFonts: "jp.ttf" }),
    88,
    ["$ Acme Cloud 東京 \\", "リージョンを \\", "開始しました"],
  ],
  part: [
    titled("Mentoring in Open Source — Part 3: Stewardship Inside a Foundation", { look: "banner" }),
    60,
    ["$ Mentoring in Open Source — \\", "Part 3: Stewardship Inside \\", "a Foundation"],
  ],
  shrunk: [
    titled(LONG, { look: "plain", minSize: 47 }),
    51,
    [
      "$ What I learned from running my \\",
      "own DNS resolver for a year, \\",
      "and why the whole house voted \\",
      "to keep it until the spring",
    ],
  ],
  narrow: [
    titled(LONG.slice(0, 71), { look: "plain", minSize: 40, maxChars: 20 }),
    55,
    ["$ What I learned from \\", "running my own \\", "DNS resolver for \\", "a year, and why the"],
  ],
  "fits-as-written": [
    titled(LONG, { look: "plain", minSize: 40, maxLines: 0 }),
    41,
    [
      "$ What I learned from \\",
      "running my own DNS \\",
      "resolver for a year, \\",
      "and why the whole \\",
      "house voted to keep it \\",
      "until the spring",
    ],
  ],
};

/** Each page, and its header. */
const HEADERS = {
  "tag-fills-it": [tagged("institutional-inertia", "b"), "#institutional-inertia · 2026-03-07"],
  "tag-too-wide": [tagged("go", "infrastructure-as-code-and-more"), "#go… · 2026-03-07"],
  "first-tag-too-wide": [tagged("infrastructure-as-code", "go", "c"), "#go #c… · 2026-03-07"],
  "no-tag-fits": [tagged("infrastructure-as-code"), "2026-03-07"],
  "docs/testing/fuzzing/rust/whole": [filed(27), "~/docs/testing/fuzzing/rust"],
  "docs/testing/fuzzing/rust/shorter": [filed(26), "~/docs/…/fuzzing/rust"],
  "docs/testing/fuzzing/rust/shortest": [filed(20), "~/docs/…/rust"],
  "docs/testing/fuzzing/rust/no-room": [filed(12), "~/…/rust"],
  "whole-site": [sited(34), "Acme Cloud | Tools for builders: ~"],
  "no-tagline": [sited(33), "Acme Cloud: ~"],
  "short-site": [sited(12), "Acme…: ~"],
  "docs/testing/two-deep": [filed(10), "~/…/testi…"],
};

const word = fc.oneof(
  { weight: 12, arbitrary: fc.stringMatching(/^[a-z]{1,11}$/) },
  { weight: 2, arbitrary: fc.constantFrom(..."- | : ? « » », — \n".split(" "), "a\u00a0b") },
  { weight: 2, arbitrary: fc.constantFrom("3:", "12", "II)", "#1.2:") },
  { weight: 1, arbitrary: fc.constantFrom("kube-controller-manager", "/etc/conf.d/dns.conf", "x".repeat(30)) },
);
const prose = (maxLength) => fc.array(word, { minLength: 1, maxLength, size: "max" }).map((all) => all.join(" "));
const RANDOM = fc.sample(
  fc.record({
    title: fc.oneof(prose(7), prose(26)).map((title) => `a ${title}`),
    description: fc.oneof(fc.constant(" "), prose(30)),
    ogCard: fc.constantFrom(
      { look: "terminal" },
      { look: "terminal", right: 500, continuation: "" },
      { look: "window" },
      { minSize: 47 },
      { minSize: 40, maxChars: 34, maxLines: 0, balance: true, cursor: "█" },
      { balance: true, continuation: "\\" },
      { minSize: 40, maxChars: 0 },
    ),
  }),
  { seed: 5, numRuns: 200 },
);

const NAMED = Object.entries({ ...COMMANDS, ...HEADERS });
const PLACE = "layouts/partials/og-card/text/place.html";

const SITE = {
  ...CARD_FILES,
  "hugo.json": JSON.stringify({
    baseURL: "https://example.dev/",
    title: "Acme Cloud | Tools for builders",
    disableKinds: [...ONLY_PAGES.disableKinds, "section", "home"],
  }),
  "assets/jp.ttf": readFileSync(FONTS.japanese),
  // A random page's command and output are written into the page and not drawn, which would take a minute.
  [PLACE]: `{{- if ne .card.page.Section "random" }}${CARD_FILES[PLACE]}{{ else if and .text (not .alignx) }}
    {{- range split .text "\\n" }}{{ $.card.page.Store.Add "lines" (slice (printf "%.1f %d %s" (float $.size) (int $.x) .)) }}{{ end }}
    {{- end }}`,
  "layouts/_default/single.html": `{{ $_ := partial "og-card/meta.html" . }}{{ .Store.Get "lines" | jsonify | safeHTML }}`,
  ...Object.fromEntries(FOLDERS.map((folder) => [`content/${folder}/_index.md`, page({ title: folder })])),
  ...Object.fromEntries(NAMED.map(([name, [fields]]) => [`content/${name}.md`, page(fields)])),
  ...Object.fromEntries(RANDOM.map((fields, i) => [`content/random/${i}.md`, page(fields)])),
};

let bySource = {};
const sceneOf = (name) => bySource[`content/${name}.md`].scene;
beforeAll(() => {
  bySource = previewsOf(folderWith(SITE)).bySource;
});

test.each(Object.entries(COMMANDS))("%s has its lines, with no problem", (name, [, size, lines]) => {
  const { title, command } = sceneOf(name);
  expect([title.size, command.lines]).toEqual([size, lines]);
  expect(bySource[`content/${name}.md`].problems).toEqual([]);
});

test.each(Object.entries(HEADERS))("%s reads right", (name, [, header]) => {
  expect(textsOf(sceneOf(name))[0].text).toBe(header);
});

withHugo(["newest", "0.131"], "fitting", (hugo) => {
  let site = "";
  beforeAll(() => {
    site = folderWith(SITE);
    hugo.build(site);
  });

  test.each(NAMED)("%s", async (name) => {
    const built = readFileSync(join(site, "public", name, "og.png"));
    await expectSamePicture(built, await drawCard(sceneOf(name)), { exact: name !== "katakana" });
  });

  test("gives random titles and descriptions the preview's sizes and lines", () => {
    for (const [i, fields] of RANDOM.entries()) {
      const lines = textsOf(sceneOf(`random/${i}`))
        .filter(({ part }) => !/^(header|layer)/.test(part.name))
        .flatMap(({ text, size, x }) => text.split("\n").map((line) => `${size.toFixed(1)} ${x} ${line}`));
      const built = JSON.parse(readFileSync(join(site, `public/random/${i}/index.html`), "utf8"));
      expect(built, JSON.stringify(fields)).toEqual(lines);
    }
  });
});
