import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFlatYaml } from "../../src/data/flat-yaml.js";
import { parseYaml } from "../../src/data/yaml.js";
import { runs } from "../support/runs.js";

const WORDS = [
  "a",
  "Zoë",
  "true",
  "NULL",
  "no",
  "010",
  "1_0",
  "_1",
  "1.5",
  "0x1F",
  "2024-03-07T10:00:00Z",
  "b c",
  "😀",
];
const MARKS = [...`"'#:,[]{}-&*!|>%@?~\\ \t\r\u00a0\u2028\u0085\ufeff`, " #", ": ", " - ", "\n", "\n  "];
const piece = fc.oneof({ arbitrary: fc.constantFrom(...WORDS), weight: 5 }, fc.constantFrom(...MARKS));
const text = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(""));
const value = fc.tuple(fc.constantFrom("", "", '"', "'"), text).map(([quote, inside]) => quote + inside + quote);
const values = fc.array(value, { maxLength: 3 });
const dashed = fc.tuple(fc.constantFrom("", "  ", "  ", "  "), value).map(([indent, item]) => `\n${indent}- ${item}`);
const entry = fc.tuple(
  fc.constantFrom("title", "Title", "tags", "date", "a_1", "b-", "c", "True", "constructor"),
  fc.oneof(
    value.map((one) => ` ${one}`),
    values.map((items) => ` [${items.join(", ")}]`),
    fc.array(dashed, { maxLength: 3 }).map((items) => items.join("")),
  ),
);
const frontMatter = fc
  .tuple(fc.array(entry, { minLength: 1, maxLength: 3 }), fc.constantFrom("\n", "\r\n"))
  .map(([entries, end]) => `\n${entries.map((one) => `${one.join(":")}\n`).join("")}`.replaceAll("\n", end));

test("flat front matter is read as js-yaml reads it", () => {
  const all = fc.sample(frontMatter, { seed: 1, numRuns: runs(10_000) });
  const flat = all.filter((source) => parseFlatYaml(source, String) !== undefined);
  expect(flat.length).toBeGreaterThan(all.length / 10);
  const outcome = (source) => {
    try {
      return parseYaml(source);
    } catch {
      return "refused";
    }
  };
  // A comment sends the same keys to js-yaml.
  for (const source of flat) expect(outcome(source), JSON.stringify(source)).toEqual(outcome(`#${source}`));
});
