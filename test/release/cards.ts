// The tests of a site that a release wired: its cards, URLs and tags, and its way out.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { cli, run } from "../support/cli.js";
import { filesIn, folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { expectSamePicture } from "../support/pictures.js";
import { keysIn } from "./2/runs.js";
import { pagesIn } from "./2/site.js";

/** @param keeping the settings by which the changelog says that the cards which changed keep their pictures. */
export function holdCards({ PICTURES, recorded, UNWIRED, wired }, keeping = undefined) {
  const kept = () => ({
    ...wired(),
    ...(keeping && { "config/_default/params.json": JSON.stringify({ ogCard: keeping }) }),
  });
  const expectRecorded = (name, path) =>
    expectSamePicture(recorded(name), readFileSync(path), { exact: !/\.jpg|fallback/.test(name) });

  describe("batch draws the released card", () => {
    let site = "";
    beforeAll(async () => {
      site = folderWith(kept());
      expect((await run(site, ["batch"])).status).toBe(0);
    });
    test.each(PICTURES)("%s", (name, _, drawn) => expectRecorded(name, join(site, "og-preview", drawn)));
  });

  test("what the release put in a site can be taken out again", () => {
    // The partials would stay for the templates that call them.
    const noCalls = { "themes/t/layouts/_default/single.html": "", "themes/t/layouts/_default/list.html": "" };
    const site = folderWith({ ...wired(), ...noCalls });
    expect(cli(site, ["init", "--remove", "--write"]).status).toBe(0);
    const asText = (files) => Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, String(bytes)]));
    expect(asText(filesIn(site))).toEqual(asText({ ...UNWIRED, ...noCalls }));
  });

  withHugo(["newest", "0.131"], "a site that the release wired, once upgraded", (hugo) => {
    let site = "";
    beforeAll(() => {
      site = folderWith(kept());
      expect(cli(site, ["init", "--write"]).status).toBe(0);
      hugo.build(site);
    });

    test.each(PICTURES)("has %s", (name, built) => expectRecorded(name, join(site, "public", built)));

    test("has the same URLs, and still has each line of its pages", () => {
      const [now, then] = [pagesIn(site), JSON.parse(recorded("pages.json"))];
      expect(Object.keys(now)).toEqual(Object.keys(then));
      for (const [name, lines] of Object.entries(then)) {
        // A later release may add tags among them.
        expect(now[name].split("\n").filter((line) => lines.includes(line))).toEqual(lines);
      }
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
}
