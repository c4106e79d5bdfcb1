// What the tuner says of our own card is true, whatever the order of the author's steps.

import { renameSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { eventually, expectOnScreen, onScreen, withChromium } from "../support/browser.js";
import { run } from "../support/cli.js";
import { folderWith, md, siteOfTitles, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import {
  afterEdit,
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

const LONG = "What I learned from running my own DNS resolver for a year, and why the house asked me to stop";
const CARD = 'title = "Site"\ndisableKinds = ["taxonomy", "term"]\n[params.ogCard]\n';
const WIDE = "?page=en:content/wide/index.md";

const siteWithCovers = (settings, files = {}) =>
  folderWith({
    "hugo.toml": CARD + settings,
    "content/wide/index.md": md("title: Wide\ncover: {image: w.png}"),
    "content/wide/w.png": samplePicture(640, 320),
    "content/tall/index.md": md("title: Tall\nimage: t.png"),
    "content/tall/t.png": samplePicture(60, 90),
    ...files,
  });
const saved = (site) => JSON.parse(JSON.stringify(parse(read(site)).params.ogCard));
const radio = (page, name) => page.getByRole("radio", { name });

withChromium("Save makes every card the one that was shown", (open) => {
  test("with a scheme that is one look's own, and not the wide look's", async () => {
    const site = siteWithCovers('look = "terminal"\nwideLook = "banner"');
    const page = await openTuner(open, site, WIDE);
    await radio(page, "poster").check();
    await page.getByText("Your looks have different schemes").waitFor();
    expect(await page.locator("#scheme :checked").count()).toBe(0);
    await radio(page, "paper").check();
    await expectSaveAsShown(page, site);
    expect(saved(site)).toEqual({ look: "poster", wideLook: "banner", scheme: "paper" });
  });

  test("with a flag's look and a wideLook, and the flag then gives way to the file", async () => {
    const site = siteWithCovers("", { "content/own.md": md("title: Own\nogCard: {look: poster}") });
    const page = await openTuner(open, site, WIDE, ["--look", "window"]);
    await page.getByLabel("wideLook").selectOption("banner");
    await eventually(text(page, "#look-note")).toContain("so it takes banner");
    await expectSaveAsShown(page, site);
    await afterEdit(page, () => write(site, { "hugo.toml": read(site).replace("window", "terminal") }));
    expect(await radio(page, "terminal").isChecked()).toBe(true);
  });

  test("where the site's only language has the setting", async () => {
    const site = siteOfTitles(["A title"], "[languages.en.params.ogCard]\nsize = 40");
    const page = await openTuner(open, site);
    expect(await slider(page, "size").inputValue()).toBe("40");
    await slider(page, "size").fill("50");
    await expectSaveAsShown(page, site);
    expect(read(site)).toContain("size = 50");
  });

  test("with no cover, and then with covers again", async () => {
    const site = siteWithCovers('look = "terminal"');
    const tall = async () => (await run(site, ["batch", "--json", "content/tall"])).json.pages[0].image;
    const page = await openTuner(open, site, WIDE);
    await page.locator("#cover").selectOption("None on any page");
    await expectSaveAsShown(page, site);
    expect(await tall()).toMatch(/\.png$/);
    await page.locator("#cover").selectOption("cover.image: w.png");
    await expectSaveAsShown(page, site);
    expect(await tall()).toMatch(/\.jpg$/);
  });

  test("with a cover that is whole, or cropped at an anchor", async () => {
    const site = siteWithCovers('look = "terminal"\nformat = "png"');
    const card = async (...sets) => {
      const flags = ["--look", "banner", ...sets.flatMap((set) => ["--set", `thumbnail.${set}`])];
      return (await run(site, ["Wide", "--section", "", "--thumbnail", "content/wide/w.png", "-o", "-", ...flags]))
        .bytes;
    };
    const page = await openTuner(open, site, WIDE);
    const crop = page.getByLabel("Whole or cropped");
    expect(await crop.inputValue()).toBe("");
    await expectOnScreen(page, await card("crop=extend"));
    await crop.selectOption("Cropped");
    await page.getByLabel("A crop keeps").selectOption("Top left");
    await expectOnScreen(page, await card("crop=true", "anchor=TopLeft"));
    await expectSaveAsShown(page, site);
    expect(saved(site).thumbnail).toEqual({ crop: true, anchor: "TopLeft" });
    await crop.selectOption("As each look has it");
    await expectSaveAsShown(page, site);
    expect(saved(site).thumbnail).toEqual({ anchor: "TopLeft" });
  });

  test("with a logo whose name is also that of a file at the site's root", async () => {
    const files = { "static/logo.png": samplePicture(48, 48), "logo.png": samplePicture(90, 20) };
    const site = siteWithCovers('look = "terminal"', files);
    const page = await openTuner(open, site);
    await page.getByLabel("logo").selectOption("logo.png");
    await expectSaveAsShown(page, site);
    expect(saved(site).logo).toBe("logo.png");
  });
});

withChromium("a later action ends an earlier one", (open) => {
  /** The search is held until the returned function is called. */
  async function startSearch(page) {
    const held = new Promise((arrived) => page.route("**/api/tune*", arrived, { times: 1 }));
    await press(page, "Apply best");
    const route = await held;
    return async () => {
      await route.continue().catch(() => {});
      await settle(page);
    };
  }

  test("a double click on Save says that it saved", async () => {
    const site = siteOfTitles(["A"]);
    const page = await openTuner(open, site, "?size=50");
    await page.getByRole("button", { name: "Save" }).dblclick({ delay: 150 });
    await eventually(query(page)).toEqual({});
    expect(await outcome(page)()).toBe("Saved: changed hugo.toml.");
  });

  test("a value that was put back is no change, and an edit on disk ends an unsaved one", async () => {
    const site = siteWithCovers('look = "terminal"\nsize = 70\nx = 50\n');
    const page = await openTuner(open, site);
    for (const [name, value] of [
      ["size", 60],
      ["size", 70],
      ["y", 120],
      ["y", 108],
      ["x", 40],
      ["padChars", 3],
    ])
      await slider(page, name).fill(String(value));
    await eventually(query(page)).toEqual({ x: "40", padChars: "3" });
    write(site, { "hugo.toml": `${CARD}look = "window"\nsize = 64\nx = 55\n` });
    await eventually(outcome(page)).toBe("An edit on disk takes the place of your x.");
    await save(page);
    expect(saved(site)).toEqual({ look: "window", size: 64, x: 55, padChars: 3 });
  });

  test("an edit stays though Save is pressed before the page has heard of it", async () => {
    const site = siteWithCovers("x = 50\n");
    const page = await openTuner(open, site, "?x=40&size=60");
    await page.route("**/api/site*", (route) => route.abort());
    write(site, { "hugo.toml": `${CARD}x = 55\n` });
    await save(page);
    expect(saved(site)).toEqual({ x: 55, size: 60 });
  });

  test("the search yields to a control, to Reset and to Save", async () => {
    const site = siteOfTitles([LONG]);
    const page = await openTuner(open, site);
    let finish = await startSearch(page);
    await slider(page, "size").fill("50");
    await finish();
    await eventually(query(page)).toEqual({ size: "50" });

    finish = await startSearch(page);
    await press(page, "Reset");
    await finish();
    await eventually(query(page)).toEqual({});

    finish = await startSearch(page);
    await press(page, "Save");
    await eventually(outcome(page)).toBe("The search is stopped, and no file is changed.");
    await finish();
    expect(await slider(page, "size").inputValue()).toBe("64");
  });

  test("Apply best says what it left alone", async () => {
    const page = await openTuner(open, siteOfTitles(["Short"], '[params.ogCard]\nlook = "terminal"'), "", [
      "--size",
      "70",
    ]);
    await page.getByLabel("Title", { exact: true }).fill(LONG.repeat(9));
    await press(page, "Apply best");
    await eventually(outcome(page)).toMatch(/^Nothing is changed\. size is left alone.* The typed title plays no part/);
  });

  test("a value that can no longer be used goes, and the others stay", async () => {
    const site = siteWithCovers('look = "terminal"', { "static/logo.png": samplePicture(48, 48) });
    const page = await openTuner(open, site, "?x=30&size=0&nope=1&y=120");
    await eventually(query(page)).toEqual({ x: "30", y: "120" });
    await page.getByLabel("logo").selectOption("logo.png");
    await settle(page);
    renameSync(join(site, "static/logo.png"), join(site, "static/old.png"));
    await eventually(outcome(page)).toContain("Your logo is dropped");
    await eventually(query(page)).toEqual({ x: "30", y: "120" });
    await eventually(() => page.getByRole("alert").count()).toBe(0);
  });
});

withChromium("the controls", (open) => {
  test("keep a colour's transparency", async () => {
    const page = await openTuner(open, siteOfTitles(["A"], '[params.ogCard]\ncolor = "#ffffff80"'));
    await page.getByLabel("color", { exact: true }).fill("#ff0000");
    await eventually(query(page)).toEqual({ color: "#ff000080" });
  });

  test("say why logo and wideLook do nothing under plain", async () => {
    const page = await openTuner(open, siteWithCovers("", { "static/logo.png": samplePicture(48, 48) }), WIDE);
    await page.getByLabel("logo").selectOption("logo.png");
    await page.getByLabel("wideLook").selectOption("banner");
    await eventually(text(page, "#look-note")).toMatch(
      /plain finds none on this page: see Cover\. plain has no place for a logo/,
    );
    await page.locator("#cover").selectOption("cover.image: w.png");
    await eventually(text(page, "#look-note")).toBe("This page's cover is wide, so it takes banner.");
  });

  test("leave shrinking off when the size is raised, also after a save", async () => {
    const page = await openTuner(open, siteOfTitles([LONG], '[params.ogCard]\nlook = "terminal"'));
    await page.getByLabel("shrink to fit").uncheck();
    for (const size of [95, 100]) {
      await slider(page, "size").fill(String(size));
      await eventually(text(page, "#drawn")).toContain(`is drawn at ${size} px`);
      expect(await page.getByLabel("shrink to fit").isChecked()).toBe(false);
      await save(page);
      await settle(page);
    }
  });

  test("give a slider its range back, and lose nothing to a reload at once", async () => {
    const page = await openTuner(open, siteOfTitles(["A"]));
    await page.getByLabel("x, as a number", { exact: true }).fill("9999");
    expect(await slider(page, "x").getAttribute("max")).toBe("9999");
    await press(page, "Reset");
    await eventually(() => slider(page, "x").getAttribute("max")).toBe("400");

    const reloaded = page.waitForEvent("load");
    await slider(page, "x").evaluate((input) => {
      input.value = "33";
      input.dispatchEvent(new Event("input", { bubbles: true }));
      location.reload();
    });
    await reloaded;
    await eventually(query(page)).toEqual({ x: "33" });
  });

  test("draw a param only if the site's settings or a flag do", async () => {
    const site = siteOfTitles(["A"], '[params]\napiKey = "secret"\nmood = "fine"');
    const page = await openTuner(open, site, "", ["--set", "header.text={params.mood}"]);
    const before = await onScreen(page);
    await page.getByLabel("output.text").fill("{params.apiKey}");
    await eventually(text(page, "#error")).toContain("a request cannot draw {params.apikey}");
    await expect.poll(() => onScreen(page)).toBe(before);
    await page.getByLabel("output.text").fill("{params.mood}");
    await eventually(() => page.getByRole("alert").count()).toBe(0);
  });
});
