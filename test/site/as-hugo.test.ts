import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openSite } from "../../src/site/config/site.js";
import { readPages } from "../../src/site/content/pages.js";
import { folderWith, md } from "../support/files.js";
import { withHugo } from "../support/hugo.js";

function read(site, paths = []) {
  return readPages(openSite({ site }), {}, paths, (warning) => {
    throw new Error(warning);
  });
}

test("the pages of a kind that is disabled are not counted as unpublished", () => {
  const site = folderWith({
    "hugo.toml": 'disableKinds = ["taxonomy", "term"]',
    "content/tags/_index.md": md("title: Tags"),
    "content/tags/a/_index.md": md("title: A"),
    "content/draft.md": md("draft: true\ntags: [a]"),
  });
  expect(read(site).leftOut).toBe(1);
});

test("on macOS, a name that is saved in parts is composed", () => {
  const platform = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: "darwin" });
  onTestFinished(() => void Object.defineProperty(process, "platform", platform));

  const apart = "café".normalize("NFD");
  const site = folderWith({
    "hugo.toml": "",
    [`content/${apart}.md`]: md("title: A"),
    "content/b/index.md": md("thumbnail: Café-1.png"),
    [`content/b/${apart}-1.png`]: "",
  });
  const [, bundle, page] = read(site).pages;
  expect([page.path, page.text.name]).toEqual(["/café", "café"]);
  expect(bundle.thumbnail(["thumbnail"]).path).toBe(join(site, `content/b/${apart}-1.png`));
  expect(read(site, [join(site, "content/café.md")]).pages).toMatchObject([{ path: "/café" }]);
});

withHugo(["newest"], "a date that is a number", (hugo) => {
  test.each([
    ["---\ndate: 2024.0\n---\n", false],
    ["+++\nlastmod = 2e3\n+++\n", false],
    ["---\ndate: 2024\nversion: 1.0\n---\n", true],
  ])("%j", (text, isRead) => {
    const site = folderWith({ "hugo.toml": "", "content/a.md": text });
    expect(hugo.run(site).status === 0).toBe(isRead);
    expect(read(site).pages[1].error?.message).toEqual(isRead ? undefined : expect.stringContaining("is not a date"));
  });
});
