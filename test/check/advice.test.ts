import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeSettings, parseSource } from "../../src/settings/settings.js";
import { previewOf } from "../support/cards.js";
import { runs } from "../support/runs.js";

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const prose = (maxLength) =>
  fc
    .array(
      fc.oneof({ weight: 12, arbitrary: fc.stringMatching(/^[a-zT]{1,9}$/) }, fc.stringMatching(/^[a-z]{15,30}$/)),
      { minLength: 1, maxLength, size: "max" },
    )
    .map((words) => words.join(" "));

const cases = fc.record({
  fields: fc.record({ title: prose(22), description: prose(25), siteTitle: prose(9), date: fc.constant("2026-03-07") }),
  settings: fc.record(
    {
      look: fc.constant("window"),
      ...{ size: between(40, 100), x: between(-20, 200), y: between(40, 400), linespacing: between(-25, 40) },
      ...{ maxChars: between(16, 44), padChars: between(0, 8), maxLines: between(1, 6), minSize: between(40, 70) },
      ...{ "header.y": between(-20, 200), "output.gap": between(-30, 60), "output.maxChars": between(30, 70) },
      "layers.note": fc.record({ text: fc.constant("{date}"), x: between(0, 1150), y: between(0, 620) }),
    },
    { requiredKeys: [] },
  ),
});

/** A problem less its figures and its advice. */
const whatOf = ({ rule, message }) =>
  `${rule} ${/^(rewrapped|truncated)$/.test(rule) ? "" : message.split(/; | by |: it is/)[0].replace(/\d+ px/, "")}`;

test("every value that a message names mends its problem, and brings no error", () => {
  const followed = {};
  const property = fc.property(cases, ({ fields, settings }) => {
    const before = previewOf(fields, settings).problems;
    for (const problem of before) {
      for (const [, key, value] of problem.message.matchAll(/set (\S+) to (-?\d+)/g)) {
        const changed = { ...parseSource(settings).values, [key]: Number(value) };
        expect(mergeSettings([parseSource(changed)])[key]).toBe(Number(value));
        const after = previewOf(fields, changed).problems;
        const times = (problems, one) => problems.filter((other) => whatOf(other) === whatOf(one)).length;
        expect(times(after, problem), problem.message).toBeLessThan(times(before, problem));
        expect(after.filter((one) => one.severity === "error" && times(after, one) > times(before, one))).toEqual([]);
        followed[problem.rule] = (followed[problem.rule] ?? 0) + 1;
      }
    }
  });
  fc.assert(property, { seed: 9, numRuns: runs(400), endOnFailure: true });
  for (const rule of ["rewrapped", "clipped", "overlap", "truncated", "word-cut"])
    expect(followed[rule], rule).toBeGreaterThan(5);
});
