// From a slider's input event to the new large card, decoded, in real Chromium.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { BIN, median } from "./measure.js";

/** Each goes one way only, so no card is seen twice. */
const STEPS = { size: -1, maxChars: -1, padChars: 1, padPx: 1, linespacing: 1, x: 1, y: -1 };
const KNOB_STEPS = { "title.size": -1, "section.x": 1, "title.y": -1 };
const ROUNDS = 7;

/** The medians over every slider, and over the size alone, for which every glyph is filled anew. */
export async function sliderMilliseconds(
  site: string,
  executablePath: string,
  recipe: boolean = false,
): Promise<{ all: number; size: number }> {
  const server = spawn(process.execPath, [BIN, "serve", "--port", "0", ...(recipe ? ["--recipe"] : [])], { cwd: site });
  const browser = await chromium.launch({ executablePath });
  try {
    const [line] = await once(server.stdout, "data");
    const page = await browser.newPage({ viewport: { width: 1440, height: 1200 } });
    await page.goto(/http:\S+/.exec(String(line))?.[0] ?? "");
    await page.locator(".tile img[src]").first().waitFor();

    const times: { id: string; time: number }[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      for (const [id, by] of Object.entries(recipe ? KNOB_STEPS : STEPS)) {
        // Long enough for the pages below to be checked and drawn, as they are when an author pauses.
        await page.waitForTimeout(800);
        times.push({ id, time: await page.evaluate(step, { id, by }) });
      }
    }
    const ofSize = times.filter(({ id }) => id.endsWith("size"));
    return { all: median(times.map(({ time }) => time)), size: median(ofSize.map(({ time }) => time)) };
  } finally {
    server.kill();
    await browser.close();
  }
}

async function step({ id, by }: { id: string; by: number }): Promise<number> {
  const slider = document.getElementById(id) as HTMLInputElement;
  const card = document.getElementById("large") as HTMLImageElement;
  const loaded = new Promise((resolve) => card.addEventListener("load", resolve, { once: true }));
  const start = performance.now();
  slider.value = String(Number(slider.value) + by);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  await loaded;
  await card.decode();
  return performance.now() - start;
}
