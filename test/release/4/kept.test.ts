// The cards that changed after commit 23e9a6a, and the settings that the changelog gives for keeping each. The old
// pictures come from the partials of that commit, as they are recorded here.

import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../../support/cli.js";
import { filesIn, folderWith, page, write } from "../../support/files.js";
import { withHugo } from "../../support/hugo.js";
import { compare, samplePicture } from "../../support/pictures.js";
import { wired } from "./site.js";

const title = "Why the house asked me to stop running DNS on a small computer in the hall";
const description = `The solver moves each agent along its own velocity at every step. ${"And so it goes on. ".repeat(12)}`;
const oldOutput = (maxLines) => ({ output: { maxLines, cut: "word" } });

/** By file: its front matter, its settings, and those that keep its card. */
const CHANGED = {
  "long.md": [{ description }, {}, oldOutput(2)],
  "poster.md": [{ description }, { look: "poster" }, oldOutput(3)],
  "list/_index.md": [{}, {}, oldOutput(2)],
  "banner.md": [{ cover: "wide.png" }, { look: "banner" }, { thumbnail: { crop: true } }],
  "logo.md": [{ cover: "small.png" }, {}, { thumbnail: { crop: "inset" } }],
  "small.md": [{ cover: "small.jpg" }, {}, { thumbnail: { crop: "inset" } }],
  "wordmark.md": [{}, { logo: "wordmark.png" }, { layers: { sitelogo: { aligny: "top" } } }],
  "wide.md": [{ cover: "wide.png" }, {}, { wideLook: "", thumbnail: { crop: "inset" } }],
  "landscape.md": [
    { cover: "landscape.png" },
    { wideLook: "banner", thumbnail: { crop: "large" } },
    { look: "terminal", wideLook: undefined },
  ],
};

const pagesWith = (isKept) =>
  Object.fromEntries(
    Object.entries(CHANGED).map(([file, [fields, settings, keeping]]) => [
      `content/${file}`,
      page({ title: "Ports", ...fields, ogCard: { ...settings, ...(isKept && keeping) } }),
    ]),
  );

withHugo(["newest"], "a card that changed", (hugo) => {
  test("keeps its URL, and with the changelog's settings its picture", async () => {
    const installed = Object.entries(wired()).filter(([name]) => !name.startsWith("content/"));
    const site = folderWith({
      ...Object.fromEntries(installed),
      ...pagesWith(false),
      "hugo.toml": wired()["hugo.toml"].replace(/^(wideLook|crop) = .*\n/gm, ""),
      "content/_index.md": page({ ogCard: false }),
      "content/list/only.md": page({ title }),
      "assets/wide.png": samplePicture(800, 400),
      "assets/landscape.png": samplePicture(800, 600),
      "assets/small.jpg": samplePicture(300, 240, "jpeg"),
      "assets/wordmark.png": samplePicture(400, 60),
      "assets/small.png": samplePicture(80, 60),
    });
    function cardsBuiltIn(folder) {
      hugo.build(site, "-d", folder);
      const files = Object.entries(filesIn(join(site, folder)));
      return Object.keys(CHANGED).map((file) => files.find(([name]) => name.startsWith(`${/^\w+/.exec(file)}/og.`)));
    }

    const old = cardsBuiltIn("old");
    expect(cli(site, ["init", "--write", "--force"]).status).toBe(0);
    const changed = cardsBuiltIn("changed");
    write(site, pagesWith(true));
    const kept = cardsBuiltIn("kept");

    for (const [i, [name, bytes]] of old.entries()) {
      expect([changed[i][0], kept[i][0]]).toEqual([name, name]);
      expect((await compare(bytes, changed[i][1])).differing, name).toBeGreaterThan(50);
      expect((await compare(bytes, kept[i][1])).largest, name).toBe(0);
    }
  });
});
