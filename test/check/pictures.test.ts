import { describe, expect, test } from "vitest";
import { checkPages } from "../../src/preview/check.js";
import { globs } from "../../src/settings/globs.js";
import { parseValue } from "../../src/settings/values.js";
import { folderWith, md } from "../support/files.js";
import { pngChunk, pngOf, withOrientation } from "../support/picture-files.js";
import { samplePicture } from "../support/pictures.js";
import { opened, previewsOf } from "../support/previews.js";

/** The same picture in a file that is this much larger. */
const padded = (png, bytes) =>
  Buffer.concat([png.subarray(0, 33), pngChunk("juNk", Buffer.alloc(bytes)), png.subarray(33)]);

const said = ({ problems, shared }) =>
  [...problems, ...shared].map(({ severity, rule, line, message }) => `${severity} ${rule} ${line}: ${message}`);

describe("an own image", () => {
  const GOOD = samplePicture(600, 315);
  const CASES = {
    "good.png": [],
    "upright.jpg": [],
    "https://cdn.example.org/a.png": [],
    "icon.png": [/^warning odd-size 3: the share image \S+icon.png is 64×64, and under 300 px wide/],
    "small.png": [/^warning odd-size 3: .* is 191×100/],
    "tall.png": [/^warning odd-size 3: .* is 600×1600, and platforms crop it/],
    "heavy.png": [/^warning heavy-image 3: the share image \S+heavy.png is 4\d\d kB/],
    "damaged.png": [/^warning missing-image 3: \S+damaged.png: this image is damaged/],
    "gone.png": [
      /^warning missing-image 3: the page gets its card, since images "gone.png" is not in this page's bundle/,
    ],
    "/posts/other/a.png": [],
    "drawing.svg": [/^warning missing-image 3: .* is an SVG/],
    "https://cdn.example.org/a.svg": [/^warning missing-image 3: .* is an SVG/],
  };
  const previews = previewsOf(
    folderWith({
      "hugo.toml": 'title = "S"\n[params.ogCard]\nlook = "window"\nownImage = "images"',
      ...Object.fromEntries(
        Object.keys(CASES).map((name, i) => [`content/${i}.md`, md(`title: T\nimages: ["${name}"]`)]),
      ),
      "content/off.md": md("title: T\nimages: [icon.png]\nogCard: false"),
      "content/posts/other/a.png": GOOD,
      "static/good.png": GOOD,
      "static/upright.jpg": withOrientation(samplePicture(315, 600, "jpeg"), 6),
      "static/icon.png": samplePicture(64, 64),
      "static/small.png": samplePicture(191, 100),
      "static/tall.png": samplePicture(600, 1600),
      "static/heavy.png": padded(GOOD, 400_000),
      "static/damaged.png": GOOD.subarray(0, 500),
      "static/drawing.svg": "<svg/>",
    }),
  );

  test.each(Object.entries(CASES).map((one, i) => [...one, i]))("%s", (_, expected, i) => {
    expect(said(previews[`content/${i}.md`])).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("is not judged on a page whose card is off", () => {
    expect(said(previews["content/off.md"])).toEqual([]);
  });
});

test("a cover with no extension is said to need one, wherever it is", () => {
  const picture = samplePicture(8, 8);
  const previews = previewsOf(
    folderWith({
      "hugo.toml": 'title = "S"',
      "content/a/index.md": md("title: T\nthumbnail: noext"),
      "content/a/noext": picture,
      "content/b.md": md("title: T\nthumbnail: /img/noext"),
      "static/img/noext": picture,
    }),
  );
  for (const source of ["content/a/index.md", "content/b.md"]) {
    expect(said(previews[source])).toEqual([
      expect.stringMatching(/^warning missing-thumbnail 3: .*noext" needs an extension/),
    ]);
  }
});

test("a large PNG with too few or too many rows is an error, as a cover, a base or a layer", async () => {
  const large = (change) => padded(pngOf({ change }), 200_000);
  const { previewer, pages } = opened(
    folderWith({
      "hugo.toml": 'title = "S"',
      "content/cover.md": md("title: T\nthumbnail: short.png"),
      "content/base.md": md("title: T\nogCard: {base: long.png, crop: true}"),
      "content/layer.md": md("title: T\nogCard: {layers: {logo: {image: logo.png}}}"),
      "content/whole.md": md("title: T\nthumbnail: whole.png"),
      "assets/short.png": large((rows) => rows.subarray(0, 2000)),
      "assets/logo.png": large((rows) => rows.subarray(0, -1)),
      "assets/long.png": large((rows) => Buffer.concat([rows, rows])),
      "assets/whole.png": large((rows) => rows),
    }),
  );
  await checkPages(previewer, pages, () => {});
  const broken = pages.filter((page) =>
    /^error (breaks-build|bad-cover) .*Hugo cannot decode this PNG/m.test(said(previewer.preview(page)).join("\n")),
  );
  expect(broken.map(({ name }) => name).sort()).toEqual(["/base.md", "/cover.md", "/layer.md"]);
});

test.each(["[cover", "{a,b", "a}", "*feature*,*cover*", "[a-z0-9]*", "[z-a]*", "[]", "{}", "img\\*"])(
  "the odd glob %s is refused, with an example",
  (glob) => {
    for (const value of [glob, ["*cover*", glob]]) {
      const parse = () => parseValue(globs, value, "thumbnail.match");
      expect(parse).toThrow('thumbnail.match must be globs such as ["*cover*"');
      expect(parse).toThrow(`"${glob}"`);
    }
  },
);
