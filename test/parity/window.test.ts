// Whole cards through meta.html, in real Hugo and in `batch`: the window look, layers, and the texts of any script.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { previewsOf } from "../support/cards.js";
import { cli } from "../support/cli.js";
import { CARD_FILES, FONTS, folderWith, page } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { LAYOUTS } from "../support/site-parity.js";

const LONG = "What I learned from running my own DNS resolver for a year, and why the house voted to keep it";
const description = "Firmware, a kernel that knows the keyboard, and eleven hours of battery.";
const dated = { date: "2026-03-07", tags: ["linux", "hardware"] };
const plain = (title, ogCard = {}) => ({ title, ogCard: { look: "plain", ...ogCard } });

const PAGES = {
  short: { title: "Ports", ...dated },
  usual: { title: "Setting up Linux on a new laptop", description, ...dated },
  long: { title: LONG, description: "It was, in fact, always DNS.", ogCard: { scheme: "gruvbox" } },
  overlong: { title: LONG.repeat(7), description, date: dated.date },
  cover: {
    title: "Backups that I have really restored",
    description,
    cover: { image: "c.jpg" },
    ...dated,
    ogCard: { scheme: "nord" },
  },
  "cover-long": { title: `${LONG}, at least until spring`, description, image: "/s.png", tags: dated.tags },
  "cover-png": { title: "Ports", thumbnail: "c.jpg", ogCard: { format: "png" } },
  emoji: { title: "Version 2 is out 🚀", description: "Faster ✨ builds", ...dated, ogCard: { scheme: "paper" } },
  japanese: {
    title: "新しいノートパソコンに Linux を入れる",
    description: "ファームウェアとカーネルの話。",
    ...dated,
    ogCard: { scheme: "amber" },
  },
  korean: {
    title: "새 노트북에 Linux 설치하기",
    description: "펌웨어와 커널 이야기",
    ogCard: { fallbackFonts: "kr.ttf" },
  },
  chinese: { title: "在新笔记本电脑上安装Linux，并调整内核", ogCard: { fallbackFonts: "sc.ttf" } },
  tags: {
    title: "*Many* <b>tags</b> &amp; `code`",
    date: dated.date,
    tags: "a-first-tag second third fourth fifth sixth".split(" "),
  },
  base: { title: "On a photo", ogCard: { base: "wide.png", layers: { scrim: { fill: "#000000a0" } } } },
  layers: {
    ...plain("Layers", { title: "", prompt: "", header: { text: "" }, scheme: "dracula", colors: { accent: "#f06" } }),
    author: "Me",
    thumbnail: "c.jpg",
  },
  empty: { title: "An empty look", ogCard: { look: "empty" } },
  third: { title: "A look from a file alone", description, ogCard: { look: "placard" } },
  rocket: plain("🚀 Shipping version two ❤️ 👩‍💻", { prompt: "❯" }),
  formats: plain("Wi‑Fi\u200e and\u2060 Daten\u00adschutz 🇫🇷 here"),
  vietnamese: plain("Hướng dẫn cài đặt máy chủ ở nhà"),
  "vietnamese-font": { title: "Hướng dẫn cài đặt máy chủ ở nhà", ogCard: { font: "fonts/NotoSansMono-Regular.ttf" } },
  hyphens: plain("A look at kube-controller-manager flags"),
  slashes: plain("Editing /etc/NetworkManager/conf.d/dns.conf safely"),
  kubernetes: plain("自宅のサーバーでKubernetesとPrometheusを動かす"),
  french: plain("Pourquoi choisir Debian\u00a0? Mon avis", { maxChars: 27 }),
  decomposed: plain("Crème brûlée für Anfänger".normalize("NFD")),
  hebrew: plain("שלום עולם", { fallbackFonts: "he.ttf" }),
  thai: plain("สวัสดีชาวโลก", { fallbackFonts: "th.ttf" }),
  "no-font": { ...plain("안녕하세요"), description: "설명" },
  "getting-started": plain(""),
  unwrapped: plain("A title in a proportional font 🚀 that Hugo would have to break", {
    font: "roboto.ttf",
    maxChars: 0,
  }),
};
PAGES.layers.ogCard.layers = {
  band: { fill: "accent", y: 600 },
  logo: { image: "logo.png", x: 1140, y: 60, width: 80, alignx: "right" },
  byline: {
    text: "{author} · {date} · {title}",
    x: 600,
    y: 280,
    size: 60,
    alignx: "center",
    background: "surface",
    padding: 20,
  },
};

const SITE = {
  ...CARD_FILES,
  ...LAYOUTS,
  "hugo.toml": `baseURL = "https://example.dev/"\ntitle = "Small Computers"\n[params]\ndescription = "Notes on what outlives them"
[params.ogCard]\nlook = "window"\nfallbackFonts = ["jp.ttf"]`,
  "layouts/partials/og-card/looks/placard.json": JSON.stringify({
    ...{
      scheme: "green",
      y: 60,
      aligny: "center",
      size: 110,
      minSize: 50,
      maxChars: "auto",
      prompt: "",
      continuation: "",
      padChars: 0,
    },
    ...{
      header: { text: "" },
      layers: { rule: { fill: "accent", width: 20 }, site: { text: "{site}", x: 50, y: 560 } },
    },
  }),
  ...Object.fromEntries(
    Object.entries({ jp: "japanese", kr: "korean", sc: "chinese", he: "hebrew", th: "thai", roboto: "roboto" }).map(
      ([file, font]) => [`assets/${file}.ttf`, readFileSync(FONTS[font])],
    ),
  ),
  "layouts/partials/og-card/looks/empty.json": "\ufeff\r\n",
  "assets/c.jpg": samplePicture(1000, 667, "jpeg"),
  "assets/wide.png": samplePicture(900, 700),
  "assets/logo.png": samplePicture(160, 160, "png", { clear: true }),
  "static/s.png": samplePicture(1440, 900),
  ...Object.fromEntries(Object.entries(PAGES).map(([name, fields]) => [`content/posts/${name}.md`, page(fields)])),
};

let previewed = "";
let previews = {};
let images = {};
beforeAll(() => {
  previewed = folderWith(SITE);
  previews = previewsOf(previewed);
  const { pages } = cli(previewed, ["batch", "--json"]).json;
  images = Object.fromEntries(pages.map(({ source, image }) => [/([\w-]+)\.md/.exec(source)?.[1] ?? "home", image]));
});

withHugo(["newest", "0.131"], "looks and scripts", (hugo) => {
  let site = "";
  let log = "";
  beforeAll(() => {
    site = folderWith(SITE);
    log = hugo.build(site);
  });

  test.each(["home", ...Object.keys(PAGES)])("%s", async (name) => {
    const file = `${name === "home" ? "" : `posts/${name}/`}og${images[name].slice(-4)}`;
    const exact = /^(home|short|usual|long|overlong|tags|third|hyphens|slashes|french|hebrew|no-font)$/.test(name);
    await expectSamePicture(readFileSync(join(site, "public", file)), readFileSync(join(previewed, images[name])), {
      exact,
    });
  });

  test("says once what it left out", () => {
    expect(log.match(/^WARN.*/gm)).toEqual([expect.stringMatching(/language "en" leave out texts/)]);
  });
});

test("a card with a picture is a JPEG under window, unless format says otherwise", () => {
  const jpegs = Object.keys(images).filter((name) => images[name].endsWith(".jpg"));
  expect(jpegs.sort()).toEqual(["base", "cover", "cover-long"]);
});

test.each([
  ["short", ["$ Ports"], []],
  ["tags", ["$ Many tags & \\", "`code`"], []],
  ["rocket", ["❯ 🚀 Shipping version two \\", "❤ 👩"], []],
  ["formats", ["$ Wi-Fi and Datenschutz here"], ["dropped-character"]],
  ["vietnamese", ["$ Hướng dẫn cài đặt máy \\", "chủ ở nhà"], []],
  ["hyphens", ["$ A look at kube- \\", "controller-manager flags"], []],
  ["slashes", ["$ Editing /etc/ \\", "NetworkManager/conf.d/ \\", "dns.conf safely"], []],
  ["kubernetes", ["$ 自宅のサーバーで \\", "Kubernetesと \\", "Prometheusを動かす"], []],
  ["french", ["$ Pourquoi choisir \\", "Debian ? Mon avis"], []],
  ["decomposed", ["$ Crème brûlée für Anfänger"], []],
  ["hebrew", ["$ hebrew"], ["right-to-left"]],
  ["thai", ["$ สวัสดีชาวโลก"], ["needs-shaping"]],
  ["no-font", ["$ no-font"], ["missing-glyph", "missing-glyph"]],
  ["getting-started", ["$ getting-started"], ["empty-title"]],
  ["layers", [], []],
])("%s reads right", (name, lines, rules) => {
  const { scene, problems } = previews.bySource[`content/posts/${name}.md`];
  expect([scene.command.lines, problems.map(({ rule }) => rule)]).toEqual([lines, rules]);
});

test("the only other problem is the overlong title", () => {
  const { problems } = previews;
  const others = problems.filter(({ file }) => !/(formats|hebrew|thai|no-font|getting-started)\.md/.test(file));
  expect(others).toMatchObject([{ rule: "truncated", file: expect.stringContaining("overlong.md") }]);
});
