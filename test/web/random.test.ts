// Random runs of control changes, edits on disk and saves. After each save, `batch` draws what the tuner showed, and
// each value is that of the last action on it.

import fc from "fast-check";
import { parse, stringify } from "smol-toml";
import { expect, test } from "vitest";
import { OG, plainBase, siteWith, TAG, withOwnHugo } from "../recipe/support.js";
import { withChromium } from "../support/browser.js";
import { folderWith, md, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";
import { runs } from "../support/runs.js";
import { afterEdit, expectSaveAsShown, openTuner, press, read, settle, slider } from "./support.js";

/** Few values for each key, so that one is often put back, or is a look's own. */
function randomRuns(values, others, usual) {
  const pairs = Object.entries(values).flatMap(([key, some]) => some.map((value) => ({ key, value })));
  const step = (kind) => fc.constantFrom(...pairs).map((pair) => ({ kind, ...pair }));
  const steps = fc.oneof(
    { arbitrary: step("control"), weight: 8 },
    { arbitrary: step("edit"), weight: 3 },
    { arbitrary: fc.constantFrom("save", "save", "reset", "reload", ...others).map((kind) => ({ kind })), weight: 5 },
  );
  return fc
    .sample(fc.array(steps, { minLength: 14, maxLength: 14 }), { seed: 32, numRuns: runs(usual) })
    .map((run) => ({ steps: [...run, { kind: "save" }] }));
}

/** @param site has `control`, `edit` and `valueOnDisk` for a key, and a function for each other kind of step. */
async function play(page, root, steps, site) {
  // By key: what the last edit wrote, and what a control has set since.
  const edited = new Map();
  const unsaved = new Map();
  for (const [i, { kind, key, value }] of steps.entries()) {
    const note = JSON.stringify(steps.slice(0, i + 1));
    if (kind === "control") {
      await site.control(key, value);
      unsaved.set(key, value);
    } else if (kind === "edit") {
      if (site.valueOnDisk(key) === value) continue;
      await afterEdit(page, () => site.edit(key, value));
      edited.set(key, value);
      unsaved.delete(key);
    } else if (kind === "reset") {
      await press(page, "Reset");
      unsaved.clear();
    } else if (kind === "reload") {
      await page.reload();
    } else if (kind === "save") {
      await expectSaveAsShown(page, root, note);
      for (const key of unsaved.keys()) edited.delete(key);
      for (const [key, value] of edited) expect(site.valueOnDisk(key), `${key} ${note}`).toBe(value);
      for (const [key, value] of unsaved) site.expectSaved(key, value, note);
      unsaved.clear();
    } else await afterEdit(page, site[kind]);
    await settle(page);
  }
}

withChromium("on our card with wideLook", (open) => {
  const VALUES = {
    look: ["terminal", "poster", "window"],
    wideLook: ["banner", "poster", ""],
    scheme: ["night", "paper", "nord"],
    size: [88, 96, 70],
    y: [100, 108, 130],
    padChars: [0, 2, 4],
  };

  test.each(randomRuns(VALUES, [], 3))("random run %#", async ({ steps }) => {
    const root = folderWith({
      "hugo.toml":
        'title = "Site"\ndisableKinds = ["taxonomy", "term"]\n[params.ogCard]\nlook = "terminal"\nwideLook = "banner"\nformat = "png"\n',
      "content/wide/index.md": md("title: A wide cover, and a title that takes more than one line\ncover: w.png"),
      "content/wide/w.png": samplePicture(640, 320),
      "content/own.md": md("title: A page with its own look, and a title of two lines\nogCard: {look: poster}"),
    });
    const page = await openTuner(open, root);
    const valueOnDisk = (key) => parse(read(root)).params.ogCard[key];
    await play(page, root, steps, {
      valueOnDisk,
      async control(key, value) {
        if (key === "wideLook") await page.getByLabel(key).selectOption(value);
        else if (typeof value === "string") await page.locator(`#${key}`).getByRole("radio", { name: value }).check();
        else await slider(page, key).fill(String(value));
      },
      edit(key, value) {
        const config = parse(read(root));
        config.params.ogCard[key] = value;
        write(root, { "hugo.toml": stringify(config) });
      },
      // It is not written if the look gives it.
      expectSaved: (key, value, note) => expect([value, undefined], `${key} ${note}`).toContain(valueOnDisk(key)),
    });
  });
});

withOwnHugo(["newest"], "on a recipe", () => {
  withChromium("in a browser", (open) => {
    const VALUES = { "title.size": [30, 36, 40], "title.x": [20, 50], "date.x": [20, 90, 200], "date.y": [260, 280] };
    const TEXTS = { title: ".Title", date: '(.Date.Format "2006")' };
    /** What comes before a knob's number in the template, and that number. */
    const patternFor = (id) => new RegExp(`(Text \\(?\\.${id.split(".")[0]}.*"${id.split(".")[1]}" )(\\d+)`, "i");
    const drawn = (text, size, y) =>
      `{{ $card = $card.Filter (images.Text ${text} (dict "size" ${size} "x" 20 "y" ${y})) }}\n`;

    test.each(randomRuns(VALUES, ["addText"], 2))("random run %#", async ({ steps }) => {
      const template = `{{ $card := resources.Get "base.png" }}\n${drawn(TEXTS.title, 30, 40)}${drawn(TEXTS.date, 20, 280)}${TAG}`;
      const root = siteWith(template, { "assets/base.png": plainBase(), "content/posts/b.md": md("title: Short") });
      const page = await openTuner(open, root);
      const change = (...replacing) => write(root, { [OG]: read(root, OG).replace(...replacing) });
      const valueOnDisk = (id) => Number(patternFor(id).exec(read(root, OG))[2]);
      let added = 0;
      await play(page, root, steps, {
        valueOnDisk,
        control: (id, value) => slider(page, id).fill(String(value)),
        edit: (id, value) => change(patternFor(id), (_, before) => before + value),
        addText: () => change("\n", (end) => end + drawn(`"note ${++added}"`, 20, 140 + 25 * added)),
        expectSaved: (id, value, note) => expect(valueOnDisk(id), `${id} ${note}`).toBe(value),
      });
      expect(read(root, OG).match(/"note \d+" \(dict "size" 20 "x" 20 /g) ?? []).toHaveLength(added);
    });
  });
});
