import { chmodSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { parseDocument } from "../../src/data/document.js";
import { attempt, InputError } from "../../src/errors.js";
import { editKey } from "../../src/install/config-edit/edit.js";
import { saveSettings } from "../../src/install/config-edit/plan.js";
import { snippetFor } from "../../src/install/snippet.js";
import { openSite } from "../../src/site/config/site.js";
import { EDITS, REFUSALS, SAVED_AS, textsIn } from "../support/config-cases.js";
import { folderWith, write } from "../support/files.js";
import { runs } from "../support/runs.js";

const save = (site, changes, options = {}) => saveSettings(openSite({ site, ...options }), changes, options);

afterEach(() => vi.unstubAllEnvs());

test.each(EDITS)("%s, in %s", (_, name, before, changes, after) => {
  for (const [how, saved] of Object.entries(before ? SAVED_AS : { LF: SAVED_AS.LF })) {
    const site = folderWith({ [name]: saved(before) });
    expect(save(site, changes), how).toEqual({ touched: [{ file: expect.stringContaining(name), action: "changed" }] });
    expect(textsIn(site), how).toEqual({ [name]: saved(after) });
    expect(save(site, changes), how).toEqual({ touched: [] });
  }
});

test.each(REFUSALS)("%s, in %s, is left alone", (_, name, text, changes, reason) => {
  const site = folderWith({ [name]: text });
  const refusal = save(site, { x: 7, ...changes });
  expect(refusal.reason).toMatch(reason);
  expect(refusal.reason).toContain(name);
  expect(refusal.snippet.text).toMatch(/x( =|:) 7/);
  expect(textsIn(site)).toEqual({ [name]: text });
});

describe("the value ends up in force", () => {
  const card = (lines) => `[params.ogCard]\n${lines}\n`;
  const ENVIRONMENTS = {
    "config/_default/hugo.toml": "title = 'T'\n",
    "config/_default/params.yaml": "ogCard:\n  size: 1\n  x: 1\n",
    "config/production/hugo.toml": card("size = 2\nwidth = 2"),
    "config/staging/hugo.toml": card("size = 3"),
  };

  test("a key changes in the strongest file that has it, and a new one goes where every environment reads it", () => {
    const site = folderWith(ENVIRONMENTS);
    expect(save(site, { size: 50, x: 5, padPx: 9 }).touched).toHaveLength(2);
    expect(textsIn(site)).toEqual({
      ...ENVIRONMENTS,
      "config/_default/params.yaml": "ogCard:\n  size: 1\n  x: 5\n  padPx: 9\n",
      "config/production/hugo.toml": card("size = 50\nwidth = 2"),
    });
  });

  test("a key is removed from each file that is read", () => {
    const site = folderWith(ENVIRONMENTS);
    save(site, { size: undefined });
    expect(textsIn(site)).toEqual({
      ...ENVIRONMENTS,
      "config/_default/params.yaml": "ogCard:\n  x: 1\n",
      "config/production/hugo.toml": card("width = 2"),
    });
  });

  test("with --config, it goes into the files that are named", () => {
    const files = { "hugo.toml": card("size = 1"), "a.toml": "title = 'T'\n", "b.toml": card("size = 2") };
    const site = folderWith(files);
    save(site, { size: 50, x: 5 }, { config: "a.toml,b.toml" });
    expect(textsIn(site)).toEqual({ ...files, "b.toml": card("size = 50\nx = 5") });
  });

  test("a language's own value changes when it is the only language, or the one looked at", () => {
    const own = (code, size) => `[languages.${code}.params.ogCard]\nsize = ${size}\n`;
    const one = folderWith({ "hugo.toml": own("en", 1) });
    save(one, { size: 50 });
    expect(textsIn(one)).toEqual({ "hugo.toml": own("en", 50) });

    const two = folderWith({ "hugo.toml": own("en", 1) + own("fr", 2) });
    expect(save(two, { size: 50 }).reason).toMatch(/hugo.toml:2: every language sets its own size/);
    save(two, { size: 50 }, { language: "fr" });
    expect(textsIn(two)).toEqual({ "hugo.toml": own("en", 1) + own("fr", 50) });
  });

  test("not under a variable that overrides it", () => {
    vi.stubEnv("HUGO_PARAMS_OGCARD_SIZE", "40");
    expect(save(folderWith({ "hugo.toml": "" }), { size: 50 }).reason).toMatch(/^\$HUGO_PARAMS_OGCARD_SIZE: /);
  });
});

test("one read-only file keeps the others as they are", () => {
  const files = { "hugo.toml": "[params.ogCard]\nx = 1\n", "config/production/params.toml": "[ogCard]\nsize = 1\n" };
  const site = folderWith(files);
  chmodSync(join(site, "config/production/params.toml"), 0o444);
  expect(save(site, { x: 5, size: 50 }).reason).toMatch(/read-only/);
  expect(textsIn(site)).toEqual(files);
});

test("keeps what was written to the file after the site was read", () => {
  const folder = folderWith({ "hugo.toml": "" });
  const site = openSite({ site: folder });
  write(folder, { "hugo.toml": "title = 'T'\n" });
  saveSettings(site, { size: 50 });
  expect(textsIn(folder)).toEqual({ "hugo.toml": "title = 'T'\n\n[params.ogCard]\nsize = 50\n" });
});

test("saves a file by its name in assets/, and not one that Hugo would not find", () => {
  const site = folderWith({ "hugo.toml": "", "assets/f/a.ttf": "", "b.ttf": "" });
  expect(save(site, { font: join(site, "b.ttf") }).reason).toMatch(/"b.ttf" is not in assets/);
  save(site, { font: join(site, "assets/f/a.ttf"), fallbackFonts: ["f/a.ttf", join(site, "assets/f/a.ttf")] });
  expect(textsIn(site)["hugo.toml"]).toBe(
    '[params.ogCard]\nfont = "f/a.ttf"\nfallbackFonts = ["f/a.ttf", "f/a.ttf"]\n',
  );
});

test("any file that we can read gets an edit or a refusal, and a snippet", () => {
  const pieces = fc.constantFrom(
    ..."\n\r\t #,:=.?-&*!|>'\"{}[]",
    "\n  ",
    "---\n",
    "\u0001",
    "? a\n",
    "!!map ",
    "[[params]]\n",
  );
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(2), pieces), { minLength: 1, maxLength: 2 });
  const damage = (text, [n, length, piece]) =>
    text.slice(0, n % (text.length + 1)) + piece + text.slice((n % (text.length + 1)) + length);
  const folder = folderWith();
  let edited = 0;
  const property = fc.property(fc.constantFrom(...EDITS), changes, ([, file, original], damages) => {
    const format = file.split(".")[1].replace("yml", "yaml");
    const document = attempt(() =>
      parseDocument({ file, format, firstLine: 1, text: damages.reduce(damage, original) }),
    );
    if (document instanceof InputError) return;
    const site = attempt(() =>
      openSite({ site: write(folder, { [`hugo.${format}`]: document.text }), config: `hugo.${format}` }),
    );
    if (!(site instanceof InputError)) expect(snippetFor(site, { size: 50 }).text).toContain("50");
    attempt(() => editKey(document, { path: ["params", "ogCard", "x"], value: undefined }));
    const text = attempt(() => editKey(document, { path: ["params", "ogCard", "size"], value: 50 }));
    if (text instanceof InputError) return;
    expect(parseDocument({ ...document, text }).data.params.ogcard.size).toBe(50);
    edited++;
  });
  fc.assert(property, { seed: 1, numRuns: runs(1000) });
  expect(edited).toBeGreaterThanOrEqual(runs(1000) / 5);
});
