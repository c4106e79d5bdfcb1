import { readFileSync, rmSync } from "node:fs";
import { extname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { fitInto, parsePicture } from "../../src/image/picture.js";
import { encode } from "../../src/paint/encode.js";
import { paint } from "../../src/paint/paint.js";
import { cli } from "../support/cli.js";
import { CARD_FILES, folderWith, page, ROOT, write } from "../support/files.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { FILES, pngOf, withOrientation, withScreen } from "../support/picture-files.js";
import { expectSamePicture, samplePicture } from "../support/pictures.js";
import { LAYOUTS } from "../support/site-parity.js";

const PNG = samplePicture(130, 90);
const JPEG = samplePicture(130, 90, "jpeg");
const GIF = samplePicture(130, 90, "gif");
const WEBP = FILES["lossless.webp"];

/** The JPEG with other bytes at an offset from one of its markers. */
const patched = (jpeg, marker, offset, ...bytes) => {
  const copy = Buffer.from(jpeg);
  copy.set(bytes, jpeg.indexOf(Buffer.of(0xff, marker)) + offset);
  return copy;
};

const REFUSED = {
  "progressive-restart.jpg": FILES["progressive-restart.jpg"],
  "arithmetic.jpg": FILES["arithmetic.jpg"],
  "311.jpg": FILES["311.jpg"],
  "12-bit.jpg": patched(JPEG, 0xc0, 4, 12),
  "lossless.jpg": patched(JPEG, 0xc0, 1, 0xc3),
  "cmyk-unmarked.jpg": patched(FILES["cmyk.jpg"], 0xee, 1, 0xed),
  "short.png": pngOf({ change: (rows) => rows.subarray(0, 2000) }),
  "short-interlaced.png": pngOf({ interlaced: true, change: (rows) => rows.subarray(0, -1) }),
  "long.png": pngOf({ change: (rows) => Buffer.concat([rows, rows]) }),
  "overhanging.gif": withScreen(GIF, { width: 130, height: 90, x: 5, y: 0 }),
};
const PICTURES = {
  ...Object.fromEntries(Object.entries(FILES).filter(([name]) => !(name in REFUSED))),
  ...Object.fromEntries(
    Object.entries({ png: PNG, jpeg: JPEG, gif: GIF, webp: WEBP }).flatMap(([format, bytes]) =>
      [".png", ".jpg", ".gif", ".webp", ""].map((extension) => [`${format}-named${extension}`, bytes]),
    ),
  ),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((turn) => [`exif-${turn}.jpg`, withOrientation(JPEG, turn)])),
  "saturated.jpg": readFileSync(join(ROOT, "test/fixtures/saturated.jpg")),
  "exif-intel.jpg": withOrientation(JPEG, 8, "II"),
  "exif-jpeg-named.png": withOrientation(JPEG, 6),
  "exif.png": withOrientation(PNG, 6),
  "exif.webp": withOrientation(WEBP, 6),
  "exif-clear.webp": withOrientation(FILES["lossless-clear.webp"], 8),
  "thin.png": pngOf({ width: 3000, height: 2 }),
  "thin-sideways.png": withOrientation(pngOf({ width: 3000, height: 2 }), 6),
  "one-pixel.png": pngOf({ width: 1, height: 1 }),
  "interlaced.png": pngOf({ interlaced: true }),
  "16-bit.png": pngOf({ type: 6, depth: 16 }),
  "grey.png": pngOf({ type: 0 }),
  "grey-2-bit.png": pngOf({ type: 0, depth: 2 }),
  "grey-16-bit.png": pngOf({ type: 0, depth: 16 }),
  "grey-alpha.png": pngOf({ type: 4 }),
  "palette.png": pngOf({ type: 3, depth: 4, clear: [0, 255, 255, 255, 128] }),
  "one-clear-colour.png": pngOf({ clear: [0, 0, 0, 0, 0, 0] }),
  "animated.gif": readFileSync(join(ROOT, "test/fixtures/animated.gif")),
  "offset-frame.gif": withScreen(GIF, { width: 170, height: 120, x: 30, y: 20 }),
};

/** Each picture is drawn in each of these on one sheet, and as a base. */
const BOXES = [
  { x: 0, y: 0, width: 50, height: 31, crop: false },
  { x: 60, y: 0, width: 33, height: 40, crop: true },
  { x: 100, y: 0, width: 150, height: 150, crop: false },
  { x: 0, y: 150, width: 251, height: 140, crop: true },
];
const SHEET = { width: 260, height: 300, color: "#405060" };

const TEMPLATE = `
{{ range $name := site.Params.names }}
  {{ $picture := resources.Get $name }}
  {{ $filters := slice }}
  {{ range site.Params.boxes }}
    {{ $scaled := partial "og-card/picture/scaled.html" (merge . (dict "picture" $picture)) }}
    {{ $filters = $filters | append (images.Overlay $scaled .x .y) }}
  {{ end }}
  {{ $sheet := (partial "og-card/canvas.html" site.Params.sheet).Filter $filters }}
  {{ (resources.Copy (printf "sheet/%s.png" $name) $sheet).Publish }}
  {{ (resources.Copy (printf "base/%s.png" $name) (partial "og-card/canvas.html" (dict "picture" $picture))).Publish }}
{{ end }}`;

const filesOf = (pictures, sheet = SHEET) => ({
  "hugo.json": JSON.stringify({
    ...ONLY_PAGES,
    imaging: { resampleFilter: "Lanczos", anchor: "TopLeft", bgColor: "#ff00ff" },
    params: { names: Object.keys(pictures), boxes: BOXES, sheet },
  }),
  "layouts/index.html": TEMPLATE,
  ...Object.fromEntries(Object.entries(pictures).map(([name, bytes]) => [`assets/${name}`, bytes])),
});

async function expectSameAsHugo(site, name, bytes, sheet = SHEET) {
  const picture = parsePicture(bytes, name);
  const operations = BOXES.map((box) => ({ ...box, ...(box.crop ? {} : fitInto(picture, box)), picture }));
  const drawings = {
    sheet: { ...sheet, background: sheet.color, operations },
    base: { width: picture.width, height: picture.height, background: picture, operations: [] },
  };
  for (const [folder, drawing] of Object.entries(drawings)) {
    const hugos = readFileSync(join(site, "public", folder, `${name}.png`));
    await expectSamePicture(hugos, await encode(await paint(drawing), "png"), {
      exact: true,
      name: `${folder} ${name}`,
    });
  }
  expect(picture.breaksBuild).toBeUndefined();
}

withHugo(["newest", "0.131"], "a picture", (hugo) => {
  let site = "";
  let log = "";
  beforeAll(() => {
    site = folderWith({ ...CARD_FILES, ...filesOf(PICTURES) });
    log = hugo.build(site, "--logLevel", "info");
  });

  test.each(Object.keys(PICTURES))("%s is fitted, cropped, enlarged and a base", (name) =>
    expectSameAsHugo(site, name, PICTURES[name]),
  );

  test("raises no warning", () => {
    expect(log).not.toMatch(/WARN|deprecated/);
  });

  test("comes from Hugo's cache onto another card, and is drawn again once edited", async () => {
    const pictures = {
      "animated.gif": PICTURES["animated.gif"],
      "palette.png": PICTURES["palette.png"],
      "jpeg-named.png": FILES["422.jpg"],
      "png-named.png": pngOf({ width: 130, height: 90 }),
      "gif-named.gif": withScreen(samplePicture(100, 90, "gif"), { width: 130, height: 90, x: 0, y: 0 }),
    };
    const sheet = { ...SHEET, color: "#f0e0d0" };
    const again = folderWith({
      ...CARD_FILES,
      ...filesOf(Object.fromEntries(Object.keys(pictures).map((name) => [name, PICTURES[name]]))),
    });
    hugo.build(again);
    rmSync(join(again, "public"), { recursive: true });
    hugo.build(write(again, filesOf(pictures, sheet)));
    for (const [name, bytes] of Object.entries(pictures)) await expectSameAsHugo(again, name, bytes, sheet);
  });

  test.each(Object.keys(REFUSED))("%s is known to break the build", (name) => {
    expect(parsePicture(REFUSED[name], name).breaksBuild).toMatch(/^Hugo cannot decode .*; (save|export) it/);
    expect(() => hugo.build(folderWith({ ...CARD_FILES, ...filesOf({ [name]: REFUSED[name] }) }))).toThrow(
      /JPEG|png: invalid|gif: frame|resize 0x0|must provide/,
    );
  });
});

withHugo(["newest", "0.131"], "a card", (hugo) => {
  const small = { width: 400, height: 210, size: 20, y: 90, header: { y: 20 }, thumbnail: { top: 10 } };
  const names = [
    "jpeg-named.png",
    "webp-named.jpg",
    "png-named.gif",
    "thin.png",
    "exif-6.jpg",
    "rgb.jpg",
    "animated.webp",
    "offset-frame.gif",
  ];
  const cards = names.flatMap((name) => [{ thumbnail: name, ogCard: small }, { ogCard: { ...small, base: name } }]);
  cards.push({ ogCard: { ...small, base: "exif-5.jpg", crop: true, format: "jpeg" } });
  cards.push({ ogCard: { ...small, base: "png-named" } });
  cards.push({ thumbnail: "exif-8.jpg", ogCard: { look: "window" } });

  test("has the same picture as batch draws, with each kind as a thumbnail and as a base", async () => {
    const site = folderWith({
      ...CARD_FILES,
      ...LAYOUTS,
      "hugo.json": JSON.stringify({ title: "T", baseURL: "https://example.dev/", ...ONLY_PAGES }),
      ...Object.fromEntries(Object.entries(PICTURES).map(([name, bytes]) => [`assets/${name}`, bytes])),
      ...Object.fromEntries(cards.map((card, i) => [`content/${i}.md`, page({ title: "A", ...card })])),
    });
    hugo.build(site);
    const { pages } = cli(site, ["batch", "--json"]).json;
    for (const [i, card] of cards.entries()) {
      const { image, problems } = pages.find(({ source }) => source === `content/${i}.md`);
      const hugos = readFileSync(join(site, `public/${i}/og${extname(image)}`));
      await expectSamePicture(hugos, readFileSync(join(site, image)), { exact: true, name: JSON.stringify(card) });
      expect(
        problems.map(({ rule }) => rule),
        JSON.stringify(card),
      ).not.toContain("missing-thumbnail");
    }
  });
});
