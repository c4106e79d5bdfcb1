// The parser that wiring and recipes share.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { numberOf, statementsOf } from "../../src/site/templates/parse.js";
import { expectRefusal, run } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { siteWith, TAG } from "./support.js";

const parse = (text) => statementsOf({ name: "a.html", text });

test("each action knows its arm and its block", () => {
  const all = parse(`{{ define "d" }}{{ if a }}{{ b }}{{ else with c }}{{ d }}{{ end }}{{ e }}{{ end }}{{ range f }}`);
  expect(all.map(({ parent }) => all.indexOf(parent))).toEqual([-1, 0, 1, 0, 3, 0, 0, -1, -1]);
  expect(all[1].block).toEqual({ arms: [all[1], all[3]], end: all[5] });
  expect([all[0].name, all[3].keyword, all[8].block.end]).toEqual(["d", "else with", undefined]);
});

test.each([["check", "--recipe"], ["init"]])("%s refuses 5,000 parentheses, with the line", async (...args) => {
  const deep = `${"(".repeat(5000)}.Title${")".repeat(5000)}`;
  const site = siteWith(`\n{{ $card := (resources.Get "base.png").Filter (images.Text ${deep}) }}${TAG}`);
  expectRefusal(await run(site, args), /og\.html:2: parentheses or blocks are nested more than 200 levels/);
});

withHugo(["newest"], "a number", ({ build }) => {
  test("is what Go takes it for", () => {
    const numbers = "60 +60 -60 60. .5 6e1 25E-1 0x3c -0X3C 0o74 074 074.5 0b11_1100 1_000 0x1.ep5 0x_1p-2 0".split(
      " ",
    );
    const site = folderWith({ "hugo.toml": "", "layouts/index.html": `{{ slice ${numbers.join(" ")} | jsonify }}` });
    build(site);
    expect(numbers.map((text) => numberOf({ text }))).toEqual(
      JSON.parse(readFileSync(join(site, "public/index.html"))),
    );
    expect(["$1", ".A", '"1"', "1i"].map((text) => numberOf({ text }))).toEqual(Array(4).fill(undefined));
  });
});
