// `--recipe` in render, batch and check.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE_TEMPLATE, RECIPE_EXAMPLE, withOwnHugo } from "../recipe/support.js";
import { BIN, run } from "../support/cli.js";
import { filesIn, folderWith, md } from "../support/files.js";
import { expectSamePicture } from "../support/pictures.js";

const TITLE = "A long title that has to be wrapped over more than one line";
const problemsIn = ({ pages, problems }) => [...problems, ...pages.flatMap((page) => page.problems)];

test.each([
  ["--look", "window"],
  ["--thumbnail", "a.png"],
])("%s is refused with --recipe", async (...flag) => {
  const { status, stderr } = await run(folderWith(RECIPE_EXAMPLE), ["Title", "--recipe", ...flag]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${flag[0]} is for og-preview's own card`)]);
});

withOwnHugo(["newest", "0.131"], "the commands with --recipe", (hugo) => {
  test("a typed title with --max is the card that Hugo builds once that is in the template", async () => {
    const site = folderWith(RECIPE_EXAMPLE);
    const { json } = await run(site, [TITLE, "--recipe", "--max", "20", "--date", "2025-03-14", "--json"]);
    expect(json).toMatchObject({ size: 60, maxChars: 20, padPx: 144, wrap: { firstLine: "A long title that \\" } });
    expect(json.knobs).toContainEqual({
      id: "wrap.maxChars",
      file: EXAMPLE_TEMPLATE,
      line: 7,
      key: "maxChars",
      value: 26,
    });

    const edited = folderWith({
      ...RECIPE_EXAMPLE,
      [EXAMPLE_TEMPLATE]: String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]).replace('"maxChars" 26', '"maxChars" 20'),
      "content/posts/typed.md": md(`title: ${TITLE}\ndate: 2025-03-14`),
    });
    hugo.build(edited);
    const [built, drawn] = [join(edited, "public/posts/typed/og.png"), join(site, "og.png")].map((file) =>
      readFileSync(file),
    );
    await expectSamePicture(built, drawn, { exact: false, name: "typed recipe" });
  });

  test("a typed title is found in a section that Go and JavaScript put in lower case differently", async () => {
    const { json } = await run(folderWith(RECIPE_EXAMPLE), ["Title", "--recipe", "--section", "İçerik", "--json"]);
    expect(json.wrap.firstLine).toBe("Title");
  });

  test("batch draws the posts, says why it skips the rest, and leaves the site as it was", async () => {
    const [site, out] = [folderWith(RECIPE_EXAMPLE), folderWith({})];
    const before = filesIn(site);
    const { json } = await run(site, ["batch", "--recipe", "--json", "-o", out]);
    expect(json.pages.filter(({ image }) => image).map(({ kind }) => kind)).toEqual(Array(5).fill("page"));
    expect(json.pages.find(({ kind }) => kind === "home").skipped).toBe("it has no og:image");
    expect(filesIn(site)).toEqual(before);
  });

  test("batch fails if the recipe draws no card at all", async () => {
    const template = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]).replace("if .IsPage", "if .Params.never");
    const { status, stderr } = await run(folderWith({ ...RECIPE_EXAMPLE, [EXAMPLE_TEMPLATE]: template }), [
      "batch",
      "--recipe",
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("[not-wired]")]);
  });

  test("batch replaces the cards that Hugo drew for it", async () => {
    const template = String(RECIPE_EXAMPLE[EXAMPLE_TEMPLATE]).replace(
      '"og.png") $card',
      '"og.png") ($card.Filter (images.GaussianBlur 2))',
    );
    const [site, out] = [folderWith({ ...RECIPE_EXAMPLE, [EXAMPLE_TEMPLATE]: template }), folderWith({})];
    const batch = () => run(site, ["batch", "content/posts/dns.md", "--recipe", "-o", out]);
    expect((await batch()).stderr).toContain("Hugo draws a card itself");
    expect((await batch()).status).toBe(0);
  });
});

withOwnHugo(["newest"], "batch --recipe", () => {
  test.skipIf(process.platform !== "linux")("tells a terminal that it waits for Hugo, before the bar", () => {
    const { stdout } = spawnSync("script", ["-qec", `"${process.execPath}" "${BIN}" batch --recipe`, "/dev/null"], {
      cwd: folderWith(RECIPE_EXAMPLE),
      env: { ...process.env, TERM: "xterm" },
      encoding: "utf8",
    });
    expect(stdout).toMatch(/^\rHugo is running the recipe….*\r█+░+ 1\/.*5 cards drawn/s);
  });
});

withOwnHugo(["newest"], "check --recipe", () => {
  test.each([
    ["title.size=70", "rewrapped"],
    ["rest.y=180", "overlap"],
    ["date.y=620", "clipped"],
  ])("names a value that mends %s on every page", async (set, rule) => {
    const site = folderWith(RECIPE_EXAMPLE);
    const { status, json } = await run(site, ["check", "--recipe", "--json", "--set", set]);
    const problems = problemsIn(json);
    expect([status, new Set(problems.map((one) => one.rule))]).toEqual([1, new Set([rule])]);
    for (const { file, message } of problems)
      expect([file, message]).toEqual([
        expect.stringMatching(/^content/),
        expect.stringContaining(`${EXAMPLE_TEMPLATE}:`),
      ]);

    const advice = new Set(problems.map(({ message }) => /set (\S+) to (\d+)$/.exec(message)?.slice(1).join("=")));
    expect([...advice]).toEqual([expect.any(String)]);
    expect(
      problemsIn((await run(site, ["check", "--recipe", "--json", "--set", set, "--set", ...advice])).json),
    ).toEqual([]);
  });
});
