import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { parseFont } from "../../src/font/font.js";
import { renderText } from "../../src/index.js";
import { FONTS, folderWith, ROOT } from "../support/files.js";
import { DRAWN, REFUSED, UNMEASURABLE } from "../support/font-cases.js";
import { ONLY_PAGES, withHugo } from "../support/hugo.js";
import { compare, expectSamePicture, samplePicture } from "../support/pictures.js";

const BASE = samplePicture(900, 360);
const ACCENTS = "Hướng dẫn cài đặt máy chủ ở nhà ĢĶķșț Ἰ ʃŋ → █ ● ❯ ➜ ✓ ★ ⌘";
const EMOJI = "🚀🎉🐛🔥✨📦 👩💻🐧🦀🌍⭐ ❤😀🤖🧪⚡🍕";

const REAL = {
  fira: [FONTS.fira, ACCENTS, [40, 96]],
  firaMedium: [FONTS.firaMedium, ACCENTS, [40, 96]],
  notoMono: [FONTS.notoMono, ACCENTS, [40, 96]],
  dejavuMono: [join(ROOT, "fonts/DejaVuSansMono.ttf"), ACCENTS, [40, 96]],
  emoji: [FONTS.emoji, EMOJI, [24, 32, 47, 64, 96]],
  japanese: [FONTS.japanese, "自宅のサーバーで Kubernetesを動かす。 鬱蒼「議論」", [28, 80]],
  korean: [FONTS.korean, "우리 집에서 서버를 운영하기 뷁 훑다", [28, 80]],
  chinese: [FONTS.chinese, "在家里运行服务器： 备份、监控与警报。 赢矗", [28, 80]],
};

const fonts = [
  ...Object.entries(REAL).map(([name, [path, text, sizes]]) => ({ name, bytes: readFileSync(path), text, sizes })),
  ...Object.entries(DRAWN).map(([name, { bytes, text }]) => ({ name, bytes, text, sizes: [150] })),
];
const cases = fonts
  .flatMap(({ name, text, sizes }, font) => sizes.map((size) => ({ name, font: `${font}.ttf`, text, size })))
  .map((one, index) => ({ ...one, index }));

const siteOf = (files, cases) =>
  folderWith({
    ...Object.fromEntries(files.map(({ bytes }, i) => [`assets/${i}.ttf`, bytes])),
    "hugo.json": JSON.stringify(ONLY_PAGES),
    "assets/base.png": BASE,
    "assets/cases.json": JSON.stringify(cases),
    "layouts/index.html": `{{ range $i, $case := resources.Get "cases.json" | transform.Unmarshal }}
      {{ $filter := images.Text .text (dict "size" .size "font" (resources.Get .font)) }}
      {{ $image := (resources.Get "base.png").Filter $filter }}
      {{ ($image | resources.Copy (printf "%d.png" $i)).Publish }}{{ end }}`,
  });

withHugo(["newest", "0.131"], "glyphs", (hugo) => {
  let site = "";
  beforeAll(() => {
    site = siteOf(fonts, cases);
    hugo.build(site);
  });

  test.each(cases)("$name at $size", async ({ name, font, text, size, index }) => {
    const settings = { size, font: join(site, "assets", font), base: join(site, "assets/base.png") };
    const { png } = await renderText({ text, settings });
    await expectSamePicture(readFileSync(join(site, `public/${index}.png`)), png, { exact: name === "fira" });
  });
});

withHugo(["newest"], "a refused font", (hugo) => {
  test.each([...REFUSED, { name: "an unreadable H", bytes: UNMEASURABLE }])(
    "$name is of no use to Hugo",
    async (font) => {
      const site = siteOf([font], [{ font: "0.ttf", text: "A", size: 200 }]);
      const { status, stdout, stderr } = hugo.run(site);
      if (font.isBlank) expect((await compare(BASE, readFileSync(join(site, "public/0.png")))).largest).toBe(0);
      else expect([status > 0, stdout + stderr]).toEqual([true, expect.stringContaining("sfnt: ")]);
    },
  );
});

test.each(Object.entries(DRAWN))("%s: isUndrawable names what Hugo leaves out", (_, { bytes, text, leftOut = "" }) => {
  const font = parseFont(bytes, "f.ttf");
  expect([...text].filter((letter) => font.isUndrawable(letter.codePointAt(0))).join("")).toBe(leftOut);
});

test("a font whose H Hugo must measure and cannot read is refused", () => {
  expect(() => parseFont(UNMEASURABLE, "f.ttf")).toThrow(/^f\.ttf: this font fails in Hugo, which cannot read its "H"/);
});
