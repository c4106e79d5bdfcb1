// What the tuner says of a recipe is true, whatever the order of the author's steps.

import { expect, test } from "vitest";
import { OG, siteWith, TAG, withOwnHugo } from "../recipe/support.js";
import { eventually, expectOnScreen, onScreen, withChromium } from "../support/browser.js";
import { run } from "../support/cli.js";
import { md, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { startTuner } from "../support/server.js";
import {
  afterEdit,
  batchCard,
  expectOneVerdict,
  expectSaveAsShown,
  openSheet,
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

const drawn = (what, options) => `{{ $card = $card.Filter (images.Text ${what} (dict ${options})) }}\n`;
const recipe = (...lines) => `{{ $card := resources.Get "base.png" }}\n${lines.join("")}${TAG}`;
const TITLE = drawn(".Title", '"size" 30 "x" 20 "y" 40 "color" "#ffffff80"');
const FOOT = drawn('"foot"', '"size" 20 "x" 20 "y" 280');
const NEW = drawn('"new"', '"size" 20 "x" 20 "y" 5');

withOwnHugo(["newest"], "the tuner on a recipe", () => {
  withChromium("in a browser", (open) => {
    test.each(["heard of", "not heard of"])(
      "a value stays with its literal, under a new text that is %s",
      async (how) => {
        const site = siteWith(recipe(TITLE, FOOT));
        const page = await openTuner(open, site);
        await slider(page, "text.x").fill("90");
        await settle(page);
        const edit = () => write(site, { [OG]: recipe(TITLE, NEW, FOOT) });
        if (how === "heard of") {
          await afterEdit(page, edit);
          await eventually(query(page)).toEqual({ "text2.x": "90" });
          expect(await slider(page, "text.x").inputValue()).toBe("20");
        } else {
          const version = async () => (await (await fetch(new URL("/api/site", page.url()))).json()).version;
          const before = await version();
          await page.route("**/api/site*", (route) => route.abort());
          edit();
          await eventually(version).not.toBe(before);
        }
        expect(await save(page)).toMatch(/^Saved/);
        expect(read(site, OG)).toBe(recipe(TITLE, NEW, FOOT.replace('"x" 20', '"x" 90')));
      },
    );

    test("so does a flag's, until it is saved", async () => {
      const site = siteWith(recipe(TITLE, FOOT));
      const page = await openTuner(open, site, "", ["--set", "text.x=90"]);
      await afterEdit(page, () => write(site, { [OG]: recipe(TITLE, NEW, FOOT) }));
      await expectSaveAsShown(page, site);
      expect(read(site, OG)).toBe(recipe(TITLE, NEW, FOOT.replace('"x" 20', '"x" 90')));
      await afterEdit(page, () => write(site, { [OG]: recipe(TITLE, FOOT) }));
      expect(await slider(page, "text.x").inputValue()).toBe("20");
    });

    test("an editor's change stays when a size was put back, and a colour keeps its transparency", async () => {
      const site = siteWith(recipe(TITLE));
      const page = await openTuner(open, site);
      for (const size of ["36", "30"]) await slider(page, "title.size").fill(size);
      await page.getByLabel("title.color").fill("#ff0000");
      await eventually(query(page)).toEqual({ "title.color": "#ff000080" });
      const edited = TITLE.replace("30", "34");
      await afterEdit(page, () => write(site, { [OG]: recipe(edited) }));
      await save(page);
      expect(read(site, OG)).toBe(recipe(edited.replace("#ffffff80", "#ff000080")));
    });

    test("a value that is refused, or whose knob is taken away, goes alone", async () => {
      const site = siteWith(recipe(TITLE, FOOT));
      const page = await openTuner(open, site, "?title.size=0&title.x=25&text.y=270");
      await eventually(outcome(page)).toContain("Your title.size is dropped: title.size must be a number from 1");
      write(site, { [OG]: recipe(TITLE) });
      await eventually(outcome(page)).toBe("An edit on disk takes the place of your text.y.");
      await eventually(query(page)).toEqual({ "title.x": "25" });
      await expectSaveAsShown(page, site);
    });

    test.each([
      ["fails", TITLE.replace(".Title", "(nope .Title)")],
      ["cannot be parsed", `{{ if .IsPage }}${TITLE}`],
    ])("starts on a template that %s, and goes on when it is mended", async (_, broken) => {
      const site = siteWith(recipe(broken));
      const page = await open(`${await startTuner(site)}?title.x=25`);
      await eventually(text(page, "#error")).toMatch(/og\.html:\d/);
      write(site, { [OG]: recipe(TITLE) });
      await expectOnScreen(page, await batchCard(site, "--set", "title.x=25"));
    });

    test("follows data/ and i18n/", async () => {
      const site = siteWith(recipe(TITLE, FOOT.replace('"foot"', '(print site.Data.card.word (T "word"))')), {
        "data/card.toml": 'word = "a"',
        "i18n/en.toml": 'word = "b"',
      });
      const page = await openTuner(open, site);
      for (const file of ["data/card.toml", "i18n/en.toml"]) {
        const before = await onScreen(page);
        write(site, { [file]: 'word = "other"' });
        await expectOnScreen(page, await batchCard(site));
        expect(await onScreen(page)).not.toBe(before);
      }
    });

    test("a typed title changes nothing else of the page", async () => {
      const facts = '(print (.Params.author | upper) (.Date.Format "15:04") (delimit .Params.tags "+"))';
      const cover = '{{ $card = $card.Filter (images.Overlay (.Resources.Get "c.png") 500 200) }}\n';
      const post = (title) => md(`title: ${title}\nauthor: Jo\ndate: 2024-03-07T10:30:00Z\ntags: [a b, "c,d"]`);
      const files = (title) => ({
        "content/posts/a.md": md("draft: true"),
        "content/posts/b/index.md": post(title),
        "content/posts/b/c.png": samplePicture(40, 40),
      });
      const template = recipe(TITLE, FOOT.replace('"foot"', facts), cover);
      const page = await openTuner(open, siteWith(template, files("Written")));
      await page.getByLabel("Title", { exact: true }).fill("Typed");
      await expectOnScreen(page, await batchCard(siteWith(template, files("Typed"))));
    });

    test("Apply best says that it left a flag's size alone", async () => {
      const page = await openTuner(open, siteWith(recipe(TITLE)), "", ["--size", "200"]);
      await press(page, "Apply best");
      await eventually(outcome(page)).toMatch(/^Nothing is changed\..*title\.size/);
    });

    test("the copied command keeps -D and -F, and so draws a draft", async () => {
      const site = siteWith(recipe(TITLE), { "content/posts/a.md": md("title: A draft\ndraft: true") });
      const page = await openTuner(open, site, "", ["-D", "-F"]);
      await press(page, "Copy command");
      await eventually(outcome(page)).toBe("Copied the command.");
      const command = await page.evaluate(() => navigator.clipboard.readText());
      expect(command).toBe("og-preview batch --recipe -D -F content/posts/a.md");
      expect((await run(site, command.split(" ").slice(1))).stdout).toContain("1 card drawn");
    });

    test("counts an error of the template as check does, and calls no card sound", async () => {
      const long = md(`title: ${"A long title ".repeat(40)}`);
      const files = {
        "content/posts/b.md": long,
        "content/posts/c.md": long,
        "content/posts/d.md": md("title: 日本語"),
      };
      const site = siteWith(recipe(TITLE, FOOT.replace("280", "310")), files);
      await expectOneVerdict(open, site);
      expect(await text(await openSheet(open, site), "main")()).not.toContain("No problems");
    });
  });
});
