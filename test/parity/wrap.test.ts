import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { terminalWordwrap } from "../../src/index.js";
import { CARD_FILES, folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { NATURAL_TABLE, naturalCases, TABLE, wrapCases } from "../support/wrap-cases.js";

const PARTIAL = "layouts/partials/helpers/terminal-wordwrap.html";

/** A site with the wrap partial and nothing else of ours. */
const siteWith = (data) =>
  folderWith({
    "config.toml": 'disableKinds = ["taxonomy", "term", "RSS", "sitemap"]',
    [PARTIAL]: CARD_FILES[PARTIAL],
    "layouts/index.html": `{{ range site.Data.wrap.cases }}
      {{- partial "helpers/terminal-wordwrap.html" . | jsonify | safeHTML }}\n{{ end }}`,
    ...data,
  });
const asJson = (cases) => ({ "data/wrap.json": JSON.stringify({ cases }) });

withHugo(["newest", "0.131", "0.111"], "the wrap partial", (hugo) => {
  function wrapsOf(data) {
    const site = siteWith(data);
    hugo.build(site);
    const lines = readFileSync(join(site, "public/index.html"), "utf8").trim().split("\n");
    return lines.map((line) => JSON.parse(line));
  }

  test("gives the table's results", () => {
    const rows = [...TABLE, ...NATURAL_TABLE];
    expect(wrapsOf(asJson(rows.map((row) => row.options)))).toEqual(rows.map((row) => row.wrap));
  });

  test("agrees with its twin on 2,500 random cases", () => {
    const cases = fc.sample(wrapCases, { seed: 2, numRuns: 2500 });
    expect(wrapsOf(asJson(cases))).toEqual(cases.map(terminalWordwrap));
  });

  test("agrees with its twin on 2,000 random cases with natural breaks", () => {
    const cases = fc.sample(naturalCases, { seed: 3, numRuns: 2000 });
    for (const [i, wrap] of wrapsOf(asJson(cases)).entries()) {
      expect(wrap, JSON.stringify(cases[i])).toEqual(terminalWordwrap(cases[i]));
    }
  });

  test("takes TOML's numbers, and any text or none", () => {
    const toml = `cases = [{text = 1.5, maxChars = 2}, {text = true, maxChars = 9.0, padChars = "1"}, {maxChars = 1},
      {text = ["a", "b"], maxChars = 9}]`;
    expect(wrapsOf({ "data/wrap.toml": toml }).map((wrap) => wrap.firstLine)).toEqual(["1.", "true", "", "[a b]"]);
  });

  test.each([
    [{}, /maxChars \(missing\)/],
    [{ maxChars: 10, breaks: "words" }, /breaks is "words", but must be "anywhere" or "natural"/],
    [{ maxChars: 10, padChars: -1 }, /maxChars 10, padChars -1/],
    [{ maxChars: 6, padChars: 4, continuation: " \\" }, /maxChars 6, padChars 4 and continuation " \\\\"/],
  ])("fails the build on %o", (options, message) => {
    const { status, stdout, stderr } = hugo.run(siteWith(asJson([{ text: "a", ...options }])));
    expect(stdout + stderr).toMatch(message);
    expect(status).not.toBe(0);
  });
});
