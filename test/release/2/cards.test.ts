import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cli } from "../../support/cli.js";
import { folderWith } from "../../support/files.js";
import { withHugo } from "../../support/hugo.js";
import { expectSamePicture } from "../../support/pictures.js";
import { keysIn } from "./runs.js";
import { PICTURES, pagesIn, recorded, wired } from "./site.js";

const expectRecorded = (name, path) =>
  expectSamePicture(recorded(name), readFileSync(path), { exact: !/cover|jpeg|layers|fallback|japanese/.test(name) });

describe("batch draws the released card", () => {
  let site = "";
  beforeAll(() => {
    site = folderWith(wired());
    expect(cli(site, ["batch"]).status).toBe(0);
  });
  test.each(PICTURES)("%s", (name, _, drawn) => expectRecorded(name, join(site, "og-preview", drawn)));
});

withHugo(["newest", "0.131"], "a site that the release wired, once upgraded", (hugo) => {
  let site = "";
  beforeAll(() => {
    site = folderWith(wired());
    expect(cli(site, ["init", "--write", "--force"]).status).toBe(0);
    hugo.build(site);
  });

  test.each(PICTURES)("has %s", (name, built) => expectRecorded(name, join(site, "public", built)));

  test("has the same tags, URLs and results", () => {
    // The changelog lists that a Japanese word stays whole.
    const pages = String(recorded("pages.json")).replace(/manager 日 (.{7,14}?)本語/g, "manager $1日本語");
    // Each Hugo signs the home page in its own way.
    const unsigned = (_, page) => page.replace?.(/\t<meta name="generator".*\n/, "") ?? page;
    expect(JSON.parse(JSON.stringify(pagesIn(site)), unsigned)).toEqual(JSON.parse(pages, unsigned));
  });

  test("has the same keys in verify, and no fault but a summary that its layouts do not print", () => {
    const { json } = cli(site, ["verify", "--json", "--public", "public"], {
      env: { ...process.env, HUGO: hugo.path },
    });
    const errors = [json, ...json.pages]
      .flatMap(({ problems }) => problems)
      .filter(({ severity }) => severity === "error");
    expect([...new Set(errors.map(({ rule }) => rule))]).toEqual(["unshown-summary"]);
    expect(keysIn(json)).toEqual(expect.arrayContaining(JSON.parse(String(recorded("surface.json"))).verify));
  });
});
