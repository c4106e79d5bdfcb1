import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { filesIn, ROOT } from "./support/files.js";

/** The table in the docs is the rule: each row's first cell names a room. */
const ROOMS = [
  ...readFileSync(join(ROOT, "docs/architecture.md"), "utf8")
    .split("## Source")[1]
    .matchAll(/^\| `([\w/-]+\/|\w+\.ts)` \|/gm),
].map(([, room]) => room);
const floorOf = (path) => ROOMS.findIndex((room) => path.startsWith(room));
const SOURCES = Object.entries(filesIn(join(ROOT, "src"))).filter(([name]) => name.endsWith(".ts"));

test("every source file is in a room of docs/architecture.md", () => {
  expect(SOURCES.map(([name]) => name).filter((name) => floorOf(name) < 0)).toEqual([]);
});

const imports = SOURCES.flatMap(([name, text]) =>
  [...String(text).matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)].map(([, path]) => [
    name,
    `${posix.join(posix.dirname(name), path)}.ts`,
  ]),
);

test("no file imports from a room below its own in that table", () => {
  expect(imports.length).toBeGreaterThan(SOURCES.length);
  expect(imports.filter(([from, to]) => floorOf(to) > floorOf(from))).toEqual([]);
});

test("there is no circle of imports, of types or of values", () => {
  // A file that imports nothing, or that nothing imports, is on no circle.
  let left = imports;
  for (let before = Infinity; left.length < before; ) {
    before = left.length;
    const [importing, imported] = [0, 1].map((side) => new Set(left.map((pair) => pair[side])));
    left = left.filter(([from, to]) => importing.has(to) && imported.has(from));
  }
  expect(left.map((pair) => pair.join(" imports "))).toEqual([]);
});
