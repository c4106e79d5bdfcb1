import { expect, test } from "vitest";
import { cli } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { BROKEN, FRONT_MATTER } from "../support/front-matter-cases.js";
import { withHugo } from "../support/hugo.js";
import { expectSameSite } from "../support/site-parity.js";

withHugo(["newest"], "front matter", (hugo) => {
  test("gives Hugo's titles", async () => {
    const files = Object.fromEntries(FRONT_MATTER.map(([text], i) => [`content/${100 + i}.md`, text]));
    const { pages } = await expectSameSite(hugo, folderWith({ "hugo.toml": "", ...files }));
    expect(pages.slice(1).map(({ title }) => title)).toEqual(FRONT_MATTER.map(([, title]) => title));
  });

  test("in Org and HTML files", async () => {
    const site = folderWith({
      "hugo.toml": '[security]\nallowContent = [".*"]',
      "content/a.org": "#+TITLE: Org\n#+DESCRIPTION: Mode\n\nText",
      "content/b.html": "---\ntitle: HTML\n---\n<p>",
    });
    expect((await expectSameSite(hugo, site)).pages).toHaveLength(3);
  });

  test.each([
    ["a.org", "#+TITLE: Org\n"],
    ["a.html", "---\ntitle: HTML\n---\n<p>"],
    ["a.md", "---\ntitle: A\n_build: {list: never}\n---\n"],
  ])("that only older Hugos take gets a warning with the version: %s", (name, text) => {
    const site = folderWith({ "hugo.toml": 'title = "T"', [`content/${name}`]: text });
    expect(hugo.run(site).status).toBe(1);
    expect(cli(site, ["check"]).stderr).toMatch(new RegExp(`content/${name}.*Hugo 0.169 stops at`));
  });

  test.each(BROKEN)("that we call broken fails in Hugo too: %j", (text) => {
    expect(hugo.run(folderWith({ "hugo.toml": "", "content/a.md": text })).status).toBe(1);
  });
});
