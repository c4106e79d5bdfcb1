import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { terminalWordwrap } from "../../src/index.js";
import { cellWidth } from "../../src/wrap/characters.js";
import { CARD_FILES, folderWith } from "../support/files.js";
import { withHugo } from "../support/hugo.js";
import { NATURAL_TABLE, naturalCases, TABLE, wrapCases } from "../support/wrap-cases.js";

const PARTIAL = "layouts/partials/helpers/terminal-wordwrap.html";
const WIDTH = "layouts/partials/og-card/width.html";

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

withHugo(["newest", "0.131"], "the wrap partial", (hugo) => {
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

  test("agrees with its twin on long texts, and on budgets around 1,000 cells", () => {
    const text = `${"one two-three 日本語。 é\u0301 ".repeat(60)}${"x".repeat(2100)} end`;
    const cases = ["anywhere", "natural"].flatMap((breaks) =>
      [28, 1000, 1001, 1003, 2050, 1e9].map((maxChars) => ({
        text,
        maxChars,
        breaks,
        padChars: 2,
        continuation: "\\",
      })),
    );
    expect(wrapsOf(asJson(cases))).toEqual(cases.map(terminalWordwrap));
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

withHugo(["newest", "0.131"], "width.html", (hugo) => {
  test("counts as its twin does, as does the wrap, on each side of every change of width", () => {
    const cells = (code) => cellWidth(String.fromCodePoint(code));
    const texts = fc.sample(naturalCases, { seed: 4, numRuns: 200 }).map(({ text }) => text);
    for (let code = 0x80; code < 0xe0200; code++) {
      if (code === 0x40000) code = 0xe0000;
      if (code === 0xd800) code = 0xe000;
      if (cells(code) !== cells(code + 1) && code !== 0xd7ff)
        texts.push(...[code, code + 1].map((one) => `a${String.fromCodePoint(one)}`));
    }
    const site = siteWith({
      ...asJson(texts),
      [WIDTH]: CARD_FILES[WIDTH],
      "layouts/index.html": `{{ range site.Data.wrap.cases }}{{ partial "og-card/width.html" . }},
        {{- (partial "helpers/terminal-wordwrap.html" (dict "text" (strings.Repeat 3 .) "maxChars" 5 "breaks" "natural")).lineCount }} {{ end }}`,
    });
    hugo.build(site);
    const linesOf = (text) => terminalWordwrap({ text: text.repeat(3), maxChars: 5, breaks: "natural" }).lineCount;
    const counts = readFileSync(join(site, "public/index.html"), "utf8").trim().split(" ");
    expect(counts).toEqual(texts.map((text) => `${cellWidth(text)},${linesOf(text)}`));
  });
});
