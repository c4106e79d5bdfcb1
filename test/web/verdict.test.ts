// The tuner, the sheet and `check` give one verdict.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { eventually, withChromium } from "../support/browser.js";
import { run } from "../support/cli.js";
import { CARD_FILES, folderWith, md, siteOfTitles, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { expectOneVerdict, openSheet, openTuner, text } from "./support.js";

const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";

const SETTINGS = [
  'look = "window"',
  'header.text = "{site}"\nheader.y = 620',
  'color = "#20222a"',
  'logo = "none.png"',
  'title = "For all"',
  "width = 700",
  'output.text = "{nope}"',
  'layers.a = { text = "{title}", x = 1100, y = 300 }',
  'layers.b = { image = "b.png", x = 0, y = 100 }',
];
const PAGES = [
  "title: Short",
  `title: ${LONG}`,
  `title: ${LONG}, twice`,
  "title: 日本語",
  "title: שלום עולם",
  "title: broken: here",
  "title: Off\nogCard: false",
  "title: Lost\nthumbnail: lost.png",
  "title: Own\nogCard: {x: 1190}",
  "description: No title",
];

const randomSite = fc.record({
  settings: fc.subarray(SETTINGS, { maxLength: 4 }),
  pages: fc.array(fc.tuple(fc.constantFrom(...PAGES), fc.constantFrom("en", "fr")), { minLength: 1, maxLength: 6 }),
  isMultilingual: fc.boolean(),
  hasPartials: fc.boolean(),
});

withChromium("the counts", (open) => {
  test.each(fc.sample(randomSite, { seed: 32, numRuns: runs(8) }))(
    "are check's on random site %#",
    async ({ settings, pages, isMultilingual, hasPartials }) => {
      const languages = isMultilingual ? "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n" : "";
      const site = folderWith({
        "hugo.toml": `title = "Site"\n${languages}[params.ogCard]\n${settings.join("\n")}\n`,
        "assets/b.png": samplePicture(600, 200),
        ...(hasPartials && { ...CARD_FILES, "layouts/_default/single.html": "<html><head></head></html>" }),
        ...Object.fromEntries(pages.map(([yaml, lang], i) => [`content/p${i}.${lang}.md`, md(yaml)])),
      });
      await expectOneVerdict(open, site);
    },
  );

  test("include an error of the settings, whose cards are not called sound", async () => {
    const site = siteOfTitles(["A", "B"], '[params.ogCard]\nheader.text = "{site}"\nheader.y = 620');
    const [tuner, sheet] = [await openTuner(open, site), await openSheet(open, site)];
    await eventually(text(tuner, "#count.error")).toBe("3 pages, 3 with problems: 1 error, 0 warnings");
    for (const page of [tuner, sheet]) {
      expect(await page.getByRole("heading", { level: 3 }).allTextContents()).toEqual(["clipped 3 pages"]);
      expect(await page.locator(".group .problems li").count()).toBe(1);
    }
    expect(await text(tuner, "#about")()).not.toContain("No problems");
  });

  test("include an error that is on no card", async () => {
    const site = write(siteOfTitles(["A"]), { "layouts/_default/single.html": '{{ partial "og-card/meta.html" . }}' });
    const [tuner, sheet] = [await openTuner(open, site), await openSheet(open, site)];
    await eventually(text(tuner, "#count.error")).toBe("2 pages: 1 error, 0 warnings");
    for (const page of [tuner, sheet]) expect(await text(page, "main")()).toMatch(/^(?!.*No problems).*breaks-build/s);
  });

  test("follow the language", async () => {
    const files = {
      "content/a.fr.md": md(`title: ${LONG}`),
      "content/b.md": md("title: B"),
      "content/c.md": md("title: C"),
    };
    const site = write(siteOfTitles([], "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2"), files);
    for (const page of [await openTuner(open, site), await openSheet(open, site)]) {
      await page.getByLabel("Language").selectOption("en");
      expect(await text(page, "#summary")()).toBe("3 pages, none with problems");
      await page.getByLabel("Language").selectOption("fr");
      await page.reload();
      await eventually(text(page, "#summary")).toBe("2 pages, 1 with problems: 0 errors, 1 warning");
    }
  });

  test("leave out no page of a kind that the site has turned off", async () => {
    const config = 'disableKinds = ["taxonomy", "term"]\n[params.ogCard]\nlook = "terminal"';
    const site = write(siteOfTitles([], config), { "content/a.md": md("title: A\ntags: [x, y]") });
    expect((await run(site, ["batch"])).stdout).not.toContain("left out");
    const sheet = await open(pathToFileURL(join(site, "og-preview/index.html")).href);
    expect(await text(sheet, "#summary")()).toBe("2 pages, none with problems");
  });
});
