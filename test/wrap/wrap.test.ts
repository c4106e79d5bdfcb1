import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFont } from "../../src/font/font.js";
import { InputError, terminalWordwrap } from "../../src/index.js";
import { cellWidth, codePointWidth, splitWords } from "../../src/wrap/characters.js";
import { FONTS } from "../support/files.js";
import { runs } from "../support/runs.js";
import { EMOJI, NATURAL_TABLE, naturalCases, SCRIPTS, TABLE, wrapCases } from "../support/wrap-cases.js";

const RUNS = { seed: 1, numRuns: runs(2000) };

function linesOf(options) {
  const { firstLine, rest, lineCount } = terminalWordwrap(options);
  const lines = [firstLine, ...rest.split("\n")].slice(0, lineCount);
  const bare = lines.map((line, i) =>
    i < lineCount - 1 ? line.slice(0, line.length - options.continuation.length) : line,
  );
  return { lines, bare };
}

test.each([...TABLE, ...NATURAL_TABLE])("wraps $options.text at $options.maxChars", ({ options, wrap }) => {
  expect(terminalWordwrap(options)).toEqual(wrap);
});

test("no line is over its budget, unless it is one wide character", () => {
  const property = fc.property(wrapCases, (options) => {
    const { lines, bare } = linesOf(options);
    for (const [i, line] of lines.entries()) {
      const budget = options.maxChars - (i > 0 ? options.padChars : 0);
      const isOneWide = [...bare[i]].length === 1 && codePointWidth(bare[i]) === 2;
      expect(codePointWidth(line)).toBeLessThanOrEqual(budget + (isOneWide ? 1 : 0));
    }
  });
  fc.assert(property, RUNS);
});

test.each([
  ["anywhere", wrapCases],
  ["natural", naturalCases],
])("%s: no character is lost, and every line but the last ends in the continuation", (_, cases) => {
  const property = fc.property(cases, (options) => {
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

test.each([
  [undefined, /takes options such as/],
  ["hello", /takes options such as .* not "hello"/],
  [{ text: "a", maxChars: 9, continuation: 1 }, /continuation is 1, but must be a string/],
  [{ text: Object.create(null), maxChars: 9 }, /text is a table/],
  [{ text: "a", maxChars: Symbol("nine") }, /maxChars is Symbol\(nine\), but must be a number/],
  [{ text: "a", maxChars: 9, padChars: "two" }, /padChars is "two"/],
  [{ text: "a", maxChars: 9, breaks: "words" }, /breaks is "words", but must be "anywhere" or "natural"/],
])("gives an InputError for %o", (options, message) => {
  expect(() => terminalWordwrap(options)).toThrow(InputError);
  expect(() => terminalWordwrap(options)).toThrow(message);
});

test("natural breaks give three keys, as the others do", () => {
  const wrap = terminalWordwrap({ text: "a b", maxChars: 1, breaks: "natural" });
  expect(wrap).toEqual({ firstLine: "a", rest: "b", lineCount: 2 });
});

test("natural: no line is over its budget, unless two cells do not fit it", () => {
  const property = fc.property(naturalCases, (options) => {
    const { lines, bare } = linesOf(options);
    for (const [i, line] of lines.entries()) {
      const budget = options.maxChars - (i > 0 ? options.padChars : 0);
      expect(cellWidth(line)).toBeLessThanOrEqual(budget + (cellWidth(bare[i]) === 2 ? 1 : 0));
    }
  });
  fc.assert(property, RUNS);
});

const joined = (parts) =>
  fc.array(fc.constantFrom(...parts), { maxLength: 20, size: "max" }).map((all) => all.join(""));
const naturally = (options, text) => terminalWordwrap({ ...options, text, breaks: "natural", details: true });

test("natural: decomposed text wraps as composed text does, and no line starts inside a letter or an emoji", () => {
  const graphemes = (text) => [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment);
  const parts = [...SCRIPTS.filter((word) => !/[\p{sc=Deva}\p{sc=Thai}]/u.test(word)), ...EMOJI, " ", "-", "。", "ab"];
  const property = fc.property(wrapCases, joined(parts), (budget, text) => {
    const options = { ...budget, continuation: "" };
    const { lines } = naturally(options, text.normalize("NFD"));
    expect(lines.map((line) => line.normalize("NFC"))).toEqual(naturally(options, text).lines);
    expect(lines.flatMap(graphemes).filter((one) => one !== " ")).toEqual(
      graphemes(text.normalize("NFD")).filter((one) => one !== " "),
    );
  });
  fc.assert(property, { ...RUNS, numRuns: runs(500) });
});

test("natural: narrow text in which no word was cut wraps as it does without", () => {
  let compared = 0;
  const parts = [..."    \n-/._é…→", "a", "word", "κόσμε", "a-b", "(x)"];
  const property = fc.property(wrapCases, joined(parts), (options, text) => {
    const anywhere = terminalWordwrap({ ...options, text, details: true });
    if (anywhere.cutLine >= 0) return;
    expect(naturally(options, text)).toEqual(anywhere);
    if (anywhere.lineCount > 1) compared++;
  });
  fc.assert(property, RUNS);
  expect(compared).toBeGreaterThan(RUNS.numRuns * 0.15);
});

test("each character of Fira Mono is one cell, but for marks and format characters", () => {
  const font = parseFont(readFileSync(FONTS.fira), "f.ttf");
  const had = Array.from({ length: 0x20000 }, (_, code) => code).filter(font.glyphIndex);
  const odd = had.map((code) => String.fromCodePoint(code)).filter((one) => cellWidth(one) !== codePointWidth(one));
  expect(odd.filter((one) => !/[\p{M}\p{Cf}]/u.test(one))).toEqual([]);
});

test.each([...EMOJI, "あ", "한".normalize("NFD"), "が".normalize("NFD"), "ướ".normalize("NFD"), "a\u00ad\u200eb"])(
  "%s is two cells",
  (text) => expect(cellWidth(text)).toBe(2),
);
