import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderCard, renderText } from "../../src/index.js";
import { cli, expectRefusal, run } from "../support/cli.js";
import { FONTS, folderWith } from "../support/files.js";
import { compare, pixelsOf, samplePicture } from "../support/pictures.js";

const TITLE = "Setting up Linux on a new Chromebook";

test("draws the library's card into a new folder, and prints the lines and padPx", async () => {
  const folder = folderWith();
  const { status, stdout } = await run(folder, [TITLE, "--max", "20", "--pad", "2", "-o", "a/b/out.png"]);
  expect(status).toBe(0);
  expect(stdout).toContain("$ Setting up Linux \\\n  on a new \\\n  Chromebook\n");
  expect(stdout).toContain("padPx 77");
  const { png } = await renderCard({ title: TITLE, settings: { maxChars: 20, padChars: 2 } });
  expect(readFileSync(join(folder, "a/b/out.png")).equals(png)).toBe(true);
});

test("--json prints one document", async () => {
  expect((await run(folderWith(), ["render", TITLE, "--json", "--set", "PROMPT=>", "--pad-px", "0"])).json).toEqual({
    image: "og.png",
    wrap: { firstLine: "> Setting up Linux on a \\", rest: "new Chromebook", lineCount: 2 },
    size: 64,
    maxChars: 28,
    padPx: 0,
    problems: [],
  });
});

test("reads the title from stdin and writes only the PNG to stdout", async () => {
  const folder = folderWith();
  const { bytes, stderr } = cli(folder, ["-", "-o", "-"], { input: `\ufeff${TITLE}\r\n` });
  expect(bytes.equals((await renderCard({ title: TITLE })).png)).toBe(true);
  expect(stderr).toContain("padPx 154");
  expect(readdirSync(folder)).toEqual([]);
});

test("--guides marks Hugo's wrap edge", async () => {
  const { data } = await pixelsOf((await run(folderWith(), [TITLE, "--guides", "-o", "-"])).bytes);
  expect([...data.subarray(1180 * 4, 1181 * 4)]).toEqual([255, 90, 110, 255]);
});

test("text passes its flags on, and prints Hugo's lines", async () => {
  const folder = folderWith({ "base.png": samplePicture(300, 200) });
  const flags = "--size 40 --x 150 --y 100 --color f80 --linespacing 9 --alignx center --aligny center --base base.png";
  const { json } = await run(folder, ["text", "one two three", "--json", ...flags.split(" ")]);
  expect(json.lines).toEqual(["one two", "three"]);
  const settings = { size: 40, x: 150, y: 100, color: "f80", linespacing: 9, base: join(folder, "base.png") };
  const { png } = await renderText({ text: "one two three", alignx: "center", aligny: "center", settings });
  expect((await compare(png, readFileSync(join(folder, "og.png")))).largest).toBe(0);
});

test("text warns of a missing glyph", async () => {
  expect(await run(folderWith(), ["text", "a ❯"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('"❯" (U+276F)'),
  });
});

test("prints escape codes as text", async () => {
  const { stdout, stderr } = await run(folderWith(), ["text", "a\x1b[31m\x9bb"]);
  expect(stdout).toContain("a\\u001b[31m\\u009bb");
  expect([...(stdout + stderr)].filter((c) => "\x1b\x9b".includes(c))).toEqual([]);
});

test.skipIf(process.platform === "win32")("writes through a symbolic link", async () => {
  const folder = folderWith({ "real.png": samplePicture(9, 9) });
  symlinkSync("real.png", join(folder, "og.png"));
  await run(folder, [TITLE, "-o", "og.png"]);
  expect((await pixelsOf(readFileSync(join(folder, "real.png")))).width).toBe(1200);
});

const BAD_FILES = {
  "og.png": "the old card",
  "cut.ttf": readFileSync(FONTS.fira).subarray(0, 9000),
  "web.woff2": "wOF2 and so on",
  "notes.txt": "not a font or a picture",
  "cut.png": samplePicture(300, 200).subarray(0, 900),
  "cut.jpg": samplePicture(300, 200, "jpeg").subarray(0, 1500),
  "folder/file": "",
};

test.each([
  ["--font gone.ttf", /gone\.ttf: cannot read this font: there is no such file/],
  ["--font cut.ttf", /cut\.ttf: this font is damaged/],
  ["--font web.woff2", /web\.woff2: this is a WOFF2 font, which Hugo cannot read/],
  ["--font notes.txt", /notes\.txt: this is not a font/],
  ["--font folder", /folder: cannot read this font: it is not a file/],
  ["--base gone.png", /gone\.png: cannot read this image/],
  ["--base cut.png", /cut\.png: this image is damaged/],
  ["--thumbnail cut.jpg", /cut\.jpg: this image is damaged/],
  ["--thumbnail notes.txt", /notes\.txt: this is not a PNG, JPEG, WebP or GIF/],
  ["--set color=red", /color must be a hex colour such as "#e6e8ee" or .*, not "red"/],
  ["--max 0x", /--max must be a whole number from 0 to 1000, or "auto", not "0x"/],
  ["--max 6", /maxChars 6, padChars 4 .* at least 7/],
  ["--pad -1", /--pad must be a whole number from 0/],
  ["--size 0", /--size must be a number from 1 to 1000/],
  ["--set maxChar=3", /unknown setting "maxChar"; did you mean maxChars\?/],
  ["--set header.colour=fff", /did you mean header\.color\?/],
  ["--set header=x", /header is a group of settings; set one of header\.text/],
  ["--set size", /--set takes key=value/],
  ["-o notes.txt/out.png", /notes\.txt\/out\.png: cannot write: part of the path is a file/],
  ["-o folder", /folder: cannot write: it is a folder/],
  ["-o out.webp", /out\.webp: the image is a PNG or a JPEG/],
  ["--date 2025-02-30", /--date must be a day such as 2025-03-14, not "2025-02-30"/],
  ["-o - --json", /both need stdout/],
  ["--nope", /unknown option '--nope'/],
])("refuses %s, and leaves the old file", async (flags, message) => {
  const folder = folderWith(BAD_FILES);
  expectRefusal(await run(folder, [TITLE, ...flags.split(" ")]), message);
  expect(readFileSync(join(folder, "og.png"), "utf8")).toBe("the old card");
  expect(readdirSync(folder)).toHaveLength(Object.keys(BAD_FILES).length);
});

test("explains an unquoted title, and shows help when there is none", async () => {
  const folder = folderWith();
  expect(await run(folder, ["two", "words"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("in quotes"),
  });
  expect(await run(folder, [])).toMatchObject({ status: 2, stderr: expect.stringContaining("Examples:") });
  expect(await run(folder, ["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  expect(existsSync(join(folder, "og.png"))).toBe(false);
});

test.each([["render"], ["text"]])("%s writes the format that the file's name asks for", async (command) => {
  const folder = folderWith();
  for (const name of ["a.png", "a.JPG", "a.jpeg"]) await run(folder, [command, "Hello", "--size", "64", "-o", name]);
  const [png, jpg, jpeg] = ["a.png", "a.JPG", "a.jpeg"].map((name) => readFileSync(join(folder, name)));
  expect([png, jpg, jpeg].map((bytes) => bytes.toString("hex", 0, 2))).toEqual(["8950", "ffd8", "ffd8"]);
  expect((await compare(png, jpg)).differing).toBe(0);
});

test("a JPEG card is og.jpg, unless -o names a PNG", async () => {
  const folder = folderWith({ "cover.png": samplePicture(300, 200) });
  const args = [TITLE, "--look", "window", "--thumbnail", "cover.png", "--json"];
  const { json } = await run(folder, args);
  const card = await renderCard({ title: TITLE, thumbnail: join(folder, "cover.png"), settings: { look: "window" } });
  expect(card.format).toBe("jpeg");
  expect(json).toMatchObject({ image: "og.jpg", size: card.size, maxChars: card.maxChars });
  expect(readFileSync(join(folder, "og.jpg")).equals(card.png)).toBe(true);
  await run(folder, [...args, "-o", "a.png"]);
  expect(readFileSync(join(folder, "a.png"), "latin1")).toMatch(/^\x89PNG/);
});

test("a typed card takes a date, tags and a host", async () => {
  const drawn = async (text, options) =>
    Buffer.from((await renderCard({ title: "T", ...options, settings: { output: { text } } })).png);
  const facts = { date: new Date("2025-03-14T23:00Z"), tags: ["a b", "c"], baseURL: "https://www.example.org/blog/" };
  expect((await drawn("{date} {tags} {host}", facts)).equals(await drawn("2025-03-14 #a-b #c example.org"))).toBe(true);
  const args = ["T", "--date", "2025-03-14", "--tags", "a b, c", "--set", "output.text={date} {tags}", "-o", "-"];
  expect((await run(folderWith(), args)).bytes.equals(await drawn("2025-03-14 #a-b #c"))).toBe(true);
});
