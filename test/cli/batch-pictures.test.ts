import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, expectRefusal, run } from "../support/cli.js";
import { filesIn, folderWith, md, write } from "../support/files.js";
import { FILES, grainyPhoto } from "../support/picture-files.js";
import { samplePicture } from "../support/pictures.js";

const siteWith = (files) => folderWith({ "hugo.toml": 'title = "T"', ...files });
const pageOf = ({ json }, name) => json.pages.find(({ source }) => source === `content/${name}.md`);
const rulesOf = ({ problems }) => problems.map(({ rule }) => rule);

test("names a JPEG card .jpg, replaces its own, and refuses only a file that is in the way", async () => {
  const site = siteWith({
    "content/a.md": md("title: A\nogCard: {format: jpeg}"),
    "content/b.md": md("title: B"),
    "og-preview/b.jpg": "mine",
    "other/a.jpg": samplePicture(20, 20, "jpeg"),
  });
  expect(pageOf(await run(site, ["batch", "--json"]), "a").image).toBe(join("og-preview", "a.jpg"));
  expect((await run(site, ["batch"])).status).toBe(0);
  expect(readFileSync(join(site, "og-preview/b.jpg"), "utf8")).toBe("mine");
  expectRefusal(await run(site, ["batch", "-o", "other"]), /a\.jpg: og-preview did not make this/);
  expect(Object.keys(filesIn(join(site, "other")))).toEqual(["a.jpg"]);
});

test("reports a heavy card and a picture that Hugo refuses, and lists a page with no card", async () => {
  const site = siteWith({
    "assets/photo.jpg": grainyPhoto(1200, 630),
    "assets/restart.jpg": FILES["progressive-restart.jpg"],
    "content/heavy.md": md("title: A\nogCard: {base: photo.jpg}"),
    "content/light.md": md("title: A\nogCard: {base: photo.jpg, format: auto}"),
    "content/refused.md": md("title: A\nthumbnail: restart.jpg"),
    "content/off.md": md("title: A\nogCard: false"),
  });
  const result = await run(site, ["batch", "--json"]);
  const rules = ["heavy", "light", "refused"].map((name) => rulesOf(pageOf(result, name)));
  expect(rules).toEqual([["heavy-image"], [], ["bad-cover"]]);
  expect(pageOf(result, "off")).toMatchObject({ image: null, skipped: expect.any(String) });
  expect(result.status).toBe(0);
});

test("draws the same card from its cache, and an edited picture anew", () => {
  const site = siteWith({ "content/a.md": md("title: A\nthumbnail: t.png"), "assets/t.png": samplePicture(300, 200) });
  const draw = () => {
    cli(site, ["batch"]);
    return readFileSync(join(site, "og-preview/a.png"));
  };
  const first = draw();
  expect(draw()).toEqual(first);

  write(site, { "assets/t.png": samplePicture(300, 200, "png", { clear: true }) });
  const edited = draw();
  expect(edited).not.toEqual(first);
  rmSync(join(site, "og-preview/.og-preview-cache"), { recursive: true });
  expect(draw()).toEqual(edited);
});
