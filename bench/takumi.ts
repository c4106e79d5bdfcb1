// Draws cards like the default one with Takumi, as a process of its own: node takumi.js COUNT

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { type Node, Renderer } from "@takumi-rs/core";
import { textOf } from "./texts.js";

/** As many as Node has worker threads. */
const AT_ONCE = 4;

const renderer = new Renderer();
await renderer.registerFont(readFileSync("assets/fonts/FiraMono-Regular.ttf"));

function cardOf({ title, description }: ReturnType<typeof textOf>): Node {
  return {
    type: "container",
    style: {
      display: "flex",
      flexDirection: "column",
      width: 1200,
      height: 630,
      padding: "72px 50px",
      backgroundColor: "#15181e",
    },
    children: [
      { type: "text", text: "example.dev ~/posts", style: { fontSize: 34, color: "#7aa2f7", height: 98 } },
      { type: "text", text: `$ ${title}`, style: { fontSize: 64, color: "#e6e8ee" } },
      { type: "text", text: description, style: { fontSize: 32, color: "#9aa3b2", marginTop: 24 } },
    ],
  };
}

const queue = Array.from({ length: Number(process.argv[2]) }).keys();
async function work(): Promise<void> {
  for (const i of queue) {
    const options = { width: 1200, height: 630, fontFamilies: ["Fira Mono"] };
    writeFileSync(`og-preview/${i}.png`, await renderer.render(cardOf(textOf(i)), options));
  }
}

mkdirSync("og-preview");
await Promise.all(Array.from({ length: AT_ONCE }, work));
