// A user's text stays text in a CI log.

import { expect, test } from "vitest";
import { run } from "../support/cli.js";
import { folderWith, md, siteOfTitles, write } from "../support/files.js";

/** What a runner obeys, and what a terminal does. */
const OBEYED = /^\s*::[\w-]+( .*)?::|##\w*\[|[^\P{Cc}\n]/mu;
const TITLES = [
  "::error::x",
  "  ::warning file=a::x",
  "a ##[error]x",
  "###[group]x",
  "##vso[task.complete]",
  "a\x1b[2Jb\x07",
];

test.each(TITLES)("the title %j", async (title) => {
  const folder = folderWith();
  for (const args of [["render", "--prompt", ""], ["text"], ["text", "--json"]]) {
    const { stdout, stderr, status } = await run(folder, [...args, title]);
    expect([status, stdout + stderr]).toEqual([0, expect.not.stringMatching(OBEYED)]);
  }
});

test("a page's name and values, in every format, and JSON keeps their meaning", async () => {
  const title = "##[error]x";
  const name = process.platform === "win32" ? title : "::error::x";
  const folder = folderWith({ [`${name}.md`]: md(`title: "${title}"\nthumbnail: "${title}"`) });
  const [text, json] = [await run(folder, ["check", "."]), await run(folder, ["check", ".", "--json"])];
  expect(text.stdout).toContain("[missing-thumbnail]");
  expect(text.stdout + json.stdout).not.toMatch(OBEYED);
  expect(json.json.pages[0].title).toBe(title);

  const site = write(siteOfTitles([]), { "content/a.md": md(`title: A\nthumbnail: "${title}"`) });
  const { stdout } = await run(site, ["check", "--format", "github"]);
  expect(stdout).toMatch(/^::warning file=/);
  expect(stdout.slice(2)).not.toMatch(OBEYED);
});
