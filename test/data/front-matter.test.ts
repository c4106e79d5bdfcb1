import fc from "fast-check";
import { expect, test } from "vitest";
import { placeOfKey } from "../../src/data/document.js";
import { parseFrontMatter } from "../../src/data/front-matter.js";
import { asText } from "../../src/data/table.js";
import { attempt, InputError } from "../../src/errors.js";
import { damaged } from "../support/damage.js";
import { md } from "../support/files.js";
import { BROKEN, FRONT_MATTER } from "../support/front-matter-cases.js";
import { runs } from "../support/runs.js";

const parse = (text) => parseFrontMatter(Buffer.from(text), "a.md");

test.each(FRONT_MATTER.map(([text, title]) => [title, text]))("reads the title %j", (title, text) => {
  expect(asText(parse(text).data.title)).toBe(title);
});

test("a stray zero byte is no other encoding", () => {
  expect(parse(md("title: one\0")).data.title).toBe("one\0");
});

const utf16 = Buffer.from(`\ufeff${md("title: a")}`, "utf16le");
test.each([
  ["UTF-16", utf16, 1],
  ["UTF-16", Buffer.from(utf16).swap16(), 1],
  ["UTF-16", utf16.subarray(2), 1],
  ["UTF-32", Buffer.from("\xff\xfe\0\0-\0\0\0", "latin1"), 1],
  ["Latin-1", Buffer.from(md("a: b\ntitle: caf\xe9"), "latin1"), 3],
])("refuses %s, with its line", (_, bytes, line) => {
  expect(() => parse(bytes)).toThrow(new RegExp(`^a\\.md:${line}: this is not UTF-8.*save it as UTF-8`));
});

test.each([
  [md("cover:\n  title: inner\nTitle: outer"), ["title"], 4],
  [md("size: 1\nparams:\n  ogCard:\n    x: 1\n    size: 2"), ["ogcard", "size"], 6],
  ['+++\ntitle = "a"\n[params.ogCard.header]\n\nsize = 1\n+++', ["ogcard", "header", "size"], 5],
  ['\n{\n "a": 1,\n "title": "b"\n}', ["title"], 4],
  [md("a: b"), ["title"], 1],
])("finds the line of a key in %j", (text, keys, line) => {
  expect(placeOfKey(parse(text), keys)).toEqual({ file: "a.md", line });
});

test.each([
  ['+++\rtitle = "a"\r+++\r', /bare CR/],
  [md("title:\u00a0a"), /no-break or zero-width space in "title:/],
  ["+++\ntitle = “a”\n+++", /curly quote/],
])("names the invisible fault in %j", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

const bomb = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`).join("\n");
test.each([
  ["an alias bomb", md(`a0: &a0 x\n${bomb}`), /limit of 200,000 values/],
  ["an alias of itself", md("a: &a [*a]"), /limit of 64 levels/],
  ["many aliases", md(`a: &a x\nb: [${"*a,".repeat(1001)}]`), /limit of 1000 aliases/],
  ["deep YAML", md(`a: ${"[".repeat(50_000)}`), /limit of 64 levels/],
  ["deep JSON", `{"a": ${"[".repeat(50_000)}${"]".repeat(50_000)}}`, /limit of 64 levels/],
  ["deep TOML", `+++\na = ${"[".repeat(50_000)}\n+++`, /nested/],
  ["deep TOML keys", `+++\n${"a.".repeat(50_000)}a = 1\n+++`, /limit of 64 levels/],
  ["a megabyte", `---\n${"# x\n".repeat(2 ** 18)}`, /limit of 1 MiB/],
])("refuses %s", (_, text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("damaged front matter is read, or refused with a file and line", () => {
  const samples = [...FRONT_MATTER, ...BROKEN]
    .map(([text]) => Buffer.from(text))
    .filter(({ length }) => length > 0 && length < 200);
  const property = fc.property(
    fc.constantFrom(...samples).chain((bytes) => damaged(bytes)),
    (bytes) => {
      const result = attempt(() => parse(bytes));
      if (result instanceof InputError) expect(result.message).toMatch(/^a\.md:[1-9]\d*: \w/);
      else expect(result.data).toBeTypeOf("object");
    },
  );
  fc.assert(property, { seed: 6, numRuns: runs(5000) });
});
