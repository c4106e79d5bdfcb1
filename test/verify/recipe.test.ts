import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OG, RECIPE_EXAMPLE, siteWith, TAG } from "../recipe/support.js";
import { folderWith, md, write } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { allOf, stateOf, verifyWith } from "./support.js";

const RECIPE = `{{ $card := (resources.Get "base.png").Filter (images.Text .Title (dict "size" 40 "x" 20 "y" 20)) }}${TAG}`;
const ofBuild = ({ json }) =>
  json.pages.flatMap(({ path, problems }) =>
    problems.filter(({ rule }) => /differs|not-wired|bad-url/.test(rule)).map(({ rule }) => `${path} ${rule}`),
  );

withHugo(["newest", "0.131"], "verify --recipe", (hugo) => {
  const verify = (site, args = "") => verifyWith(hugo)(site, `--recipe --json ${args}`);

  test("passes the example, and leaves it as it was", () => {
    const site = folderWith(RECIPE_EXAMPLE);
    const before = stateOf(site);
    const { json, status, stderr } = verify(site);
    expect([allOf(json), status, stderr, stateOf(site)]).toEqual([[], 0, "", before]);
    expect(json.pages.filter(({ skipped }) => !skipped).map(({ url }) => url)).toEqual(
      Array(5).fill(expect.stringContaining("/posts/")),
    );
    expect(json.knobs).toContainEqual(expect.objectContaining({ key: "maxChars" }));
  });

  test("a value that is only tried differs from the build", () => {
    const site = siteWith(RECIPE, { "content/posts/draft.md": md("title: Draft\ndraft: true") });
    const result = verify(site, "--size 44 -- -D");
    expect([ofBuild(result), result.status]).toEqual([["/posts/a differs", "/posts/draft differs"], 1]);
  });

  test("finds a finished build that is older than the template, or lacks a tag or a file", () => {
    const site = siteWith(RECIPE, { "content/posts/b.md": md("title: B"), "content/posts/c.md": md("title: C") });
    hugo.build(site);
    expect(ofBuild(verify(site, "--public public"))).toEqual([]);
    const page = readFileSync(join(site, "public/posts/c/index.html"), "utf8");
    write(site, {
      [OG]: RECIPE.replace("40", "42"),
      "public/posts/b/index.html": "<head></head>",
      "public/posts/c/index.html": page.replace("base", "gone"),
    });
    expect(ofBuild(verify(site, "--public public"))).toEqual([
      "/posts/a differs",
      "/posts/b not-wired",
      "/posts/c bad-url",
    ]);
  });
});
