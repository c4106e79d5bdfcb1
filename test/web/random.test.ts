// Random runs of control changes, edits on disk and saves. After each save, `batch` draws what the tuner showed, and
// each value is that of the last action on it.

import fc from "fast-check";
import { parse, stringify } from "smol-toml";
import { expect, test } from "vitest";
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
