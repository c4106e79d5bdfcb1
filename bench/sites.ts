// The sites that the benchmark builds. They are made from a fixed seed, so every run measures the same work.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { BIN } from "./measure.js";

const WORDS = `a an the of to in on for with without and why how when my your we I is was not static site build cache
server kernel laptop backup resolver firmware keyboard terminal compiler database migration benchmark debugging
running measuring replacing understanding Linux Hugo Postgres systemd Raspberry Kubernetes TypeScript (part 2) 10x
small faster old home year weekend notes lessons network latency container configuration (again)`.split(/\s+/);

export interface SiteShape {
  pages: number;
  /** A photographic base image, and a JPEG thumbnail on every page. */
  photos?: boolean;
  descriptionLength?: number;
}

function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

function prose(random: () => number, length: number): string {
  let text = "";
  while (text.length < length) text += `${WORDS[Math.floor(random() * WORDS.length)]} `;
  return text.charAt(0).toUpperCase() + text.slice(1, -1);
}

/** Distinct titles of 20 to 90 characters. */
export function textOf(index: number, descriptionLength?: number): { title: string; description: string } {
  const random = seeded(Math.imul(index + 1, 2_654_435_761));
  const title = `${prose(random, 14 + random() * 66)} #${index}`;
  return { title, description: prose(random, descriptionLength ?? 40 + random() * 70) };
}

/** Soft shapes under grain, which compresses about as badly as a photograph. */
function photo(width: number, height: number, seed: number): Buffer {
  const random = seeded(seed);
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  context.fillRect(0, 0, width, height);
  for (let i = 0; i < 60; i++) {
    context.fillStyle = `hsl(${Math.round(random() * 360)} 50% 35% / 0.3)`;
    context.beginPath();
    context.arc(random() * width, random() * height, (random() * width) / 4, 0, 7);
    context.fill();
  }
  const pixels = context.getImageData(0, 0, width, height);
  for (let i = 0; i < pixels.data.length; i++) if (i % 4 < 3) pixels.data[i] = (pixels.data[i] ?? 0) + random() * 24;
  context.putImageData(pixels, 0, 0);
  return canvas.encodeSync("jpeg", 85);
}

/** Hugo draws one card for each page of it, and nothing else. */
export function makeSite(folder: string, { pages, photos, descriptionLength }: SiteShape): string {
  const write = (name: string, content: string | Buffer): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  const kinds = JSON.stringify(["home", "section", "taxonomy", "term", "rss", "sitemap", "404"]);
  write(
    "hugo.toml",
    `baseURL = "https://example.dev/"\ntitle = "example.dev"\ndisableKinds = ${kinds}\n${photos ? 'params.ogCard.base = "base.jpg"' : ""}`,
  );
  write("layouts/single.html", '{{ partial "og-card/meta.html" . }}');
  if (photos) write("assets/base.jpg", photo(1200, 630, 1));

  for (let i = 0; i < pages; i++) {
    const { title, description } = textOf(i, descriptionLength);
    const fields = `title: "${title}"\ndate: 2024-02-18T10:00:00Z\ndescription: "${description}"\ntags: [a, b]\n`;
    const name = photos ? `content/posts/${i}/index.md` : `content/posts/${i}.md`;
    write(name, `---\n${fields}${photos ? "thumbnail: t.jpg\n" : ""}---\n\n${prose(seeded(i), 1500)}\n`);
    if (photos) write(`content/posts/${i}/t.jpg`, photo(1200, 800, i + 2));
  }
  execFileSync(process.execPath, [BIN, "init"], { cwd: folder });
  return folder;
}
