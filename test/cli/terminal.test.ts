import { expect, test, vi } from "vitest";
import { problem } from "../../src/check/problem.js";
import { problemLines } from "../../src/cli/problems.js";
import { bold, columns, print, printJson, red, showStatus, tell } from "../../src/cli/terminal.js";

/** What `work` writes to a stdout that is, or is not, a terminal. */
function written(work, { isTTY = false, NO_COLOR = "", TERM = "xterm" } = {}) {
  let text = "";
  const stdout = { isTTY, write: (more) => (text += more) };
  vi.stubGlobal("process", { ...process, stdout, stderr: stdout, env: { NO_COLOR, TERM } });
  work();
  vi.unstubAllGlobals();
  return text;
}

test("colours a terminal only, and never with a user's escape codes", () => {
  const work = () => print(red("a\x1b[32m"));
  expect(written(work, { isTTY: true })).toBe("\x1b[31ma\\u001b[32m\x1b[39m\n");
  for (const plain of [{}, { isTTY: true, NO_COLOR: "1" }, { isTTY: true, TERM: "dumb" }]) {
    expect(written(work, plain)).toBe("a\\u001b[32m\n");
  }
});

test("a warning does not run on from the status line, which only a terminal gets", () => {
  function work() {
    showStatus("Hugo is busy…");
    tell("warning");
  }
  expect(written(work, { isTTY: true })).toBe("\rHugo is busy…\x1b[K\r\x1b[Kwarning\n");
  expect(written(work)).toBe("warning\n");
});

test("a style takes no room in a column", () => {
  const rows = [
    [bold("a"), "x"],
    ["bbb", "y"],
  ];
  expect(written(() => print(columns(rows).join("\n")))).toBe("  a  x\nbbb  y\n");
});

const page = (lang, file, message, cause) => ({
  lang,
  problems: [problem("missing-glyph", message, { file, line: 2 }, cause)],
});
const linesOf = (pages, isMultilingual, stream) =>
  written(() => print(problemLines({ problems: [], pages, isMultilingual }).join("\n")), stream).split("\n");

test("says a cause once for each language, with a count of its pages", () => {
  const pages = [page("ja", "a", "no 日", "Han"), page("ja", "b", "no 本", "Han"), page("zh", "c", "no 中", "Han")];
  expect(linesOf(pages, true)).toEqual([
    "a:2: error: no 日 (the first of 2 pages in ja) [missing-glyph]",
    "c:2: error: no 中 (in zh) [missing-glyph]",
    "",
  ]);
});

test("says the same message once on a terminal, and for each page in a pipe", () => {
  const pages = [page("en", "a", "same"), page("en", "b", "same")];
  expect(linesOf(pages, false, { isTTY: true, NO_COLOR: "1" })).toEqual([
    "a:2: error: same (the first of 2 pages) [missing-glyph]",
    "",
  ]);
  expect(linesOf(pages, false)).toEqual(["a:2: error: same [missing-glyph]", "b:2: error: same [missing-glyph]", ""]);
});

test("JSON has no cause", () => {
  const { problems } = JSON.parse(written(() => printJson(page("ja", "a", "no 日", "Han"))));
  expect(Object.keys(problems[0])).toEqual(["rule", "severity", "message", "file", "line"]);
});
