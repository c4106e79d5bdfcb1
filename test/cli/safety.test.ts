// Nothing is lost, and no wrong run passes.

import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError, renderCard } from "../../src/index.js";
import { BIN, cli, expectRefusal, run } from "../support/cli.js";
import { filesIn, folderWith, md, siteOfTitles, write } from "../support/files.js";
import { samplePicture } from "../support/pictures.js";

const isPosix = process.platform !== "win32";

describe("-o", () => {
  test.each([
    ["T -o content/p0.md", /content\/p0\.md: the image is a PNG/],
    ["T -o content/new.md", /content\/new\.md: the image is a PNG/],
    ["pad -o hugo.toml", /hugo\.toml: the image is a PNG/],
    ["T -o card.pdf", /card\.pdf: the image is a PNG/],
    ["text T -o card.BMP", /card\.BMP: the image is a PNG/],
    ["T -o LICENSE", /LICENSE: this is not a picture, and would be lost/],
    ["text T -o notes.png", /notes\.png: this is not a picture/],
    ["pad -o kept.png", /kept\.png: cannot write: it is read-only/],
  ])("refuses %s", async (args, message) => {
    const site = write(siteOfTitles(["a"]), { LICENSE: "mine", "notes.png": "mine", "kept.png": samplePicture(9, 9) });
    chmodSync(join(site, "kept.png"), 0o444);
    const before = filesIn(site);
    expectRefusal(await run(site, args.split(" ")), message);
    expect(filesIn(site)).toEqual(before);
  });

  test.each([
    ["T", /og\.png: og-preview did not draw this picture/],
    ["text T", /og\.png: og-preview did not draw this picture/],
    ["T --thumbnail a.jpg -o a.jpg", /a\.jpg: the card is drawn from this picture/],
    ["T --look plain --thumbnail a.jpg -o ./static/../a.jpg", /a\.jpg: the card is drawn from/],
    ["T -o static/logo.png", /logo\.png: the card is drawn from/],
    ["T --base a.jpg -o a.jpg", /a\.jpg: the card is drawn from/],
    ["text T --base a.jpg -o a.jpg", /a\.jpg: the card is drawn from/],
    ["pad --base a.jpg -o a.jpg", /a\.jpg: the card is drawn from/],
  ])("keeps the author's picture from %s", async (args, message) => {
    const site = write(siteOfTitles([], '[params.ogCard]\nlook = "terminal"\nlogo = "logo.png"'), {
      "og.png": samplePicture(9, 9),
      "a.jpg": samplePicture(1200, 630, "jpeg"),
      "static/logo.png": samplePicture(64, 64),
    });
    const before = filesIn(site);
    expectRefusal(await run(site, args.split(" ")), message);
    expect(filesIn(site)).toEqual(before);
  });

  test.each(["png", "jpeg"])("is not needed to replace a %s that we drew, unless it is an input", async (format) => {
    const folder = folderWith();
    const draw = (...args) => run(folder, [...args, "--set", `format=${format}`, "--json"]);
    const { image } = (await draw("A")).json;
    const first = filesIn(folder);
    expectRefusal(await draw("B", "--base", image), /the card is drawn from this picture/);
    expect((await draw("B")).json.image).toBe(image);
    expect(filesIn(folder)).not.toEqual(first);
  });

  test("replaces an empty file, and a picture of any kind", async () => {
    const folder = folderWith({ "tmp.x8Kq2": "", old: samplePicture(9, 9, "webp") });
    for (const name of ["tmp.x8Kq2", "old"]) {
      expect((await run(folder, ["T", "-o", name])).status).toBe(0);
      expect(readFileSync(join(folder, name), "latin1")).toMatch(/^\x89PNG/);
    }
  });
});

describe("batch's folder", () => {
  const site = () =>
    write(siteOfTitles([], '[languages.en]\n[languages.fr]\ncontentDir = "french"'), {
      "content/posts/a.md": md("title: A"),
      "french/b.md": md("title: B"),
      "static/a.txt": "",
    });

  test.each([
    ["content/posts", "../../og-preview"],
    ["static", "../og-preview"],
  ])("is at the site's root when run from %s", async (folder, output) => {
    const root = site();
    expect((await run(join(root, folder), ["batch", "--json"])).json.sheet).toBe(join(output, "index.html"));
    expect(existsSync(join(root, "og-preview/en/posts/a.png"))).toBe(true);
    expect(existsSync(join(root, folder, "og-preview"))).toBe(false);
  });

  test.each([
    ["content", "content"],
    ["french/new/cards", "content"],
    ["layouts/cards", "layouts"],
    ["data", "data"],
    ...(isPosix ? [["link/cards", "content"]] : []),
  ])("cannot be %s", async (folder, kind) => {
    const root = site();
    if (isPosix) symlinkSync("content", join(root, "link"));
    expectRefusal(await run(root, ["batch", "-o", folder]), `Hugo reads this folder as ${kind}`);
  });

  test.each([
    "-D -o static/cards",
    "-F -o static",
    "-E -o assets/cards",
    "-D -o public/cards",
    "-e development -o static/cards",
  ])("is never published with unpublished pages in it: %s", async (args) => {
    const root = write(site(), { "config/development/hugo.toml": "buildDrafts = true" });
    const before = filesIn(root);
    expectRefusal(await run(root, ["batch", ...args.split(" ")]), /the site publishes this folder/);
    expect(filesIn(root)).toEqual(before);
  });

  test("keeps a card of its own that is now the base", async () => {
    const root = site();
    await run(root, ["batch"]);
    const base = "og-preview/en/posts/a.png";
    const before = readFileSync(join(root, base));
    expectRefusal(await run(root, ["batch", "--base", base]), /a\.png: the card is drawn from this picture/);
    expect(readFileSync(join(root, base))).toEqual(before);
  });

  test("can be in static/", async () => {
    expect((await run(site(), ["batch", "-o", "static/cards"])).status).toBe(0);
  });
});

describe("a command or a title", () => {
  test.each(["--site . check", "--json check", "--strict -De staging --max=28 check content"])(
    "%s checks",
    async (args) => {
      const site = write(siteOfTitles([]), { "content/a.md": md("title: a: b") });
      expect(await run(site, args.split(" "))).toMatchObject({
        status: 1,
        stdout: expect.stringContaining("unreadable"),
      });
      expect(existsSync(join(site, "og.png"))).toBe(false);
    },
  );

  test.each([
    [["--description", "check", "Hello"], "$ Hello"],
    [["--max", "20", "render", "chek"], "$ chek"],
    [["--", "-Very nice"], "$ -Very nice"],
    [["--max", "20", "--", "--force is bad"], "$ --force is bad"],
    [["Fine"], "$ Fine"],
  ])("%j is a title", async (args, line) => {
    expect(await run(folderWith(), args)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(line),
      stderr: "",
    });
  });

  test.each([
    ["chek", 0, "check"],
    ["Check", 0, "check"],
    ["bacth content", 2, "batch"],
    ["--json tuen", 0, "tune"],
  ])("%s gets a hint", async (args, status, meant) => {
    const stderr = expect.stringContaining(`did you mean \`og-preview ${meant}\`?`);
    expect(await run(folderWith(), args.split(" "))).toMatchObject({ status, stderr });
  });

  test.each([[["-Very nice"]], [["--force is bad", "--max", "20"]], [["text", "-oh no"]], [["-Very", "nice"]]])(
    "%j mentions --",
    async (args) =>
      expectRefusal(await run(folderWith(), args), /starts with a dash goes last, after -- \(in PowerShell, '--'\)$/m),
  );
});

test.each([
  ["Latin-1", Buffer.from("Café", "latin1")],
  ["UTF-16", Buffer.from("\ufeffCafé", "utf16le")],
  ["UTF-16", Buffer.from("Cafe", "utf16le").swap16()],
])("stdin in %s is refused", (_, input) => {
  expectRefusal(cli(folderWith(), ["-"], { input }), /stdin:1: this is not UTF-8/);
});

test.skipIf(!isPosix)("a deleted working folder gets a message", () => {
  const command = `rmdir "$PWD" && exec "${process.execPath}" "${BIN}" check`;
  expectRefusal(spawnSync("bash", ["-c", command], { cwd: folderWith(), encoding: "utf8" }), /folder no longer exists/);
});

test.each([
  [undefined, /renderCard takes an object with a title/],
  ["Hi", /renderCard takes an object with a title/],
  [{ titel: "Hi" }, /renderCard takes an object with a title/],
  [{ title: ["Hi"] }, /title must be text, not a list/],
  [{ title: "Hi", site: () => "" }, /site must be text, not a function/],
  [{ title: "Hi", thumbnail: Buffer.alloc(9) }, /thumbnail must be the path of a file, not bytes/],
  [{ title: "Hi", settings: new Map([["size", 9]]) }, /settings must be an object/],
])("renderCard(%j) is an InputError", async (options, message) => {
  const error = await renderCard(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
