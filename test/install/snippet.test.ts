import { expect, test } from "vitest";
import { saveSettings } from "../../src/install/config-edit/plan.js";
import { snippetFor } from "../../src/install/snippet.js";
import { keysOf } from "../../src/settings/schema.js";
import { mergeSettings } from "../../src/settings/settings.js";
import { openSite } from "../../src/site/config/site.js";
import { EDITS, SAVED_AS, textsIn } from "../support/config-cases.js";
import { folderWith, write } from "../support/files.js";
import { pasteAsTold } from "../support/paste.js";

const CHANGES = { size: 50, "header.y": 9, ownImage: ["a", "b"], "layers.dot.text": "#", "colors.accent": "#123456" };

/** The config but for its card. */
const rest = (site) => site.configFiles.map(({ data }) => ({ ...data, params: { ...data.params, ogcard: undefined } }));

function snippetOf(files, changes) {
  const site = folderWith(files);
  const { where, text } = snippetFor(openSite({ site }), changes);
  return `${where.replace(/\S*og-preview-test-\w+\//, "")}\n${text}`;
}

test.each(EDITS)("pasted as told: %s, in %s", (_, name, text) => {
  for (const saved of Object.values(SAVED_AS)) {
    const site = folderWith({ [name]: saved(text) });
    const before = openSite({ site });
    const snippet = snippetFor(before, CHANGES);
    const after = openSite({ site: write(site, { [name]: pasteAsTold(saved(text), snippet) }) });
    expect(mergeSettings(after.sources), snippet.where).toEqual({ ...mergeSettings(before.sources), ...CHANGES });
    expect(rest(after)).toEqual(rest(before));
  }
});

test.each([
  ["hugo.toml", "[params]\na = 1\n", "Add this to hugo.toml:\n[params.ogCard]\nsize = 50\n"],
  [
    "hugo.toml",
    "a = 1\n[params.ogCard]\nx = 1\n\n[params.ogCard.header]\ny = 1\n[markup]\n",
    "Put this in place of the ogCard settings in hugo.toml, lines 2 to 6:\n[params.ogCard]\nx = 1\nsize = 50\n\n[params.ogCard.header]\ny = 1\n",
  ],
  [
    "hugo.toml",
    "[params]\nogCard.size = 1\na = 1\n",
    "Put this in place of the ogCard settings in hugo.toml, line 2:\nogCard.size = 50\n",
  ],
  [
    "config.yml",
    "params:\n  a: 1\n  ogCard: # cards\n    x: 1 # left\n",
    "Put this in place of the ogCard settings in config.yml, lines 3 to 4:\n  ogCard: # cards\n    x: 1 # left\n    size: 50\n",
  ],
  ["config.yml", "title: T\n", "Add this to the end of config.yml:\nparams:\n  ogCard:\n    size: 50\n"],
  [
    "config.yml",
    "params:\n    a: 1\ntitle: T\n",
    "Add this under params: in config.yml, after line 2:\n    ogCard:\n        size: 50\n",
  ],
  [
    "hugo.yaml",
    "params:\n  ogCard:\n    size: &size 1\n  other: *size\n",
    "Set these by hand in hugo.yaml, or wherever your config has them now:\nparams:\n  ogCard:\n    size: 50\n",
  ],
])("says where it goes in %s: %j", (name, text, expected) => {
  expect(snippetOf({ [name]: text }, { size: 50 })).toBe(expected);
});

test.each(EDITS)("gives the lines that saving gives: %s, in %s", (_, name, text, changes) => {
  const inOrder = Object.fromEntries(keysOf(changes).map((key) => [key, changes[key]]));
  const site = openSite({ site: folderWith({ [name]: text }) });
  const lines = (whole) => whole.split("\n").filter((line) => line.trim() !== "");
  const snippet = snippetFor(site, changes);
  saveSettings(site, inOrder);
  expect(lines(pasteAsTold(text, snippet))).toEqual(lines(textsIn(site.root)[name]));
});
