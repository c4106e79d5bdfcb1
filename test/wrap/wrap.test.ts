import fc from "fast-check";
import { expect, test } from "vitest";
import { terminalWordwrap } from "../../src/index.js";
import { cellWidth, splitWords } from "../../src/wrap/characters.js";
import { TABLE, wrapCases } from "../support/wrap-cases.js";

const RUNS = { seed: 1, numRuns: 2000 };

function linesOf(options) {
  const { firstLine, rest, lineCount } = terminalWordwrap(options);
  const lines = [firstLine, ...rest.split("\n")].slice(0, lineCount);
  const bare = lines.map((line, i) =>
    i < lineCount - 1 ? line.slice(0, line.length - options.continuation.length) : line,
  );
  return { lines, bare };
}

test.each(TABLE)("wraps $options.text at $options.maxChars", ({ options, wrap }) => {
  expect(terminalWordwrap(options)).toEqual(wrap);
});

test("no line is over its budget, unless it is one wide character", () => {
  const property = fc.property(wrapCases, (options) => {
    const { lines, bare } = linesOf(options);
    for (const [i, line] of lines.entries()) {
      const budget = options.maxChars - (i > 0 ? options.padChars : 0);
      const isOneWide = [...bare[i]].length === 1 && cellWidth(bare[i]) === 2;
      expect(cellWidth(line)).toBeLessThanOrEqual(budget + (isOneWide ? 1 : 0));
    }
  });
  fc.assert(property, RUNS);
});

test("no character is lost, and every line but the last ends in the continuation", () => {
  const property = fc.property(wrapCases, (options) => {
    const { lines, bare } = linesOf(options);
    expect(bare.join("").replaceAll(" ", "")).toBe(splitWords(options.text).join(""));
    expect(lines.slice(0, -1).filter((line) => !line.endsWith(options.continuation))).toEqual([]);
    expect(bare.filter((line) => /^$|^ | $| {2}/.test(line))).toEqual([]);
  });
  fc.assert(property, RUNS);
});

test.each([
  [{}, /maxChars \(missing\)/],
  [{ maxChars: 10, padChars: -1 }, /padChars -1.*0 or more/],
  [{ maxChars: 6, padChars: 4, continuation: " \\" }, /maxChars 6, padChars 4.*at least 7/],
])("refuses %o", (options, message) => {
  expect(() => terminalWordwrap({ text: "a", ...options })).toThrow(message);
});
