import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "../../src/install/changes.js";
import { importEdits } from "../../src/install/component.js";
import { leavesOf } from "../../src/install/config-edit/edit.js";
import { saveSettings } from "../../src/install/config-edit/plan.js";
import { settingEdits } from "../../src/install/config-edit/settings.js";
import { Drafts, makeEdits, undoSteps } from "../../src/install/config-edit/steps.js";
import { openSite } from "../../src/site/config/site.js";
import { folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { runs } from "../support/runs.js";
import { randomConfig } from "./random-configs.js";
import { init, THEMED, treeOf } from "./run-init.js";

const { "hugo.toml": _, ...THEMES } = { ...THEMED, "themes/m/assets/a.txt": "" };
const seeded = (usual) => ({ seed: 19, numRuns: runs(usual), endOnFailure: true });

test("init --write, then --remove --write, gives every byte back", async () => {
  const roundTrip = async (config) => {
    const site = folderWith({ ...THEMES, ...config });
    const before = treeOf(site);
    expect(await init(site, "--write --scheme nord")).toMatchObject({ error: undefined, stderr: "" });
    for (const environment of ["production", "development"]) {
      const { folders, sources } = openSite({ site, environment });
      expect(folders).toContain(join(site, "themes/og-card"));
      expect(sources.at(-1).values.scheme).toBe("nord");
    }
    await init(site, "--remove --write");
    expect(treeOf(site)).toEqual(before);
  };
  await fc.assert(fc.asyncProperty(randomConfig, roundTrip), seeded(30));
});

test("each edit is undone to the byte, and in a file that has changed since, to the value", () => {
  const meaning = (root) => {
    const leaves = openSite({ site: root }).configFiles.flatMap(({ data }) => [...leavesOf(data)]);
    return leaves.filter(([, value]) => value !== "[]");
  };
  const undo = (config, isUntouched) => {
    const root = folderWith(config);
    const [site, before, meant] = [openSite({ site: root }), treeOf(root), meaning(root)];
    const edits = [...importEdits(site), ...settingEdits(site, { look: "window", scheme: "nord" })];
    const { changes, steps } = makeEdits(site, edits);
    applyChanges(site, changes);
    const kept = JSON.parse(JSON.stringify(steps)).map((step) => (isUntouched ? step : { ...step, undo: undefined }));
    const drafts = new Drafts();
    undoSteps(root, kept, drafts);
    applyChanges(site, drafts.changes);
    expect(meaning(root)).toEqual(meant);
    if (isUntouched) expect(treeOf(root)).toEqual(before);
  };
  fc.assert(fc.property(randomConfig, fc.boolean(), undo), seeded(150));
});

withHugo(["newest", "0.131"], "a hugo.yaml that stops inside a block of text", (hugo) => {
  test.each(["params:\n  # About\n  note: |\n    one\n    two", "params:\n  a:\n  - >\n    one"])(
    "%j keeps it",
    (text) => {
      const root = folderWith({ "hugo.yaml": text });
      const params = () => JSON.parse(hugo.run(root, "config", "--format", "json").stdout).params;
      const before = params();
      const site = openSite({ site: root });
      applyChanges(
        site,
        makeEdits(
          site,
          importEdits(site).map((edit) => ({ ...edit, add: { path: "m", disable: true } })),
        ).changes,
      );
      expect(saveSettings(site, { size: 50 })).toHaveProperty("touched");
      expect(params()).toEqual({ ...before, ogcard: { size: 50 } });
    },
  );
});
