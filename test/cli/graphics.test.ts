import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { decode as decodeSixel } from "sixel";
import { afterEach, describe, expect, test, vi } from "vitest";
import { showImage } from "../../src/cli/graphics/show.js";
import { BIN, cli, expectRefusal } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
];

/** Red above blue, and grainy down its left edge so that its file takes several of kitty's chunks. */
const PICTURE = (() => {
  const canvas = createCanvas(600, 300);
  const context = canvas.getContext("2d");
  const image = context.createImageData(600, 300);
  for (let i = 0; i < 600 * 300; i++) {
    const grain = [1, 2, 3].map((channel) => Math.floor(Math.abs(Math.sin(i * channel)) * 1e6) % 256);
    image.data.set([...(i % 600 < 30 ? grain : i < 600 * 150 ? RED : BLUE), 255], i * 4);
  }
  context.putImageData(image, 0, 0);
  return canvas.toBuffer("image/png");
})();

const XTERM = { "[16t": "[6;13;6t", "[?1;1;0S": "[?1;0;16S", "[?2;1;0S": "[?2;0;1000;1000S", "[c": "[?63;1;2;4;6c" };
const NO_GRAPHICS = { "[c": "[?64;1;14;42c" };

afterEach(() => vi.restoreAllMocks());

/** What is written to a terminal of 40 columns that gives these answers, without the questions. */
async function shown(flags, { env = {}, answers = {}, isTTY = true } = {}) {
  const seen = { stdout: "", stderr: "", questions: [], isRaw: false };
  const stdin = Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode(isRaw) {
      seen.isRaw = isRaw;
      return stdin;
    },
  });
  const stream = (name) => ({
    isTTY,
    columns: isTTY ? 40 : undefined,
    write(text) {
      if (!text.endsWith("\x1b[c")) seen[name] += text;
      else {
        expect(seen.isRaw).toBe(true);
        seen.questions.push(...text.split("\x1b").slice(1));
        for (const question of text.split("\x1b")) if (answers[question]) stdin.write(`\x1b${answers[question]}`);
      }
    },
  });
  // Windows has no background jobs, so it does not matter how the tests were started.
  const parts = { stdin, stdout: stream("stdout"), stderr: stream("stderr"), platform: "win32" };
  for (const [name, value] of Object.entries(parts)) vi.spyOn(process, name, "get").mockReturnValue(value);
  const before = process.env;
  process.env = { TERM: "xterm", ...env };
  await showImage(flags, () => PICTURE).finally(() => {
    process.env = before;
    vi.restoreAllMocks();
  });
  expect(seen.isRaw).toBe(false);
  expect(stdin.readableLength).toBe(0);
  return seen;
}

async function pixelsOf(file) {
  const image = await loadImage(file);
  const context = createCanvas(image.width, image.height).getContext("2d");
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

function expectPicture({ data, width, height }, expectedWidth) {
  expect([width, height]).toEqual([expectedWidth, expectedWidth / 2]);
  const at = (y) => [...data.slice((y * width + width / 2) * 4).slice(0, 3)];
  expect([at(height / 4), at(height - 1)]).toEqual([RED, BLUE]);
}

function kittyCommands(text) {
  const commands = text.split("\x1b\\");
  expect(commands.pop()).toBe("\n");
  return commands.map((command) => command.replace("\x1b_G", "").split(";"));
}

describe("each protocol sends the picture, no wider than the terminal", () => {
  test.each([
    ["its cell size", { "[16t": "[6;20;10t", ...NO_GRAPHICS }, "", 400],
    ["no size", NO_GRAPHICS, "c=40,", 600],
  ])("kitty, which gives %s", async (_, answers, columns, width) => {
    const commands = kittyCommands((await shown({}, { env: { TERM: "xterm-kitty" }, answers })).stdout);
    const more = Array(commands.length - 2).fill("m=1");
    expect(commands.map(([keys]) => keys)).toEqual([`a=T,f=100,q=2,${columns}m=1`, ...more, "m=0"]);
    expect(Math.max(...commands.map(([, chunk]) => chunk.length))).toBe(4096);
    expectPicture(await pixelsOf(Buffer.from(commands.map(([, chunk]) => chunk).join(""), "base64")), width);
  });

  test("iTerm2, which is not asked", async () => {
    const { stdout, questions } = await shown({}, { env: { LC_TERMINAL: "iTerm2" } });
    const [keys, file] = stdout.split(":");
    expect(keys).toBe(`\x1b]1337;File=inline=1;size=${PICTURE.length};width=40`);
    expect(file).toBe(`${PICTURE.toString("base64")}\x07\n`);
    expect(questions).toEqual([]);
  });

  test.each([
    [XTERM, 240],
    [{ ...XTERM, "[?2;1;0S": "[?2;0;200;200S" }, 200],
    [{ ...XTERM, "[16t": "[6;40;20t" }, 600],
  ])("sixel, within the limits that xterm gives", async (answers, expectedWidth) => {
    const { stdout } = await shown({}, { answers });
    expect([stdout.slice(0, 2), stdout.slice(-3)]).toEqual(["\x1bP", "\x1b\\\n"]);
    expect(stdout.match(/#\d+;2;/g).length).toBeLessThanOrEqual(16);
    const { data8, width, height } = decodeSixel(stdout.slice(stdout.indexOf("q") + 1, -3));
    // Sixel gives a colour in percent, and the palette's are averages.
    expectPicture(
      { data: data8.map((value) => (value < 8 ? 0 : value > 247 ? 255 : value)), width, height },
      expectedWidth,
    );
  });

  test("half blocks, with --show", async () => {
    const lines = (await shown({ show: true }, { answers: NO_GRAPHICS })).stdout.trimEnd().split("\n");
    const cells = lines.map((line) => [...line.matchAll(/\[38;2;(\d+;\d+;\d+);48;2;(\d+;\d+;\d+)m▀/g)]);
    const rows = cells.flatMap((line) => [1, 2].map((half) => line.map((cell) => `${cell[half]};255`.split(";"))));
    expectPicture({ data: rows.flat(2).map(Number), width: rows[0].length, height: rows.length }, 40);
    expect(lines.every((line) => line.endsWith("\x1b[0m"))).toBe(true);
  });

  test("half blocks in 256 colours", async () => {
    const { stdout } = await shown({ graphics: "blocks" }, { env: { TERM_PROGRAM: "Apple_Terminal" } });
    expect(stdout).toContain("38;5;196;48;5;196m▀");
    expect(stdout).toContain("38;5;21;48;5;21m▀");
  });
});

const KITTY = { TERM: "xterm-kitty" };

test.each([
  ["a pipe", {}, { env: KITTY, isTTY: false }],
  ["a pipe, with --graphics", { graphics: "kitty" }, { isTTY: false }],
  ["a CI log", {}, { env: { ...KITTY, CI: "true" } }],
  ["--json", { json: true }, { env: KITTY }],
  ["-o -", { output: "-" }, { env: KITTY }],
  ["--no-show", { show: false, graphics: "kitty" }, { env: KITTY }],
  ["tmux inside kitty", {}, { env: { KITTY_PID: "1", TMUX: "1" } }],
  ["a dumb terminal", {}, { env: { KITTY_PID: "1", TERM: "dumb" } }],
])("%s gets no picture and no question", async (_, flags, terminal) => {
  expect(await shown(flags, terminal)).toMatchObject({ stdout: "", stderr: "", questions: [] });
});

test.each([NO_GRAPHICS, {}])("a terminal that answers %j is asked one harmless question", async (answers) => {
  expect(await shown({}, { answers })).toMatchObject({ stdout: "", questions: ["[c"] });
});

test.each([
  ["on", { "[c": "[?62;4;9;22c" }, {}, /^.\]1337;File/],
  ["off", { "[c": "[?1;2c" }, {}, /^$/],
  ["off", { "[c": "[?1;2c" }, { show: true }, /▀/],
])("VS Code is asked whether its pictures are on: %s", async (_, answers, flags, picture) => {
  const env = { TERM_PROGRAM: "vscode", TERM_PROGRAM_VERSION: "1.95.0" };
  expect((await shown(flags, { env, answers })).stdout).toMatch(picture);
});

test.each(["kitty", "iterm"])("in tmux, --graphics %s gives half blocks, and says so", async (graphics) => {
  const { stdout, stderr } = await shown({ graphics }, { env: { TMUX: "1" } });
  expect([stdout.match(/▀/g).length, stdout.includes("\x1b_"), stdout.includes("\x1b]")]).toEqual([400, false, false]);
  expect(stderr).toContain("so the picture is in half blocks");
});

test.skipIf(process.platform !== "linux")("a line that is typed while a card is drawn reaches the shell", () => {
  const line = `"${process.execPath}" "${BIN}" A; read typed; echo "got: $typed"`;
  const env = { PATH: process.env.PATH, TERM: "xterm" };
  const options = { cwd: folderWith(), env, input: "next command\n", encoding: "utf8", timeout: 20_000 };
  expect(spawnSync("script", ["-qec", line, "/dev/null"], options).stdout).toContain("got: next command");
});

test("with --json, --show draws on stderr", async () => {
  const { stdout, stderr } = await shown({ show: true, json: true }, { isTTY: false });
  expect([stdout, stderr.match(/▀/g).length]).toEqual(["", 80 * 20]);
});

describe("the commands", () => {
  const env = { ...process.env, ...KITTY };

  test.each(["render A", "text A", "pad --to 1 -o og.png"])("%s shows the file that it writes", (line) => {
    const folder = folderWith();
    const { stdout } = cli(folder, [...line.split(" "), "--show", "--graphics", "iterm"], { env });
    expect(stdout).toContain(`:${readFileSync(join(folder, "og.png"), "base64")}\x07\n`);
  });

  test("send a pipe none", () => expect(cli(folderWith(), ["A"], { env }).stdout).not.toContain("\x1b"));

  test("refuse an odd --graphics", () => {
    expectRefusal(cli(folderWith(), ["A", "--graphics", "png"]), /--graphics.*'png'.*as in --graphics sixel/);
  });
});
