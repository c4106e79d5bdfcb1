// The look `terminal`, and the settings that it brings: balance, the kinds of crop and a thumbnail's background.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { textsOf } from "../../src/drawing/drawing.js";
import { drawCard } from "../../src/preview/draw.js";
import { SCHEMES } from "../../src/settings/presets.js";
import { previewOf, previewsOf } from "../support/cards.js";
import { CARD_FILES, folderWith, page, ROOT } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { LAYOUTS } from "../support/site-parity.js";

const post = { description: "One pipeline builds every template.", date: "2026-03-07", tags: ["proxmox", "packer"] };
const covered = (cover, ogCard = {}) => ({ title: "With a cover", cover, ogCard });

/** Each page, and where its picture is drawn: x, y, width and height. */
const PAGES = {
  plain: [{ title: "Building Proxmox Images with Packer", ...post }],
  photo: [covered("16-10.jpg"), [730, 76, 470, 482]],
  banner: [covered("wide.jpg"), [769, 194, 392, 245]],
  screenshot: [covered("shot.png"), [769, 186, 392, 261]],
  "auto-photo": [covered("16-10.jpg", { thumbnail: { crop: "auto" } }), [730, 76, 470, 482]],
  "auto-logo": [covered("logo.png", { thumbnail: { crop: "auto" } }), [730, 76, 470, 482]],
  large: [covered("shot.png", { thumbnail: { crop: "large" } }), [730, 76, 470, 482]],
  "not-large": [covered("logo.png", { thumbnail: { crop: "large" } }), [925, 287, 80, 60]],
  logo: [covered("logo.png", { format: "png" }), [925, 287, 80, 60]],
  tinted: [covered("logo.png", { thumbnail: { background: "accent", x: 700 } }), [895, 287, 80, 60]],
  translucent: [covered("logo.png", { thumbnail: { background: "#f008" } }), [925, 287, 80, 60]],
  "short-hex": [covered("logo.png", { thumbnail: { background: "FA0" } }), [925, 287, 80, 60]],
  "in-plain": [{ title: "In plain", thumbnail: "shot.png", ogCard: { look: "plain" } }, [925, 46, 150, 100]],
};

const SITE = {
  ...CARD_FILES,
  ...LAYOUTS,
  "hugo.json": JSON.stringify({
    ...{
      baseURL: "https://example.dev/",
      title: "Field Notes",
      params: { ogCard: { look: "terminal", wideLook: "", thumbnail: { crop: "inset" } } },
    },
    disableKinds: [...ONLY_PAGES.disableKinds, "section"],
  }),
  "assets/16-10.jpg": samplePicture(800, 500, "jpeg"),
  "assets/wide.jpg": samplePicture(801, 500, "jpeg"),
  "assets/shot.png": samplePicture(900, 600),
  "assets/logo.png": samplePicture(80, 60, "png", { clear: true }),
  ...Object.fromEntries(Object.entries(PAGES).map(([name, [fields]]) => [`content/posts/${name}.md`, page(fields)])),
};

let bySource = {};
const sceneOf = (name) => bySource[`content/posts/${name}.md`].scene;
beforeAll(() => {
  bySource = previewsOf(folderWith(SITE)).bySource;
});

test.each(Object.entries(PAGES))("%s is in its place, with no problem", (name, [, place]) => {
  const picture = sceneOf(name).operations.find((shape) => shape.picture);
  expect(picture && [picture.x, picture.y, picture.width, picture.height]).toEqual(place);
  expect(bySource[`content/posts/${name}.md`].problems).toEqual([]);
});

test("a photo that is stored on its side counts as it is shown", () => {
  const rotated = readFileSync(join(ROOT, "test/fixtures/rotated.jpg"));
  const site = folderWith({ ...SITE, "assets/wide.jpg": rotated });
  const { operations, materials } = previewsOf(site).bySource["content/posts/banner.md"].scene;
  expect(materials.thumbnail.height).toBeGreaterThan(materials.thumbnail.width);
  expect(operations.find(({ picture }) => picture).crop).toBe("Center");
});

test.each(SCHEMES)("is readable in the scheme %s", (scheme) => {
  const { scene, problems } = previewOf({ ...post, host: "example.dev" }, { look: "terminal", scheme });
  expect(textsOf(scene).map(({ text }) => text)).toEqual(expect.arrayContaining(["example.dev", post.description]));
  expect(problems).toEqual([]);
});

const linesOf = (title, settings) => previewOf({ title }, settings).scene.command.lines;

test.each([
  ["A short title and a tail end", { look: "plain" }, ["$ A short title \\", "and a tail end"]],
  [
    "Hugo and its modules - a tour of them",
    { look: "plain", maxChars: 24 },
    ["$ Hugo and its \\", "modules - a \\", "tour of them"],
  ],
  ["See the kube-controller-manager", { look: "plain", maxChars: 30 }, ["$ See the \\", "kube-controller-manager"]],
  ["Ports of a small server", { look: "terminal" }, ["$ Ports of a small server"]],
])("balance sets %j", (title, settings, lines) => {
  expect(linesOf(title, { ...settings, balance: true })).toEqual(lines);
});

test("balance gives up no more than a quarter of the size", () => {
  for (let length = 1; length < 24; length++) {
    const title = "a word or so ".repeat(9).split(" ").slice(0, length).join(" ");
    const [plain, balanced] = [false, true].map((balance) => previewOf({ title }, { look: "terminal", balance }).scene);
    expect(balanced.title.size).toBeGreaterThanOrEqual(0.75 * plain.title.size);
    expect(balanced.title.size < plain.title.size).toBe(balanced.command.lines.length < plain.command.lines.length);
  }
});

withHugo(["newest", "0.131"], "the look terminal", (hugo) => {
  let site = "";
  beforeAll(() => {
    site = folderWith(SITE);
    hugo.build(site);
  });

  test.each(Object.keys(PAGES))("%s", async (name) => {
    const scene = sceneOf(name);
    const built = readFileSync(join(site, `public/posts/${name}/og.${scene.format === "jpeg" ? "jpg" : "png"}`));
    await expectSamePicture(built, await drawCard(scene), { exact: name === "plain" });
  });
});
