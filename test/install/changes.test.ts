import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterEach, describe, expect, test } from "vitest";
import { applyChanges, checkChanges } from "../../src/install/changes.js";
import { textsIn } from "../support/config-cases.js";
import { withFaults } from "../support/faulty-disk.js";
import { folderWith, ROOT } from "../support/files.js";

/** Counts down at each write and rename, and fails the one at zero. */
const disk = { left: -1 };
withFaults("writeFileSync", () => disk.left-- === 0 && "ENOSPC");
withFaults("renameSync", () => (scanner.refusals-- > 0 ? "EPERM" : disk.left-- === 0 && "ENOSPC"));
/** So many renames are refused, as Windows does while a virus scanner has the file. */
const scanner = { refusals: 0 };
afterEach(() => {
  disk.left = -1;
});

const BEFORE = { a: "old", gone: "old", same: "old" };
const CHANGES = { a: "new", "b/c/d": "new", gone: null, same: "old", never: null, z: "new" };
const AFTER = { a: "new", "b/c/d": "new", same: "old", z: "new" };

const listed = (root, files) => Object.entries(files).map(([name, content]) => ({ path: join(root, name), content }));
const apply = (root, files, modules = []) => applyChanges({ root, folders: [root, ...modules] }, listed(root, files));

test("makes the changes and lists them, and a second time has none to make", () => {
  const root = folderWith(BEFORE);
  const planned = checkChanges({ root, folders: [root] }, listed(root, CHANGES));
  expect(textsIn(root)).toEqual(BEFORE);
  expect(planned.map(({ action }) => action)).toEqual(["changed", "created", "deleted", "created"]);
  expect(apply(root, CHANGES)).toEqual(planned);
  expect(textsIn(root)).toEqual(AFTER);
  expect(apply(root, CHANGES)).toEqual([]);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])("a disk that fails at step %i leaves the site as it was", (step) => {
  const root = folderWith(BEFORE);
  disk.left = step;
  expect(() => apply(root, CHANGES)).toThrow(/cannot write: the disk is full/);
  expect(textsIn(root)).toEqual(BEFORE);
  expect(readdirSync(root).sort()).toEqual(Object.keys(BEFORE));
});

test("a rename that is refused for a moment is tried again", () => {
  const root = folderWith(BEFORE);
  scanner.refusals = 3;
  apply(root, CHANGES);
  expect(textsIn(root)).toEqual(AFTER);
});

test.each(["themes/t/a", "themes/new/a", "_vendor/a", "modules/m/a"])("refuses %s, and so all", (name) => {
  const before = { a: "old", "themes/t/a": "old", "modules/m/a": "old" };
  const root = folderWith(before);
  expect(() => apply(root, { a: "new", [name]: "new" }, [join(root, "modules/m")])).toThrow(/belongs to a theme/);
  expect(textsIn(root)).toEqual(before);
});

test("a theme's example site may be changed, but not the theme around it", () => {
  const theme = folderWith({ "exampleSite/a": "old" });
  const root = join(theme, "exampleSite");
  expect(apply(root, { a: "new" }, [theme])).toHaveLength(1);
  expect(() => apply(root, { "../a": "new" }, [theme])).toThrow(/belongs to a theme/);
});

test("refuses a read-only file, a folder, and a path through a file", () => {
  const root = folderWith({ a: "old", locked: "old", "folder/a": "old" });
  chmodSync(join(root, "locked"), 0o444);
  expect(() => apply(root, { a: "new", locked: "new" })).toThrow(/locked: this file is read-only/);
  expect(() => apply(root, { a: "new", folder: "new" })).toThrow(/folder: this is not a file/);
  expect(() => apply(root, { a: "new", "locked/a": "new" })).toThrow(/part of the path is a file/);
  expect(textsIn(root)).toEqual({ a: "old", locked: "old", "folder/a": "old" });
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test("keeps a file's mode, and a link a link", () => {
    const root = folderWith({ "real/a": "old" });
    chmodSync(join(root, "real/a"), 0o762);
    symlinkSync("real/a", join(root, "a"));
    apply(root, { a: "new" });
    expect(lstatSync(join(root, "a")).isSymbolicLink()).toBe(true);
    expect(statSync(join(root, "real/a")).mode & 0o777).toBe(0o762);
    expect(textsIn(root)).toEqual({ "real/a": "new" });
  });

  test("refuses a link into a theme, a linked theme, and a link to nowhere", () => {
    const root = folderWith({ "themes/t/layouts/a": "old" });
    symlinkSync("themes/t/layouts", join(root, "layouts"));
    symlinkSync(folderWith(), join(root, "themes/linked"));
    symlinkSync("missing", join(root, "broken"));
    expect(() => apply(root, { "layouts/new/a": "new" })).toThrow(/belongs to a theme/);
    expect(() => apply(root, { "themes/linked/a": "new" })).toThrow(/belongs to a theme/);
    expect(() => apply(root, { "broken/a": "new" })).toThrow(/leads nowhere/);
  });

  test.each(["SIGINT", "SIGTERM"])("%s between two files waits for the rest, then ends the process", (signal) => {
    const root = folderWith(BEFORE);
    const contents = `import { applyChanges } from "./src/install/changes.ts";
      const fs = require("node:fs"), { renameSync } = fs;
      fs.renameSync = (from, to) => { renameSync(from, to); process.kill(process.pid, "${signal}"); };
      applyChanges(${JSON.stringify({ root, folders: [root] })}, ${JSON.stringify(listed(root, CHANGES))});
      setInterval(() => {}, 1000);`;
    const define = { "import.meta.url": JSON.stringify(join(ROOT, "index.js")) };
    const options = { stdin: { contents, resolveDir: ROOT }, bundle: true, platform: "node", write: false, define };
    const input = buildSync(options).outputFiles[0].text;
    expect(spawnSync(process.execPath, { input }).signal).toBe(signal);
    expect(textsIn(root)).toEqual(AFTER);
  });
});
