import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { contactSheet } from "../../src/web/sheet/sheet.js";
import { eventually, scrollsSideways, withChromium } from "../support/browser.js";
import { cli } from "../support/cli.js";
import { folderWith, md, siteOfTitles, write } from "../support/files.js";
import { openSheet, openTuner, text } from "./support.js";

const HOSTILE = '"><script>alert(1)</script><img/src=x/onerror=alert(2)> aWordThatIsTooLongForAnyLineOfTheCard';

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
    expect(await page.getByRole("heading", { level: 3 }).textContent()).toBe("No problems 2 of 3 pages");
    await page.getByLabel("Only problems").check();
    expect(await page.getByText("No page matches").isVisible()).toBe(true);
    await page.getByRole("searchbox").fill("");
    expect(await shown(page)).toEqual(["content/zz.md", "content/p1.md"]);
    await page.getByLabel("Feed size").check();
    expect((await page.locator("img").first().boundingBox()).width).toBe(300);
  });

  test("groups by problem and language, says a cause once, and sets pages with no card apart", async () => {
    const glyph = (message) => ({ rule: "missing-glyph", severity: "error", message, cause: "Han" });
    const cut = (message) => ({ rule: "truncated", severity: "warning", message });
    const dropped = { rule: "dropped-character", severity: "warning", message: "no flags", cause: "flag" };
    const pages = [
      ["en", "fine", []],
      ["en", "long", [cut("needs 5 lines")]],
      ["en", "longer", [cut("needs 6 lines")]],
      ["en", "own", [], `it has ${HOSTILE}`],
      ["ja", "ja-long", [cut("needs 7 lines")]],
      ["ja", "ja-1", [dropped, glyph("no font has Han")]],
      ["ja", "ja-2", [glyph("no font has Han, again"), dropped]],
      ["ja", "ja-3", [glyph("no font has Han"), cut("needs 8 lines")]],
    ].map(([lang, source, problems, skipped]) => {
      const image = skipped ? null : `${source}.jpg`;
      return { lang, source, title: source, problems, skipped, image, names: [], wrap: { lineCount: skipped ? 0 : 1 } };
    });
    const folder = folderWith({ "index.html": contactSheet("Site", pages, []) });
    const page = await open(pathToFileURL(join(folder, "index.html")).href);

    const headings = () => page.getByRole("heading", { level: 3 }).allTextContents();
    expect(await headings()).toEqual([
      "missing-glyph ja 3 pages",
      "truncated en 2 pages",
      "truncated ja 1 page",
      "No problems en 1 page",
      "No card en 1 page",
    ]);
    expect(await page.locator("h2").textContent()).toBe(
      "8 pages, 6 with problems, 1 with no card: 1 error, 5 warnings",
    );
    const all = await text(page, "main")();
    for (const once of ["no font has Han", "on 2 pages: no flags", "needs 5", "needs 6", "needs 8", HOSTILE])
      expect(all.split(once), once).toHaveLength(2);
    expect(await page.getByAltText("fine").getAttribute("src")).toBe("fine.jpg");

    await page.getByLabel("Language").selectOption("en");
    await page.getByLabel("Only problems").check();
    expect(await shown(page)).toEqual(["long", "longer"]);
    expect(await headings()).toEqual(["truncated en 2 pages"]);
  });

  test("finds a page without its accents or curly quotes, by its URL and by its card's title, as the tuner does", async () => {
    const site = write(siteOfTitles(["It’s a Café", "Other"]), {
      "content/posts/First Post.md": md("title: One\nogCard: {title: Drawn words}"),
      "content/posts/b.md": md("title: Two\nslug: crème-brûlée"),
    });
    const found = {
      cafe: "content/p0.md",
      "it's": "content/p0.md",
      "drawn WORDS": "content/posts/First Post.md",
      "https://example.org/2024/03/first-post/?a=1#b": "content/posts/First Post.md",
      "/posts/cr%C3%A8me-br%C3%BBl%C3%A9e/index.html": "content/posts/b.md",
      "https://example.org/": "home page",
    };
    for (const page of [await openSheet(open, site), await openTuner(open, site)]) {
      for (const [search, name] of Object.entries(found)) {
        await page.getByRole("searchbox").fill(search);
        expect(await shown(page), search).toEqual([name]);
      }
    }
  });

  test("repeats -D and -F in the commands that it advises, as the tuner does", async () => {
    const site = write(siteOfTitles([]), { "content/a.md": md(`title: ${"A long draft ".repeat(12)}\ndraft: true`) });
    for (const page of [await openSheet(open, site, ["-D", "-F"]), await openTuner(open, site, "", ["-D", "-F"])])
      expect(await text(page, ".tile .problems code")()).toBe("og-preview tune -D -F");
  });

  test("keeps its toolbar in reach on a phone, and its search through a reload", async () => {
    const site = siteOfTitles(Array.from({ length: 40 }, (_, i) => `Page ${i}`));
    const page = await openSheet(open, site, [], { width: 360, height: 700 });
    await page.locator(".tile").last().scrollIntoViewIfNeeded();
    const { y, height } = await page.locator(".toolbar").boundingBox();
    expect([y, height < 140]).toEqual([0, true]);
    await page.getByRole("searchbox").fill("p39");
    await page.reload();
    expect(await shown(page)).toEqual(["content/p39.md"]);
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
