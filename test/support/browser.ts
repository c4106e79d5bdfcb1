import { createHash } from "node:crypto";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished } from "vitest";
import { pixelsOf } from "./pictures.js";

/** A suite with `open(url)`, whose pages fail the test on a script error, a dialog or a request to elsewhere. */
export function withChromium(name, suite) {
  describe.skipIf(!inject("chromium"))(name, () => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath: inject("chromium") });
    });
    afterAll(() => browser.close());

    suite(async (url, viewport = { width: 1440, height: 1300 }) => {
      const page = await browser.newPage({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
      const mishaps = [];
      page.on("pageerror", (error) => mishaps.push(error.message));
      page.on("dialog", (dialog) => mishaps.push(dialog.message()));
      page.on(
        "request",
        (request) => /^(file:|blob:|data:|http:\/\/127\.0\.0\.1)/.test(request.url()) || mishaps.push(request.url()),
      );
      onTestFinished(async () => {
        await page.close();
        expect(mishaps).toEqual([]);
      });
      await page.goto(url);
      return page;
    });
  });
}

export const eventually = (read) => expect.poll(read, { timeout: 20_000 });
export const scrollsSideways = (page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth);

const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** A digest of the pixels that an <img> shows. */
export const onScreen = (page, selector = "#large") =>
  page.locator(selector).evaluate(async (image) => {
    if (!image.complete || !image.naturalWidth) return "";
    const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
    context.drawImage(image, 0, 0);
    const hash = await crypto.subtle.digest(
      "SHA-256",
      context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data,
    );
    return [...new Uint8Array(hash)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  });

export const expectOnScreen = async (page, png, selector) =>
  eventually(() => onScreen(page, selector)).toBe(digest((await pixelsOf(png)).data));
