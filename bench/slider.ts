// From a slider's input event to the new large card, decoded, in real Chromium.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { BIN, median } from "./measure.js";

/** Every value is new, so no glyph is cached. */
const SIZES = Array.from({ length: 31 }, (_, i) => 63 - i);

export async function sliderMilliseconds(site: string, executablePath: string): Promise<number> {
  const server = spawn(process.execPath, [BIN, "serve", "--port", "0"], { cwd: site });
  const browser = await chromium.launch({ executablePath });
  try {
    const [line] = await once(server.stdout, "data");
    const page = await browser.newPage({ viewport: { width: 1440, height: 1200 } });
    await page.goto(/http:\S+/.exec(String(line))?.[0] ?? "");
    await page.locator(".tile img[src]").first().waitFor();

    const times: number[] = [];
    for (const size of SIZES) {
      // Long enough for the pages below to be checked and drawn, as they are when an author pauses.
      await page.waitForTimeout(400);
      times.push(await page.evaluate(step, size));
    }
    return median(times);
  } finally {
    server.kill();
    await browser.close();
  }
}

async function step(size: number): Promise<number> {
  const slider = document.getElementById("size") as HTMLInputElement;
  const card = document.getElementById("large") as HTMLImageElement;
  const loaded = new Promise((resolve) => card.addEventListener("load", resolve, { once: true }));
  const start = performance.now();
  slider.value = String(size);
  slider.dispatchEvent(new Event("input"));
  await loaded;
  await card.decode();
  return performance.now() - start;
}
