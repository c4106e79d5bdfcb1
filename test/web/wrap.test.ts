// The tuner's switch "Wrap the title", and the later lines that follow the first.

import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE_TEMPLATE, OG, plainBase, RECIPE_EXAMPLE, siteWith, TAG, withOwnHugo } from "../recipe/support.js";
import { eventually, expectOnScreen, withChromium } from "../support/browser.js";
import { cli } from "../support/cli.js";
import { filesIn, folderWith } from "../support/files.js";
import {
  batchCard,
  expectSaveAsShown,
  openTuner,
  outcome,
  press,
  query,
  read,
  save,
  settle,
  slider,
  text,
} from "./support.js";

const PARTIAL = "layouts/partials/helpers/terminal-wordwrap.html";
const TITLE = `(images.Text .Title (dict "font" (resources.Get "fonts/FiraMono-Regular.ttf") "size" 30 "x" 20 "y" 40))`;

function unwrapped(filters = TITLE) {
  const template = `{{ $card := (resources.Get "base.png").Filter ${filters} }}\n${TAG}`;
  const site = siteWith(template, { "assets/base.png": plainBase() });
  rmSync(join(site, PARTIAL));
  return site;
}

const wrapSwitch = (page) => page.getByLabel("Wrap the title");

withOwnHugo(["newest"], "the wrap in the tuner", () => {
  withChromium("in a browser", (open) => {
    test("the switch shows the wrap, and Save makes the edit that Hugo then builds", async () => {
      const site = unwrapped();
      const before = filesIn(site);
      const page = await openTuner(open, site);
      await wrapSwitch(page).check();
      await slider(page, "wrap.maxChars").fill("20");
      await slider(page, "wrap.padChars").fill("2");
      await slider(page, "title.size").fill("36");
      await expectOnScreen(page, await batchCard(site, "--max", "20", "--pad", "2", "--size", "36"));
      await eventually(text(page, "#snippet")).toContain('"maxChars" 20');
      await press(page, "Copy command");
      await eventually(outcome(page)).toBe("Copied the command.");
      const command = await page.evaluate(() => navigator.clipboard.readText());
      expect(command).toBe("og-preview batch --recipe --set title.size=36 --max 20 --pad 2 content/posts/a.md");
      expect(filesIn(site)).toEqual(before);

      await expectSaveAsShown(page, site);
      expect(existsSync(join(site, PARTIAL))).toBe(true);
      await wrapSwitch(page).waitFor({ state: "hidden" });
      await eventually(query(page)).toEqual({});
      expect(cli(site, ["verify"]).status).toBe(0);
    });

    test("a flag turns it on, and turning it off takes the wrap's values away", async () => {
      const site = unwrapped();
      const page = await openTuner(open, site, "", ["--max", "20"]);
      expect(await wrapSwitch(page).isChecked()).toBe(true);
      await slider(page, "wrap.padChars").fill("1");
      await wrapSwitch(page).uncheck();
      await expectOnScreen(page, await batchCard(site));
      await eventually(query(page)).toEqual({ wrap: "false" });
      expect(await save(page)).toMatch(/^Nothing to save/);
    });

    test("Save refuses a wrap that gives a page a new error", async () => {
      const site = unwrapped(`${TITLE} (images.Text "WWWWWWWWWWWW" (dict "size" 30 "x" 100 "y" 105))`);
      const before = filesIn(site);
      const page = await openTuner(open, site, "?wrap=true&wrap.maxChars=16");
      expect(await save(page)).toMatch(/^Not saved: .*og\.html:1: .*a new error, overlap/);
      expect(filesIn(site)).toEqual(before);
    });

    test("where no edit is safe it says why, and can be turned off again", async () => {
      const site = unwrapped(TITLE.replace(".Title", '(replace .Title " " "\\n")'));
      const page = await openTuner(open, site);
      await wrapSwitch(page).check();
      await eventually(text(page, "#error")).toContain("breaks the title into lines itself");
      await wrapSwitch(page).uncheck();
      await expectOnScreen(page, await batchCard(site));
      expect(read(site, OG)).not.toContain("wordwrap");
    });

    test("later lines with numbers of their own follow the title, also after they were moved", async () => {
      const site = folderWith(RECIPE_EXAMPLE);
      const page = await openTuner(open, site);
      const later = () => Promise.all(["rest.x", "rest.y"].map((id) => slider(page, id).inputValue()));
      await slider(page, "rest.x").fill("300");
      await slider(page, "title.y").fill("150");
      await eventually(later).toEqual(["300", "227"]);
      // At size 50 a cell is 30 px, and the pitch 47 + 20.
      await slider(page, "title.size").fill("50");
      await eventually(later).toEqual(["264", "217"]);
      await slider(page, "title.x").fill("100");
      await slider(page, "wrap.padChars").fill("2");
      await settle(page);
      await expectSaveAsShown(page, site);
      expect(read(site, EXAMPLE_TEMPLATE)).toContain('(dict "x" 160 "y" 217)');
    });
  });
});
