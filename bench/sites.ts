// The sites that the benchmark builds. They are made from a fixed seed, so every run measures the same work.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BIN } from "./measure.js";
import { photo, screenshot } from "./pictures.js";
import { seeded } from "./random.js";
import { prose, textOf } from "./texts.js";

const KANA = "のにをはがとでもサーバネットワークファイルカネ";
const JAPANESE_FONT = "node_modules/@expo-google-fonts/noto-sans-jp/400Regular/NotoSansJP_400Regular.ttf";

export interface SiteShape {
  pages: number;
  look?: "window" | "terminal" | "banner";
  /** Each page has two of this many tags, and Hugo renders their lists. */
  tags?: number;
  /** The pages' own cards are off. */
  onlyLists?: boolean;
  /** A photograph under every card. */
  base?: boolean;
  /** A JPEG of this size on every page; or a PNG screenshot on every other page. */
  thumbnails?: [width: number, height: number] | "screenshots";
  /** Japanese texts, in a font of 5 MB. */
  japanese?: boolean;
  /** Not our partials, but what an author would write by hand. */
  recipe?: boolean;
  /** The recipe's title goes through the wrap partial, with numbers that `tune` has to mend. */
  wrapped?: boolean;
}

const RECIPE = `{{ $style := dict "font" (resources.Get "FONT") "x" 50 "color" "#e6e8ee" }}
{{ $card := (resources.Get "base.png").Filter
  (images.Text (print site.Title " ~/" .Section) (merge $style (dict "size" 34 "y" 72)))
  (images.Text .Title (merge $style (dict "size" 64 "y" 170)))
  (images.Text .Description (merge $style (dict "size" 32 "y" 500))) }}
<meta property="og:image" content="{{ (resources.Copy (print .RelPermalink "og.png") $card).Permalink }}">`;

const WRAP = "layouts/partials/helpers/terminal-wordwrap.html";
const WRAPPED_RECIPE = `{{ $wrap := partial "helpers/terminal-wordwrap.html"
  (dict "text" .Title "maxChars" 20 "continuation" " \\\\" "padChars" 4 "breaks" "natural") }}
${RECIPE.replace(
  /.*images.Text .Title.*/,
  `  (images.Text $wrap.firstLine (merge $style (dict "size" 80 "y" 170)))
  (images.Text $wrap.rest (merge $style (dict "size" 80 "x" 200 "y" 240)))`,
)}`;

/** Half kana, and half of 600 Chinese characters, the first of them the most often. */
function inJapanese({ length }: string, seed: number): string {
  const random = seeded(Math.imul(seed + 1, 2_654_435_761));
  const common = [
    ...new TextDecoder("euc-jp").decode(
      Uint8Array.from({ length: 1200 }, (_, i) => (i % 2 ? 0xa1 + ((i >> 1) % 90) : 0xb0 + Math.floor(i / 180))),
    ),
  ];
  const pick = (from: string | string[]): string => from[Math.floor(random() ** 2 * from.length)] ?? "";
  return Array.from({ length: length >> 1 }, () => pick(random() < 0.5 ? KANA : common)).join("");
}

/** Hugo draws one card for each page and each tag of it, and nothing else. */
export function makeSite(folder: string, shape: SiteShape, bin: string = BIN): string {
  const { pages, look, tags, onlyLists, base, thumbnails, japanese, recipe, wrapped } = shape;
  const write = (name: string, content: string | Buffer): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  const font = japanese ? "fonts/japanese.ttf" : "fonts/FiraMono-Regular.ttf";
  const ogCard = { look, base: base ? "base.jpg" : undefined, font: japanese ? font : undefined };
  const disableKinds = ["home", "section", "rss", "sitemap", "404", ...(tags ? [] : ["taxonomy", "term"])];
  const settings = Object.entries(ogCard).flatMap(([key, value]) => (value ? `${key} = "${value}"\n` : []));
  const site = `baseURL = "https://example.dev/"\ntitle = "example.dev"\ndisableKinds = ${JSON.stringify(disableKinds)}`;
  write("hugo.toml", recipe ? site : `${site}\n[params.ogCard]\n${settings.join("")}`);
  const layout = recipe
    ? (wrapped ? WRAPPED_RECIPE : RECIPE).replace("FONT", font)
    : '{{ partial "og-card/meta.html" . }}';
  write("layouts/single.html", layout);
  if (tags) write("layouts/list.html", layout);
  if (wrapped) write(WRAP, readFileSync(WRAP));
  if (base) write("assets/base.jpg", photo(1200, 630, 1));
  if (japanese) write(`assets/${font}`, readFileSync(JAPANESE_FONT));

  for (let i = 0; i < pages; i++) {
    const texts = Object.entries(textOf(i));
    const fields = texts.map(([key, text], n) => `${key}: "${japanese ? inJapanese(text, 2 * i + n) : text}"\n`);
    const picture = Array.isArray(thumbnails)
      ? { name: "t.jpg", bytes: photo(...thumbnails, i + 2) }
      : thumbnails && i % 2 === 0 && { name: "t.png", bytes: screenshot(2000, 1250, i + 2) };
    if (picture) {
      fields.push(`thumbnail: ${picture.name}\n`);
      write(`content/posts/${i}/${picture.name}`, picture.bytes);
    }
    if (onlyLists) fields.push("ogCard: false\n");
    fields.push(`tags: [${tags ? `topic-${i % tags}, topic-${(7 * i + 1) % tags}` : "a, b"}]\n`);
    const name = picture ? `content/posts/${i}/index.md` : `content/posts/${i}.md`;
    write(name, `---\n${fields.join("")}date: 2024-02-18T10:00:00Z\n---\n\n${prose(seeded(i), 1500)}\n`);
  }

  if (recipe) {
    write("assets/fonts/FiraMono-Regular.ttf", readFileSync("fonts/FiraMono-Regular.ttf"));
    execFileSync(process.execPath, [bin, "text", "", "-o", "assets/base.png"], { cwd: folder });
  } else execFileSync(process.execPath, [bin, "init"], { cwd: folder });
  return folder;
}
