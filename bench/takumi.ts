// Draws cards like the default one with satori and resvg, as a process of its own: node satori.js COUNT

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Resvg } from "@resvg/resvg-js";
import satori from "satori";
import { textOf } from "./sites.js";

const fonts = [{ name: "Fira Mono", data: readFileSync("assets/fonts/FiraMono-Regular.ttf") }];
const box = (style: object, children: unknown): object => ({ type: "div", props: { style, children } });

mkdirSync("og-preview");
for (let i = 0; i < Number(process.argv[2]); i++) {
  const { title, description } = textOf(i);
  const card = box(
    { display: "flex", flexDirection: "column", width: 1200, height: 630, padding: "72px 50px", background: "#15181e" },
    [
      box({ fontSize: 34, color: "#7aa2f7", height: 98 }, "example.dev ~/posts"),
      box({ fontSize: 64, color: "#e6e8ee" }, `$ ${title}`),
      box({ fontSize: 32, color: "#9aa3b2", marginTop: 24 }, description),
    ],
  );
  const svg = await satori(card as Parameters<typeof satori>[0], { width: 1200, height: 630, fonts });
  writeFileSync(`og-preview/${i}.png`, new Resvg(svg, { font: { loadSystemFonts: false } }).render().asPng());
}
