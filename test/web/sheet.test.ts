import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { eventually, scrollsSideways, withChromium } from "../support/browser.js";
import { cli } from "../support/cli.js";
import { md, siteOfTitles, write } from "../support/files.js";

const HOSTILE = '"><script>alert(1)</script><img/src=x/onerror=alert(2)>';

function sheetOf(site) {
  cli(site, ["batch"]);
  return pathToFileURL(join(site, "og-preview/index.html")).href;
}
const shown = (page) => page.locator(".tile:not([hidden]) .source code").allTextContents();

withChromium("the contact sheet", (open) => {
  const sample = () =>
    write(siteOfTitles(["Apples and pears", HOSTILE]), {
      "content/z #1 50%.md": md("title: Pears"),
      "content/zz.md": "---\n",
    });

  test("lists problem pages first, searches, and switches", async () => {
    const page = await open(sheetOf(sample()));
    expect(await shown(page)).toEqual([
      "content/zz.md",
      "content/p1.md",
      "home page",
      "content/p0.md",
      "content/z #1 50%.md",
    ]);
    await eventually(() => page.evaluate(() => [...document.images].map((image) => image.naturalWidth))).toEqual([
      1200, 1200, 1200, 1200,
    ]);
    expect(await page.locator(".tile").nth(1).locator("img").getAttribute("alt")).toBe(HOSTILE);
    expect(await page.locator(".tile").nth(3).textContent()).toContain("1 line");

    await page.getByRole("searchbox").fill("PEARS");
    expect(await shown(page)).toEqual(["content/p0.md", "content/z #1 50%.md"]);
    await page.getByLabel("Only problems").check();
    expect(await page.getByText("No page matches").isVisible()).toBe(true);
    await page.getByRole("searchbox").fill("");
    expect(await shown(page)).toEqual(["content/zz.md", "content/p1.md"]);
    await page.getByLabel("Feed size").check();
    expect((await page.locator("img").first().boundingBox()).width).toBe(300);
  });

  test("fits a phone", async () => {
    expect(await scrollsSideways(await open(sheetOf(sample()), { width: 340, height: 700 }))).toBe(false);
  });

  test("loads only the cards near the view, of 1,000", async () => {
    const page = await open(sheetOf(siteOfTitles(Array.from({ length: 1000 }, (_, i) => `Page ${i}`))));
    const loaded = () => page.evaluate(() => [...document.images].filter((image) => image.naturalWidth).length);
    await eventually(loaded).toBeGreaterThan(5);
    expect(await loaded()).toBeLessThan(150);
    await page.getByRole("searchbox").fill("p999");
    expect(await shown(page)).toEqual(["content/p999.md"]);
  });
});
